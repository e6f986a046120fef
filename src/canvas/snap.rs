//! Snapping to the edges of other rectangles, or else to the grid.

use egui::{Pos2, Vec2};

use super::view::{View, ends_of};
use crate::Rect;
use crate::document::{Scene, Shape};
use crate::geometry::Coord;

/// How far an edge attracts, in points.
const REACH: f64 = 8.0;
/// With more rectangles than this in view, only those near the pointer attract.
const MAX_TARGETS: usize = 2_000;
const NEAR: f32 = 64.0;

/// A line along which a dragged edge meets an edge of `target`.
#[derive(Clone, Copy, Debug)]
pub struct Guide {
    pub axis: usize,
    pub at: Coord,
    pub target: Rect,
}

/// What attracts a drag in one frame. The default attracts nothing.
#[derive(Debug, Default)]
pub struct Magnets {
    targets: Vec<Rect>,
    grid_step: Option<Coord>,
    reach: Coord,
    pointer: [Coord; 2],
}

impl Magnets {
    pub fn new(
        scene: &Scene,
        view: &View,
        pointer: Pos2,
        to_grid: bool,
        is_dragged: impl Fn(&Shape) -> bool,
    ) -> Self {
        let within = |window| -> Vec<_> { scene.touching(window).take(MAX_TARGETS).collect() };
        let mut shapes = within(view.window());
        if shapes.len() == MAX_TARGETS {
            let near = egui::Rect::from_center_size(pointer, Vec2::splat(NEAR));
            shapes = within(view.enclosing(near));
        }
        shapes.retain(|shape| !is_dragged(shape));
        // A tenth of an inch is no length that a builder would write.
        let round_inches = || view.inch.map(|_| view.step_of_at_least(1.0));
        Self {
            targets: shapes.into_iter().map(Shape::rect).collect(),
            grid_step: to_grid.then(|| view.grid_step()).or_else(round_inches),
            reach: (REACH / view.scale()) as Coord,
            pointer: view.spot(pointer).map(|spot| spot.nearest),
        }
    }

    /// The least shift that puts one of `edges` on a target's edge, or else on the grid.
    pub fn pull(&self, axis: usize, edges: &[Coord]) -> Coord {
        let shifts_to = |to: Coord| edges.iter().map(move |edge| to - edge);
        let to_target = (self.targets.iter())
            .flat_map(|&target| ends_of(target)[axis])
            .flat_map(shifts_to)
            .filter(|shift| shift.abs() <= self.reach)
            .min_by_key(|shift| shift.abs());
        let to_grid = || {
            let step = self.grid_step?;
            (edges.iter())
                .flat_map(|edge| [-edge.rem_euclid(step), step - edge.rem_euclid(step)])
                .min_by_key(|shift| shift.abs())
        };
        to_target.or_else(to_grid).unwrap_or(0)
    }

    /// For an edge that lines up with targets, the guide to the one nearest the pointer.
    pub fn guide(&self, axis: usize, at: Coord) -> Option<Guide> {
        let distance = |target: &Rect| {
            let ([low, high], along) = (ends_of(*target)[1 - axis], self.pointer[1 - axis]);
            (low - along).max(along - high)
        };
        (self.targets.iter().copied())
            .filter(|&target| ends_of(target)[axis].contains(&at))
            .min_by_key(distance)
            .map(|target| Guide { axis, at, target })
    }
}
