//! Pieces as offsets from a cell's low corner. An edge that the cell does not own lies one step
//! outside it.

use crate::geometry::Coord;
use crate::live::tree::plane::{Axis, Cell, Piece};

/// Where a cell lies.
#[derive(Clone, Copy)]
pub struct Frame {
    pub origin: [Coord; 2],
    pub size: [Coord; 2],
}

impl Frame {
    #[inline(always)]
    pub fn of(cell: &Cell) -> Self {
        let [x, y] = Axis::BOTH.map(|axis| cell.coords(axis));
        Self {
            origin: [x.start, y.start],
            size: [x.end - x.start, y.end - y.start],
        }
    }

    #[inline(always)]
    pub fn offsets(&self, mut piece: Piece) -> Piece {
        for axis in Axis::BOTH {
            let (origin, size) = (self.origin[axis], self.size[axis]);
            piece.lo[axis] = piece.lo[axis].max(origin - 1) - origin;
            piece.hi[axis] = piece.hi[axis].min(origin + size + 1) - origin;
        }
        piece
    }

    /// Undoes [`offsets`](Self::offsets).
    #[inline(always)]
    pub fn piece(&self, offsets: Piece) -> Piece {
        let mut piece = Piece::COVER;
        for axis in Axis::BOTH {
            if offsets.lo[axis] >= 0 {
                piece.lo[axis] = self.origin[axis] + offsets.lo[axis];
            }
            if offsets.hi[axis] <= self.size[axis] {
                piece.hi[axis] = self.origin[axis] + offsets.hi[axis];
            }
        }
        piece
    }

    /// The offsets of the cell itself.
    #[inline(always)]
    pub fn inside(&self) -> Piece {
        Piece {
            lo: [0; 2],
            hi: self.size,
        }
    }

    /// The offsets of a cover.
    #[inline(always)]
    pub fn beyond(&self) -> Piece {
        Piece {
            lo: [-1; 2],
            hi: [self.size[0] + 1, self.size[1] + 1],
        }
    }

    /// The lines just outside its low and its high side, which only slabs contain.
    #[inline(always)]
    pub fn sides(&self, axis: Axis) -> [Piece; 2] {
        let [mut low, mut high] = [self.beyond(); 2];
        (low.hi[axis], high.lo[axis]) = (low.lo[axis], high.hi[axis]);
        [low, high]
    }
}
