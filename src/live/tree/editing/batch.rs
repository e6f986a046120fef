//! Many edits' way through the tree.
//!
//! They go down together and are dealt out to the children, which are independent and so can take
//! a core each. Where few are left, they wait for memory together and are then made one by one.

use std::cmp::Reverse;

use super::Context;
use super::visit::Visit;
use crate::bits::bits;
use crate::geometry::sets::{Figures, Sets};
use crate::live::tree::building::Lag;
use crate::live::tree::node::branch::{Branch, GROUP, unshare};
use crate::live::tree::node::{Body, Node};
use crate::live::tree::plane::{Cell, Change, Motion, Sight, Sighted};
use crate::live::tree::work::{Meter, Work};
use crate::parallel;

/// Fewer edits are not worth waking another thread for.
const PARALLEL_FROM: usize = 256;

/// What some edits of a node came to.
#[derive(Default)]
struct Outcome<K: Sets> {
    /// In what the node shows.
    change: Figures<K>,
    work: Work,
    meter: Meter,
}

impl<K: Sets> Outcome<K> {
    fn plus(mut self, other: Self) -> Self {
        self.change = self.change.plus(other.change);
        self.work.add(other.work);
        self.meter.merge(&other.meter);
        self
    }
}

#[inline(never)]
pub fn apply<K: Sets>(
    context: &Context<'_, K>,
    root: &mut Node<K>,
    changes: &[Change<K>],
) -> Meter {
    let motions: Vec<_> = changes.iter().map(|&change| Motion::new(change)).collect();
    let sighted = motions.iter().map(|(motion, sights)| (motion, *sights));
    let showing: Vec<_> = (sighted.filter(|(motion, sights)| motion.shows_in(*sights))).collect();
    visit_all(context, root, &Cell::ROOT, &showing).meter
}

/// Applies motions that a node sees, in order. The table has them all already.
fn visit_all<K: Sets>(
    context: &Context<'_, K>,
    node: &mut Node<K>,
    cell: &Cell,
    motions: &[Sighted<'_, K>],
) -> Outcome<K> {
    let is_open = node.counts.is_open();
    let stays_open = || !(motions.iter()).any(|(_, sights)| sights.contains(&Sight::COVER));
    let marks = &mut Default::default();
    if let Body::Branch(branch) = &mut node.body
        && motions.len() >= context.tuning.dealt_from
        && is_open
        && stays_open()
    {
        let mut outcome = deal(context, branch, motions);
        for &(motion, sights) in motions {
            node.count(motion.set, sights);
        }
        // An edit that went to several children is one edit here, as deep as it was on average.
        let (work, edits) = (&mut outcome.work, motions.len() as u32);
        let below = u64::from(work.levels) * u64::from(edits) / u64::from(work.edits.max(1));
        (work.edits, work.levels) = (edits, edits + below as u32);
        node.work.add(*work);
        (node.figures, node.edition) = (node.figures.plus(outcome.change), context.edition);
        let mut visit = Visit::new(context, marks, motions[0].0, Lag::Ahead(&[]));
        visit.review(node, cell, false);
        outcome.meter.merge(&visit.meter);
        return outcome;
    }

    let mut outcome = Outcome::<K>::default();
    for (index, &(motion, sights)) in motions.iter().enumerate() {
        if index % GROUP == 0 {
            let group = motions[index..].iter().take(GROUP);
            let extents = group.map(|&(motion, sights)| motion.extent(sights));
            node.prefetch_paths(extents, context.cached_from, context.tuning.simd);
        }
        let mut visit = Visit::new(context, marks, motion, Lag::Ahead(&motions[index + 1..]));
        let entered = visit.meter.enter();
        let change = visit.visit(node, cell, sights);
        let (work, meter) = (visit.meter.leave(entered), visit.meter);
        outcome = outcome.plus(Outcome {
            change,
            work,
            meter,
        });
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
    if cfg!(feature = "parallel") && motions.len() >= PARALLEL_FROM {
        // Taking the longest first lets the cores finish together.
        let mut tasks: Vec<_> = tasks.collect();
        tasks.sort_unstable_by_key(|(_, share)| Reverse(share.len()));
        (parallel::share(tasks, visit).into_iter()).fold(Outcome::default(), Outcome::plus)
    } else {
        tasks.map(visit).fold(Outcome::default(), Outcome::plus)
    }
}
