//! The figures of a few dozen pieces inside a box, with vector instructions.
//!
//! Their edges cut the box into [`Bands`], each known by its width and the set of pieces in it. A
//! column and a row cross in a covered patch exactly when their sets meet. That is O(k²) work, but
//! it has no branches, and one instruction does up to sixteen columns.

use fearless_simd::{Level, dispatch, prelude::*};

use super::bands::{Bands, Pieces};
use super::boxes::Offset;
use crate::geometry::Coord;
use crate::geometry::sets::{Array, Figures, Item, Sets};
use crate::live::tree::plane::Piece;

/// The figures, inside `frame` and on it, of each of several choices of the pieces. A choice has the
/// pieces of each set, with bit i for piece i.
#[inline(never)]
pub fn figures<K: Sets, O: Offset, const CHOICES: usize>(
    pieces: &Pieces<O>,
    frame: &Piece,
    choices: [K::PerSet<u64>; CHOICES],
    level: Level,
) -> [Figures<K>; CHOICES] {
    // A lane needs a bit for each piece. There is room for a last vector that sticks out.
    if pieces.count() <= 32 && i32::spans(frame.size()) {
        let mut bands = [Bands::<i32, { 2 * 32 + 2 + 16 }>::new(), Bands::new()];
        pieces.cut(frame, &mut bands, level);
        cross(&mut bands, choices, level)
    } else {
        let mut bands = [Bands::<i64, { 2 * 64 + 2 + 8 }>::new(), Bands::new()];
        pieces.cut(frame, &mut bands, level);
        cross(&mut bands, choices, level)
    }
}

#[inline(never)]
fn cross<K: Sets, W: Offset, const ROOM: usize, const CHOICES: usize>(
    bands: &mut [Bands<W, ROOM>; 2],
    choices: [K::PerSet<u64>; CHOICES],
    level: Level,
) -> [Figures<K>; CHOICES] {
    dispatch!(level, simd => cross_with::<_, W::Vector<_>, K, ROOM, CHOICES>(simd, bands, choices))
}

#[inline(always)]
fn cross_with<S, V, K, const ROOM: usize, const CHOICES: usize>(
    simd: S,
    [x, y]: &mut [Bands<V::Element, ROOM>; 2],
    choices: [K::PerSet<u64>; CHOICES],
) -> [Figures<K>; CHOICES]
where
    S: Simd,
    V: SimdInt<S, Element: Offset>,
    K: Sets,
{
    // The figures are the same with the axes swapped, so the fuller vectors are taken.
    let steps = |columns: usize, rows: usize| (columns - 1).div_ceil(V::LEN) * rows;
    let is_swapped = steps(y.count, x.count) < steps(x.count, y.count);
    let (columns, rows) = if is_swapped { (y, x) } else { (x, y) };
    // Lanes past the last column repeat it with no width, so they have no edges.
    let last = V::splat(simd, columns.pieces[columns.count - 1]);
    last.store_slice(&mut columns.pieces[columns.count..][..V::LEN]);

    let mut totals = [Figures::zero(); CHOICES];
    // Band 0 lies before the box. It only tells whether there is an edge on the low side.
    for first in (1..columns.count).step_by(V::LEN) {
        let inside = V::from_slice(simd, &columns.pieces[first..][..V::LEN]);
        let left = V::from_slice(simd, &columns.pieces[first - 1..][..V::LEN]);
        let below = V::splat(simd, rows.pieces[0]);
        let mut sums = [Sums::<S, V, K>::new(simd); CHOICES];
        for (sums, choice) in sums.iter_mut().zip(choices) {
            sums.start(simd, [inside, left], below, choice);
        }
        for (&height, &pieces) in rows.widths[1..rows.count].iter().zip(&rows.pieces[1..]) {
            for sums in &mut sums {
                sums.add_row(simd, V::splat(simd, height), V::splat(simd, pieces));
            }
        }
        let widths = V::from_slice(simd, &columns.widths[first..][..V::LEN]);
        for (total, sums) in totals.iter_mut().zip(sums) {
            sums.add_to(simd, widths, total);
        }
    }
    totals
}

/// What the rows so far add up to, in each of a vector of columns.
#[derive(Clone, Copy)]
struct Sums<S: Simd, V: SimdInt<S> + Item, K: Sets> {
    /// The chosen pieces of each set that are in it, and those in the column on its left.
    pieces: [K::PerSet<V>; 2],
    /// Whether each set leaves it free in the last row.
    was_free: K::PerSet<V::Mask>,
    covered: K::PerUnion<V>,
    /// The length of the edges on its left.
    left: K::PerKind<V>,
    /// The number of edges across it.
    across: K::PerKind<V>,
}

impl<S: Simd, V: SimdInt<S, Element: Offset>, K: Sets> Sums<S, V, K> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        let zero = V::splat(simd, Offset::of(0));
        Self {
            pieces: [Array::splat(zero); 2],
            was_free: Array::splat(zero.simd_eq(zero)),
            covered: Array::splat(zero),
            left: Array::splat(zero),
            across: Array::splat(zero),
        }
    }

    #[inline(always)]
    fn start(&mut self, simd: S, [inside, left]: [V; 2], below: V, choice: K::PerSet<u64>) {
        let zero = V::splat(simd, Offset::of(0));
        for set in 0..K::COUNT {
            let chosen = V::splat(simd, Offset::of(choice[set] as Coord));
            (self.pieces[0][set], self.pieces[1][set]) = (inside & chosen, left & chosen);
            self.was_free[set] = (inside & chosen & below).simd_eq(zero);
        }
    }

    #[inline(always)]
    fn add_row(&mut self, simd: S, height: V, in_row: V) {
        let zero = V::splat(simd, Offset::of(0));
        let one = V::splat(simd, Offset::of(1));
        let [mut free, mut free_left] = [self.was_free; 2];
        for set in 0..K::COUNT {
            free[set] = (self.pieces[0][set] & in_row).simd_eq(zero);
            free_left[set] = (self.pieces[1][set] & in_row).simd_eq(zero);
        }
        let unions = K::unions(free);
        for union in 0..K::UNIONS {
            self.covered[union] += unions[union].select(zero, height);
        }
        // An edge lies wherever two neighbouring patches differ in what covers them.
        let left = K::kinds(free_left, free);
        let across = K::kinds(self.was_free, free);
        for kind in 0..K::KINDS {
            self.left[kind] += left[kind].select(height, zero);
            self.across[kind] += across[kind].select(one, zero);
        }
        self.was_free = free;
    }

    #[inline(always)]
    fn add_to(self, simd: S, widths: V, total: &mut Figures<K>) {
        let ones = V::splat(simd, Offset::of(1));
        for union in 0..K::UNIONS {
            // A sum of heights fits a lane, but its product with a width may not, so that is wider.
            let area = Offset::dot(widths.as_slice(), self.covered[union].as_slice());
            total.areas[union] += area.cast_unsigned();
        }
        for kind in 0..K::KINDS {
            let length = Offset::dot(widths.as_slice(), self.across[kind].as_slice())
                + Offset::dot(ones.as_slice(), self.left[kind].as_slice());
            total.lengths[kind] += length.cast_unsigned();
        }
    }
}
