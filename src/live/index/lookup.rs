//! An R-tree of rows, and the last few edits, which it does not have yet.
//!
//! An update mostly waits for memory. Made together, several wait no longer than one.

use arrayvec::ArrayVec;
use triomphe::Arc;

use crate::Rect;
use crate::bits::{bits, mask};
use crate::geometry::sets::Sets;
use crate::live::handles::Slot;
use crate::live::table::{Row, Table};
use crate::rtree::{Entry, GROUP, RTree};

/// A query reads whole leaves, so they are small.
pub type RowTree<K> = RTree<Row<K>, 16>;

impl<K: Copy> Entry for Row<K> {
    type Source = ();

    #[inline]
    fn number(&self) -> u32 {
        self.id.slot()
    }

    #[inline]
    fn rect(&self, (): &()) -> Rect {
        self.rect
    }
}

#[derive(Clone)]
pub struct Lookup<K> {
    tree: RowTree<K>,
    waiting: Arc<Waiting<K>>,
}

#[derive(Clone, Default)]
struct Waiting<K> {
    slots: ArrayVec<Slot, GROUP>,
    /// For each of those, the row that the tree has and the present one.
    rows: ArrayVec<[Option<Row<K>>; 2], GROUP>,
}

impl<K: Sets> Lookup<K> {
    pub fn load(table: &Table<K>) -> Self {
        Self {
            tree: RowTree::bulk_load(&Vec::from_iter(table.iter()), &()),
            waiting: Arc::default(),
        }
    }

    /// Puts a slot's new row in place of its old one.
    #[inline(never)]
    pub fn update(&mut self, [old, new]: [Option<Row<K>>; 2]) {
        let Some(slot) = old.or(new).map(|row| row.id.slot()) else {
            return;
        };
        let waiting = Arc::make_mut(&mut self.waiting);
        if let Some(at) = waiting.slots.iter().position(|&it| it == slot) {
            return waiting.rows[at][1] = new;
        }
        waiting.slots.push(slot);
        waiting.rows.push([old, new]);
        if waiting.rows.is_full() {
            self.tree.update_all(&waiting.rows);
            waiting.slots.clear();
            waiting.rows.clear();
        }
    }

    #[inline]
    pub fn touching(&self, window: Rect) -> impl Iterator<Item = Row<K>> {
        let Waiting { slots, rows } = &*self.waiting;
        let [outdated, present] = [0, 1].map(|side| {
            mask(rows, |rows| {
                rows[side].is_some_and(|row| row.rect.touches(window))
            })
        });
        // Only what has waited near the window needs to be looked for among its rows.
        let is_outdated = move |row: &Row<K>| bits(outdated).any(|at| slots[at] == row.id.slot());
        let in_tree = self
            .tree
            .touching(window, &())
            .filter(move |row| !is_outdated(row));
        in_tree.chain(bits(present).filter_map(|at| rows[at][1]))
    }

    pub fn bounds(&self) -> Option<Rect> {
        let rects = |side: usize| self.waiting.rows.iter().filter_map(move |rows| rows[side]);
        let bounds = self.tree.bounds();
        if rects(0).any(|row| bounds.is_some_and(|bounds| row.rect.meets_a_side_of(bounds))) {
            return self.whole_tree().bounds();
        }
        (rects(1).map(|row| row.rect).chain(bounds)).reduce(Rect::hull)
    }

    /// A copy of the tree that has every edit.
    pub fn whole_tree(&self) -> RowTree<K> {
        let mut tree = self.tree.clone();
        tree.update_all(&self.waiting.rows);
        tree
    }
}
