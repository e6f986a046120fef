//! From the pointer's events to gestures.
//!
//! Events are taken one by one, in order, so a drag means the same whether it takes a hundred
//! frames or falls within one slow frame.

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Ui, Vec2};

use super::drag::Drag;
use super::press::Press;
use super::request::Request;
use super::target::Reach;
use super::view::{Spot, View, rect_of};
use crate::{Rect, RectId};

/// A press becomes a drag after this many points.
const DRAG_THRESHOLD: f32 = 4.0;

#[derive(Debug, Default)]
pub struct Pointer {
    pub pos: Pos2,
    pub gesture: Option<Gesture>,
    /// The shape that a drag would take.
    pub hovered: Option<RectId>,
    /// The shapes that were under it when the context menu opened, from the top down.
    pub under_menu: Vec<RectId>,
}

/// What a held button is doing. Each gesture owns all that it needs, so ending it forgets that.
#[derive(Debug)]
pub enum Gesture {
    Pressed(Press),
    Pan(PointerButton),
    Marquee([Spot; 2]),
    /// Drawing, moving or resizing.
    Drag(Box<Drag>),
    Measure,
    /// A drag from here that the host has claimed.
    Host([Spot; 2]),
}

/// What an event of the pointer comes to.
pub enum Input {
    Press(Pos2, PointerButton, Modifiers),
    Move(Pos2),
    Release(Pos2, PointerButton, Modifiers),
}

impl Pointer {
    pub fn drag(&self) -> Option<&Drag> {
        match &self.gesture {
            Some(Gesture::Drag(drag)) => Some(drag),
            _ => None,
        }
    }

    pub fn held_button(&self) -> Option<PointerButton> {
        self.gesture.as_ref().map(|gesture| match *gesture {
            Gesture::Pan(button) => button,
            _ => PointerButton::Primary,
        })
    }

    pub fn press(
        &mut self,
        pos: Pos2,
        button: PointerButton,
        modifiers: Modifiers,
        pans: bool,
        view: &View,
    ) -> Option<Request> {
        self.pos = pos;
        self.gesture = match button {
            PointerButton::Primary if !pans => Some(Gesture::Pressed(Press {
                pos,
                spot: view.spot(pos),
                modifiers,
            })),
            PointerButton::Primary | PointerButton::Middle => Some(Gesture::Pan(button)),
            _ => None,
        };
        (button == PointerButton::Secondary).then(|| Request::SecondaryClick(Reach::new(pos, view)))
    }

    pub fn move_to(&mut self, pos: Pos2, view: &mut View) {
        if let Some(Gesture::Pan(_)) = self.gesture {
            view.pan(pos - self.pos);
        }
        self.pos = pos;
    }

    /// The press that has gone far enough to become a drag or a marquee.
    pub fn dragged_press(&self) -> Option<Press> {
        match self.gesture {
            Some(Gesture::Pressed(press)) if press.pos.distance(self.pos) >= DRAG_THRESHOLD => {
                Some(press)
            }
            _ => None,
        }
    }

    /// What the gesture selects, if it ends here.
    pub fn selected(&self, view: &View) -> Option<Request> {
        match self.gesture {
            Some(Gesture::Pressed(press)) if self.dragged_press().is_none() => {
                Some(Request::Click(Reach::new(press.pos, view), press.modifiers))
            }
            _ => self.marquee(view).map(Request::Enclose),
        }
    }

    pub fn marquee(&self, view: &View) -> Option<Rect> {
        let Some(Gesture::Marquee(from)) = self.gesture else {
            return None;
        };
        let to = view.spot(self.pos);
        Some(rect_of(
            [0, 1].map(|axis| [from[axis].nearest, to[axis].nearest]),
        ))
    }

    pub fn scroll_and_zoom(&self, ui: &Ui, view: &mut View) {
        let zoom = ui.input(|input| input.zoom_delta());
        if zoom != 1.0 {
            let about = ui.input(|input| input.multi_touch().map(|touch| touch.center_pos));
            view.zoom(zoom.into(), about.unwrap_or(self.pos));
        }
        let scroll = ui.input(|input| input.translation_delta());
        if scroll != Vec2::ZERO {
            view.pan(scroll);
            // A scroll area around the canvas must not move too.
            ui.input_mut(|input| input.smooth_scroll_delta = Vec2::ZERO);
        }
    }

    /// Dragging past the edge brings more of the drawing into view.
    pub fn pan_at_the_edge(&self, ui: &Ui, view: &mut View) {
        let beyond = view.frame.clamp(self.pos) - self.pos;
        let is_dragging = matches!(
            self.gesture,
            Some(Gesture::Drag(_) | Gesture::Marquee(_) | Gesture::Measure)
        );
        if is_dragging && beyond != Vec2::ZERO {
            let speed = (beyond * 12.0).clamp(Vec2::splat(-900.0), Vec2::splat(900.0));
            view.pan(speed * ui.input(|input| input.stable_dt).min(0.05));
            ui.ctx().request_repaint();
        }
    }
}

/// This frame's events of the pointer.
pub fn inputs(ui: &Ui) -> Vec<Input> {
    // The host may have put the canvas in a layer that is panned or zoomed.
    let to_local = (ui.ctx().layer_transform_from_global(ui.layer_id())).unwrap_or_default();
    let input = |event: &Event| match *event {
        Event::PointerMoved(pos) => Some(Input::Move(to_local * pos)),
        Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers,
        } => {
            let kind = if pressed {
                Input::Press
            } else {
                Input::Release
            };
            Some(kind(to_local * pos, button, modifiers))
        }
        _ => None,
    };
    ui.input(|state| state.events.iter().filter_map(input).collect())
}

pub fn is_space_held(ui: &Ui) -> bool {
    ui.input(|input| input.key_down(Key::Space)) && !ui.ctx().text_edit_focused()
}
