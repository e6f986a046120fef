//! The R-tree that finds a union's rectangles by their place.
//!
//! The first query builds it, so a union that is never asked pays nothing. From then on the edits
//! keep it, and snapshots share it. That first query may be made on a snapshot, in another thread.
//! So whoever builds one also offers it to the union's other versions, which adapt it.

mod lookup;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;
use triomphe::Arc;

use super::table::Table;
use crate::geometry::sets::Sets;
use lookup::Lookup;

/// An edit costs about as much as bulk-loading this many rows.
const EDIT_COST: usize = 4;

#[derive(Clone, Default)]
pub(crate) struct Index<K> {
    lookup: OnceLock<Lookup<K>>,
    /// All the versions of one union share it, and no others do.
    offer: Arc<Offer<K>>,
}

#[derive(Default)]
struct Offer<K> {
    /// Spares each edit the lock.
    is_made: AtomicBool,
    /// A version's table, and the lookup of it.
    version: Mutex<Option<(Table<K>, Lookup<K>)>>,
}

impl<K: Sets> Index<K> {
    /// The lookup of this version, whose table is given.
    #[inline]
    pub fn lookup(&self, table: &Table<K>) -> &Lookup<K> {
        // The build uses one thread: a thread of rayon's that waited here for others could
        // meanwhile take on a job that asks for this very lookup.
        self.lookup.get_or_init(|| {
            let mut offered = self.offer.version.lock();
            let adapted = offered.take().and_then(|version| adapt(version, table));
            let lookup = adapted.unwrap_or_else(|| Lookup::load(table));
            *offered = Some((table.clone(), lookup.clone()));
            self.offer.is_made.store(true, Ordering::Relaxed);
            lookup
        })
    }

    /// Comes before each edit or batch. It takes over a lookup that a reader has built.
    #[inline]
    pub fn start_version(&mut self, table: &Table<K>) {
        if self.offer.is_made.load(Ordering::Relaxed) {
            self.accept_offer(table);
        }
    }

    /// The lookup that an edit must keep, if there is one.
    #[inline]
    pub fn kept(&mut self) -> Option<&mut Lookup<K>> {
        self.lookup.get_mut()
    }

    /// Leaves the lookup to the next query. An offer goes too, since it holds on to a table.
    pub fn discard(&mut self) {
        self.lookup = OnceLock::new();
        if self.offer.is_made.load(Ordering::Relaxed) {
            self.take_offer();
        }
    }

    /// Becomes the index of another version. If that has no lookup, it adapts this one's.
    pub fn go_to(&mut self, other: &Self, [own_table, table]: [&Table<K>; 2]) {
        let own = self.lookup.take();
        let adapted = || adapt((own_table.clone(), own?), table);
        if let Some(lookup) = other.lookup.get().cloned().or_else(adapted) {
            self.lookup = lookup.into();
        }
    }

    /// Makes it the index of a new union, which has the same rectangles.
    pub fn fork(&mut self) {
        self.offer = Arc::default();
    }

    pub fn is_of_same_union(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.offer, &other.offer)
    }

    /// An edit never waits for a reader that is still building.
    fn take_offer(&self) -> Option<(Table<K>, Lookup<K>)> {
        let mut offered = self.offer.version.try_lock()?;
        self.offer.is_made.store(false, Ordering::Relaxed);
        offered.take()
    }

    #[cold]
    fn accept_offer(&mut self, table: &Table<K>) {
        let version = self.take_offer().filter(|_| self.lookup.get().is_none());
        if let Some(lookup) = version.and_then(|version| adapt(version, table)) {
            self.lookup = lookup.into();
        }
    }
}

/// Turns one version's lookup into another's, unless loading that would be quicker.
fn adapt<K: Sets>((old, mut lookup): (Table<K>, Lookup<K>), new: &Table<K>) -> Option<Lookup<K>> {
    let mut count = 0;
    new.for_each_difference(&old, &mut |_, _| count += 1);
    (count * EDIT_COST <= new.len().max(old.len())).then(|| {
        new.for_each_difference(&old, &mut |old, new| lookup.update([old, new]));
        lookup
    })
}
