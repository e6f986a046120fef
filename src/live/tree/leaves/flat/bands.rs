//! Cutting a box into bands at the edges of a few dozen pieces.
//!
//! Nothing is sorted. The pieces lie side by side in vectors, so that a few instructions give both
//! the set of those in a band and the distance to the next edge. Edges on one line cost one step.

use fearless_simd::{Level, dispatch, prelude::*};

use super::boxes::{Boxes, LANES, Offset};
use crate::geometry::Coord;
use crate::live::tree::plane::{Axis, Piece};

/// A piece is known by a bit of a `u64`.
pub const MAX_PIECES: usize = 64;

/// Some pieces of a leaf, by axis.
pub struct Pieces<O> {
    lo: [[O; MAX_PIECES + LANES]; 2],
    hi: [[O; MAX_PIECES + LANES]; 2],
    count: usize,
}

/// The bands along one axis of a box, in order. The first is the step before the box, and has no
/// width. So has the last, if an edge lies on the box's high side.
pub struct Bands<O, const ROOM: usize> {
    pub widths: [O; ROOM],
    /// A bit for each piece that is in the band.
    pub pieces: [O; ROOM],
    pub count: usize,
}

impl<O: Offset> Pieces<O> {
    #[inline(always)]
    pub fn new() -> Self {
        let blank = [[O::default(); MAX_PIECES + LANES]; 2];
        Self {
            lo: blank,
            hi: blank,
            count: 0,
        }
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn push(&mut self, piece: Piece) {
        for axis in Axis::BOTH {
            self.lo[axis][self.count] = O::of(piece.lo[axis]);
            self.hi[axis][self.count] = O::of(piece.hi[axis]);
        }
        self.count += 1;
    }

    /// Adds those of the boxes that touch a part of the plane, and returns a bit for each.
    #[inline(always)]
    pub fn push_touching<S: Simd>(&mut self, simd: S, boxes: &Boxes<O>, part: &Piece) -> u64 {
        let touching = boxes.touching(simd, part);
        // It is never more. Saying so spares the bounds checks, since the lists have a spare block.
        let first = self.count.min(MAX_PIECES);
        for axis in Axis::BOTH {
            let [lo, hi] = boxes.ends(simd, axis);
            (lo.compress(touching)).store_slice(&mut self.lo[axis][first..][..LANES]);
            (hi.compress(touching)).store_slice(&mut self.hi[axis][first..][..LANES]);
        }
        let touching = touching.to_bitmask();
        self.count += touching.count_ones() as usize;
        touching
    }

    /// Cuts a box across both axes. There must be room for two bands a piece, and two more.
    #[inline(never)]
    pub fn cut<W: Offset, const ROOM: usize>(
        &self,
        frame: &Piece,
        bands: &mut [Bands<W, ROOM>; 2],
        level: Level,
    ) {
        dispatch!(level, simd => {
            // Knowing that one vector holds them all keeps them in registers.
            match self.count.div_ceil(O::Vector::splat(simd, O::default()).as_slice().len()) {
                ..=1 => self.cut_with(simd, 1, frame, bands),
                vectors => self.cut_with(simd, vectors, frame, bands),
            }
        });
    }

    #[inline(always)]
    fn cut_with<S: Simd, W: Offset, const ROOM: usize>(
        &self,
        simd: S,
        vectors: usize,
        frame: &Piece,
        bands: &mut [Bands<W, ROOM>; 2],
    ) {
        for axis in Axis::BOTH {
            let (inside, _) = self.look(simd, vectors, axis, frame.lo[axis] - 1);
            bands[axis].pieces[0] = W::of(inside as Coord);
        }
        // Each step waits for the one before, so the axes go together. One that is done stays put.
        let (mut at, mut last) = (frame.lo, [1; 2]);
        loop {
            let mut goes_on = false;
            for axis in Axis::BOTH {
                let (inside, to_next) = self.look(simd, vectors, axis, at[axis]);
                let left = (frame.hi[axis] - at[axis]) as u64;
                bands[axis].pieces[last[axis]] = W::of(inside as Coord);
                bands[axis].widths[last[axis]] = W::of(to_next.min(left) as Coord);
                let has_next = to_next <= left;
                // Which axis ends first is random, so a branch here would often be mispredicted.
                at[axis] += std::hint::select_unpredictable(has_next, to_next as Coord, 0);
                last[axis] += usize::from(has_next);
                goes_on |= has_next;
            }
            if !goes_on {
                break;
            }
        }
        for axis in Axis::BOTH {
            bands[axis].count = last[axis] + 1;
        }
    }

    /// The pieces that hold the unit step from a coordinate on, and the distance to the next edge.
    /// If there is none, that is more than the cell's size.
    #[inline(always)]
    fn look<S: Simd>(&self, simd: S, vectors: usize, axis: Axis, at: Coord) -> (u64, u64) {
        // This makes the next coordinate the least number, and wraps those before it round to the
        // greatest. So a piece holds the step just when its ends change places.
        let least = !O::MAX;
        let shift = O::Vector::splat(simd, O::of(least.wrapping_sub(at + 1)));
        let lanes = <O::Vector<S> as SimdBase<S>>::LEN;
        let (mut inside, mut nearest) = (0, O::Vector::splat(simd, O::of(O::MAX)));
        for first in (0..vectors.min(MAX_PIECES / lanes)).map(|vector| vector * lanes) {
            let lo = O::Vector::from_slice(simd, &self.lo[axis][first..][..lanes]) + shift;
            let hi = O::Vector::from_slice(simd, &self.hi[axis][first..][..lanes]) + shift;
            inside |= hi.simd_lt(lo).to_bitmask() << first;
            nearest = nearest.min(lo.min(hi));
        }
        let nearest: Coord = nearest.reduce_min().into();
        (inside, nearest.abs_diff(least).saturating_add(1))
    }
}

impl<O: Offset, const ROOM: usize> Bands<O, ROOM> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            widths: [O::default(); ROOM],
            pieces: [O::default(); ROOM],
            count: 0,
        }
    }
}
