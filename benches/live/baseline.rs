//! The live peer: what a capable user would write on an R-tree.
//!
//! It finds the rectangles that touch the edited one, and stops early if one contains it. Otherwise
//! it sweeps them, clipped, with and without it. The difference is the change in the figures.

use std::ops::ControlFlow;

use rectunion::{Measure, Rect};
use rstar::{AABB, RTree, RTreeObject};

use crate::replay::Live;
use crate::textbook;
use crate::workloads::Step;

#[derive(PartialEq)]
struct Item(Rect);

impl RTreeObject for Item {
    /// Floats, because the tree's own area sums would overflow integers.
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        let [x0, y0, x1, y1] = <[i64; 4]>::from(self.0).map(|at| at as f64);
        AABB::from_corners([x0, y0], [x1, y1])
    }
}

pub struct Baseline {
    tree: RTree<Item>,
    rects: Vec<Rect>,
    neighbours: Vec<Rect>,
    area: i128,
    perimeter: i128,
}

impl Baseline {
    pub fn new(rects: &[Rect], measure: Measure) -> Self {
        Self {
            tree: RTree::bulk_load(rects.iter().copied().map(Item).collect()),
            rects: rects.to_vec(),
            neighbours: Vec::new(),
            area: measure.area() as i128,
            perimeter: measure.perimeter() as i128,
        }
    }

    /// Makes an edit in the tree alone, and is told the figures.
    pub fn skip(&mut self, step: Step, figures: Measure) {
        let [old, new] = self.record(step);
        old.and_then(|old| self.tree.remove(&Item(old)));
        new.into_iter().for_each(|new| self.tree.insert(Item(new)));
        (self.area, self.perimeter) = (figures.area() as i128, figures.perimeter() as i128);
    }

    /// Returns the rectangle that goes, and the one that comes.
    fn record(&mut self, step: Step) -> [Option<Rect>; 2] {
        match step {
            Step::Add(rect) => {
                self.rects.push(rect);
                [None, Some(rect)]
            }
            Step::Set(id, rect) => [std::mem::replace(&mut self.rects[id], rect), rect].map(Some),
            Step::Delete(id) => [Some(self.rects[id]), None],
        }
    }

    fn insert(&mut self, rect: Rect) {
        self.count(rect, 1);
        self.tree.insert(Item(rect));
    }

    fn remove(&mut self, rect: Rect) {
        self.tree.remove(&Item(rect));
        self.count(rect, -1);
    }

    /// Adds or takes away what a rectangle that is not in the tree contributes.
    fn count(&mut self, rect: Rect, sign: i128) {
        let clip = Rect::new(rect.x0() - 1, rect.y0() - 1, rect.x1() + 1, rect.y1() + 1).unwrap();
        let neighbours = &mut self.neighbours;
        neighbours.clear();
        let search =
            self.tree
                .locate_in_envelope_intersecting_int(Item(rect).envelope(), |other| {
                    if other.0.contains(rect) {
                        return ControlFlow::Break(());
                    }
                    neighbours.extend(other.0.intersection(clip));
                    ControlFlow::Continue(())
                });
        if search.is_continue() {
            let without = measure(neighbours);
            neighbours.push(rect);
            let with = measure(neighbours);
            self.area += sign * (with.area() as i128 - without.area() as i128);
            self.perimeter += sign * (with.perimeter() as i128 - without.perimeter() as i128);
        }
    }
}

fn measure(rects: &[Rect]) -> Measure {
    match rects {
        [] => Measure::ZERO,
        [one] if !one.is_empty() => {
            Measure::new(one.area(), 2 * u128::from(one.width() + one.height()))
        }
        _ => textbook::measure(rects),
    }
}

impl Live for Baseline {
    fn apply(&mut self, step: Step) -> Measure {
        let [old, new] = self.record(step);
        old.into_iter().for_each(|old| self.remove(old));
        new.into_iter().for_each(|new| self.insert(new));
        Measure::new(self.area as u128, self.perimeter as u128)
    }
}
