//! A move or a resize, as what it does to the selection's bounds.

use super::view::{ends_of, rect_of, within_limits};
use crate::Rect;
use crate::geometry::{Coord, MAX_COORD};

/// Takes the ends of `from` to `to`, and everything between them in proportion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mapping {
    pub from: Rect,
    /// Where the low and the high end go, along x and y. They cross when a resize flips.
    pub to: [[Coord; 2]; 2],
}

impl Mapping {
    /// A move that stops at the coordinate limits.
    pub fn shift(from: Rect, by: [Coord; 2]) -> Self {
        let to = ends_of(from.shifted(Self::allowed_shift(from, by)));
        Self { from, to }
    }

    /// The same, flips included, but ending at other bounds.
    pub fn ending_at(self, bounds: Rect) -> Self {
        let mut to = ends_of(bounds);
        for (ends, [from, until]) in to.iter_mut().zip(self.to) {
            if from > until {
                ends.reverse();
            }
        }
        Self { to, ..self }
    }

    /// As much of a move as keeps `bounds` within the coordinate limits.
    pub fn allowed_shift(bounds: Rect, by: [Coord; 2]) -> [Coord; 2] {
        [0, 1].map(|axis| {
            let [low, high] = ends_of(bounds)[axis];
            by[axis].clamp(-MAX_COORD - low, MAX_COORD - high)
        })
    }

    pub fn is_shift(&self) -> bool {
        let lengths = |ends: [[Coord; 2]; 2]| ends.map(|[low, high]| high - low);
        lengths(ends_of(self.from)) == lengths(self.to)
    }

    pub fn bounds(&self) -> Rect {
        rect_of(self.to)
    }

    /// Where a rectangle within `from` goes. Edges that were shared stay shared.
    pub fn apply(&self, rect: Rect) -> Rect {
        rect_of([0, 1].map(|axis| {
            let ([low, high], [new_low, new_high]) = (ends_of(self.from)[axis], self.to[axis]);
            let (length, new_length) = (i128::from(high - low), i128::from(new_high - new_low));
            let ends = ends_of(rect)[axis];
            if length == new_length {
                ends.map(|end| end + (new_low - low))
            } else if length == 0 {
                [new_low, new_high]
            } else {
                ends.map(|end| {
                    let scaled =
                        (i128::from(end - low) * new_length + length / 2).div_euclid(length);
                    within_limits(i128::from(new_low) + scaled)
                })
            }
        }))
    }
}
