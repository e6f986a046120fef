//! One edit's way through the tree.
//!
//! The old and new rectangle travel together, and stop wherever a cell sees no difference. A large
//! rectangle that moves a little thus visits only the cells along the strips that it sweeps.

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::Context;
use crate::bits::bits;
use crate::geometry::sets::{Figures, Sets};
use crate::live::tree::building::{self, Lag};
use crate::live::tree::leaves::{Marks, Roster};
use crate::live::tree::node::branch::{Branch, MAX_CHILDREN, unshare};
use crate::live::tree::node::{Body, Node, PartlyHidden};
use crate::live::tree::plane::{Cell, Motion, Sight};
use crate::live::tree::work::{FLAT_VISIT, HIDDEN_VISIT, Meter, Pace, SLAB_VISIT};

/// How many branches are passed in one call.
const MAX_PASSED: usize = 8;

pub struct Visit<'a, K: Sets> {
    pub context: &'a Context<'a, K>,
    marks: &'a mut [Marks; 2],
    pub motion: &'a Motion<K>,
    lag: Lag<'a, K>,
    pub meter: Meter,
}

impl<'a, K: Sets> Visit<'a, K> {
    #[inline]
    pub fn new(
        context: &'a Context<'a, K>,
        marks: &'a mut [Marks; 2],
        motion: &'a Motion<K>,
        lag: Lag<'a, K>,
    ) -> Self {
        Self {
            context,
            marks,
            motion,
            lag,
            meter: Meter::default(),
        }
    }

    /// Applies the motion to a node that may not see it.
    #[inline]
    pub fn start(mut self, node: &mut Node<K>, cell: &Cell, sights: [Sight; 2]) -> Meter {
        if self.motion.shows_in(sights) {
            self.visit(node, cell, sights);
        }
        self.meter
    }

    /// Applies the motion to a node that sees it. Returns the change in what the node shows.
    #[inline(always)]
    pub fn visit(&mut self, node: &mut Node<K>, cell: &Cell, sights: [Sight; 2]) -> Figures<K> {
        let has_cover = sights.contains(&Sight::COVER);
        if !has_cover && self.can_pass(node) {
            return self.pass_branches(node, sights);
        }
        self.meter.spend(1, None);
        node.edition = self.context.edition;
        if !has_cover && node.counts.is_open() {
            self.visit_open(node, cell, sights)
        } else if !has_cover && matches!(node.body, Body::Hidden(_)) {
            self.visit_hidden(node, cell, sights)
        } else {
            self.visit_covered(node, cell, sights)
        }
    }

    /// Whether it is a branch that has nothing to do but add up what changes in its children.
    #[inline(always)]
    fn can_pass(&self, node: &Node<K>) -> bool {
        matches!(node.body, Body::Branch(_))
            && node.counts.is_open()
            && !node.is_due()
            && !self.context.is_trial
    }

    /// Goes down such branches for as long as the motion comes near only one child, which then sees
    /// all that its parent does. That is most of the way for most edits.
    fn pass_branches(&mut self, mut node: &mut Node<K>, sights: [Sight; 2]) -> Figures<K> {
        let (extent, entered) = (self.motion.extent(sights), self.meter.enter());
        let mut passed = ArrayVec::<_, MAX_PASSED>::new();
        let change = loop {
            node.count(self.motion.set, sights);
            node.edition = self.context.edition;
            let is_cached = node.members() >= self.context.cached_from;
            let Body::Branch(branch) = &mut node.body else {
                unreachable!("only a branch can be passed");
            };
            passed.push((&mut node.figures, &mut node.work));
            let near = branch.cells.near(extent, self.context.tuning.simd);
            if !near.is_power_of_two() {
                break self.replace_in_children(branch, near, sights, is_cached);
            }
            let index = near.trailing_zeros() as usize;
            if !is_cached {
                branch.prefetch_child(index);
            }
            if passed.is_full() || !self.can_pass(&branch.children[index]) {
                break self.visit_child(branch, index, sights);
            }
            node = &mut unshare(&mut branch.children)[index];
        };
        self.meter.pass(passed.len() as u32);
        let mut work = self.meter.leave(entered);
        for (figures, sum) in &mut passed {
            **figures = figures.plus(change);
            sum.add(work);
            work.levels -= 1;
        }
        change
    }

