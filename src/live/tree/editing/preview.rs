//! The figures that an edit would give. It reads the branches on its way, and edits a copy of each
//! leaf that it reaches.

use super::Context;
use super::visit::Visit;
use crate::geometry::sets::{Figures, Sets};
use crate::live::table::Table;
use crate::live::tree::Tuning;
use crate::live::tree::building::Lag;
use crate::live::tree::node::branch::Branch;
use crate::live::tree::node::{Body, Edition, Node};
use crate::live::tree::plane::{Cell, Change, Motion, Sight};
use crate::live::tree::work::Meter;

impl<K: Sets> Node<K> {
    /// For a root, the figures after a change that the table does not have.
    pub fn figures_after(
        &self,
        table: &Table<K>,
        change: Change<K>,
        meter: &mut Meter,
    ) -> Figures<K> {
        let (motion, sights) = Motion::new(change);
        if !motion.shows_in(sights) {
            return self.figures;
        }
        let (tuning, marks) = (Tuning::default(), &mut Default::default());
        let context = Context {
            is_trial: true,
            ..Context::new(&tuning, table, self, Edition::default())
        };
        let mut visit = Visit::new(&context, marks, &motion, Lag::Behind(&motion));
        let change = visit.preview(self, &Cell::ROOT, sights);
        *meter = visit.meter;
        self.figures.plus(change)
    }
}

impl<K: Sets> Visit<'_, K> {
    /// The change that the motion would make in what a node shows.
    fn preview(&mut self, node: &Node<K>, cell: &Cell, sights: [Sight; 2]) -> Figures<K> {
        let mut counts = node.counts;
        counts.count_cover(self.motion.set, sights);
        if node.counts.is_solid() && counts.is_solid() {
            return Figures::zero();
        }
        let Body::Branch(branch) = &node.body else {
            return self.visit(&mut node.clone(), cell, sights);
        };
        let (as_member, entered) = (sights.map(Sight::without_cover), self.meter.enter());
        let change = self.preview_children(branch, as_member, node.members());
        self.meter.pass(1);
        node.review_reading(cell, self.meter.leave(entered), 1, &mut self.meter);
        if node.counts.is_open() && counts.is_open() {
            return change;
        }
        let after = (node.figures.plus(change)).under_covers(counts.open_sets(), cell.area());
        after.minus(node.shown(cell))
    }

    #[inline]
    fn preview_children(
        &mut self,
        branch: &Branch<K>,
        sights: [Sight; 2],
        members: u32,
    ) -> Figures<K> {
        if sights == [Sight::NOTHING; 2] {
            return Figures::zero();
        }
        let Context { tuning, .. } = self.context;
        let near = branch.cells.near(self.motion.extent(sights), tuning.simd);
        let is_cached = members >= self.context.cached_from;
        let mut change = Figures::zero();
        for &(index, sights) in &self.children_seeing(branch, near, sights, is_cached) {
            let index = usize::from(index);
            let (child, cell) = (&branch.children[index], &branch.cells.all()[index]);
            change = change.plus(self.preview(child, cell, sights));
        }
        change
    }
}
