//! A window that is dragged over the drawing, to measure what lies inside.

use egui::{Align2, Color32, CursorIcon, FontId, Painter, Pos2, Stroke, StrokeKind, Vec2};
use rectunion::canvas::{HostDrag, Projection};
use rectunion::document::Scene;
use rectunion::geometry::{Coord, Decimal};
use rectunion::{Error, Grid, Rect};

use crate::app::number::Dimension;

const COLOR: Color32 = Color32::from_rgb(0x0d, 0x94, 0x88);
/// A side is taken from this many points away.
const REACH: f32 = 4.0;
const GRIP: Vec2 = Vec2::new(52.0, 20.0);
/// A new window's side, as a share of the view's shorter one.
const FIRST_SIZE: f32 = 0.3;

/// Whether a drag moves the low and the high side along x, and those along y.
type Sides = [[bool; 2]; 2];

#[derive(Default)]
pub struct Probe {
    /// With the precision that it counts in. `None` until it has been shown.
    window: Option<(Rect, Grid)>,
    dragged: Option<(Rect, Sides)>,
}

impl Probe {
    pub fn window(&self) -> Option<Rect> {
        self.window.map(|(window, _)| window)
    }

    pub fn set(&mut self, dimension: Dimension, value: Decimal, grid: Grid) -> Result<(), Error> {
        let Some((window, _)) = &mut self.window else {
            return Ok(());
        };
        let steps = grid.snap(value)?;
        if dimension.is_size() && steps <= 0 {
            return Err(super::no_size());
        }
        *window = dimension.set(*window, *window, steps)?;
        Ok(())
    }

    /// Multiplies its positions, and counts them on this grid.
    pub fn convert(&mut self, factor: f64, grid: Grid) {
        self.window = self.window.and_then(|(window, old)| {
            let [x0, y0, x1, y1] =
                <[Coord; 4]>::from(window).map(|it| old.position(it).to_f64() * factor);
            Some((grid.rect(x0, y0, x1, y1).ok()?, grid))
        });
    }

    pub fn paint(&mut self, painter: &Painter, projection: &Projection, scene: &Scene) {
        let grid = scene.settings().grid;
        let on_this_grid = self.window.and_then(|(window, old)| {
            let [x0, y0, x1, y1] = <[Coord; 4]>::from(window).map(|it| old.position(it));
            grid.rect(x0, y0, x1, y1).ok().filter(|it| !it.is_empty())
        });
        let window = on_this_grid.unwrap_or_else(|| first_window(projection));
        self.window = Some((window, grid));
        let area = projection.screen_rect(window);
        // A light line beside the dark one shows on any layout.
        painter.rect_stroke(
            area,
            0.0,
            Stroke::new(4.0, Color32::WHITE),
            StrokeKind::Outside,
        );
        painter.rect_stroke(area, 0.0, Stroke::new(2.0, COLOR), StrokeKind::Outside);
        let grip = grip(area, projection.frame());
        painter.rect_filled(grip, 4.0, COLOR);
        painter.text(
            grip.center(),
            Align2::CENTER_CENTER,
            "Probe",
            FontId::proportional(12.5),
            Color32::WHITE,
        );
        for corner in [
            area.left_top(),
            area.right_top(),
            area.left_bottom(),
            area.right_bottom(),
        ] {
            painter.circle(corner, 4.0, Color32::WHITE, Stroke::new(1.5, COLOR));
        }
    }

    pub fn claim(&self, pos: Pos2, projection: &Projection) -> Option<CursorIcon> {
        let held = self.dragged.map(|(_, sides)| sides);
        Some(match held.or_else(|| self.sides_at(pos, projection))? {
            [[true, true], _] => CursorIcon::Move,
            [_, [false, false]] => CursorIcon::ResizeHorizontal,
            [[false, false], _] => CursorIcon::ResizeVertical,
            _ => CursorIcon::Crosshair,
        })
    }

    /// Follows a drag if it is of the window, and says whether it is.
    pub fn takes(&mut self, drag: HostDrag, projection: &Projection) -> bool {
        if let HostDrag::Begin(pos) = drag {
            self.dragged = self.window().zip(self.sides_at(pos, projection));
        }
        let (Some((before, sides)), Some((window, _))) = (self.dragged, &mut self.window) else {
            return false;
        };
        match drag {
            HostDrag::Move(steps) => {
                let by = steps.map(|it| rounded(it, projection));
                *window = moved(before, sides, by).unwrap_or(*window);
            }
            HostDrag::Cancel => {
                *window = before;
                self.dragged = None;
            }
            HostDrag::Drop => self.dragged = None,
            _ => {}
        }
        true
    }

    /// The sides that are near, or all of them on the grip. The inside is left to the drawing.
    fn sides_at(&self, pos: Pos2, projection: &Projection) -> Option<Sides> {
        let window = self.window()?;
        let area = projection.screen_rect(window);
        if grip(area, projection.frame()).contains(pos) {
            return Some([[true; 2]; 2]);
        }
        if !area.expand(REACH).contains(pos) || area.shrink(REACH).contains(pos) {
            return None;
        }
        let [x, y] =
            [0, 1].map(|axis| [area.min, area.max].map(|it| (it[axis] - pos[axis]).abs() <= REACH));
        let [top, bottom] = [area.min, area.max].map(|it| projection.to_drawing(it)[1]);
        let y = if top > bottom { [y[1], y[0]] } else { y };
        // A window that is too small to tell its sides apart can still be moved.
        let resizes = [x, y] != [[false; 2]; 2] && x != [true; 2] && y != [true; 2];
        Some(if resizes { [x, y] } else { [[true; 2]; 2] })
    }
}

/// The tab that the window is moved by. It stays in view while any of the window is.
fn grip(area: egui::Rect, frame: egui::Rect) -> egui::Rect {
    let corner = if area.intersects(frame) {
        (area.min - Vec2::new(2.0, GRIP.y)).max(frame.min)
    } else {
        area.min
    };
    egui::Rect::from_min_size(corner, GRIP)
}

fn first_window(projection: &Projection) -> Rect {
    let frame = projection.frame();
    let side = FIRST_SIZE * frame.size().min_elem();
    let around = projection.enclosing(egui::Rect::from_center_size(
        frame.center(),
        Vec2::splat(side),
    ));
    let [x, y] = [around.x0(), around.y0()].map(|it| rounded(it as f64, projection));
    let side = rounded(around.width() as f64, projection).max(1);
    Rect::new(x, y, x + side, y + side).unwrap_or(around)
}

/// To a power of ten that is a few points long at most, so that the window's numbers are short.
fn rounded(steps: f64, projection: &Projection) -> Coord {
    let power = (4.0 / projection.points_per_step()).log10() as i32;
    let unit = 10_f64.powi(power.max(0));
    ((steps / unit).round() * unit) as Coord
}

fn moved(window: Rect, [x, y]: Sides, by: [Coord; 2]) -> Option<Rect> {
    let side =
        |at: Coord, is_moved: bool, by: Coord| if is_moved { at.saturating_add(by) } else { at };
    let moved = Rect::new(
        side(window.x0(), x[0], by[0]),
        side(window.y0(), y[0], by[1]),
        side(window.x1(), x[1], by[0]),
        side(window.y1(), y[1], by[1]),
    );
    moved.ok().filter(|it| !it.is_empty())
}
