//! Many edits' way through the tree.
//!
//! They go down together and are dealt out to the children, which are independent and so can take
//! a core each. Where few are left, they wait for memory together and are then made one by one.

use std::cmp::Reverse;

use super::boxes::bits;
use super::branch::{Branch, unshare};
use super::cell::Cell;
use super::context::Context;
use super::edit::Edit;
use super::motion::{Sight, Sighted};
use super::rebuild::Lag;
use super::roster::Marks;
use super::{Body, Node};
use crate::geometry::sets::{Figures, Sets};
use crate::parallel;

/// How many edits wait for memory together. What they bring must stay in the cache until it is used.
pub(super) const GROUP: usize = 24;
/// Fewer edits are not worth waking another thread for.
const PARALLEL_FROM: usize = 256;

/// The change in what a node shows, and the work that it took.
type Outcome<K> = (Figures<K>, u32);

/// Applies motions that a node sees, in order. The table has them all already.
pub(super) fn visit_all<K: Sets>(
    context: &Context<'_, K>,
    node: &mut Node<K>,
    cell: &Cell,
    motions: &[Sighted<'_, K>],
) -> Outcome<K> {
    let is_open = node.counts.is_open();
    let stays_open = || !(motions.iter()).any(|(_, sights)| sights.contains(&Sight::COVER));
    let marks = &mut Marks::default();
    if let Body::Branch(branch) = &mut node.body
        && motions.len() >= context.tuning.dealt_from
        && is_open
        && stays_open()
    {
        let (change, work) = deal(context, branch, motions);
        for &(motion, sights) in motions {
            node.count(motion.set, sights);
        }
        node.figures = node.figures.plus(change);
        (node.wear, node.edition) = (node.wear.saturating_add(work), context.edition);
        if node.is_out_of_shape(context.tuning, context.rebuild_limit) {
            node.rebuild(cell, context, Lag::Ahead(&[]), marks);
        }
        return (change, work);
    }

    let mut outcome = Outcome::<K>::default();
    for (index, &(motion, sights)) in motions.iter().enumerate() {
        if index % GROUP == 0 {
            let group = motions[index..].iter().take(GROUP);
            let extents = group.map(|&(motion, sights)| motion.extent(sights));
            node.prefetch_paths(extents, context.cached_from, context.tuning.simd);
        }
        let mut edit = Edit::new(context, marks, motion, &motions[index + 1..]);
        outcome = plus(outcome, (edit.visit(node, cell, sights), edit.work()));
    }
    outcome
}

fn deal<K: Sets>(
    context: &Context<'_, K>,
    branch: &mut Branch<K>,
    motions: &[Sighted<'_, K>],
) -> Outcome<K> {
    let cells = branch.cells.all();
    let room = 2 * motions.len() / cells.len();
    let mut shares: Vec<_> = cells.iter().map(|_| Vec::with_capacity(room)).collect();
    for &(motion, sights) in motions {
        let near = branch
            .cells
            .near(motion.extent(sights), context.tuning.simd);
        if near.is_power_of_two() {
            shares[near.trailing_zeros() as usize].push((motion, sights));
            continue;
        }
        for index in bits(near) {
            let sights = motion.sights_in(&cells[index], sights);
            if motion.shows_in(sights) {
                shares[index].push((motion, sights));
            }
        }
    }
    let children = unshare(&mut branch.children).iter_mut().enumerate();
    let tasks = children.zip(shares).filter(|(_, share)| !share.is_empty());
    let visit = |((index, child), share): ((usize, &mut Node<K>), Vec<_>)| {
        let outcome = visit_all(context, child, &cells[index], &share);
        branch.cells.note_body(index, child.address());
        outcome
    };
    let own = (Figures::zero(), motions.len() as u32);
    if cfg!(feature = "parallel") && motions.len() >= PARALLEL_FROM {
        // Taking the longest first lets the cores finish together.
        let mut tasks: Vec<_> = tasks.collect();
        tasks.sort_unstable_by_key(|(_, share)| Reverse(share.len()));
        (parallel::share(tasks, visit).into_iter()).fold(own, plus)
    } else {
        tasks.map(visit).fold(own, plus)
    }
}

fn plus<K: Sets>(one: Outcome<K>, other: Outcome<K>) -> Outcome<K> {
    (one.0.plus(other.0), one.1.saturating_add(other.1))
}
