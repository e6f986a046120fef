//! The small pieces of state that a canvas is made of.

use egui::ViewportId;

use crate::RectId;
use crate::canvas::aim::Landing;
use crate::canvas::clipboard::Copied;
use crate::canvas::drag::Lifted;
use crate::canvas::measuring::MeasuredLine;
use crate::canvas::request::Queue;
use crate::canvas::task::Running;
use crate::canvas::tracing::Tracing;
use crate::canvas::typing::Entry;
use crate::canvas::{Action, HostDrag, Keys, Tool};
use crate::document::{LayerId, Scene};
use crate::geometry::Coord;

/// What the program around the canvas has said, and what it has been told.
#[derive(Debug, Default)]
pub struct HostLink {
    /// Whether the canvas was last shown with a [`Host`](crate::canvas::Host).
    pub is_present: bool,
    pub keys: Keys,
    /// What it is yet to hear of its drag.
    pub drags: Vec<HostDrag>,
    /// The scene that it last heard of.
    pub reported: Option<Scene>,
    pub forgotten_steps: usize,
    /// The viewport that the document's waker repaints.
    pub woken: Option<ViewportId>,
}

/// The layer that takes new rectangles.
#[derive(Debug, Default)]
pub struct ChosenLayer {
    pub chosen: Option<LayerId>,
    /// Whether it was chosen since the last frame, and so perhaps in a new document.
    pub is_new: bool,
}

/// The tool, and what it has begun that outlasts a press of the button.
#[derive(Debug, Default)]
pub struct InHand {
    pub tool: Tool,
    pub measured: Option<MeasuredLine>,
    pub entry: Option<Entry>,
    pub tracing: Tracing,
    /// Where a click would land, while the pointer is on the paper.
    pub landing: Option<Landing>,
    /// The rectangle that a typed line would finish, and which way it was drawn along each axis.
    pub just_drawn: Option<(RectId, [Coord; 2])>,
}

/// The edit that is under way, and the requests that wait behind it.
#[derive(Debug, Default)]
pub struct Tasks {
    pub running: Option<Running>,
    pub latest: LatestTask,
    pub queue: Queue,
    /// A bulk drag whose drop is still being worked out.
    pub dropped: Option<Lifted>,
}

/// How to take the outcome of the task that is under way.
#[derive(Debug, Default)]
pub struct LatestTask {
    pub ends_gesture: bool,
    /// Whether the host has selected since it began.
    pub is_selection_overruled: bool,
}

#[derive(Debug, Default)]
pub struct Clipboard {
    pub copied: Option<Copied>,
    /// The action that has asked the platform for the clipboard.
    pub asked_paste: Option<Action>,
}
