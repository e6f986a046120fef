//! The online Overmars-Yap partition tree. `docs/tree.md` explains it from the start.
//!
//! A k-d tree cuts the plane at the medians of the rectangles' corners. To a cell, a rectangle that
//! reaches it is one of three things:
//!
//! - a *cover* spans it both ways, and is only counted, at the highest such cell;
//! - a *slab* spans it one way;
//! - anything else has a *corner* in it.
//!
//! Slabs and cornered rectangles are the cell's *members*. Every node keeps the figures of its
//! members. A *branch* stands for several levels of cuts, and its figures are the plain sum of what
//! its children show.
//!
//! One tree holds all the [`Sets`]. A cover hides only what belongs to its own set.

mod building;
mod editing;
#[cfg(test)]
#[path = "../tests/invariants.rs"]
pub mod invariants;
mod leaves;
mod node;
mod plane;
mod queries;
mod tuning;
mod upkeep;
mod work;

use parking_lot::Mutex;
use triomphe::Arc;

use super::table::Table;
use crate::geometry::sets::Sets;
use editing::Context;
use upkeep::Upkeep;
use work::Meter;

pub use node::{Edition, Node};
pub use plane::Change;
pub use queries::Edge;
pub use tuning::Tuning;

/// One version of the tree. A clone is O(1), and is the same version until either is edited.
#[derive(Clone, Default)]
pub(super) struct Tree<K: Sets> {
    pub root: Node<K>,
    /// Readers share it, so that their work helps to reshape the tree. An edit takes it along.
    upkeep: Arc<Mutex<Upkeep<K>>>,
}

impl<K: Sets> Tree<K> {
    /// The tree of a whole table.
    pub fn new(table: &Table<K>, tuning: Tuning) -> Self {
        Self {
            root: building::load(table, &tuning),
            upkeep: Arc::new(Mutex::new(Upkeep::new(tuning))),
        }
    }

    pub fn tuning(&self) -> Tuning {
        self.upkeep.lock().tuning
    }

    /// Comes before each edit or batch. Returns whether the root was replaced by one that readers made.
    #[inline]
    pub fn start_version(&mut self) -> bool {
        // A snapshot shares it. Rebuilds under way must follow the edits, so they move on with us.
        if !self.upkeep.is_unique() {
            let taken = self.upkeep.lock().hand_over();
            self.upkeep = Arc::new(Mutex::new(taken));
        }
        let (root, upkeep) = self.parts();
        upkeep.adopt(root)
    }

    /// Follows changes that the table already has, in order. Returns whether a rebuild ended, which
    /// may be far from them.
    #[inline]
    pub fn apply(&mut self, table: &Table<K>, changes: &[Change<K>], edition: Edition) -> bool {
        let (root, upkeep) = self.parts();
        let context = Context::new(&upkeep.tuning, table, root, edition);
        let meter = editing::apply(&context, &mut upkeep.marks, root, changes);
        upkeep.after_edits(root, table, changes, &meter, edition)
    }

    /// Answers a question from the best root at hand, and lets the work count towards a better one.
    pub fn read<R>(&self, table: &Table<K>, query: impl FnOnce(&Node<K>, &mut Meter) -> R) -> R {
        let (improved, mut meter) = (self.upkeep.lock().improved(), Meter::default());
        let answer = query(improved.as_deref().unwrap_or(&self.root), &mut meter);
        // A reader never waits for another that is doing a slice. Its work then goes uncounted.
        if let Some(mut upkeep) = self.upkeep.try_lock() {
            upkeep.after_reading(&self.root, table, &meter);
        }
        answer
    }

    #[inline]
    fn parts(&mut self) -> (&mut Node<K>, &mut Upkeep<K>) {
        let upkeep = Arc::get_mut(&mut self.upkeep).expect("a new version has been started");
        (&mut self.root, upkeep.get_mut())
    }
}