    /// A leaf that is hidden before and after shows no change. Piles of rectangles have many.
    #[inline(never)]
    fn visit_hidden(&mut self, node: &mut Node<K>, cell: &Cell, sights: [Sight; 2]) -> Figures<K> {
        node.count(self.motion.set, sights);
        if let Body::Hidden(roster) = &mut node.body {
            self.edit_hidden(roster, sights);
        }
        node.work.edits += 1;
        if node.is_due() {
            self.review(node, cell, false);
        }
        Figures::zero()
    }

    /// A node that is covered neither before nor after shows every change in its members.
    #[inline(never)]
    fn visit_open(&mut self, node: &mut Node<K>, cell: &Cell, sights: [Sight; 2]) -> Figures<K> {
        let change = self.replace_member(node, cell, sights, false);
        self.review(node, cell, false);
        change
    }

    #[inline(never)]
    fn visit_covered(
        &mut self,
        node: &mut Node<K>,
        cell: &Cell,
        [old, new]: [Sight; 2],
    ) -> Figures<K> {
        let set = self.motion.set.index();
        let (figures, counts) = (node.figures, node.counts);
        let was_solid = node.counts.is_solid();
        node.counts.count_cover(self.motion.set, [old, new]);
        let is_covered = node.counts.covers[set] > 0;

        if old.is_member() || new.is_member() {
            let is_unseen = was_solid || node.counts.is_solid();
            self.replace_member(node, cell, [old, new].map(Sight::without_cover), is_unseen);
        }
        if !is_covered && node.body.hides(set) {
            self.rebuild(node, cell, false);
        } else if was_solid
            && !is_covered
            && let Body::Flat(flat) = &node.body
        {
            self.meter.spend(2 * FLAT_VISIT, None);
            node.figures = flat.figures(cell, self.context.tuning.simd);
        }
        self.review(node, cell, old == Sight::COVER);
        if was_solid && node.counts.is_solid() {
            return Figures::zero();
        }
        (node.shown(cell)).minus(figures.under_covers(counts.open_sets(), cell.area()))
    }

    /// Returns the change in the figures of the node's members.
    #[inline(always)]
    fn replace_member(
        &mut self,
        node: &mut Node<K>,
        cell: &Cell,
        sights: [Sight; 2],
        is_unseen: bool,
    ) -> Figures<K> {
        node.count(self.motion.set, sights);
        let is_cached = node.members() >= self.context.cached_from;
        let (entered, simd) = (self.meter.enter(), self.context.tuning.simd);
        let change = match &mut node.body {
            Body::Branch(branch) => {
                let near = branch.cells.near(self.motion.extent(sights), simd);
                let change = self.replace_in_children(branch, near, sights, is_cached);
                self.meter.pass(1);
                change
            }
            Body::Flat(flat) => {
                // A slab meets many of the members.
                let axis = Sight::runs_along(sights);
                self.meter
                    .spend(FLAT_VISIT * if axis.is_some() { 2 } else { 1 }, axis);
                flat.prefetch_rest();
                flat.replace(cell, (self.motion, sights), !is_unseen, simd)
            }
            other => self.replace_in_large_leaf(other, cell, sights),
        };
        node.figures = node.figures.plus(change);
        let work = self.meter.leave(entered);
        if self.context.is_trial {
            node.review_reading(cell, work, 1, &mut self.meter);
        }
        node.work.add(work);
        change
    }

    /// `near` has a bit for each child that may see it.
    #[inline(never)]
    fn replace_in_children(
        &mut self,
        branch: &mut Branch<K>,
        near: u64,
        sights: [Sight; 2],
        is_cached: bool,
    ) -> Figures<K> {
        let seeing = self.children_seeing(branch, near, sights, is_cached);
        (seeing.iter()).fold(Figures::zero(), |change, &(index, sights)| {
            change.plus(self.visit_child(branch, index.into(), sights))
        })
    }

    /// Those of the children in `near` that see the motion, and what each sees.
    #[inline(always)]
    pub fn children_seeing(
        &self,
        branch: &Branch<K>,
        mut near: u64,
        sights: [Sight; 2],
        is_cached: bool,
    ) -> ArrayVec<(u8, [Sight; 2]), MAX_CHILDREN> {
        let mut seeing = ArrayVec::new();
        // The few children near a small rectangle are asked for at once, without sifting them first.
        let is_small = near.count_ones() <= 4;
        if is_small && !is_cached {
            bits(near).for_each(|index| branch.prefetch_child(index));
        } else if !is_small && let Some(common) = self.motion.common(sights) {
            near &= !branch.cells.inside(&common, self.context.tuning.simd);
        } else if !is_small && let Some(index) = self.home(branch, near, sights) {
            seeing.push((index as u8, sights));
            return seeing;
        }
        for index in bits(near) {
            let sights = self.motion.sights_in(&branch.cells.all()[index], sights);
            if self.motion.shows_in(sights) {
                seeing.push((index as u8, sights));
                if !is_small && !is_cached {
                    branch.prefetch_child(index);
                }
            }
        }
        seeing
    }

