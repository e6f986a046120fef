//! The events of a pointer that moves once a frame.

use egui::{Event, PointerButton, Pos2, Vec2, vec2};

pub const FRAMES: usize = 200;

pub fn circle(frame: usize) -> Vec2 {
    let angle = frame as f32 / 35.0;
    vec2(angle.sin(), angle.cos() - 1.0) * 150.0
}

pub fn line(frame: usize) -> Vec2 {
    vec2(1.9, 1.3) * frame as f32
}

pub fn drag(button: PointerButton, from: Pos2, path: fn(usize) -> Vec2) -> Vec<Event> {
    let click = |pos, pressed| Event::PointerButton {
        pos,
        button,
        pressed,
        modifiers: Default::default(),
    };
    let events = [Event::PointerMoved(from), click(from, true)]
        .into_iter()
        .chain((1..FRAMES).map(|frame| Event::PointerMoved(from + path(frame))))
        .chain([click(from + path(FRAMES), false)]);
    events.collect()
}
