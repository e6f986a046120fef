//! Eight boxes side by side, in integers no wider than they need, to be tested all at once.

use fearless_simd::{SimdIntElement, i16x8, i32x8, i64x8, prelude::*};

use crate::geometry::Coord;
use crate::geometry::sets::Item;
use crate::live::tree::plane::{Axis, Piece};

pub const LANES: usize = 8;

/// An integer for distances within a part of the plane.
pub trait Offset: Item + SimdIntElement + Default + Into<Coord> {
    const MAX: Coord;
    type Eight<S: Simd>: SimdInt<S, Element = Self>;
    /// As many as the processor takes at once.
    type Vector<S: Simd>: SimdInt<S, Element = Self>;

    /// Keeps the low bits.
    fn of(value: Coord) -> Self;

    /// The sum of the products, which must fit twice its width.
    fn dot(a: &[Self], b: &[Self]) -> i128;

    /// Whether it holds every offset in a box of this size, and a step beyond that on either side.
    #[inline(always)]
    fn spans(size: [Coord; 2]) -> bool {
        size[0].max(size[1]) < Self::MAX - 2
    }
}

macro_rules! offset {
    ($integer:ty, $product:ty, $eight:ident, $vector:ident) => {
        impl Offset for $integer {
            const MAX: Coord = <$integer>::MAX as Coord;
            type Eight<S: Simd> = $eight<S>;
            type Vector<S: Simd> = S::$vector;

            #[inline(always)]
            fn of(value: Coord) -> Self {
                value as Self
            }

            #[inline(always)]
            fn dot(a: &[Self], b: &[Self]) -> i128 {
                let mut sum: $product = 0;
                for (&a, &b) in a.iter().zip(b) {
                    sum = sum.wrapping_add(<$product>::from(a) * <$product>::from(b));
                }
                sum.into()
            }
        }
    };
}

offset!(i16, i32, i16x8, i16s);
offset!(i32, i64, i32x8, i32s);
offset!(i64, i128, i64x8, i64s);

type Mask<S, O> = <<O as Offset>::Eight<S> as SimdBase<S>>::Mask;

#[derive(Clone, Copy)]
pub struct Boxes<O> {
    lo: [[O; LANES]; 2],
    hi: [[O; LANES]; 2],
}

impl<O: Offset> Boxes<O> {
    /// Fills unused lanes. It is inside out, so it touches nothing.
    pub const NOWHERE: Piece = Piece {
        lo: [O::MAX; 2],
        hi: [-O::MAX; 2],
    };

    pub fn vacant() -> Self {
        Self {
            lo: Self::NOWHERE.lo.map(|at| [O::of(at); LANES]),
            hi: Self::NOWHERE.hi.map(|at| [O::of(at); LANES]),
        }
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> Piece {
        Piece {
            lo: [self.lo[0][lane].into(), self.lo[1][lane].into()],
            hi: [self.hi[0][lane].into(), self.hi[1][lane].into()],
        }
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, piece: Piece) {
        for axis in Axis::BOTH {
            self.lo[axis][lane] = O::of(piece.lo[axis]);
            self.hi[axis][lane] = O::of(piece.hi[axis]);
        }
    }

    /// The low and the high ends on an axis.
    #[inline(always)]
    pub fn ends<S: Simd>(&self, simd: S, axis: Axis) -> [O::Eight<S>; 2] {
        [
            O::Eight::from_slice(simd, &self.lo[axis]),
            O::Eight::from_slice(simd, &self.hi[axis]),
        ]
    }

    /// The boxes that have a point in common with this one.
    #[inline(always)]
    pub fn touching<S: Simd>(&self, simd: S, other: &Piece) -> Mask<S, O> {
        self.reaching(simd, other.hi, other.lo)
    }

    /// The boxes that contain this one.
    #[inline(always)]
    pub fn containing<S: Simd>(&self, simd: S, other: &Piece) -> Mask<S, O> {
        self.reaching(simd, other.lo, other.hi)
    }

    #[inline(always)]
    fn reaching<S: Simd>(&self, simd: S, down_to: [Coord; 2], up_to: [Coord; 2]) -> Mask<S, O> {
        let mut falls_short = Mask::<S, O>::splat(simd, false);
        for axis in Axis::BOTH {
            let [lo, hi] = self.ends(simd, axis);
            falls_short |= lo.simd_gt(O::of(down_to[axis])) | hi.simd_lt(O::of(up_to[axis]));
        }
        !falls_short
    }
}