    /// The child that holds the whole of a rectangle that comes or goes. Among copies of it, many
    /// others are near.
    fn home(&self, branch: &Branch<K>, near: u64, sights: [Sight; 2]) -> Option<usize> {
        let (cells, extent) = (branch.cells.all(), self.motion.extent(sights));
        let index = bits(near).find(|&index| cells[index].frame().contains(extent))?;
        let seen = self.motion.sights_in(&cells[index], sights);
        seen.contains(&Sight::WHOLE).then_some(index)
    }

    #[inline(always)]
    fn visit_child(
        &mut self,
        branch: &mut Branch<K>,
        index: usize,
        sights: [Sight; 2],
    ) -> Figures<K> {
        let child = &mut unshare(&mut branch.children)[index];
        let change = self.visit(child, &branch.cells.all()[index], sights);
        if !self.context.is_trial {
            branch.cells.note_body(index, child.address());
        }
        change
    }

    #[inline(never)]
    fn replace_in_large_leaf(
        &mut self,
        body: &mut Body<K>,
        cell: &Cell,
        sights: [Sight; 2],
    ) -> Figures<K> {
        match body {
            Body::Trellis(trellis) => {
                let trellis = Arc::make_mut(trellis);
                self.keep_roster(&mut trellis.slab_roster, sights.map(Sight::is_slab));
                trellis.replace(
                    cell,
                    self.motion.seen(sights),
                    self.context.tuning.simd,
                    &mut self.meter,
                )
            }
            Body::Line(line) => {
                self.meter.spend(2 * SLAB_VISIT, Some(line.axis.other()));
                let line = Arc::make_mut(line);
                self.keep_roster(&mut line.roster, sights.map(Sight::is_member));
                line.replace(cell, self.motion.seen(sights))
            }
            Body::Hidden(roster) => {
                self.edit_hidden(roster, sights);
                Figures::zero()
            }
            Body::PartlyHidden(body) => {
                let PartlyHidden { set, roster, rest } = Arc::make_mut(body);
                if *set != self.motion.set.index() {
                    return self.visit(rest, cell, sights);
                }
                self.edit_hidden(roster, sights);
                Figures::zero()
            }
            Body::Branch(_) | Body::Flat(_) => unreachable!("it is neither"),
        }
    }

    #[inline]
    fn edit_hidden(&mut self, roster: &mut Roster, sights: [Sight; 2]) {
        self.meter.spend(HIDDEN_VISIT, Sight::runs_along(sights));
        self.keep_roster(roster, sights.map(Sight::is_member));
    }

    #[inline]
    fn keep_roster(&mut self, roster: &mut Roster, [was_listed, is_listed]: [bool; 2]) {
        if was_listed != is_listed && !self.context.is_trial {
            roster.toggle(self.motion.slot, &mut self.marks[0]);
        }
    }

    /// Applies the cost rule to a node that has just been edited.
    #[inline(always)]
    pub fn review(&mut self, node: &mut Node<K>, cell: &Cell, lost_cover: bool) {
        let tuning = self.context.tuning;
        if self.context.is_trial {
            return;
        }
        if matches!(node.body, Body::Flat(_)) {
            // It has no room for more, whatever that costs.
            if node.members() as usize > tuning.flat_grown {
                self.rebuild(node, cell, false);
            }
        } else if let Some(request) = node.review(cell, tuning, lost_cover, &mut self.meter) {
            if self.meter.rebuilt + node.counts.worst_build_cost(node.corners) <= tuning.slice {
                self.rebuild(node, &request.cell, request.shows);
            } else {
                self.meter.ask(Some(request));
            }
        }
    }

    #[cold]
    fn rebuild(&mut self, node: &mut Node<K>, cell: &Cell, shows: bool) {
        let (Context { table, tuning, .. }, pace) = (self.context, &Pace::at_once(false));
        let (built, work) = pace.finish(async {
            let contents = building::gather(node, cell, table, self.lag, self.marks, pace).await;
            contents.rebuild(*cell, shows, tuning, pace).await
        });
        self.meter.rebuilt += work;
        *node = Node {
            counts: node.counts,
            edition: self.context.edition,
            ..built
        };
    }
}
