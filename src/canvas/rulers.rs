//! The grid and the rulers, whose steps follow the zoom.

use std::f32::consts::FRAC_PI_2;

use egui::epaint::TextShape;
use egui::{FontId, Mesh, Painter, Rangef, vec2};

use super::Style;
use super::view::{View, ends_of};
use crate::Rect;
use crate::document::Settings;
use crate::geometry::Coord;

pub const WIDTH: f32 = 20.0;
const FONT_SIZE: f32 = 10.5;

pub fn paint_grid(painter: &Painter, view: &View, style: &Style) {
    let step = view.grid_step();
    let main = view.main_grid_step();
    let faint = style.background.lerp_to_gamma(style.grid, 0.45);
    let mut mesh = Mesh::default();
    for (color, is_main) in [(faint, false), (style.grid, true)] {
        for axis in 0..2 {
            for coord in multiples(view, axis, step).filter(|at| (at % main == 0) == is_main) {
                let line = band(
                    axis,
                    hairline(view, axis, coord),
                    span(view.frame, 1 - axis),
                );
                mesh.add_colored_rect(line, color);
            }
        }
    }
    painter.add(mesh);
}

/// Fills the strips between `area` and the view's frame, and marks the extent of `marked`.
pub fn paint_rulers(
    painter: &Painter,
    area: egui::Rect,
    view: &View,
    settings: &Settings,
    marked: Option<Rect>,
    style: &Style,
) {
    let ink = style.background.lerp_to_gamma(style.text, 0.66);
    let rule = style.grid.lerp_to_gamma(style.text, 0.12);
    for axis in 0..2 {
        let (along, inner) = (span(view.frame, axis), view.frame.min[1 - axis]);
        let across = Rangef::new(area.min[1 - axis], inner);
        painter.rect_filled(band(axis, span(area, axis), across), 0.0, style.background);
        let painter = painter.with_clip_rect(band(axis, along, across));
        let mut mesh = Mesh::default();
        if let Some(marked) = marked {
            let extent = span(view.screen_rect(marked), axis);
            mesh.add_colored_rect(
                band(axis, extent, across),
                style.selection.gamma_multiply(0.16),
            );
        }
        let edge = Rangef::new(inner - view.thickness(1.0), inner);
        mesh.add_colored_rect(band(axis, along, edge), rule);

        // Room for the longest number in view, with all its decimals.
        let whole_digits = |end: Coord| end.unsigned_abs().checked_ilog10().unwrap_or(0) + 1;
        let digits = ends_of(view.window())[axis].map(whole_digits);
        let characters = digits[0].max(digits[1]).max(settings.grid.decimals() + 1) + 2;
        let step = view.step_of_at_least(f64::from(characters * 6 + 24).max(56.0));
        let mut labels = Vec::new();
        for coord in multiples(view, axis, step) {
            let tick = hairline(view, axis, coord);
            mesh.add_colored_rect(band(axis, tick, Rangef::new(inner - 6.0, inner)), rule);
            let text = settings.format_position(coord);
            let galley = painter.layout_no_wrap(text, FontId::proportional(FONT_SIZE), ink);
            let half = galley.size().x / 2.0;
            if !along.shrink(half).contains(tick.min) {
                continue;
            }
            let (offset, angle) = match axis {
                0 => (vec2(tick.min - area.min.x - half, 1.0), 0.0),
                _ => (vec2(1.0, tick.min - area.min.y + half), -FRAC_PI_2),
            };
            labels.push(
                TextShape::new(area.min + offset, galley, ink)
                    .with_angle(angle)
                    .into(),
            );
        }
        painter.add(mesh);
        painter.extend(labels);
    }
}

/// The multiples of `step` that are in view along an axis.
fn multiples(view: &View, axis: usize, step: Coord) -> impl Iterator<Item = Coord> {
    let [low, high] = ends_of(view.window())[axis];
    (low.div_euclid(step)..=high.div_euclid(step))
        .map(move |count| count * step)
        .filter(move |&coord| coord >= low)
}

fn hairline(view: &View, axis: usize, coord: Coord) -> Rangef {
    let at = view.line(axis, coord);
    Rangef::new(at, at + view.thickness(0.75))
}

fn span(area: egui::Rect, axis: usize) -> Rangef {
    Rangef::new(area.min[axis], area.max[axis])
}

/// The rectangle with one extent along `axis` and another across it.
fn band(axis: usize, along: Rangef, across: Rangef) -> egui::Rect {
    match axis {
        0 => egui::Rect::from_x_y_ranges(along, across),
        _ => egui::Rect::from_x_y_ranges(across, along),
    }
}
