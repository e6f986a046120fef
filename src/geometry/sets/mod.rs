//! Several sets of rectangles in one plane.
//!
//! The algorithms are written once, over the trait [`Sets`]. With [`Single`] every array here has
//! one element and a rectangle's set takes no room, so a plain union pays nothing for that.
//!
//! They keep an area for each *union* of some of the sets, and a length for each *kind* of edge.
//! These are chosen so that covering a place with one set either leaves a quantity as it is, or
//! wipes it out: each belongs to some sets, and counts only where no cover of theirs lies. That
//! lets covers be counted and never pushed down, as for one set.

mod array;
mod census;
mod figures;
mod op;
mod profile;
mod subset;

use std::fmt::Debug;

pub(crate) use array::{Array, Bits, Item};
pub use census::Census;
pub(crate) use figures::Figures;
pub use op::{Op, Set};
pub(crate) use profile::Profile;
pub(crate) use subset::Subset;

use super::Measure;

/// A family of sets. A value names one of them.
pub(crate) trait Sets: Item + Default + Ord + Debug {
    const COUNT: usize;
    /// Union `u` is that of the sets in [`Subset::of_union`].
    const UNIONS: usize = (1 << Self::COUNT) - 1;
    /// The first kinds are the sets' own boundaries. Any others belong to all the sets.
    const KINDS: usize;

    type PerSet<T: Item>: Array<T>;
    type PerUnion<T: Item>: Array<T>;
    type PerKind<T: Item>: Array<T>;
    /// As many blocks of steps as make a leaf of an interval tree.
    type LeafBlocks<T: Item>: Array<T>;

    fn index(self) -> usize;

    /// Which kinds of edge lie between two places, given the sets that leave each of them free.
    #[inline(always)]
    fn kinds<B: Bits>(before: Self::PerSet<B>, after: Self::PerSet<B>) -> Self::PerKind<B> {
        let mut kinds = Self::PerKind::splat(before[0]);
        for set in 0..Self::COUNT {
            kinds[set] = before[set] ^ after[set];
        }
        kinds
    }

    /// The area and perimeter of an operation's result.
    #[inline]
    fn measure(figures: &Figures<Self>, _: Op) -> Measure {
        Measure::new(figures.areas[0], figures.lengths[0])
    }

    /// Where each union is free, given where each set is.
    #[inline(always)]
    fn unions<B: Bits>(free: Self::PerSet<B>) -> Self::PerUnion<B> {
        let mut unions = Self::PerUnion::splat(free[0]);
        for set in 0..Self::COUNT {
            // This set alone, and then joined to each union of the earlier ones.
            let alone = (1 << set) - 1;
            unions[alone] = free[set];
            for earlier in 0..alone {
                unions[alone + 1 + earlier] = unions[earlier] & free[set];
            }
        }
        unions
    }

    /// The union that must be free of covers for a kind of edge to show.
    #[inline(always)]
    fn union_of(kind: usize) -> usize {
        if kind < Self::COUNT {
            (1 << kind) - 1
        } else {
            Self::UNIONS - 1
        }
    }
}

/// The one set of a plain union.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Single;

impl Sets for Single {
    const COUNT: usize = 1;
    const KINDS: usize = 1;

    type PerSet<T: Item> = [T; 1];
    type PerUnion<T: Item> = [T; 1];
    type PerKind<T: Item> = [T; 1];
    type LeafBlocks<T: Item> = [T; 1];

    #[inline(always)]
    fn index(self) -> usize {
        0
    }
}
