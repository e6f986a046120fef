//! When a subtree is built again.
//!
//! A branch must first have seen work in proportion to its size, so rebuilds cannot thrash. One that
//! is too large to build without a pause is left as it is for as long as that costs little.

use super::branch::Branch;
use super::cells::MAX_CHILDREN;
use super::{Body, Node, Tuning};
use crate::geometry::sets::Sets;

/// A branch is worn after this many reviews.
const MANY_REVIEWS: u8 = 128;

impl<K: Sets> Node<K> {
    /// `limit` is the most members that are built again as a matter of course.
    #[inline(always)]
    pub(super) fn is_out_of_shape(&mut self, tuning: &Tuning, limit: u32) -> bool {
        let members = self.members() as usize;
        match &self.body {
            Body::Hidden(_) => self.should_show(),
            Body::PartlyHidden(_) => self.should_hide() || self.should_show(),
            Body::Flat(_) => members > tuning.flat_grown,
            Body::Line(_) => self.should_hide() || members <= tuning.flat_built,
            Body::Trellis(trellis) => {
                let cornered = trellis.cornered.len();
                self.should_hide()
                    || members <= tuning.flat_built
                    || cornered > Tuning::trellis_corners(members - cornered) * 3 / 2
            }
            Body::Branch(branch) => {
                self.should_hide()
                    || branch.is_outgrown(self.members(), limit)
                    || self.is_due_for_review() && self.fails_review(tuning, limit)
            }
        }
    }

    /// Whether it is a branch whose shape needs no look yet, covers aside.
    #[inline(always)]
    pub(super) fn is_settled_branch(&self, limit: u32) -> bool {
        matches!(&self.body, Body::Branch(branch)
            if !self.is_due_for_review() && !branch.is_outgrown(self.members(), limit))
    }

    /// Keeping a covered subtree makes uncovering it free, but only so much is worth paying.
    #[inline]
    fn should_hide(&self) -> bool {
        self.wasted > self.members() && self.counts.set_to_hide(self.corners).is_some()
    }

    /// Whether a list has filled with the kind of members that are not worth hiding.
    #[inline]
    fn should_show(&self) -> bool {
        self.wear >= self.members() / 2 && self.counts.set_to_hide(self.corners).is_none()
    }

    #[inline(always)]
    fn is_due_for_review(&self) -> bool {
        self.wear > self.members()
    }

    /// Looks at all the children of a branch, which is too slow to do in every edit.
    #[cold]
    fn fails_review(&mut self, tuning: &Tuning, limit: u32) -> bool {
        let (members, corners) = (self.members(), self.corners);
        let Body::Branch(branch) = &mut self.body else {
            return false;
        };
        self.wear = 0;
        branch.history.reviews = branch.history.reviews.wrapping_add(1);
        branch.history.is_worn |= branch.history.reviews == MANY_REVIEWS;
        // Small rectangles pay for a poor shape with a level or two, and large ones with much more.
        let has_small_members = branch.has_small_members(members);
        let is_spared = members > limit && has_small_members;
        if is_spared {
            branch.take_in(MAX_CHILDREN, |child| child.members() > limit);
        } else if members < limit / 2 && has_small_members {
            let height = branch.history.height;
            branch.take_in(tuning.branch_built, |child| child.height() >= height);
        }
        // Long members that come later are listed in more leaves than a rebuild would leave them in.
        let has_grown = members / 4 > branch.history.built_members / 3;
        if has_grown && !has_small_members && members <= limit {
            return true;
        }
        let most_drift = match (is_spared, branch.history.is_worn) {
            (true, false) => return false,
            (false, true) => 1.0 / 6.0,
            _ => 3.0 / 8.0,
        };
        corners >= tuning.balanced_from && branch.drift(corners) > most_drift
            || branch.is_needless(members as usize, corners as usize, tuning)
    }
}

impl<K: Sets> Branch<K> {
    #[inline(always)]
    fn is_outgrown(&self, members: u32, limit: u32) -> bool {
        let built = u64::from(self.history.built_members);
        (2 * u64::from(members) >= 3 * built || 3 * u64::from(members) < built) && members <= limit
    }

    /// Whether few members reach more than one child.
    fn has_small_members(&self, members: u32) -> bool {
        let counts = self.children.iter().map(|child| child.counts);
        let reaching = counts.map(|it| it.all_members() + it.covers.as_ref().iter().sum::<u32>());
        reaching.map(u64::from).sum::<u64>() < u64::from(members) * 5 / 4
    }

    /// The share of the corners that would have to move for the children to have them as at first.
    fn drift(&self, corners: u32) -> f64 {
        let built: u32 = self.children.iter().map(|child| child.built_corners).sum();
        let gain = |child: &Node<K>| {
            let share_at_first = f64::from(child.built_corners) / f64::from(built.max(1));
            (f64::from(child.corners) / f64::from(corners) - share_at_first).max(0.0)
        };
        self.children.iter().map(gain).sum()
    }

    /// Whether one leaf would do.
    fn is_needless(&self, members: usize, corners: usize, tuning: &Tuning) -> bool {
        members <= tuning.flat_built * 3 / 4
            || corners < members / 8
                && self.children.iter().all(|child| child.counts.is_open())
                && corners <= Tuning::trellis_corners(members) / 2
    }

    /// Puts some children's children in their place, up to a width. Sorted inserts all go to the
    /// last child, and would otherwise make a long chain of such.
    fn take_in(&mut self, width: usize, is_wanted: impl Fn(&Node<K>) -> bool) {
        let mut room = width.saturating_sub(self.children.len());
        let fits =
            |child: &Node<K>, room| is_wanted(child) && (2..=room + 1).contains(&child.width());
        if !self.children.iter().any(|child| fits(child, room)) {
            return;
        }
        let mut children = Vec::new();
        for (child, &cell) in self.iter() {
            if fits(child, room) {
                room -= child.width() - 1;
                child.clone().open(cell, &mut children);
            } else {
                children.push((child.clone(), cell));
            }
        }
        *self = Self::new(children, self.history);
    }
}
