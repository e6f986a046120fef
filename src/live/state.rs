//! The rectangles and their tree at one moment, for any family of sets.

use std::fmt::Debug;

use num_bigint::BigUint;

use super::RectId;
use super::handles::Slot;
use super::index::Index;
use super::table::{Row, Table};
use super::tree::{Change, Edge, Tree};
use crate::geometry::sets::{Figures, Sets};
use crate::{Error, Op, Rect};

/// No handle has it, and neither has an empty place in a leaf.
const SPARE_SLOT: Slot = Slot::MAX - 1;

/// A public snapshot type, which wraps a [`State`].
pub(crate) trait Wrapper: Clone + Debug + Default + Send + Sync + 'static {
    type Sets: Sets;

    fn state(&self) -> &State<Self::Sets>;

    fn state_mut(&mut self) -> &mut State<Self::Sets>;
}

/// All of it is copied on write, so a clone is O(1).
#[derive(Clone, Default)]
pub(crate) struct State<K: Sets> {
    pub(crate) table: Table<K>,
    /// The handles that are detached, so that an undo can reserve them again.
    pub(super) detached: Table<K>,
    pub(super) tree: Tree<K>,
    pub(super) index: Index<K>,
    pub(crate) summed_area: WideSum,
}

impl<K: Sets> State<K> {
    #[inline]
    pub(super) fn figures(&self) -> Figures<K> {
        self.tree.root.figures
    }

    pub(super) fn figures_in(&self, window: Rect) -> Figures<K> {
        (self.tree).read(&self.table, |root, meter| root.figures_in(window, meter))
    }

    pub(super) fn boundary_in(
        &self,
        op: Op,
        window: Rect,
        limit: usize,
    ) -> Result<Vec<Edge>, Error> {
        (self.tree).read(&self.table, |root, meter| {
            root.boundary_in(op, window, limit, meter)
        })
    }

    /// A handle's row. Most moves are short, so the way down to the new rectangle is asked for while
    /// the table is still to answer.
    #[inline(always)]
    pub(super) fn find_for_move(&self, id: RectId, new: Option<Rect>) -> Option<Row<K>> {
        let place = self.table.prefetch(id.slot());
        if let Some(rect) = new {
            self.tree.root.prefetch_path(rect);
        }
        place?.filter(|row| row.id == id)
    }

    /// The standing of so many slots. A snapshot does not know which handles its free slots have had,
    /// so it has those retired.
    #[cfg(feature = "foreign")]
    pub(crate) fn records(&self, slots: usize) -> Vec<super::handles::SlotRecord<K>> {
        use super::handles::{SlotRecord, Standing};
        let (holder, unissued) = (None, u32::MAX);
        let mut records = vec![SlotRecord { holder, unissued }; slots];
        for (table, standing) in [
            (&self.table, Standing::Attached),
            (&self.detached, Standing::Detached),
        ] {
            for Row { id, set, .. } in table.iter() {
                let (holder, unissued) = (Some((id.version(), standing, set)), id.version() + 1);
                records[id.slot() as usize - 1] = SlotRecord { holder, unissued };
            }
        }
        records
    }

    /// The figures with one more rectangle.
    pub(super) fn figures_if_inserted(&self, set: K, rect: Rect) -> Figures<K> {
        self.figures_after(Change {
            slot: SPARE_SLOT,
            set,
            old: None,
            new: Some(rect),
        })
    }

    /// The figures with another rectangle, or none, in place of a handle's.
    pub(super) fn figures_if_replaced(
        &self,
        id: RectId,
        new: Option<Rect>,
    ) -> Result<Figures<K>, Error> {
        let row = self.find_for_move(id, new).ok_or(Error::StaleHandle)?;
        Ok(self.figures_after(Change {
            slot: id.slot(),
            set: row.set,
            old: Some(row.rect),
            new,
        }))
    }

    /// The area that a rectangle covers and no other of its set does.
    pub(super) fn sole_area(&self, id: RectId) -> Result<u128, Error> {
        let row = self.table.get(id).ok_or(Error::StaleHandle)?;
        let own = K::union_of(row.set.index());
        Ok(self.figures().areas[own] - self.figures_if_replaced(id, None)?.areas[own])
    }

    fn figures_after(&self, change: Change<K>) -> Figures<K> {
        (self.tree).read(&self.table, |root, meter| {
            root.figures_after(&self.table, change, meter)
        })
    }
}

/// A sum of areas, which sixteen large rectangles already take past 128 bits.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WideSum {
    low: u128,
    high: u64,
}

impl WideSum {
    #[inline]
    pub fn replace(&mut self, old: u128, new: u128) {
        let (low, carry) = self.low.overflowing_add(new);
        let (low, borrow) = low.overflowing_sub(old);
        let high = self.high + u64::from(carry) - u64::from(borrow);
        *self = Self { low, high };
    }

    pub fn value(self) -> BigUint {
        (BigUint::from(self.high) << u128::BITS) + self.low
    }
}
