//! What keys, the pointer, menus and the host ask of a canvas.

use std::collections::VecDeque;
use std::sync::Arc;

use egui::Modifiers;

use super::target::Reach;
use super::task::Task;
use super::{Action, Tool};
use crate::geometry::Coord;
use crate::{Rect, RectId};

#[derive(Debug)]
pub enum Request {
    Action(Action),
    /// The text, and the point under the pointer if that is on the canvas.
    Paste(Arc<String>, Option<[Coord; 2]>),
    /// The start of a size or a name, and the point under the pointer likewise.
    TypeSize(String, Option<[Coord; 2]>),
    Tool(Tool),
    /// Steps to the right and down the screen.
    Nudge {
        by: [Coord; 2],
        is_repeat: bool,
    },
    Escape,
    Click(Reach, Modifiers),
    /// A click that opens the context menu.
    SecondaryClick(Reach),
    /// Adds what lies wholly inside to the selection.
    Enclose(Rect),
    SelectOnly(RectId),
    Edit(Task),
    /// The end of a drag.
    Drop(Task),
}

impl Request {
    /// Zooming needs nothing to be up to date. A field cannot wait, or its letters would be taken
    /// for keys of the canvas.
    pub fn can_go_first(&self) -> bool {
        matches!(self, Self::Action(Action::ZoomIn | Action::ZoomOut)) || self.opens_field()
    }

    pub fn opens_field(&self) -> bool {
        matches!(self, Self::TypeSize(..) | Self::Action(Action::Rename))
    }
}

/// The requests that wait for a task, in order.
#[derive(Debug, Default)]
pub struct Queue(VecDeque<Request>);

impl Queue {
    pub fn push(&mut self, request: Request) {
        match (self.0.back_mut(), request) {
            // A held arrow repeats faster than a large selection moves.
            (
                Some(Request::Nudge { by, .. }),
                Request::Nudge {
                    by: more,
                    is_repeat: true,
                },
            ) => *by = [by[0] + more[0], by[1] + more[1]],
            (_, request) => self.0.push_back(request),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn pop(&mut self) -> Option<Request> {
        self.0.pop_front()
    }
}
