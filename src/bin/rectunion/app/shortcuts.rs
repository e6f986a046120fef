//! Taking the window's shortcuts in their turn, so that Ctrl+S saves exactly the keys before it.

use egui::{Event, Key};

use super::window_command::WindowCommand;

#[derive(Default)]
pub struct Shortcuts {
    /// The keys from a shortcut on, which wait for a later frame.
    held: Vec<Event>,
}

impl Shortcuts {
    /// Puts the keys that have waited in front of this frame's.
    pub fn release(&mut self, ctx: &egui::Context) {
        ctx.input_mut(|input| drop(input.events.splice(0..0, self.held.drain(..))));
    }

    /// The first shortcut, unless earlier keys have yet to take effect.
    pub fn take(
        &mut self,
        ctx: &egui::Context,
        is_busy: bool,
        takes_letters: bool,
    ) -> Option<WindowCommand> {
        let is_typing = ctx.text_edit_focused();
        let command_of = |event: &Event| match *event {
            Event::Key { pressed: false, .. } => None,
            Event::Key {
                key: Key::Questionmark,
                ..
            } if !is_typing => Some(WindowCommand::Help),
            Event::Key { key, modifiers, .. } => WindowCommand::of_key(key, modifiers)
                .filter(|it| !it.turns_page() || modifiers.command || takes_letters && !is_typing),
            _ => None,
        };
        let (command, is_first) = ctx.input_mut(|input| {
            let events = &mut input.events;
            let at = events.iter().position(|it| command_of(it).is_some())?;
            let command = command_of(&events[at])?;
            self.held
                .extend(events.extract_if(at.., |it| is_key_press(it)));
            Some((command, !events.iter().any(is_key_press)))
        })?;
        // A task that ends asks for a frame by itself.
        if is_busy {
            return None;
        }
        ctx.request_repaint();
        is_first.then(|| self.held.remove(0)).map(|_| command)
    }
}

fn is_key_press(event: &Event) -> bool {
    matches!(
        event,
        Event::Key { pressed: true, .. }
            | Event::Text(_)
            | Event::Copy
            | Event::Cut
            | Event::Paste(_)
    )
}
