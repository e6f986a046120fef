//! Taking a change down the tree, and the change in the figures back up.

mod batch;
mod preview;
mod visit;

use super::building::{Backlog, Lag};
use super::leaves::Marks;
use super::node::Edition;
use super::plane::{Cell, Change, Motion, Sight};
use super::work::Meter;
use super::{Node, Tuning};
use crate::geometry::sets::Sets;
use crate::live::table::Table;
use visit::Visit;

/// What is the same for all the edits of a batch.
pub struct Context<'a, K> {
    tuning: &'a Tuning,
    table: &'a Table<K>,
    edition: Edition,
    /// Whether the node is a copy that is thrown away, so that its upkeep can be left out.
    is_trial: bool,
    /// The number of members from which the children of a branch need no prefetching.
    cached_from: u32,
}

impl<'a, K: Sets> Context<'a, K> {
    #[inline]
    pub fn new(tuning: &'a Tuning, table: &'a Table<K>, root: &Node<K>, edition: Edition) -> Self {
        Self {
            tuning,
            table,
            edition,
            is_trial: false,
            cached_from: root.cached_from(),
        }
    }
}

/// Follows changes that the table already has, in order.
#[inline]
pub fn apply<K: Sets>(
    context: &Context<'_, K>,
    marks: &mut [Marks; 2],
    root: &mut Node<K>,
    changes: &[Change<K>],
) -> Meter {
    let &[change] = changes else {
        return batch::apply(context, root, changes);
    };
    let (motion, sights) = Motion::new(change);
    Visit::new(context, marks, &motion, Lag::Ahead(&[])).start(root, &Cell::ROOT, sights)
}

/// Follows a change in the members of a subtree that is not in the tree yet.
pub fn replay<K: Sets>(
    context: &Context<'_, K>,
    marks: &mut [Marks; 2],
    node: &mut Node<K>,
    cell: &Cell,
    change: Change<K>,
    backlog: &Backlog<K>,
) -> Meter {
    let (motion, sights) = Motion::new(change);
    let sights = motion.sights_in(cell, sights).map(Sight::without_cover);
    Visit::new(context, marks, &motion, Lag::Backlog(backlog)).start(node, cell, sights)
}
