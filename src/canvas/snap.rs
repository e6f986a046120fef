//! Snapping to the lines of a picture, or else to the edges of other rectangles, or else to the grid.

use egui::{Pos2, Vec2};

use super::view::{View, ends_of, within_limits};
use crate::Rect;
use crate::document::{Scene, Settings, Shape, unit};
use crate::geometry::Coord;

/// How far an edge attracts, in points.
pub const REACH: f32 = 8.0;
/// On a plan, the next room lies just a wall away. So a room's edge attracts from no further than
/// this many points, nor than this many millimetres, which is half of the thinnest wall.
const REACH_ON_A_PLAN: (f64, i64) = (3.0, 35);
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

/// What may attract the pointer besides the rectangles.
#[derive(Clone, Debug)]
pub struct Attraction {
    pub to_grid: bool,
    /// Those of the host's picture that are near.
    pub lines: Vec<Rect>,
    /// Whether an opening is being drawn, which has to reach the edges of the rooms beside it.
    pub is_for_opening: bool,
}

/// What attracts a drag in one frame. The default attracts nothing.
#[derive(Debug, Default)]
pub struct Magnets {
    targets: Vec<Rect>,
    grid_step: Option<Coord>,
    reach: Coord,
    /// That of the targets, which may be less.
    edge_reach: Coord,
    lines: Vec<Rect>,
    prefers_edges: bool,
    pointer: [Coord; 2],
}

impl Magnets {
    pub fn new(
        scene: &Scene,
        view: &View,
        pointer: Pos2,
        attraction: Attraction,
        is_dragged: impl Fn(&Shape) -> bool,
    ) -> Self {
        let within = |window| -> Vec<_> { scene.touching(window).take(MAX_TARGETS).collect() };
        let mut shapes = within(view.window());
        let Attraction {
            to_grid,
            lines,
            is_for_opening,
        } = attraction;
        if shapes.len() == MAX_TARGETS || is_for_opening {
            let side = if is_for_opening { 2.0 * REACH } else { NEAR };
            let near = egui::Rect::from_center_size(pointer, Vec2::splat(side));
            shapes = within(view.enclosing(near));
        }
        shapes.retain(|shape| !is_dragged(shape));
        // A tenth of an inch is no length that a builder would write.
        let round_inches = || view.inch.map(|_| view.step_of_at_least(1.0));
        let reach = (f64::from(REACH) / view.scale()) as Coord;
        let on_a_plan = reach_on_a_plan(scene.settings(), view).filter(|_| !is_for_opening);
        Self {
            targets: shapes.into_iter().map(Shape::rect).collect(),
            grid_step: to_grid.then(|| view.grid_step()).or_else(round_inches),
            reach,
            edge_reach: on_a_plan.unwrap_or(reach),
            lines,
            prefers_edges: is_for_opening,
            pointer: view.spot(pointer).map(|spot| spot.nearest),
        }
    }

    /// The same magnets for a move, whose edges are not at the pointer and its lines.
    pub fn without_lines(self) -> Self {
        Self {
            lines: Vec::new(),
            ..self
        }
    }

    pub fn snapped(&self, axis: usize, coord: Coord) -> Coord {
        within_limits(i128::from(coord) + i128::from(self.pull(axis, &[coord])))
    }

    /// The least shift that puts one of `edges` on a line or a target's edge, or else on the grid.
    pub fn pull(&self, axis: usize, edges: &[Coord]) -> Coord {
        let shifts = |rect: Rect, reach: Coord| {
            (ends_of(rect)[axis].into_iter())
                .flat_map(|to| edges.iter().map(move |edge| to - edge))
                .filter(move |shift| shift.abs() <= reach)
        };
        let to_line = (self.lines_across(axis))
            .flat_map(|line| shifts(line, self.reach).map(move |shift| (shift, line)))
            .min_by_key(|&(shift, line)| shift.abs().saturating_add(self.handicap(axis, line)))
            .map(|(shift, _)| shift);
        let to_edge = (self.targets.iter())
            .flat_map(|&target| shifts(target, self.edge_reach))
            .min_by_key(|shift| shift.abs());
        let to_target = if self.prefers_edges {
            to_edge.or(to_line)
        } else {
            to_line.or(to_edge)
        };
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
        (self.lines_across(axis).chain(self.targets.iter().copied()))
            .filter(|&target| ends_of(target)[axis].contains(&at))
            .min_by_key(|&target| self.distance_along(axis, target))
            .map(|target| Guide { axis, at, target })
    }

    /// How much further away a line counts: one that ends before the pointer, and a short one such
    /// as a door's frame. So the wall beside either wins.
    fn handicap(&self, axis: usize, line: Rect) -> Coord {
        let is_short = line.width().max(line.height()) / 2 < self.reach.unsigned_abs();
        let for_length = if is_short { self.reach / 2 } else { 0 };
        (self.distance_along(axis, line).max(0)).saturating_add(for_length)
    }

    /// How far the pointer is past the ends of a target's edges on this axis. Between them it is negative.
    fn distance_along(&self, axis: usize, target: Rect) -> Coord {
        let ([low, high], along) = (ends_of(target)[1 - axis], self.pointer[1 - axis]);
        (low - along).max(along - high)
    }

    /// The lines that stay at one coordinate of this axis.
    fn lines_across(&self, axis: usize) -> impl Iterator<Item = Rect> {
        (self.lines.iter().copied())
            .filter(move |&line| ends_of(line)[axis][0] == ends_of(line)[axis][1])
    }
}

/// `None` unless rooms are being traced on a picture.
fn reach_on_a_plan(settings: &Settings, view: &View) -> Option<Coord> {
    if !settings.shows_underlay() || settings.is_in_pixels() {
        return None;
    }
    let (points, millimetres) = REACH_ON_A_PLAN;
    let unit = settings.unit.as_deref().filter(|_| !settings.lacks_scale());
    let half_a_wall = unit.and_then(|it| {
        settings
            .grid
            .snap(unit::convert(millimetres.into(), "mm", it)?)
            .ok()
    });
    Some(((points / view.scale()) as Coord).min(half_a_wall.unwrap_or(Coord::MAX)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wall_wins_over_a_short_line_beside_it() {
        let upright = |x, length| Rect::new(x, 0, x, length).unwrap();
        let magnets = Magnets {
            reach: 80,
            lines: vec![
                upright(0, 1_000),
                upright(25, 60),
                upright(70, 5_000),
                upright(140, 60),
                Rect::new(15, 60, 15, 900).unwrap(),
            ],
            ..Magnets::default()
        };
        assert_eq!([20, 50, 140].map(|x| magnets.snapped(0, x)), [0, 70, 140]);
    }
}
