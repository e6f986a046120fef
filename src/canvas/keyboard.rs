//! From keys to actions. A canvas hears keys only while it has egui's focus, and takes only those
//! that mean something to it.

use std::sync::Arc;

use egui::{Event, EventFilter, Key, Modifiers, Response};

use super::request::Request;
use super::{Action, Tool};
use crate::geometry::Coord;

/// Removes the events that it understands. `pointer` is the point under the pointer, if that is on
/// the canvas.
pub fn take_requests(canvas: &Response, pointer: Option<[Coord; 2]>) -> Vec<Request> {
    let ctx = &canvas.ctx;
    let mut requests = Vec::new();
    if !ctx.memory(|memory| memory.has_focus(canvas.id)) || egui::Popup::is_any_open(ctx) {
        return requests;
    }
    let filter = EventFilter {
        tab: false,
        horizontal_arrows: true,
        vertical_arrows: true,
        escape: true,
    };
    ctx.memory_mut(|memory| memory.set_focus_lock_filter(canvas.id, filter));
    ctx.input_mut(|input| {
        (input.events).retain_mut(|event| {
            let request = request(event, pointer);
            request.map(|it| requests.push(it)).is_none()
        });
    });
    requests
}

fn request(event: &mut Event, pointer: Option<[Coord; 2]>) -> Option<Request> {
    match *event {
        Event::Copy => Some(Request::Action(Action::Copy)),
        Event::Cut => Some(Request::Action(Action::Cut)),
        Event::Paste(ref mut text) => Some(Request::Paste(Arc::new(std::mem::take(text)), pointer)),
        Event::Key {
            key,
            physical_key,
            pressed: true,
            repeat,
            modifiers,
        } => key_request(key, modifiers, repeat).or_else(|| {
            // Shift turns a digit into another character, which differs between layouts.
            let digit = physical_key.filter(|key| matches!(key, Key::Num1 | Key::Num2))?;
            key_request(digit, modifiers, repeat)
        }),
        _ => None,
    }
}

fn key_request(key: Key, modifiers: Modifiers, is_repeat: bool) -> Option<Request> {
    let steps = if modifiers.shift { 10 } else { 1 };
    let nudge = |by| Request::Nudge { by, is_repeat };
    let is_plain = !modifiers.command && !modifiers.alt;
    let is_command = modifiers.command && !modifiers.alt;
    Some(match key {
        Key::Escape => Request::Escape,
        Key::ArrowLeft if is_plain => nudge([-steps, 0]),
        Key::ArrowRight if is_plain => nudge([steps, 0]),
        Key::ArrowUp if is_plain => nudge([0, -steps]),
        Key::ArrowDown if is_plain => nudge([0, steps]),
        Key::V if is_plain => Request::Tool(Tool::Select),
        Key::R if is_plain => Request::Tool(Tool::Rectangle),
        Key::H if is_plain => Request::Tool(Tool::Hand),
        Key::Backspace if is_plain => Request::Action(Action::Delete),
        Key::Y if is_command => Request::Action(Action::Redo),
        Key::Plus | Key::Equals if is_command => Request::Action(Action::ZoomIn),
        _ => {
            let is_pressed =
                |entry: &(_, _, _, Key)| entry.3 == key && modifiers.matches_exact(entry.2);
            Request::Action(Action::ALL.into_iter().find(is_pressed)?.0)
        }
    })
}
