//! What menus, panels and keys ask the editor to do.

use egui::{Key, KeyboardShortcut, Modifiers};
use rectunion::canvas::Action;

use super::edit::Edit;
use super::files::Intent;

const SHIFTED: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

pub enum Command {
    Window(WindowCommand),
    Replace(Intent),
    Canvas(Action),
    Edit(Edit),
    CopyFigures,
}

/// The commands that have a shortcut. Those of editing are the canvas's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindowCommand {
    New,
    Open,
    SaveAs,
    Save,
    ExportOutline,
    Export,
    Quit,
    Help,
}

impl WindowCommand {
    /// In the order of the variants. A shortcut with Shift comes before the one without, which
    /// would match it too.
    #[rustfmt::skip]
    const ALL: [(Self, &str, Modifiers, Key); 8] = [
        (Self::New, "New", Modifiers::COMMAND, Key::N),
        (Self::Open, "Open…", Modifiers::COMMAND, Key::O),
        (Self::SaveAs, "Save as…", SHIFTED, Key::S),
        (Self::Save, "Save", Modifiers::COMMAND, Key::S),
        (Self::ExportOutline, "Export outline…", SHIFTED, Key::E),
        (Self::Export, "Export rectangles…", Modifiers::COMMAND, Key::E),
        (Self::Quit, "Quit", Modifiers::COMMAND, Key::Q),
        (Self::Help, "Keys and gestures", Modifiers::NONE, Key::F1),
    ];

    pub fn of_key(key: Key, modifiers: Modifiers) -> Option<Self> {
        let is_pressed = |it: &(_, _, _, Key)| it.3 == key && modifiers.matches_logically(it.2);
        Self::ALL.into_iter().find(is_pressed).map(|it| it.0)
    }

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn shortcut(self) -> KeyboardShortcut {
        let (_, _, modifiers, key) = Self::ALL[self as usize];
        KeyboardShortcut::new(modifiers, key)
    }
}
