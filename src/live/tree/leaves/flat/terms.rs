//! What a piece adds to a few neighbours of its own set, by inclusion and exclusion.
//!
//! For closed boxes that rule holds for the perimeter as it does for the area, if a box of no width
//! counts both its sides. There is a term for each subset of the neighbours, and a lane for each term.

use arrayvec::ArrayVec;
use fearless_simd::prelude::*;

use super::boxes::Offset;
use crate::geometry::Coord;
use crate::live::tree::plane::{Axis, Piece};

/// With more vectors of terms than this, the general kernel is quicker.
const MAX_VECTORS: usize = 4;

/// For some subsets of the neighbours, what their members have in common.
#[derive(Clone, Copy)]
struct Terms<V> {
    lo: [V; 2],
    hi: [V; 2],
    /// 1 for an even subset, -1 for an odd one, and 0 in an unused lane.
    sign: V,
}

#[inline(always)]
pub fn max_neighbours<S: Simd, V: SimdInt<S>>() -> u32 {
    (V::LEN * MAX_VECTORS).ilog2()
}

/// The change in the area and the perimeter when one piece replaces another. Pieces are offsets in a
/// cell of this size.
#[inline(always)]
pub fn change<S: Simd, V: SimdInt<S, Element: Offset>>(
    simd: S,
    mut neighbours: impl Iterator<Item = Piece>,
    [old, new]: [&Option<Piece>; 2],
    size: [Coord; 2],
) -> [i128; 2] {
    let (zero, lanes) = (
        splat::<S, V>(simd, 0),
        V::from_fn(simd, |lane| Offset::of(lane as Coord)),
    );
    // The empty subset sticks out of the cell all round, so it brings no edge of its own.
    let mut first = Terms {
        lo: [splat(simd, -1); 2],
        hi: [splat(simd, size[0] + 1), splat(simd, size[1] + 1)],
        sign: splat(simd, 1),
    };
    // A lane's number has a bit for each of the first neighbours.
    let mut bit = 1;
    while bit < V::LEN as Coord
        && let Some(neighbour) = neighbours.next()
    {
        let (with, lacks) = (
            first.with(simd, &neighbour),
            (lanes & splat::<S, V>(simd, bit)).simd_eq(zero),
        );
        for axis in Axis::BOTH {
            first.lo[axis] = lacks.select(first.lo[axis], with.lo[axis]);
            first.hi[axis] = lacks.select(first.hi[axis], with.hi[axis]);
        }
        first.sign = lacks.select(first.sign, with.sign);
        bit *= 2;
    }
    first.sign = lanes
        .simd_lt(splat::<S, V>(simd, bit))
        .select(first.sign, zero);

    // Once the lanes are used up, each further neighbour doubles the vectors.
    let mut all = ArrayVec::<_, MAX_VECTORS>::new();
    all.push(first);
    for neighbour in neighbours {
        for index in 0..all.len() {
            all.push(all[index].with(simd, &neighbour));
        }
    }
    let mut change = [0; 2];
    for terms in &all {
        if let Some(old) = old {
            let [area, perimeter] = terms.sum_within(simd, old, size);
            change = [change[0] - area, change[1] - perimeter];
        }
        if let Some(new) = new {
            let [area, perimeter] = terms.sum_within(simd, new, size);
            change = [change[0] + area, change[1] + perimeter];
        }
    }
    change
}

impl<V: Copy> Terms<V> {
    /// The terms of the same subsets with one more member.
    #[inline(always)]
    fn with<S: Simd>(mut self, simd: S, piece: &Piece) -> Self
    where
        V: SimdInt<S, Element: Offset>,
    {
        for axis in Axis::BOTH {
            self.lo[axis] = self.lo[axis].max(splat::<S, V>(simd, piece.lo[axis]));
            self.hi[axis] = self.hi[axis].min(splat::<S, V>(simd, piece.hi[axis]));
        }
        self.sign = splat::<S, V>(simd, 0) - self.sign;
        self
    }

    /// The signed sums of the areas and the perimeters of their parts in a piece.
    #[inline(always)]
    fn sum_within<S: Simd>(&self, simd: S, piece: &Piece, size: [Coord; 2]) -> [i128; 2]
    where
        V: SimdInt<S, Element: Offset>,
    {
        let zero = splat::<S, V>(simd, 0);
        let Self { lo, hi, .. } = self.with(simd, piece);
        let sign = (lo[0].simd_gt(hi[0]) | lo[1].simd_gt(hi[1])).select(zero, self.sign);
        let [mut lengths, mut edges] = [[zero; 2]; 2];
        for axis in Axis::BOTH {
            let size = splat::<S, V>(simd, size[axis]);
            lengths[axis] = hi[axis].min(size) - lo[axis].max(zero);
            // A side that lies outside the cell is another cell's to count.
            edges[axis] = lo[axis].simd_lt(zero).select(zero, sign)
                + hi[axis].simd_gt(size).select(zero, sign);
        }
        let [width, height] = [lengths[0].as_slice(), lengths[1].as_slice()];
        [
            Offset::dot((lengths[0] * sign).as_slice(), height),
            Offset::dot(edges[0].as_slice(), height) + Offset::dot(edges[1].as_slice(), width),
        ]
    }
}

#[inline(always)]
fn splat<S: Simd, V: SimdInt<S, Element: Offset>>(simd: S, value: Coord) -> V {
    V::splat(simd, Offset::of(value))
}
