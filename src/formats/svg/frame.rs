//! Moves and scales the coordinates of the SVG that we write into the range that viewers can draw.
//!
//! Browsers keep seven digits of a number and cut lengths off at 2^25, and librsvg takes a view box
//! below 1/256 for empty. A transform in the file would meet the same limits, so the way back is
//! in the metadata.

use super::affine::Affine;
use crate::formats::json::Placement;
use crate::geometry::{Coord, Decimal};
use crate::{Grid, Rect};

/// The lengths of the longer side, in the drawing's unit, that are written as they are.
const SAFE_SIDES: std::ops::RangeInclusive<f64> = 0.1..=1e6;
/// So many times its size from the origin, a drawing is still right to a tenth of a pixel.
const MAX_REMOTENESS: Coord = 1000;
/// A drawing that is scaled gets a longer side of up to so many digits before the point.
const SCALED_DIGITS: u32 = 4;

/// A coordinate is written as its distance from `origin`, in steps of `grid`.
pub struct Frame {
    pub origin: [Coord; 2],
    pub grid: Grid,
}

impl Frame {
    pub fn new(hull: Rect, grid: Grid) -> Self {
        let side = (hull.x1 - hull.x0).max(hull.y1 - hull.y0).max(1);
        let reach = <[Coord; 4]>::from(hull).map(Coord::abs).into_iter().max();
        let is_remote = reach.unwrap_or(0) / MAX_REMOTENESS > side;
        let is_safe_size = SAFE_SIDES.contains(&grid.position(side).to_f64());
        let scaled = Grid::new((side.ilog10() + 1).saturating_sub(SCALED_DIGITS));
        // Within the safe sizes, a side of a million may still end past 2^25.
        let is_far = grid.position(reach.unwrap_or(0)).to_f64() > 16.0 * SAFE_SIDES.end();
        Self {
            origin: if is_remote || is_far {
                [hull.x0, hull.y0]
            } else {
                [0, 0]
            },
            grid: if is_safe_size {
                grid
            } else {
                scaled.unwrap_or(grid)
            },
        }
    }

    pub fn place(&self, [x, y]: [Coord; 2]) -> [Coord; 2] {
        [x - self.origin[0], y - self.origin[1]]
    }

    /// The way back to a drawing on `grid`, unless nothing changed.
    pub fn placement(&self, grid: Grid) -> Option<Placement> {
        let scale = Decimal::new(1, grid.decimals() as i32 - self.grid.decimals() as i32);
        (self.origin != [0, 0] || self.grid != grid).then(|| Placement {
            origin: self.origin.map(|coord| grid.position(coord).to_string()),
            scale: scale.to_string(),
        })
    }
}

/// From the numbers in the file to those of the drawing. `None` if the placement is damaged.
pub fn undo(placement: &Placement) -> Option<Affine> {
    let [x, y] = placement.origin.each_ref().map(|text| Decimal::parse(text));
    let scale = Decimal::parse(&placement.scale)?;
    Some(Affine::translation([x?, y?]).around(&Affine::scale([scale; 2])))
}
