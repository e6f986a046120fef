//! How deeply a line is covered by intervals, as a copy-on-write B-tree of the steps in depth.
//!
//! Steps are sorted, at distinct positions, and never zero in every set. A subtree does not know
//! how deep it starts, so it sums itself up as if each set's shallowest stretches were free. If a
//! set turns out to lie deeper, it covers the whole subtree, which wipes out its part of the sums.

mod builder;
mod leaf;
mod node;
mod runs;
mod step;
mod summary;

use std::ops::Range;

use arrayvec::ArrayVec;
use triomphe::Arc;

pub(super) use builder::Builder;
pub(super) use runs::Run;

use crate::geometry::Coord;
use crate::geometry::sets::{Array, Profile, Sets, Single, Subset};
use node::{BATCH, Child, Node};
use step::Step;
use summary::Tally;

/// A multiset of intervals for each set, known only by its depth along the line.
#[derive(Clone, Default)]
pub(super) struct Coverage<K: Sets> {
    root: Option<Child<K>>,
}

impl<K: Sets> Coverage<K> {
    /// Takes an interval that is present out of a set, and puts in another.
    pub fn replace(&mut self, set: K, old: Option<Range<Coord>>, new: Option<Range<Coord>>) {
        let mut batch = ArrayVec::<Step<K>, BATCH>::new();
        batch.extend(old.into_iter().flat_map(|old| Step::pair(set, old, -1)));
        batch.extend(new.into_iter().flat_map(|new| Step::pair(set, new, 1)));
        batch.sort_unstable_by_key(|step| step.at);
        if let Some(i) = (1..batch.len()).rfind(|&i| batch[i - 1].cancels(batch[i])) {
            batch.drain(i - 1..=i);
        }

        let mut node = (self.root.take()).map_or_else(|| Node::Leaf(Arc::default()), |r| r.node);
        node.add(&batch);
        let (len, most) = node.fill();
        if len > most {
            let upper = node.split_off();
            node = Node::Branch(Arc::new(
                [node, upper].into_iter().map(Child::new).collect(),
            ));
        }
        while let Node::Branch(children) = &node
            && let [only] = children.as_slice()
        {
            node = only.node.clone();
        }
        self.root = (node.fill().0 > 0).then(|| Child::new(node));
    }

    /// The profile of a range that is not empty, in O(log n).
    pub fn profile(&self, range: Range<Coord>) -> Profile<K> {
        let mut scan = Scan {
            tally: Tally::new(range.start, Array::splat(0)),
            start: range.start,
            end: range.end,
            starts_free: Subset::all::<K>(),
        };
        scan.children(self.root.as_slice());
        scan.tally.stretch_to(range.end);
        Profile {
            free: scan.tally.free,
            edges: scan.tally.edges,
            starts_free: scan.starts_free,
            ends_free: scan.tally.free_sets(),
        }
    }
}

impl Coverage<Single> {
    /// The covered length and the number of pieces, in O(1).
    pub fn totals(&self) -> (u64, usize) {
        self.root.as_ref().map_or((0, 0), |Child { summary, .. }| {
            let hull = summary.last.abs_diff(summary.first);
            (hull - summary.free[0], summary.edges[0] as usize / 2)
        })
    }
}

/// Tallies the steps strictly inside a range.
struct Scan<K: Sets> {
    tally: Tally<K>,
    start: Coord,
    end: Coord,
    starts_free: Subset,
}

impl<K: Sets> Scan<K> {
    fn children(&mut self, children: &[Child<K>]) {
        for Child { summary, node } in children {
            if summary.first >= self.end {
                break;
            }
            if summary.last <= self.start {
                self.pass(summary.rise);
            } else if self.start < summary.first && summary.last < self.end {
                self.tally.subtree(summary);
            } else {
                match node {
                    Node::Branch(children) => self.children(children),
                    Node::Leaf(steps) => self.steps(steps),
                }
            }
        }
    }

    #[inline]
    fn steps(&mut self, mut steps: &[Step<K>]) {
        while let [step, rest @ ..] = steps
            && step.at <= self.start
        {
            self.pass(step.rise);
            steps = rest;
        }
        self.tally.steps(steps, self.end);
    }

    /// Follows a change in depth that comes before the range.
    #[inline]
    fn pass(&mut self, rise: K::PerSet<i32>) {
        self.tally.rise(rise);
        self.starts_free = self.tally.free_sets();
    }
}
