//! The room tool's outline, from corners that are clicked in turn.

use egui::{Align2, Painter, Stroke, vec2};

use super::destination::Destination;
use super::notice::paint_pill;
use super::task::Task;
use super::view::View;
use super::{EditKind, Style};
use crate::Rect;
use crate::document::Settings;
use crate::formats::shapes::manhattan::{self, FillRule};
use crate::geometry::Coord;

type Point = [Coord; 2];

/// A click this many points from the first corner, or from the last, closes the outline.
const CLOSING_REACH: f32 = 5.0;
/// A side that strays by less than this many points, or this share of its length, is straight.
const STRAY: (f64, f64) = (3.0, 0.125);

#[derive(Clone, Debug, Default)]
pub struct Tracing {
    /// As they were clicked, each with the steps that a hand could stray by at that zoom.
    clicks: Vec<(Point, Coord)>,
}

impl Tracing {
    pub fn is_begun(&self) -> bool {
        !self.clicks.is_empty()
    }

    pub fn is_closed_by(&self, point: Point, view: &View) -> bool {
        let is_near =
            |(corner, _): &(Point, _)| view.pos(*corner).distance(view.pos(point)) <= CLOSING_REACH;
        let is_repeated = self.clicks.last().is_some_and(|&(last, _)| last == point);
        is_repeated || self.clicks.len() > 2 && self.clicks.first().is_some_and(is_near)
    }

    pub fn add(&mut self, point: Point, view: &View) {
        self.clicks.push((point, (STRAY.0 / view.scale()) as Coord));
    }

    pub fn take_back(&mut self) {
        self.clicks.pop();
    }

    /// Rectangles that do not overlap and that fill the closed outline.
    pub fn rects(&self) -> Vec<Rect> {
        let mut rects = Vec::new();
        let cut = manhattan::cut(&[&self.ring()], FillRule::NonZero, |rect| {
            rects.push(rect);
            Ok(())
        });
        cut.map_or(Vec::new(), |()| rects)
    }

    /// The edit that adds the room and selects it. `None` while the outline encloses nothing.
    pub fn task(&self, destination: Destination) -> Option<Task> {
        let rects = Some(self.rects()).filter(|it| !it.is_empty())?;
        let task = Task::one_step(0, move |draft| {
            let layer = destination.layer(draft.document)?;
            let ids = draft.document.insert_all(layer, rects.iter().copied())?;
            draft.document.join_into_room(ids.iter().copied())?;
            draft.select(ids);
            Ok(())
        });
        Some(task.of_kind(EditKind::Draw))
    }

    /// The room as it is, and the side that a click at `next` would add.
    pub fn paint(
        &self,
        painter: &Painter,
        next: Option<Point>,
        view: &View,
        settings: &Settings,
        style: &Style,
    ) {
        for rect in self.rects() {
            painter.rect_filled(
                view.screen_rect(rect),
                0.0,
                style.selection.gamma_multiply(0.16),
            );
        }
        let mut extended = self.clone();
        next.into_iter()
            .filter(|_| self.is_begun())
            .for_each(|it| extended.add(it, view));
        let path = extended.path();
        for side in path.windows(2) {
            painter.line_segment(
                [view.pos(side[0]), view.pos(side[1])],
                Stroke::new(2.0, style.selection),
            );
        }
        for corner in self.path() {
            painter.circle(
                view.pos(corner),
                3.0,
                style.background,
                Stroke::new(1.5, style.selection),
            );
        }
        if let (Some(_), [.., from, to]) = (next, &path[..]) {
            let length =
                settings.format_length((from[0].abs_diff(to[0]) + from[1].abs_diff(to[1])).into());
            let pos = view.pos(*to) + vec2(14.0, 18.0);
            paint_pill(
                painter,
                length,
                Align2::LEFT_TOP,
                pos,
                style.selection,
                style,
            );
        }
    }

    /// The corners so far, with every side along an axis.
    fn path(&self) -> Vec<Point> {
        let mut path = Vec::new();
        for &(mut point, stray) in &self.clicks {
            if let Some(&last) = path.last() {
                match straight_axis(last, point, stray) {
                    Some(axis) => point[1 - axis] = last[1 - axis],
                    None => path.push(elbow(&path, point)),
                }
            }
            path.push(point);
        }
        path
    }

    /// Two clicks are opposite corners.
    fn ring(&self) -> Vec<Point> {
        if let [([x0, y0], _), ([x1, y1], _)] = self.clicks[..] {
            return vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
        }
        let mut ring = self.path();
        let (Some(&(first, stray)), [.., before, last]) = (self.clicks.first(), &mut ring[..])
        else {
            return ring;
        };
        match straight_axis(*last, first, stray) {
            // The last side can be made longer or shorter, so that the closing one is straight.
            Some(axis) if before[axis] == last[axis] => last[1 - axis] = first[1 - axis],
            _ => ring.push(elbow(&ring, first)),
        }
        ring
    }
}

/// The axis along which a side runs, if it is straight enough.
fn straight_axis(from: Point, to: Point, stray: Coord) -> Option<usize> {
    let reach = [0, 1].map(|axis| (to[axis] - from[axis]).abs());
    let axis = usize::from(reach[1] > reach[0]);
    (reach[1 - axis] <= stray.max((reach[axis] as f64 * STRAY.1) as Coord)).then_some(axis)
}

/// The corner that was left out before `to`. The way there turns from the side before.
fn elbow(path: &[Point], to: Point) -> Point {
    match *path {
        [.., before, last] if before[1] == last[1] => [last[0], to[1]],
        [.., last] => [to[0], last[1]],
        [] => to,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The corners around columns of these heights, which stand side by side and are 100 wide.
    fn skyline(heights: &[Coord]) -> Vec<Point> {
        let tops = (0..)
            .zip(heights)
            .flat_map(|(at, &y)| [[100 * at, y], [100 * at + 100, y]]);
        [[0, 0]]
            .into_iter()
            .chain(tops)
            .chain([[100 * heights.len() as Coord, 0]])
            .collect()
    }

    #[test]
    fn an_outline_holds_what_its_corners_enclose_from_any_start_and_with_a_shaky_hand() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..300 {
            let mut heights =
                Vec::from_iter((0..random.usize(1..7)).map(|_| 100 * random.i64(1..6)));
            heights.dedup();
            let mut corners = skyline(&heights);
            let start = random.usize(..corners.len());
            corners.rotate_left(start);
            if random.bool() {
                corners.reverse();
            }
            // The last corner follows from the others.
            corners.truncate(corners.len() - random.usize(0..2));
            let shake = |point: Point| (point.map(|at| at + random.i64(-4..=4)), 3);
            let rects = Tracing {
                clicks: corners.into_iter().map(shake).collect(),
            }
            .rects();
            for (column, row) in (-1..7).flat_map(|x| (-1..7).map(move |y| (x, y))) {
                let [x, y] = [column, row].map(|it| 100 * it + 50);
                let is_inside = y > 0 && heights.get(column as usize).is_some_and(|&top| y < top);
                let depth = rects.iter().filter(|it| it.contains_point(x, y)).count();
                assert_eq!(
                    depth,
                    usize::from(is_inside),
                    "{heights:?} from {start} at {x}, {y}"
                );
            }
        }
    }
}
