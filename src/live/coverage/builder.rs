//! Building a [`Coverage`] from many intervals, a stretch of the line at a time.

use std::ops::Range;

use super::Coverage;
use super::leaf::Leaf;
use super::node::{BRANCH, Child, Node, group};
use super::step::Step;
use crate::geometry::Coord;
use crate::geometry::sets::Sets;

/// The caller may stop between stretches, which it could not in one sort of everything.
pub struct Builder<K: Sets> {
    /// Where each stretch but the first starts, in order.
    starts: Vec<Coord>,
    /// The steps of the stretches that are not yet sorted, the last stretch first.
    unsorted: Vec<Vec<Step<K>>>,
    /// Sorted steps that are in no leaf yet.
    left_over: Vec<Step<K>>,
    leaves: Vec<Child<K>>,
}

impl<K: Sets> Builder<K> {
    pub fn new(mut starts: Vec<Coord>) -> Self {
        starts.sort_unstable();
        Self {
            unsorted: vec![Vec::new(); starts.len() + 1],
            starts,
            left_over: Vec::new(),
            leaves: Vec::new(),
        }
    }

    /// All intervals must come before the first stretch is sorted.
    pub fn add(&mut self, intervals: impl Iterator<Item = (K, Range<Coord>)>) {
        for step in intervals.flat_map(|(set, range)| Step::pair(set, range, 1)) {
            let passed = self.starts.partition_point(|&start| start <= step.at);
            self.unsorted[self.starts.len() - passed].push(step);
        }
    }

    /// Makes the leaves of the next stretch, if one is left, and returns how many steps it had.
    pub fn sort_next(&mut self) -> Option<usize> {
        let mut steps = self.unsorted.pop()?;
        let count = steps.len();
        steps.sort_unstable_by_key(|step| step.at);
        steps.dedup_by(|step, kept| {
            let is_same = step.at == kept.at;
            if is_same {
                *kept = kept.plus(*step);
            }
            is_same
        });
        steps.retain(|step| !step.is_zero());
        steps.splice(..0, self.left_over.drain(..));
        // No leaf may be less than half full, however few steps this stretch and the next have.
        let capacity = Leaf::<K>::CAPACITY;
        if !self.unsorted.is_empty() {
            let ready = steps
                .len()
                .checked_sub(capacity)
                .filter(|&ready| ready >= capacity);
            self.left_over = steps.split_off(ready.unwrap_or(0));
        }
        (self.leaves).append(&mut group(steps, capacity, Node::Leaf));
        Some(count)
    }

    pub fn finish(mut self) -> Coverage<K> {
        while self.sort_next().is_some() {}
        let mut level = self.leaves;
        while level.len() > 1 {
            level = group(level, BRANCH, Node::Branch);
        }
        Coverage { root: level.pop() }
    }
}
