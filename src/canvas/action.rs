//! The commands that keys and menus share.

use egui::{Key, Modifiers};

use super::EditKind;

/// Something that the user can do by key, and that a host can offer in its own menus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Takes back the last step.
    Undo,
    /// Repeats the last step undone.
    Redo,
    /// Copies the selection and deletes it.
    Cut,
    /// Puts the selection on the clipboard, as a table of corners.
    Copy,
    /// Asks the platform for the clipboard, whose rectangles arrive a frame later.
    Paste,
    /// Adds a copy of the selection, a little to one side.
    Duplicate,
    /// Removes the selection.
    Delete,
    /// Selects every rectangle of the visible, unlocked layers.
    SelectAll,
    /// Puts the selection on top within its layers.
    BringToFront,
    /// Puts the selection at the bottom within its layers.
    SendToBack,
    /// Magnifies about the middle.
    ZoomIn,
    /// Shrinks about the middle.
    ZoomOut,
    /// Shows every visible rectangle.
    FitAll,
    /// Shows the selection.
    FitSelection,
    /// As [`Self::Paste`], but the canvas's own copy keeps its coordinates too.
    PasteInPlace,
    /// Opens a field for the name of the one selected rectangle or room.
    Rename,
    /// Selects the rectangle above the selected one in the stack, and after the top one the bottom.
    SelectNext,
    /// The reverse of [`Self::SelectNext`].
    SelectPrevious,
    /// Adds all that is joined to the selection, through overlaps and shared stretches of edge.
    SelectConnected,
    /// Makes one room of the selection.
    JoinRoom,
    /// Takes the selected rooms apart into their rectangles.
    SplitRoom,
}

impl Action {
    /// Each action's name and its main shortcut.
    #[rustfmt::skip]
    pub(super) const ALL: [(Self, &str, Modifiers, Key); 21] = [
        (Self::Undo, "Undo", Modifiers::COMMAND, Key::Z),
        (Self::Redo, "Redo", Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::Z),
        (Self::Cut, "Cut", Modifiers::COMMAND, Key::X),
        (Self::Copy, "Copy", Modifiers::COMMAND, Key::C),
        (Self::Paste, "Paste", Modifiers::COMMAND, Key::V),
        (Self::Duplicate, "Duplicate", Modifiers::COMMAND, Key::D),
        (Self::Delete, "Delete", Modifiers::NONE, Key::Delete),
        (Self::SelectAll, "Select all", Modifiers::COMMAND, Key::A),
        (Self::BringToFront, "Bring to front", Modifiers::NONE, Key::PageUp),
        (Self::SendToBack, "Send to back", Modifiers::NONE, Key::PageDown),
        (Self::ZoomIn, "Zoom in", Modifiers::COMMAND, Key::Plus),
        (Self::ZoomOut, "Zoom out", Modifiers::COMMAND, Key::Minus),
        (Self::FitAll, "Fit all", Modifiers::SHIFT, Key::Num1),
        (Self::FitSelection, "Fit selection", Modifiers::SHIFT, Key::Num2),
        (Self::PasteInPlace, "Paste in place", Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::V),
        (Self::Rename, "Rename", Modifiers::NONE, Key::F2),
        (Self::SelectNext, "Select next", Modifiers::NONE, Key::N),
        (Self::SelectPrevious, "Select previous", Modifiers::SHIFT, Key::N),
        (Self::SelectConnected, "Select connected", Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::A),
        (Self::JoinRoom, "Join into a room", Modifiers::COMMAND, Key::G),
        (Self::SplitRoom, "Split the room", Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::G),
    ];

    /// What the host is told of it, if it is asked about it.
    pub(super) fn edit_kind(self) -> Option<EditKind> {
        match self {
            Self::Cut | Self::Delete => Some(EditKind::Remove),
            Self::Duplicate => Some(EditKind::Copy),
            Self::JoinRoom | Self::SplitRoom => Some(EditKind::Rename),
            Self::BringToFront | Self::SendToBack => Some(EditKind::Restack),
            _ => None,
        }
    }

    pub(super) fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

/// What decides which actions apply at the moment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Allowed {
    pub edits: bool,
    pub selecting: bool,
    pub has_selection: bool,
    pub has_one_selected: bool,
    pub undo: bool,
    pub redo: bool,
}

impl Allowed {
    pub fn includes(self, action: Action) -> bool {
        use Action::*;
        match action {
            Undo => self.edits && self.undo,
            Redo => self.edits && self.redo,
            Paste | PasteInPlace => self.edits,
            Rename => self.edits && self.has_one_selected,
            Cut | Duplicate | Delete | BringToFront | SendToBack | JoinRoom | SplitRoom => {
                self.edits && self.has_selection
            }
            Copy | FitSelection => self.has_selection,
            SelectConnected => self.selecting && self.has_selection,
            SelectAll | SelectNext | SelectPrevious => self.selecting,
            ZoomIn | ZoomOut | FitAll => true,
        }
    }
}
