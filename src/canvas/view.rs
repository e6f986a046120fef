//! The mapping between coordinates and the screen.
//!
//! The view's centre is a whole coordinate plus a fraction. Coordinates are subtracted from it as
//! integers before any float is involved, so the picture is as steady at 2^61 as at zero.

use egui::{Pos2, Vec2, pos2};

use crate::Rect;
use crate::document::YAxis;
use crate::document::unit::INCHES_PER_FOOT;
use crate::geometry::{Coord, MAX_COORD};

/// Points a step: from every coordinate in view, to a few steps.
const MIN_SCALE: f64 = 2e-17;
const MAX_SCALE: f64 = 256.0;
/// Screen positions are clamped this far outside the frame, where `f32` is still exact enough.
const OFF_SCREEN: f32 = 64.0;
/// The least distance between grid lines, in points.
const GRID_SPACING: f64 = 10.0;

/// A position along one axis that may lie between two coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spot {
    pub nearest: Coord,
    fraction: f64,
}

impl Spot {
    pub fn at(nearest: Coord) -> Self {
        let fraction = 0.0;
        Self { nearest, fraction }
    }

    pub fn plus(self, steps: f64) -> Self {
        let sum = self.fraction + steps;
        let nearest = self.nearest.saturating_add(sum.round() as Coord);
        match nearest.unsigned_abs() > MAX_COORD as u64 {
            true => Self::at(within_limits(nearest.into())),
            false => Self {
                nearest,
                fraction: sum - sum.round(),
            },
        }
    }

    pub fn minus(self, other: Self) -> f64 {
        (self.nearest - other.nearest) as f64 + (self.fraction - other.fraction)
    }
}

pub fn within_limits(coord: i128) -> Coord {
    coord.clamp((-MAX_COORD).into(), MAX_COORD.into()) as Coord
}

/// The rectangle with these ends along x and along y, each in either order, cut to the limits.
pub fn rect_of([x, y]: [[Coord; 2]; 2]) -> Rect {
    let [x0, y0, x1, y1] = [x[0], y[0], x[1], y[1]].map(|coord| within_limits(coord.into()));
    Rect::new(x0, y0, x1, y1).unwrap_or_default()
}

/// The low and the high end along x and along y.
pub fn ends_of(rect: Rect) -> [[Coord; 2]; 2] {
    [[rect.x0, rect.x1], [rect.y0, rect.y1]]
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub centre: Spot,
    /// Where the centre is on screen.
    pub middle: f64,
    /// Points a step, negative where coordinates grow against the screen's direction.
    pub scale: f64,
}

impl Axis {
    #[inline]
    pub fn screen(&self, coord: Coord) -> f64 {
        self.screen_of(Spot::at(coord))
    }

    #[inline]
    pub fn screen_of(&self, spot: Spot) -> f64 {
        self.middle + spot.minus(self.centre) * self.scale
    }

    pub fn spot(&self, screen: f64) -> Spot {
        self.centre.plus((screen - self.middle) / self.scale)
    }

    /// Coordinates that enclose a stretch of the screen.
    pub fn enclosing(&self, from: f64, to: f64) -> [Coord; 2] {
        let (a, b) = (self.spot(from), self.spot(to));
        let (low, high) = if self.scale > 0.0 { (a, b) } else { (b, a) };
        [
            low.nearest - Coord::from(low.fraction < 0.0),
            high.nearest + Coord::from(high.fraction > 0.0),
        ]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub axes: [Axis; 2],
    pub frame: egui::Rect,
    pub pixels_per_point: f32,
    /// The steps in an inch, if round numbers are those of feet and inches.
    pub inch: Option<Coord>,
    /// Panning moves by whole pixels, so that tiles stay sharp. This is what is left over.
    unpanned: Vec2,
}

impl Default for View {
    fn default() -> Self {
        let axis = Axis {
            centre: Spot::default(),
            middle: 0.0,
            scale: 1.0,
        };
        Self {
            axes: [axis; 2],
            frame: egui::Rect::ZERO,
            pixels_per_point: 1.0,
            inch: None,
            unpanned: Vec2::ZERO,
        }
    }
}

impl View {
    pub fn place(&mut self, frame: egui::Rect, pixels_per_point: f32, y_axis: YAxis) {
        (self.frame, self.pixels_per_point) = (frame, pixels_per_point);
        for at in 0..2 {
            self.axes[at].middle = self.round(frame.center()[at].into());
        }
        self.axes[1].scale = match y_axis {
            YAxis::Up => -self.scale(),
            YAxis::Down => self.scale(),
        };
    }

    pub fn scale(&self) -> f64 {
        self.axes[0].scale
    }

    /// The nearest boundary between pixels.
    pub fn round(&self, points: f64) -> f64 {
        let density = f64::from(self.pixels_per_point);
        (points * density + 0.5).floor() / density
    }

    /// A whole number of pixels, at least one, that is about this many points.
    pub fn thickness(&self, points: f32) -> f32 {
        (points * self.pixels_per_point).round().max(1.0) / self.pixels_per_point
    }

    pub fn spot(&self, pos: Pos2) -> [Spot; 2] {
        [0, 1].map(|at| self.axes[at].spot(pos[at].into()))
    }

    /// Where a coordinate is drawn: on a pixel boundary, and never far outside the frame.
    pub fn line(&self, axis: usize, coord: Coord) -> f32 {
        let (low, high) = (self.frame.min[axis], self.frame.max[axis]);
        (self.round(self.axes[axis].screen(coord)) as f32)
            .max(low - OFF_SCREEN)
            .min(high + OFF_SCREEN)
    }

