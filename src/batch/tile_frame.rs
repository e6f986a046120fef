//! One of the [`tiles`], for a caller that lays out its own.

use super::layers::Layers;
use super::tiles::{self, Frame, Tile};
use super::{pair, union};
use crate::geometry::sets::Figures;
use crate::geometry::{Coord, MAX_COORD};
use crate::{Census, Measure, Rect};

#[derive(Clone, Copy)]
pub(crate) struct TileFrame(Frame);

impl TileFrame {
    /// The tile in this column and row, of tiles whose sides are these powers of two.
    pub fn at(place: [Coord; 2], size_bits: [u32; 2]) -> Self {
        Self(Frame {
            origin: [0, 1].map(|axis| place[axis] << size_bits[axis]),
            end: [0, 1].map(|axis| (place[axis] + 1) << size_bits[axis]),
        })
    }

    /// The tile and the step beyond its low sides, within the coordinate limits.
    pub fn reach(self) -> Rect {
        let [x0, y0] = self.0.origin.map(|low| (low - 1).max(-MAX_COORD));
        let [x1, y1] = self.0.end.map(|high| high.min(MAX_COORD));
        Rect { x0, y0, x1, y1 }
    }

    pub fn clip(self, rect: Rect) -> Option<Rect> {
        (rect.intersection(self.reach())).filter(|part| !part.is_empty())
    }

    /// The tile's share of the census of two sets, from the [clipped](Self::clip) rectangles.
    pub fn share_of_pair(self, sets: [&[Rect]; 2]) -> Census {
        Census(tiles::fold(
            sets.map(Layers::One),
            self.0,
            &pair::share,
            &Figures::plus,
        ))
    }

    /// Its share of the figures of a union. This deals out the boundary in another way, so the two
    /// kinds of share do not add up with each other.
    pub fn share(self, rects: &[Rect]) -> Measure {
        let share =
            |[rects]: [&[Rect]; 1], Frame { origin, .. }| union::share(Tile { rects, origin });
        tiles::fold([Layers::One(rects)], self.0, &share, &Measure::plus)
    }
}
