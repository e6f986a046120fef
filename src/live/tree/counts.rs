//! How many rectangles of each set reach a cell.

use crate::geometry::sets::{Array, Sets, Subset};

/// Showing hidden members again rebuilds the others too, so they must be one in this many.
const HIDDEN_SHARE: u32 = 8;

#[derive(Clone, Copy)]
pub(super) struct Counts<K: Sets> {
    pub covers: K::PerSet<u32>,
    pub members: K::PerSet<u32>,
}

impl<K: Sets> Counts<K> {
    pub fn zero() -> Self {
        Self {
            covers: Array::splat(0),
            members: Array::splat(0),
        }
    }

    /// The sets that have no cover here.
    #[inline(always)]
    pub fn open_sets(&self) -> Subset {
        Subset::of::<K>(|set| self.covers[set] == 0)
    }

    /// Whether no set covers the cell.
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.covers.as_ref().iter().all(|&covers| covers == 0)
    }

    /// Whether every set covers the cell.
    #[inline(always)]
    pub fn is_solid(&self) -> bool {
        self.covers.as_ref().iter().all(|&covers| covers > 0)
    }

    #[inline(always)]
    pub fn all_members(&self) -> u32 {
        self.members.as_ref().iter().sum()
    }

    /// The index of a covered set whose members are worth hiding. If all are covered, all are.
    ///
    /// Members that have most of their corners in the cell are not. Their tree is hardly larger than
    /// a list of them, and lifting the cover would have to build it all at once.
    #[inline]
    pub fn set_to_hide(&self, corners: u32) -> Option<usize> {
        let is_many = |set| self.members[set] > self.all_members() / HIDDEN_SHARE;
        let is_worth_it = |&set: &usize| self.is_solid() || self.covers[set] > 0 && is_many(set);
        ((0..K::COUNT).find(is_worth_it)).filter(|_| corners / 2 < self.all_members())
    }
}
