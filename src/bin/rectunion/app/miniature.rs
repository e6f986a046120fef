//! A small picture of a drawing.

use egui::{Color32, Painter, Rect};
use rectunion::document::{Drawing, YAxis};

/// Of a larger drawing, so many rectangles are picked evenly.
const MAX_SHOWN: usize = 3_000;

/// Rectangles from the bottom up, within a square of side 1 about the origin.
pub struct Miniature(Vec<(Rect, Color32)>);

impl Miniature {
    pub fn of(drawing: &Drawing) -> Self {
        let bounds = drawing
            .rects()
            .reduce(rectunion::Rect::hull)
            .unwrap_or_default();
        let side = bounds.width().max(bounds.height()).max(1) as f32;
        let down = if drawing.settings.y_axis == YAxis::Up {
            -1.0
        } else {
            1.0
        };
        let place = |x: i64, y: i64| {
            let x = (x - bounds.x0().midpoint(bounds.x1())) as f32;
            let y = (y - bounds.y0().midpoint(bounds.y1())) as f32;
            egui::pos2(x / side, down * y / side)
        };
        let solids = drawing.layers.iter().filter(|layer| layer.style.is_solid());
        let all =
            solids.flat_map(|layer| layer.rects.iter().map(|rect| (rect, layer.style.color.0)));
        let shown = all
            .step_by(drawing.rects().count() / MAX_SHOWN + 1)
            .map(|(it, [r, g, b])| {
                let area = Rect::from_two_pos(place(it.x0(), it.y0()), place(it.x1(), it.y1()));
                (area, Color32::from_rgb(r, g, b).gamma_multiply(0.7))
            });
        Self(shown.collect())
    }

    pub fn paint(&self, painter: &Painter, area: Rect) {
        let extent = self
            .0
            .iter()
            .fold(Rect::NOTHING, |all, (it, _)| all.union(*it));
        let scale = (area.size() / extent.size())
            .min_elem()
            .min(area.size().max_elem());
        for &(rect, color) in &self.0 {
            let centre = area.center() + rect.center().to_vec2() * scale;
            let size = (rect.size() * scale - egui::Vec2::splat(0.8)).max(egui::Vec2::splat(1.0));
            painter.rect_filled(Rect::from_center_size(centre, size), 0.0, color);
        }
    }
}
