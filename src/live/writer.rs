//! Writing rectangles under handles that were issued elsewhere.
//!
//! The table is always written first: the tree reads it when it rebuilds a subtree.

use super::RectId;
use super::admission::{Batch, Write};
use super::spare::Spare;
use super::state::{State, Wrapper};
use super::table::{ROWS_AT_ONCE, Row, Table};
use super::tree::{Change, Tree, Tuning};
use crate::Rect;
use crate::geometry::sets::Sets;

/// An edit costs about as much as bulk-loading this many rectangles.
const EDIT_COST: usize = 6;
/// Longer batches are taken in parts, which stay in the cache.
const MAX_BATCH: usize = 4096;

/// Keeps a table of rectangles, its partition tree and its index in step.
#[derive(Default)]
pub(crate) struct Writer<S: Wrapper> {
    snapshot: S,
    spare: Spare<S::Sets>,
}

/// The clone is another union, whose versions cannot be compared with this one's.
impl<S: Wrapper> Clone for Writer<S> {
    fn clone(&self) -> Self {
        let (mut snapshot, spare) = (self.snapshot.clone(), Spare::default());
        snapshot.state_mut().index.fork();
        Self { snapshot, spare }
    }
}

impl<K: Sets, S: Wrapper<Sets = K>> Writer<S> {
    #[cfg(test)]
    pub(super) fn with_tuning(tuning: Tuning) -> Self {
        let mut writer = Self::default();
        let state = writer.snapshot.state_mut();
        state.tree = Tree::new(&state.table, tuning);
        writer
    }

    pub(super) fn tuning(&self) -> Tuning {
        self.snapshot.state().tree.tuning()
    }

    #[inline]
    pub fn snapshot(&self) -> &S {
        &self.snapshot
    }

    /// Puts a rectangle in a handle's empty slot, or empties the slot.
    #[inline]
    pub fn put(&mut self, id: RectId, new: Option<(K, Rect)>) {
        self.start_version();
        self.edit(id, new);
    }

    /// Moves a handle's rectangle, if it has one, and returns what it was.
    #[inline]
    pub fn set(&mut self, id: RectId, rect: Rect) -> Option<Rect> {
        self.start_version();
        let old = self.snapshot.state().find_for_move(id, Some(rect))?;
        self.edit(id, Some((old.set, rect)));
        Some(old.rect)
    }

    pub fn apply(&mut self, batch: Batch<K>) {
        if batch.clears {
            self.clear();
        }
        self.put_all(batch.writes.into_iter());
    }

    /// Puts each in place of whatever is in its slot. Builds the tree afresh where that is quicker.
    pub fn put_all(&mut self, mut writes: impl ExactSizeIterator<Item = Write<K>>) {
        let present = self.snapshot.state().table.len();
        if writes.len() >= self.tuning().loaded_from && writes.len() >= present / EDIT_COST {
            return self.load(writes);
        }
        self.start_version();
        while writes.len() > 0 {
            let some: Vec<_> = writes.by_ref().take(MAX_BATCH).collect();
            let changes = self.write_rows(&some);
            self.follow(&changes);
        }
    }

    pub fn clear(&mut self) {
        let (table, mut empty) = (Table::default(), State::default());
        empty.tree = Tree::new(&table, self.tuning());
        let state = self.snapshot.state_mut();
        state.index.discard();
        self.go_to(&empty);
    }

    /// Becomes another version of the same union.
    pub fn go_to(&mut self, wanted: &State<K>) {
        self.spare = Spare::default();
        let state = self.snapshot.state_mut();
        (state.index).go_to(&wanted.index, [&state.table, &wanted.table]);
        state.table.go_to(wanted.table.clone());
        state.detached.go_to(wanted.detached.clone());
        (state.tree, state.summed_area) = (wanted.tree.clone(), wanted.summed_area);
    }

    /// Notes that a handle is detached from a set, or no longer is.
    pub fn note_detached(&mut self, id: RectId, set: Option<K>) {
        let rect = Rect::default();
        let row = set.map(|set| Row { id, set, rect });
        self.snapshot.state_mut().detached.replace(id.slot(), row);
    }

    /// Comes before each edit or batch.
    #[cfg_attr(target_family = "wasm", inline(never))]
    #[cfg_attr(not(target_family = "wasm"), inline)]
    fn start_version(&mut self) {
        let state = self.snapshot.state_mut();
        state.index.start_version(&state.table);
        self.spare.take_turn(state);
    }

    fn load(&mut self, writes: impl Iterator<Item = Write<K>>) {
        self.spare = Spare::default();
        let state = self.snapshot.state_mut();
        state.index.discard();
        for (id, new) in writes {
            self.write_row(id, new);
        }
        let state = self.snapshot.state_mut();
        state.table.pack();
        // Freeing the old tree first lowers the peak.
        let tuning = std::mem::take(&mut state.tree).tuning();
        state.tree = Tree::new(&state.table, tuning);
    }

    /// The slot must be empty or of the same set, if there is a new rectangle.
    #[inline]
    fn edit(&mut self, id: RectId, new: Option<(K, Rect)>) {
        let old = self.write_row(id, new);
        if let Some(change) = Change::between(id.slot(), old, new) {
            self.follow(&[change]);
        }
    }

    #[cfg_attr(target_family = "wasm", inline(never))]
    #[cfg_attr(not(target_family = "wasm"), inline)]
    fn follow(&mut self, changes: &[Change<K>]) {
        let State { table, tree, .. } = self.snapshot.state_mut();
        if tree.apply(table, changes, self.spare.edition()) {
            self.spare.note_everywhere();
        }
    }

    fn write_rows(&mut self, writes: &[Write<K>]) -> Vec<Change<K>> {
        let mut changes = Vec::with_capacity(writes.len());
        for group in writes.chunks(ROWS_AT_ONCE) {
            let slots = group.iter().map(|(id, _)| id.slot());
            self.snapshot.state().table.prefetch_all(slots);
            for &(id, new) in group {
                let mut old = self.write_row(id, new);
                // The tree follows one set at a time.
                let other = old.take_if(|old| new.is_some_and(|new| new.0 != old.0));
                changes.extend(Change::between(id.slot(), other, None));
                changes.extend(Change::between(id.slot(), old, new));
            }
        }
        changes
    }

    // In WebAssembly a copy for each caller would only lengthen the download.
    #[cfg_attr(target_family = "wasm", inline(never))]
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn write_row(&mut self, id: RectId, new: Option<(K, Rect)>) -> Option<(K, Rect)> {
        let state = self.snapshot.state_mut();
        let new = new.map(|(set, rect)| Row { id, set, rect });
        let old = state.table.replace(id.slot(), new);
        if let Some(lookup) = state.index.kept() {
            lookup.update([old, new]);
        }
        let rects = [old, new].map(|row| row.map(|row| row.rect));
        let [old_area, new_area] = rects.map(|rect| rect.map_or(0, Rect::area));
        state.summed_area.replace(old_area, new_area);
        self.spare.note(id.slot(), rects);
        old.map(|row| (row.set, row.rect))
    }
}
