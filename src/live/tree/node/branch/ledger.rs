//! The work that a branch's shape has wasted since it was built.

use super::Branch;
use crate::geometry::sets::Sets;
use crate::live::tree::Tuning;
use crate::live::tree::plane::{Axis, Grain};
use crate::live::tree::work::{FLAT_VISIT, Work};

/// A ledger forgets half when it holds this many builds' worth, so a trickle of waste never adds up.
const MEMORY: f64 = 16.0;
/// What a needless level costs. They grow where edits crowd, so unlike others they are in the cache.
const EXTRA_LEVEL: f64 = 1.0;
/// Work along one axis is waste where it is more than this many times that along the other.
const LOPSIDED: f64 = 9.0;
/// A rebuild for that expects a long edge along the axis for every so many members.
const MEMBERS_FOR_A_LINE: u32 = 16;

/// What a branch was built for, and the work in it since.
#[derive(Clone, Default)]
pub struct Ledger {
    pub grain: Grain,
    built_members: u32,
    /// The [`weight`](Node::weight) that each child had.
    pub built_weights: Vec<u32>,
    edits: f64,
    levels: f64,
    along: [f64; 2],
    /// All the work since a cover came that could hide it.
    pub covered: f64,
}

impl Ledger {
    pub fn new(grain: Grain, built_members: u32, built_weights: Vec<u32>) -> Self {
        Self {
            grain,
            built_members,
            built_weights,
            ..Self::default()
        }
    }

    pub fn enter(&mut self, work: Work, times: u32, could_hide: bool, cost: f64) {
        let times = f64::from(times);
        let total = self.edits * f64::from(FLAT_VISIT) + self.along[0] + self.along[1];
        let kept = if total > MEMORY * cost { 0.5 } else { 1.0 };
        let add = |sum: &mut f64, more: u32| *sum = kept * *sum + times * f64::from(more);
        add(&mut self.edits, work.edits);
        add(&mut self.levels, work.levels);
        (0..2).for_each(|axis| add(&mut self.along[axis], work.along[axis]));
        // Hiding only gathers the members, which is about half of a build.
        self.covered = if could_hide {
            self.covered + 2.0 * work.total() as f64
        } else {
            0.0
        };
    }

    /// Levels passed beyond those that a tree built for the present members would have.
    pub fn waste_of_depth<K: Sets>(
        &self,
        branch: &Branch<K>,
        members: u32,
        tuning: &Tuning,
    ) -> f64 {
        let growth = f64::from(members) / f64::from(self.built_members);
        let needed = f64::from(branch.height) + growth.log(tuning.branch_built as f64);
        (self.levels - self.edits * needed.max(0.0)).max(0.0) * EXTRA_LEVEL
    }

    /// Copies made by cuts that were chosen for other members.
    pub fn waste_of_change<K: Sets>(&self, branch: &Branch<K>) -> f64 {
        let (mut changed, mut all) = (0.0, 1.0);
        for (child, &built) in branch.children.iter().zip(&self.built_weights) {
            changed += f64::from(child.weight().abs_diff(built));
            all += f64::from(child.weight().max(built));
        }
        // The cuts were at an optimum, and near one the loss grows with the square of the distance.
        // Once half has changed, they are no better than any others.
        (2.0 * changed / all).powi(2).min(1.0) * (self.along[0] + self.along[1])
    }

    /// What fewer cuts across the busier axis would have saved, and the grain that would make fewer.
    ///
    /// Dividing those cuts by f divides the work along that axis, and multiplies that along the
    /// other. At the best f, that saves the square of the difference between their roots.
    pub fn waste_of_grain(&self, members: u32) -> (f64, Grain) {
        let axis = if self.along[0] > self.along[1] {
            Axis::X
        } else {
            Axis::Y
        };
        let saved = |rest: f64| {
            (self.along[axis].sqrt() - (LOPSIDED * rest).sqrt())
                .max(0.0)
                .powi(2)
        };
        // Cuts for long edges copy members, and every edit pays for that.
        let by_lines = saved(self.along[axis.other()] + self.edits * f64::from(FLAT_VISIT));
        let lines = if by_lines > 0.0 {
            members / MEMBERS_FOR_A_LINE
        } else {
            0
        };
        let waste = if self.grain.lines_along(axis.other()) > 0 {
            saved(self.along[axis.other()])
        } else if self.grain.lines_along(axis) < lines / 2 {
            by_lines
        } else {
            0.0
        };
        (waste, Grain::against(axis, lines))
    }
}
