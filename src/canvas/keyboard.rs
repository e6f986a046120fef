//! From keys to actions. A canvas hears keys only while it has egui's focus, and takes only those
//! that mean something to it.

use std::sync::Arc;

use egui::{Event, EventFilter, Key, Modifiers, Response};

use super::request::Request;
use super::{Action, Options, Tool};
use crate::geometry::Coord;

/// Removes the first event that it understands. `pointer` is the point under the pointer, if that
/// is on the canvas.
pub fn take_request(
    canvas: &Response,
    pointer: Option<[Coord; 2]>,
    options: &Options,
) -> Option<Request> {
    let ctx = &canvas.ctx;
    if !ctx.memory(|memory| memory.has_focus(canvas.id)) || egui::Popup::is_any_open(ctx) {
        return None;
    }
    let filter = EventFilter {
        tab: false,
        horizontal_arrows: true,
        vertical_arrows: true,
        escape: true,
    };
    ctx.memory_mut(|memory| memory.set_focus_lock_filter(canvas.id, filter));
    ctx.input_mut(|input| {
        // A paste names no modifiers, and a quick Shift is up again by the end of the frame.
        let mut is_shifted = None;
        let is_shifted_now = input.modifiers.shift;
        let (at, request) = input
            .events
            .iter_mut()
            .enumerate()
            .find_map(|(at, event)| {
                if let Event::ModifiersChanged(modifiers) = event {
                    is_shifted = Some(modifiers.shift);
                }
                let pointer = match event {
                    Event::Paste(_) if is_shifted.unwrap_or(is_shifted_now) => None,
                    _ => pointer,
                };
                Some((
                    at,
                    request(event, pointer).filter(|it| is_offered(it, options))?,
                ))
            })?;
        input.events.remove(at);
        if request.opens_field() {
            // Or the field would take the letter of an earlier tool's key.
            let is_text = |event: &mut Event| matches!(event, Event::Text(_));
            input.events.extract_if(..at, is_text).for_each(drop);
        }
        Some(request)
    })
}

fn is_offered(request: &Request, options: &Options) -> bool {
    match request {
        Request::Tool(tool) => options.take_off_tools || !tool.is_for_take_off(),
        Request::Action(Action::SelectNext | Action::SelectPrevious) => options.typing,
        request => options.typing || !request.opens_field(),
    }
}

fn request(event: &mut Event, pointer: Option<[Coord; 2]>) -> Option<Request> {
    match *event {
        Event::Copy => Some(Request::Action(Action::Copy)),
        Event::Cut => Some(Request::Action(Action::Cut)),
        Event::Paste(ref mut text) => Some(Request::Paste(Arc::new(std::mem::take(text)), pointer)),
        Event::Text(ref text) if text.starts_with(|it: char| it.is_ascii_digit() || it == '.') => {
            Some(Request::TypeSize(text.clone(), pointer))
        }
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
        Key::C if is_plain => Request::Tool(Tool::CutOut),
        Key::M if is_plain => Request::Tool(Tool::Measure),
        Key::Enter if is_plain && !is_repeat => Request::Action(Action::Rename),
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
