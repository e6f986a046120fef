//! What is the same for all the edits of a batch.

use super::{Edition, Node, Tuning};
use crate::geometry::sets::Sets;
use crate::live::table::Table;

pub(super) struct Context<'a, K> {
    pub tuning: &'a Tuning,
    pub table: &'a Table<K>,
    pub edition: Edition,
    /// Whether the tree is thrown away afterwards, so that its upkeep can be left out.
    pub is_trial: bool,
    /// The most members that are built again as a matter of course.
    pub rebuild_limit: u32,
    /// The number of members from which the children of a branch need no prefetching.
    pub cached_from: u32,
}

impl<'a, K: Sets> Context<'a, K> {
    #[inline]
    pub fn new(tuning: &'a Tuning, table: &'a Table<K>, root: &Node<K>, edition: Edition) -> Self {
        Self {
            tuning,
            table,
            edition,
            is_trial: false,
            rebuild_limit: tuning.rebuild_limit(root.members()),
            cached_from: root.cached_from(),
        }
    }
}
