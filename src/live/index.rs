//! The R-tree that finds a union's rectangles by their place.
//!
//! The first query builds it, so a union that is never asked pays nothing. From then on the edits
//! keep it, and snapshots share it. That first query may be made on a snapshot, in another thread.
//! So whoever builds one also offers it to the union's other versions, which adapt it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;
use triomphe::Arc;

use super::table::{Row, Table};
use crate::Rect;
use crate::geometry::sets::Sets;
use crate::rtree::{Entry, Place, RTree};

/// A query reads a whole leaf, so they are small. They are built with room to grow.
const LEAF: usize = 16;
const FILL: usize = 12;
/// An edit costs about as much as bulk-loading this many rows.
const EDIT_COST: usize = 4;

pub type RowTree<K> = RTree<Row<K>, LEAF>;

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

#[derive(Clone, Default)]
pub(crate) struct Index<K> {
    tree: OnceLock<RowTree<K>>,
    /// All the versions of one union share it, and no others do.
    offer: Arc<Offer<K>>,
}

#[derive(Default)]
struct Offer<K> {
    /// Spares each edit the lock.
    is_made: AtomicBool,
    /// A version's table, and the tree of it.
    version: Mutex<Option<(Table<K>, RowTree<K>)>>,
}

impl<K: Sets> Index<K> {
    /// The tree of this version, whose table is given.
    #[inline]
    pub fn tree(&self, table: &Table<K>) -> &RowTree<K> {
        // The build uses one thread: a thread of rayon's that waited here for others could
        // meanwhile take on a job that asks for this very tree.
        self.tree.get_or_init(|| {
            let mut offered = self.offer.version.lock();
            let adapted = offered.take().and_then(|version| adapt(version, table));
            let load = || RowTree::bulk_load(&table.iter().collect::<Vec<_>>(), FILL, &());
            let tree = adapted.unwrap_or_else(load);
            *offered = Some((table.clone(), tree.clone()));
            self.offer.is_made.store(true, Ordering::Relaxed);
            tree
        })
    }

    /// Comes before each edit or batch. It takes over a tree that a reader has built.
    #[inline]
    pub fn start_version(&mut self, table: &Table<K>) {
        if self.offer.is_made.load(Ordering::Relaxed) {
            self.accept_offer(table);
        }
    }

    /// The tree that an edit must keep, if there is one.
    #[inline]
    pub fn kept(&mut self) -> Option<&mut RowTree<K>> {
        self.tree.get_mut()
    }

    /// Leaves the tree to the next query.
    pub fn discard(&mut self) {
        self.tree = OnceLock::new();
    }

    /// Becomes the index of another version. If that has no tree, it adapts this one's.
    pub fn go_to(&mut self, other: &Self, [own_table, table]: [&Table<K>; 2]) {
        let own = self.tree.take();
        let adapted = || adapt((own_table.clone(), own?), table);
        if let Some(tree) = other.tree.get().cloned().or_else(adapted) {
            self.tree = tree.into();
        }
    }

    /// Makes it the index of a new union, which has the same rectangles.
    pub fn fork(&mut self) {
        self.offer = Arc::default();
    }

    pub fn is_of_same_union(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.offer, &other.offer)
    }

    #[cold]
    fn accept_offer(&mut self, table: &Table<K>) {
        let Some(mut offered) = self.offer.version.try_lock() else {
            return;
        };
        self.offer.is_made.store(false, Ordering::Relaxed);
        let version = offered.take().filter(|_| self.tree.get().is_none());
        drop(offered);
        if let Some(tree) = version.and_then(|version| adapt(version, table)) {
            self.tree = tree.into();
        }
    }
}

/// A change of one slot, on its way into the tree.
pub(super) struct Update<K> {
    old: Option<Place>,
    new: Option<Row<K>>,
}

impl<K: Sets> Update<K> {
    #[inline]
    pub fn new(old: Option<Row<K>>, new: Option<Row<K>>) -> Self {
        let old = old.map(|row| row.place(&()));
        Self { old, new }
    }

    /// Asks for its leaf, which can arrive while other work is done.
    #[inline]
    pub fn prefetch(&self, tree: &RowTree<K>) {
        if let Some(place) = self.old.or_else(|| Some(self.new?.place(&()))) {
            tree.prefetch(&place);
        }
    }

    #[inline]
    pub fn apply(self, tree: &mut RowTree<K>) {
        match (self.old, self.new) {
            (Some(old), Some(new)) => tree.replace(&old, new, &()),
            (Some(old), None) => tree.remove(&old, &()),
            (None, Some(new)) => tree.insert(new, &()),
            (None, None) => {}
        }
    }
}

/// Turns one version's tree into another's, unless loading that would be quicker.
fn adapt<K: Sets>((old, mut tree): (Table<K>, RowTree<K>), new: &Table<K>) -> Option<RowTree<K>> {
    let mut count = 0;
    new.for_each_difference(&old, |_, _| count += 1);
    (count * EDIT_COST <= new.len().max(tree.len())).then(|| {
        new.for_each_difference(&old, |old, new| Update::new(old, new).apply(&mut tree));
        tree
    })
}