    pub fn pos(&self, [x, y]: [Coord; 2]) -> Pos2 {
        pos2(self.line(0, x), self.line(1, y))
    }

    pub fn screen_rect(&self, rect: Rect) -> egui::Rect {
        egui::Rect::from_two_pos(self.pos([rect.x0, rect.y0]), self.pos([rect.x1, rect.y1]))
    }

    /// Coordinates that enclose a part of the screen.
    pub fn enclosing(&self, area: egui::Rect) -> Rect {
        rect_of([0, 1].map(|at| self.axes[at].enclosing(area.min[at].into(), area.max[at].into())))
    }

    /// What is in view, and a little more.
    pub fn window(&self) -> Rect {
        self.enclosing(self.frame.expand(8.0))
    }

    /// Moves the picture across the screen.
    pub fn pan(&mut self, by: Vec2) {
        for at in 0..2 {
            let wanted = f64::from(by[at] + self.unpanned[at]);
            let whole = self.round(wanted);
            self.unpanned[at] = (wanted - whole) as f32;
            let axis = &mut self.axes[at];
            axis.centre = axis.centre.plus(-whole / axis.scale);
        }
    }

    /// The view in which shapes appear as if they had moved by this many steps.
    pub fn displaced(mut self, steps: [Coord; 2]) -> Self {
        for (at, steps) in steps.into_iter().enumerate() {
            let points = self.round(steps as f64 * self.axes[at].scale);
            let axis = &mut self.axes[at];
            axis.centre = axis.centre.plus(-points / axis.scale);
        }
        self
    }

    /// Magnifies, and keeps what is under `about` there.
    pub fn zoom(&mut self, factor: f64, about: Pos2) {
        let fixed = self.spot(about);
        self.set_scale(self.scale() * factor);
        for (at, axis) in self.axes.iter_mut().enumerate() {
            axis.centre = fixed[at].plus((axis.middle - f64::from(about[at])) / axis.scale);
        }
    }

    /// Keeps the picture as it is while every coordinate is multiplied by `factor`.
    pub fn rescale_coordinates(&mut self, factor: f64) {
        self.set_scale(self.scale() / factor);
        for axis in &mut self.axes {
            axis.centre = Spot::default().plus(axis.centre.minus(Spot::default()) * factor);
        }
    }

    /// Shows all of `bounds`, as large as leaves a margin.
    pub fn fit(&mut self, bounds: Rect) {
        let size = self.frame.size();
        let room = (size - Vec2::new(128.0, 160.0)).max(size * 0.6);
        let fitting = |points: f32, steps: u64| f64::from(points) / steps.max(1) as f64;
        self.set_scale(fitting(room.x, bounds.width()).min(fitting(room.y, bounds.height())));
        for (axis, [low, high]) in self.axes.iter_mut().zip(ends_of(bounds)) {
            axis.centre = Spot::at(low.midpoint(high)).plus(((low + high) % 2) as f64 / 2.0);
        }
    }

    /// One point a step, with the origin near a corner.
    pub fn reset(&mut self) {
        self.set_scale(1.0);
        for (at, axis) in self.axes.iter_mut().enumerate() {
            axis.centre = Spot::at((self.frame.size()[at] / 2.0 - 60.0).max(0.0) as Coord);
        }
    }

    /// The steps between grid lines.
    pub fn grid_step(&self) -> Coord {
        self.step_of_at_least(GRID_SPACING)
    }

    /// The least round number of steps that is this many points long.
    pub fn step_of_at_least(&self, points: f64) -> Coord {
        let is_enough = |step: &Coord| *step as f64 * self.scale() >= points;
        let step = self.round_steps().find(is_enough);
        step.or_else(|| self.round_steps().last()).unwrap_or(1)
    }

    /// The steps between the grid's main lines.
    pub fn main_grid_step(&self) -> Coord {
        let step = self.grid_step();
        let unit = match self.inch {
            Some(inch) if step < inch => return inch,
            Some(inch) => inch.saturating_mul(INCHES_PER_FOOT),
            None => 1,
        };
        let Some(digits) = (step / unit).checked_ilog10() else {
            return unit;
        };
        // Every fifth line of a grid of 2, 20 or 200 is a round number, and every tenth of the others.
        let is_twos = step / unit / (10 as Coord).pow(digits) == 2;
        step.saturating_mul(if is_twos { 5 } else { 10 })
    }

    /// 1, 2, 5, 10 and so on. Or halves of an inch, then 1, 3 and 6 inches, then such numbers of feet.
    fn round_steps(&self) -> impl Iterator<Item = Coord> {
        let below_a_foot = self.inch.into_iter().flat_map(|inch| {
            let halves = (0..=inch.trailing_zeros()).rev().map(move |it| inch >> it);
            let inches = [3, 6]
                .into_iter()
                .filter_map(move |it| inch.checked_mul(it));
            [1].into_iter().chain(halves).chain(inches)
        });
        let unit = self.inch.map_or(1, |it| it.saturating_mul(INCHES_PER_FOOT));
        let counts = (0..=18).flat_map(|power| [1, 2, 5].map(|it| it * (10 as Coord).pow(power)));
        below_a_foot.chain(counts.map_while(move |count| count.checked_mul(unit)))
    }

    pub fn set_scale(&mut self, scale: f64) {
        if !scale.is_nan() {
            for axis in &mut self.axes {
                axis.scale = scale.clamp(MIN_SCALE, MAX_SCALE).copysign(axis.scale);
            }
        }
    }
}
