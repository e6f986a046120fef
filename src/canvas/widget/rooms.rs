//! The room tool's clicks, and what can be done to a room that has just been drawn.

use egui::{Context, Pos2};

use super::Canvas;
use crate::canvas::handle::Handle;
use crate::canvas::press::Press;
use crate::canvas::request::Request;
use crate::canvas::{Action, Host, Selection};
use crate::document::Document;

impl Canvas {
    /// Whether corners of a room have been clicked, and it is yet to be closed.
    pub fn is_tracing(&self) -> bool {
        self.in_hand.tracing.is_begun()
    }

    /// Whether a letter would start the name of what has just been drawn. A host should then leave
    /// the plain letters to the canvas.
    pub fn awaits_name(&self) -> bool {
        let is_drawing = self.pointer.drag().is_some_and(|drag| drag.is_drawing());
        let has_room = is_drawing || self.has_just_drawn() || self.is_tracing();
        self.options.rooms && self.options.typing && has_room
    }

    pub(super) fn has_just_drawn(&self) -> bool {
        let is_selected = |(id, _)| self.selection.iter().any(|it| it == id);
        self.selection.is_one_room() && self.in_hand.just_drawn.is_some_and(is_selected)
    }

    pub(super) fn has_side_handles(&self) -> bool {
        self.options.rooms
            && !self.options.read_only
            && self.in_hand.tool.draws()
            && self.selection.len() == 1
    }

    pub(super) fn side_handle_at(&self, pos: Pos2) -> Option<Handle> {
        let bounds = self
            .selection
            .bounds()
            .filter(|_| self.has_side_handles())?;
        Handle::at_side(pos, bounds, &self.camera.view)
    }

    pub(super) fn click_corner(
        &mut self,
        ctx: &Context,
        press: Press,
        document: &mut Document,
        host: &mut dyn Host,
    ) {
        let scene = document.scene();
        if self.options.read_only || self.is_busy() || self.destination(scene).is_none() {
            return;
        }
        let point = self
            .aim_at(press.pos, press.modifiers, scene, host)
            .landing(scene)
            .point;
        if self.in_hand.tracing.is_closed_by(point, &self.camera.view) {
            return self.close_room(ctx, document, host);
        }
        self.selection = Selection::default();
        self.in_hand.tracing.add(point, &self.camera.view);
    }

    /// Adds the room that is being traced, if its corners enclose anything.
    pub(super) fn close_room(
        &mut self,
        ctx: &Context,
        document: &mut Document,
        host: &mut dyn Host,
    ) {
        let destination = self
            .is_tracing()
            .then(|| self.destination(document.scene()));
        if let Some(task) = destination
            .flatten()
            .and_then(|it| self.in_hand.tracing.task(it))
        {
            self.in_hand.tracing = Default::default();
            self.submit(ctx, Request::Edit(task), document, host);
            self.in_hand.just_drawn = self.selection.iter().next().map(|id| (id, [1, 1]));
        }
    }

    /// Says whether the request was one that takes corners back.
    pub(super) fn takes_corners_back(&mut self, request: &Request) -> bool {
        match request {
            _ if !self.is_tracing() => return false,
            Request::Action(Action::Undo | Action::Delete) => self.in_hand.tracing.take_back(),
            Request::Escape => self.in_hand.tracing = Default::default(),
            _ => return false,
        }
        true
    }
}
