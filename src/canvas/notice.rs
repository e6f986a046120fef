//! Short texts on the canvas: notices at the bottom, and the size beside a drag.

use egui::{Align2, Color32, FontId, Painter, Pos2, Role, vec2};

use super::Style;

const LEAST_SECONDS: f64 = 4.0;
const CHARACTERS_A_SECOND: f64 = 15.0;
const MAX_LINES: usize = 4;
/// Work that ends sooner would only make the sign flicker.
const BUSY_AFTER_SECONDS: f64 = 0.05;

/// The lines at the bottom of the canvas.
#[derive(Debug, Default)]
pub struct Notices {
    lines: Vec<String>,
    /// `None` until they have been painted.
    until: Option<f64>,
}

impl Notices {
    /// Replaces lines that the user has seen, and joins those that are yet to show.
    pub fn say(&mut self, text: String) {
        if self.until.take().is_some() {
            self.lines.clear();
        }
        if !self.lines.contains(&text) && self.lines.len() < MAX_LINES {
            self.lines.push(text);
        }
    }

    pub fn paint(&mut self, painter: &Painter, style: &Style) {
        if self.lines.is_empty() {
            return;
        }
        let text = self.lines.join("\n");
        let now = painter.ctx().time();
        let seconds = LEAST_SECONDS.max(text.len() as f64 / CHARACTERS_A_SECOND);
        let left = *self.until.get_or_insert(now + seconds) - now;
        if left <= 0.0 {
            *self = Self::default();
            return;
        }
        painter.ctx().request_repaint_after_secs(left as f32);
        let pos = painter.clip_rect().center_bottom() - vec2(0.0, 20.0);
        paint_pill(painter, text, Align2::CENTER_BOTTOM, pos, style.text, style);
    }
}

/// Says that work which began at `since` is under way.
pub fn paint_busy(painter: &Painter, since: f64, style: &Style) {
    let wait = since + BUSY_AFTER_SECONDS - painter.ctx().time();
    if wait > 0.0 {
        return painter.ctx().request_repaint_after_secs(wait as f32);
    }
    let pos = painter.clip_rect().right_top() + vec2(-12.0, 12.0);
    let text = "Working…".to_owned();
    paint_pill(
        painter,
        text,
        Align2::RIGHT_TOP,
        pos,
        style.selection,
        style,
    );
}

/// Text on a rounded ground, kept within the painter's area, that screen readers also get.
pub fn paint_pill(
    painter: &Painter,
    text: String,
    anchor: Align2,
    pos: Pos2,
    ground: Color32,
    style: &Style,
) {
    let frame = painter.clip_rect().shrink(4.0);
    let padding = vec2(8.0, 4.0);
    let ink = style.background;
    let corner = [frame.min.x, frame.min.y].map(f32::to_bits);
    let id = egui::Id::unique(("canvas pill", corner, anchor));
    painter.ctx().accesskit_node_builder(id, |node| {
        node.set_role(Role::Status);
        node.set_label(text.as_str());
    });
    let galley = painter.layout(text, FontId::proportional(13.0), ink, frame.width() - 16.0);
    let size = galley.size() + 2.0 * padding;
    let corner = (anchor.anchor_size(pos, size).min)
        .min(frame.max - size)
        .max(frame.min);
    painter.rect_filled(egui::Rect::from_min_size(corner, size), 6.0, ground);
    painter.galley(corner + padding, galley, ink);
}
