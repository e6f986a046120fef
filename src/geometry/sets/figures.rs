//! What is kept for a part of the plane.

use std::fmt;

use super::{Array, Sets, Subset};

/// The covered area of each union, and the length of each kind of edge. Those of neighbouring parts
/// add up. Sums are modulo 2^128, so that this can also carry a signed change.
#[derive(Clone, Copy)]
pub(crate) struct Figures<K: Sets> {
    pub areas: K::PerUnion<u128>,
    pub lengths: K::PerKind<u128>,
}

impl<K: Sets> Figures<K> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self::solid(0)
    }

    /// The figures of an area that every set covers.
    #[inline(always)]
    pub fn solid(area: u128) -> Self {
        Self {
            areas: Array::splat(area),
            lengths: Array::splat(0),
        }
    }

    /// A change in one set's area and perimeter, in a place that the other sets leave free.
    #[inline(always)]
    pub fn of_lone_set(set: K, [area, perimeter]: [i128; 2]) -> Self {
        let free = Array::from_fn(|other| other != set.index());
        let (unions, kinds) = (K::unions(free), K::kinds(Array::splat(true), free));
        Self {
            areas: Array::from_fn(|union| {
                if unions[union] {
                    0
                } else {
                    area.cast_unsigned()
                }
            }),
            lengths: Array::from_fn(|kind| {
                if kinds[kind] {
                    perimeter.cast_unsigned()
                } else {
                    0
                }
            }),
        }
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        self.zip(other, u128::wrapping_add)
    }

    #[inline(always)]
    pub fn minus(self, other: Self) -> Self {
        self.zip(other, u128::wrapping_sub)
    }

    /// The figures of a part with this area, once all sets but the `open` ones cover it.
    #[inline(always)]
    pub fn under_covers(mut self, open: Subset, area: u128) -> Self {
        for union in 0..K::UNIONS {
            if !open.has_union(union) {
                self.areas[union] = area;
            }
        }
        for kind in 0..K::KINDS {
            if !open.has_union(K::union_of(kind)) {
                self.lengths[kind] = 0;
            }
        }
        self
    }

    #[inline(always)]
    fn zip(mut self, other: Self, combine: impl Fn(u128, u128) -> u128) -> Self {
        for union in 0..K::UNIONS {
            self.areas[union] = combine(self.areas[union], other.areas[union]);
        }
        for kind in 0..K::KINDS {
            self.lengths[kind] = combine(self.lengths[kind], other.lengths[kind]);
        }
        self
    }
}

impl<K: Sets> Default for Figures<K> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<K: Sets> PartialEq for Figures<K> {
    fn eq(&self, other: &Self) -> bool {
        self.areas.as_ref() == other.areas.as_ref()
            && self.lengths.as_ref() == other.lengths.as_ref()
    }
}

impl<K: Sets> Eq for Figures<K> {}

impl<K: Sets> fmt::Debug for Figures<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Figures")
            .field("areas", &self.areas.as_ref())
            .field("lengths", &self.lengths.as_ref())
            .finish()
    }
}
