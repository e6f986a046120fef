//! The measuring tool's line, which is made by a drag or by two clicks.

use egui::{Align2, Painter, Stroke, Vec2, pos2};

use super::Style;
use super::aim::Aim;
use super::notice::paint_pill;
use super::view::{Spot, View};
use crate::document::{Scene, Settings};

/// The ends must be this many points apart on screen before the line can be finished.
const SHORTEST: f64 = 4.0;
const TICK: f32 = 7.0;

#[derive(Clone, Copy, Debug)]
pub struct MeasuredLine {
    pub ends: [[Spot; 2]; 2],
    /// Until then its second end follows the pointer.
    pub is_finished: bool,
}

impl MeasuredLine {
    pub fn begin(aim: &Aim, scene: &Scene) -> Self {
        Self {
            ends: [aim.spot_on_edges(scene); 2],
            is_finished: false,
        }
    }

    /// Shift keeps it to the axis along which it is longer.
    pub fn follow(&mut self, aim: &Aim, scene: &Scene) {
        self.ends[1] = aim.spot_on_edges(scene);
        if aim.modifiers.shift {
            let [across, along] = self.extent().map(f64::abs);
            let locked = usize::from(across >= along);
            self.ends[1][locked] = self.ends[0][locked];
        }
    }

    /// A click that has only begun it leaves it open.
    pub fn release(&mut self, view: &View) {
        self.is_finished = self.steps() * view.scale() >= SHORTEST;
    }

    pub fn paint(&self, painter: &Painter, view: &View, settings: &Settings, style: &Style) {
        let [from, to] = self.ends.map(|end| {
            let [x, y] = [0, 1].map(|axis| view.axes[axis].screen_of(end[axis]) as f32);
            pos2(x, y)
        });
        let tick = (to - from).normalized().rot90() * TICK;
        let stroke = Stroke::new(1.5, style.guide);
        for line in [
            [from, to],
            [from - tick, from + tick],
            [to - tick, to + tick],
        ] {
            painter.line_segment(line, stroke);
        }
        let middle = view.frame.clamp(from).lerp(view.frame.clamp(to), 0.5);
        let pos = middle + Vec2::splat(10.0);
        let mut text = self.text(view, settings);
        if settings.lacks_scale() {
            text += ", not to scale";
        }
        paint_pill(painter, text, Align2::LEFT_TOP, pos, style.guide, style);
    }

    /// With no more digits than a pointer can mark, unless both ends are on coordinates.
    fn text(&self, view: &View, settings: &Settings) -> String {
        let steps = self.steps();
        if steps.fract() == 0.0 {
            return settings.format_length(steps as u128);
        }
        let finest = view.step_of_at_least(0.2) as u128;
        let rounded = (steps / finest as f64).round() as u128 * finest;
        format!("≈ {}", settings.format_length(rounded))
    }

    fn extent(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.ends[1][axis].minus(self.ends[0][axis]))
    }

    fn steps(&self) -> f64 {
        let [x, y] = self.extent();
        x.hypot(y)
    }
}
