//! Which key does what.

use egui::{Key, KeyboardShortcut, Modifiers};

use super::{Action, Tool};

/// What a key can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KeyCommand {
    /// What the action does.
    Action(Action),
    /// Takes up a tool.
    Tool(Tool),
    /// Moves the selection by so many coordinate steps to the right and down the screen.
    Nudge([i32; 2]),
    /// Takes back a drag, or else goes back to the select tool, or else selects nothing. Its key
    /// works whatever modifiers are held, since a drag may be using them.
    Cancel,
}

impl From<Action> for KeyCommand {
    fn from(action: Action) -> Self {
        Self::Action(action)
    }
}

impl From<Tool> for KeyCommand {
    fn from(tool: Tool) -> Self {
        Self::Tool(tool)
    }
}

/// A canvas's keys, for [`Host::keys`](super::Host::keys) to change. Its menus and its toolbar show
/// them. A key that is not here is left to the host.
///
/// ```
/// use egui::{Key, Modifiers};
/// use rectunion::canvas::{Action, Keys, Tool};
///
/// let mut keys = Keys::default();
/// keys.unbind(Action::Delete);
/// keys.bind(Modifiers::NONE, Key::B, Tool::Rectangle);
/// assert_eq!(keys.shortcut(Action::Delete), None);
/// assert_eq!(keys.shortcut(Tool::Rectangle).unwrap().logical_key, Key::B);
/// ```
///
/// The platform reports cut, copy and paste as such, and not by key. They are taken as long as
/// their actions have any key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keys(Vec<(KeyboardShortcut, KeyCommand)>);

impl Keys {
    /// Makes a key do this and nothing else. It becomes the command's main key.
    pub fn bind(&mut self, modifiers: Modifiers, key: Key, command: impl Into<KeyCommand>) {
        let shortcut = KeyboardShortcut::new(modifiers, key);
        self.0.retain(|&(other, _)| other != shortcut);
        self.0.push((shortcut, command.into()));
    }

    /// Frees all of a command's keys.
    pub fn unbind(&mut self, command: impl Into<KeyCommand>) {
        let command = command.into();
        self.retain(|other| other != command);
    }

    /// Frees the keys of all commands but those that `is_kept` picks.
    pub fn retain(&mut self, mut is_kept: impl FnMut(KeyCommand) -> bool) {
        self.0.retain(|&(_, command)| is_kept(command));
    }

    /// Frees every key.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// A command's main key, if it has any.
    pub fn shortcut(&self, command: impl Into<KeyCommand>) -> Option<KeyboardShortcut> {
        let command = command.into();
        let binding = self.0.iter().rfind(|&&(_, other)| other == command);
        binding.map(|&(shortcut, _)| shortcut)
    }

    pub(super) fn command(&self, key: Key, held: Modifiers) -> Option<KeyCommand> {
        let binding = self.0.iter().rfind(|(shortcut, command)| {
            shortcut.logical_key == key
                && (held.matches_exact(shortcut.modifiers)
                    || *command == KeyCommand::Cancel && held.contains(shortcut.modifiers))
        });
        binding.map(|&(_, command)| command)
    }
}

/// The usual keys.
impl Default for Keys {
    fn default() -> Self {
        const PLAIN: Modifiers = Modifiers::NONE;
        let mut keys = Vec::new();
        let mut add = |modifiers, key, command| {
            keys.push((KeyboardShortcut::new(modifiers, key), command));
        };
        // Shift may still be down from a drag, and some layouts need it for a plus.
        for (modifiers, key, command) in [
            (PLAIN, Key::V, Tool::Select.into()),
            (PLAIN, Key::R, Tool::Rectangle.into()),
            (PLAIN, Key::H, Tool::Hand.into()),
            (PLAIN, Key::C, Tool::CutOut.into()),
            (PLAIN, Key::M, Tool::Measure.into()),
            (PLAIN, Key::L, Tool::Room.into()),
            (PLAIN, Key::O, Tool::Opening.into()),
            (PLAIN, Key::Enter, Action::Rename.into()),
            (PLAIN, Key::Backspace, Action::Delete.into()),
            (Modifiers::COMMAND, Key::Y, Action::Redo.into()),
            (Modifiers::COMMAND, Key::Equals, Action::ZoomIn.into()),
            (Modifiers::COMMAND, Key::Plus, Action::ZoomIn.into()),
        ] {
            add(modifiers | Modifiers::SHIFT, key, command);
            add(modifiers, key, command);
        }
        for (modifiers, steps) in [(PLAIN, 1), (Modifiers::SHIFT, 10)] {
            add(modifiers, Key::ArrowLeft, KeyCommand::Nudge([-steps, 0]));
            add(modifiers, Key::ArrowRight, KeyCommand::Nudge([steps, 0]));
            add(modifiers, Key::ArrowUp, KeyCommand::Nudge([0, -steps]));
            add(modifiers, Key::ArrowDown, KeyCommand::Nudge([0, steps]));
        }
        add(PLAIN, Key::Escape, KeyCommand::Cancel);
        for (action, _, modifiers, key) in Action::ALL {
            add(modifiers, key, action.into());
        }
        Self(keys)
    }
}
