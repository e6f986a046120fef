//! From keys to actions. A canvas hears keys only while it has egui's focus, and takes only those
//! that mean something to it.

use std::sync::Arc;

use egui::{Event, EventFilter, Key, Modifiers, Response};

use super::request::Request;
use super::{Action, KeyCommand, Keys, Options};
use crate::geometry::Coord;

/// What decides which events are the canvas's.
pub struct Offered<'a> {
    pub options: &'a Options,
    pub keys: &'a Keys,
    /// Whether a menu has asked the platform for the clipboard.
    pub awaits_paste: bool,
    /// Whether a letter starts a name, and is no key of the canvas.
    pub awaits_name: bool,
}

/// Removes the first event that it understands. `pointer` is the point under the pointer, if that
/// is on the canvas.
pub fn take_request(
    canvas: &Response,
    pointer: Option<[Coord; 2]>,
    offered: &Offered<'_>,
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
                    request(event, pointer, offered)
                        .filter(|it| is_offered(it, offered.options))?,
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
        Request::Tool(tool) => tool.is_offered(options),
        Request::Action(Action::SelectConnected | Action::JoinRoom | Action::SplitRoom) => {
            options.rooms
        }
        Request::Action(Action::SelectNext | Action::SelectPrevious) => options.typing,
        request => options.typing || !request.opens_field(),
    }
}

fn request(
    event: &mut Event,
    pointer: Option<[Coord; 2]>,
    offered: &Offered<'_>,
) -> Option<Request> {
    let keys = offered.keys;
    let is_bound = |action| keys.shortcut(action).is_some();
    let starts_line =
        |it: char| it.is_ascii_digit() || it == '.' || offered.awaits_name && it.is_alphabetic();
    match *event {
        Event::Copy if is_bound(Action::Copy) => Some(Request::Action(Action::Copy)),
        Event::Cut if is_bound(Action::Cut) => Some(Request::Action(Action::Cut)),
        Event::Paste(ref mut text) if is_bound(Action::Paste) || offered.awaits_paste => {
            Some(Request::Paste(Arc::new(std::mem::take(text)), pointer))
        }
        Event::Key { key, modifiers, .. } if offered.awaits_name && is_letter(key, modifiers) => {
            None
        }
        Event::Text(ref text) if text.starts_with(starts_line) => {
            Some(Request::TypeSize(text.clone(), pointer))
        }
        Event::Key {
            key,
            physical_key,
            pressed: true,
            repeat,
            modifiers,
        } => key_request(keys, key, modifiers, repeat).or_else(|| {
            // Shift turns a digit into another character, which differs between layouts.
            let digit = physical_key.filter(|key| matches!(key, Key::Num1 | Key::Num2))?;
            key_request(keys, digit, modifiers, repeat)
        }),
        _ => None,
    }
}

fn is_letter(key: Key, modifiers: Modifiers) -> bool {
    (Key::A..=Key::Z).contains(&key) && !modifiers.command && !modifiers.ctrl
}

fn key_request(keys: &Keys, key: Key, modifiers: Modifiers, is_repeat: bool) -> Option<Request> {
    Some(match keys.command(key, modifiers)? {
        // The Enter that has closed the field may still be down.
        KeyCommand::Action(Action::Rename) if is_repeat => return None,
        KeyCommand::Action(action) => Request::Action(action),
        KeyCommand::Tool(tool) => Request::Tool(tool),
        KeyCommand::Nudge(by) => Request::Nudge {
            by: by.map(Coord::from),
            is_repeat,
        },
        KeyCommand::Cancel => Request::Escape,
    })
}
