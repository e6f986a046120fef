//! One edit's way through the tree.
//!
//! The old and new rectangle travel together, and stop wherever a cell sees no difference. A large
//! rectangle that moves a little thus visits only the cells along the strips that it sweeps.

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::boxes::bits;
use super::branch::{Branch, unshare};
use super::cell::Cell;
use super::cells::MAX_CHILDREN;
use super::context::Context;
use super::motion::{Motion, Sight, Sighted};
use super::rebuild::Lag;
use super::roster::{Marks, Roster};
use super::{Body, Node, PartlyHidden};
use crate::geometry::sets::{Figures, Sets};

pub(super) struct Edit<'a, K: Sets> {
    context: &'a Context<'a, K>,
    marks: &'a mut Marks,
    motion: &'a Motion<K>,
    /// The motions after this one, which the table has and the tree does not.
    later: &'a [Sighted<'a, K>],
    /// The work so far, in flat leaves visited.
    work: u32,
}

/// What a branch adds to the work, and what a trellis or line leaf does.
const BRANCH_WORK: u32 = 3;
const LARGE_LEAF_WORK: u32 = 16;
/// How many branches are passed in one call.
const MAX_PASSED: usize = 8;

impl<'a, K: Sets> Edit<'a, K> {
    #[inline]
    pub fn new(
        context: &'a Context<'a, K>,
        marks: &'a mut Marks,
        motion: &'a Motion<K>,
        later: &'a [Sighted<'a, K>],
    ) -> Self {
        Self {
            context,
            marks,
            motion,
            later,
            work: 0,
        }
    }

    pub fn work(&self) -> u32 {
        self.work
    }

    /// Applies the motion to a node that sees it. Returns the change in what the node shows.
    #[inline(always)]
    pub fn visit(&mut self, node: &mut Node<K>, cell: &Cell, sights: [Sight; 2]) -> Figures<K> {
        let has_cover = sights.contains(&Sight::COVER);
        if !has_cover && self.can_pass(node) {
            return self.pass_branches(node, sights);
        }
        self.work += 1;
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
        node.counts.is_open() && node.is_settled_branch(self.context.rebuild_limit)
    }

    /// Goes down such branches for as long as the motion comes near only one child, which then sees
    /// all that its parent does. That is most of the way for most edits.
    fn pass_branches(&mut self, mut node: &mut Node<K>, sights: [Sight; 2]) -> Figures<K> {
        let (extent, work_before) = (self.motion.extent(sights), self.work);
        let mut passed = ArrayVec::<_, MAX_PASSED>::new();
        let change = loop {
            node.count(self.motion.set, sights);
            node.edition = self.context.edition;
            self.work += BRANCH_WORK;
            let is_cached = node.members() >= self.context.cached_from;
            let Body::Branch(branch) = &mut node.body else {
                unreachable!("only a branch can be passed");
            };
            passed.push((&mut node.figures, &mut node.wear));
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
        let mut work = self.work - work_before;
        for (figures, wear) in &mut passed {
            **figures = figures.plus(change);
            **wear = wear.saturating_add(work);
            work -= BRANCH_WORK;
        }
        change
    }

    /// A leaf that is hidden before and after shows no change. Piles of rectangles have many.
    #[inline(never)]
    fn visit_hidden(&mut self, node: &mut Node<K>, cell: &Cell, sights: [Sight; 2]) -> Figures<K> {
        node.count(self.motion.set, sights);
        node.wear = node.wear.saturating_add(1);
        if let Body::Hidden(roster) = &mut node.body {
            self.keep_roster(roster, sights.map(Sight::is_member));
        }
        if self.should_rebuild(node) {
            self.rebuild(node, cell);
        }
        Figures::zero()
    }

    /// A node that is covered neither before nor after shows every change in its members.
    #[inline(never)]
    fn visit_open(&mut self, node: &mut Node<K>, cell: &Cell, sights: [Sight; 2]) -> Figures<K> {
        let change = self.replace_member(node, cell, sights, false);
        if self.should_rebuild(node) {
            self.rebuild(node, cell);
        }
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
        let was_covered = node.counts.covers[set] > 0;
        let was_solid = node.counts.is_solid();
        node.counts.covers[set] += u32::from(new == Sight::COVER);
        node.counts.covers[set] -= u32::from(old == Sight::COVER);
        let is_covered = node.counts.covers[set] > 0;

        let work_before = self.work - 1;
        if old.is_member() || new.is_member() {
            let member = |sight: Sight| match sight {
                Sight::COVER => Sight::NOTHING,
                _ => sight,
            };
            let is_unseen = was_solid || node.counts.is_solid();
            self.replace_member(node, cell, [member(old), member(new)], is_unseen);
        }
        if was_covered != is_covered {
            node.wasted = 0;
        } else if is_covered && !node.body.hides(set) {
            node.wasted = node.wasted.saturating_add(self.work - work_before);
        }

        let must_show = !is_covered && node.body.hides(set);
        if must_show || self.should_rebuild(node) {
            self.rebuild(node, cell);
        } else if was_solid
            && !is_covered
            && let Body::Flat(flat) = &node.body
        {
            node.figures = flat.figures(cell, self.context.tuning.simd);
        }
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
        let (work_before, simd) = (self.work - 1, self.context.tuning.simd);
        let change = match &mut node.body {
            Body::Branch(branch) => {
                let near = branch.cells.near(self.motion.extent(sights), simd);
                self.replace_in_children(branch, near, sights, is_cached)
            }
            Body::Flat(flat) => {
                flat.prefetch_rest();
                flat.replace(cell, (self.motion, sights), !is_unseen, simd)
            }
            other => self.replace_in_large_leaf(other, cell, sights),
        };
        node.figures = node.figures.plus(change);
        node.wear = node.wear.saturating_add(self.work - work_before);
        change
    }

    /// `near` has a bit for each child that may see it.
    #[inline(never)]
    fn replace_in_children(
        &mut self,
        branch: &mut Branch<K>,
        mut near: u64,
        sights: [Sight; 2],
        is_cached: bool,
    ) -> Figures<K> {
        // The few children near a small rectangle are asked for at once, without sifting them first.
        let is_small = near.count_ones() <= 4;
        if is_small && !is_cached {
            bits(near).for_each(|index| branch.prefetch_child(index));
        } else if !is_small && let Some(common) = self.motion.common(sights) {
            near &= !branch.cells.inside(&common, self.context.tuning.simd);
        }
        let mut seeing = ArrayVec::<_, MAX_CHILDREN>::new();
        for index in bits(near) {
            let sights = self.motion.sights_in(&branch.cells.all()[index], sights);
            if self.motion.shows_in(sights) {
                seeing.push((index as u8, sights));
                if !is_small && !is_cached {
                    branch.prefetch_child(index);
                }
            }
        }
        (seeing.iter()).fold(Figures::zero(), |change, &(index, sights)| {
            change.plus(self.visit_child(branch, index.into(), sights))
        })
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
                self.work += LARGE_LEAF_WORK;
                let trellis = Arc::make_mut(trellis);
                self.keep_roster(&mut trellis.slab_roster, sights.map(Sight::is_slab));
                trellis.replace(cell, self.motion.seen(sights), self.context.tuning.simd)
            }
            Body::Line(line) => {
                self.work += LARGE_LEAF_WORK;
                let line = Arc::make_mut(line);
                self.keep_roster(&mut line.roster, sights.map(Sight::is_member));
                line.replace(cell, self.motion.seen(sights))
            }
            Body::Hidden(roster) => {
                self.keep_roster(roster, sights.map(Sight::is_member));
                Figures::zero()
            }
            Body::PartlyHidden(body) => {
                let PartlyHidden { set, roster, rest } = Arc::make_mut(body);
                if *set != self.motion.set.index() {
                    return self.visit(rest, cell, sights);
                }
                self.keep_roster(roster, sights.map(Sight::is_member));
                Figures::zero()
            }
            Body::Branch(_) | Body::Flat(_) => unreachable!("it is neither"),
        }
    }

    #[inline]
    fn keep_roster(&mut self, roster: &mut Roster, [was_listed, is_listed]: [bool; 2]) {
        if was_listed != is_listed && !self.context.is_trial {
            roster.toggle(self.motion.slot, self.marks);
        }
    }

    #[cold]
    fn rebuild(&mut self, node: &mut Node<K>, cell: &Cell) {
        let lag = if self.context.is_trial {
            Lag::Behind(self.motion)
        } else {
            Lag::Ahead(self.later)
        };
        node.rebuild(cell, self.context, lag, self.marks);
    }

    #[inline(always)]
    fn should_rebuild(&self, node: &mut Node<K>) -> bool {
        let context = self.context;
        !context.is_trial && node.is_out_of_shape(context.tuning, context.rebuild_limit)
    }
}
