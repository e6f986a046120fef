//! The cost rule: a subtree is built again once its shape has wasted as much work as that takes.
//!
//! Whatever the edits are, rebuilding a subtree then costs no more than it had wasted. A branch
//! keeps a [`Ledger`](super::branch::Ledger) to tell. A leaf needs none, since one that does not suit its members wastes
//! most of the work in it.

use super::{Body, Counts, Node};
use crate::geometry::sets::Sets;
use crate::live::tree::Tuning;
use crate::live::tree::plane::{Cell, Grain};
use crate::live::tree::work::{Meter, Request, Work};

/// Building costs this for each member, and as much again for each leaf that the member is in.
const BUILD: u64 = 4;
/// Hidden members are built once that costs this many times what they could be hidden at.
const HIDING_MARGIN: u64 = 2;
/// Showing hidden members again rebuilds the other set's too, so they must be one in this many.
const HIDDEN_SHARE: u32 = 8;

impl<K: Sets> Node<K> {
    /// Whether the rule should look at it. Looking in every edit would be too slow.
    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.work.total() > 4 * u64::from(self.members())
    }

    /// Applies the rule after an edit.
    #[inline(never)]
    pub fn review(
        &mut self,
        cell: &Cell,
        tuning: &Tuning,
        lost_cover: bool,
        meter: &mut Meter,
    ) -> Option<Request> {
        let members = self.members() as usize;
        let is_urgent = match &self.body {
            Body::Trellis(trellis) => {
                let cornered = trellis.cornered.len();
                cornered > Tuning::trellis_corners(members - cornered) * 3 / 2
            }
            Body::Hidden(_) | Body::PartlyHidden(_) => {
                let all = meter.uncovering + self.cost_for_each_cover();
                let is_affordable = all <= HIDING_MARGIN * tuning.hidden_by_a_cover;
                if is_affordable && lost_cover {
                    meter.uncovering = all;
                }
                !is_affordable
            }
            Body::Branch(_) | Body::Flat(_) | Body::Line(_) => false,
        };
        if is_urgent {
            return Some(self.request(cell, cell.grain, true));
        } else if !self.is_due() {
            return None;
        }
        let work = std::mem::take(&mut self.work);
        let Body::Branch(branch) = &mut self.body else {
            let is_misfit = members <= tuning.flat_built || self.could_hide(tuning);
            return is_misfit.then(|| self.request(cell, cell.grain, false));
        };
        branch.take_in_split_children();
        self.account(cell, work, 1, tuning)
    }

    /// Applies the rule to a branch after work that left it as it was, and counts `times` over.
    pub fn review_reading(&self, cell: &Cell, work: Work, times: u32, meter: &mut Meter) {
        if work.along != [0; 2] {
            meter.ask(self.account(cell, work, times, &Tuning::default()));
        }
    }

    fn account(&self, cell: &Cell, work: Work, times: u32, tuning: &Tuning) -> Option<Request> {
        let Body::Branch(branch) = &self.body else {
            return None;
        };
        let (members, cost) = (self.members(), self.build_cost() as f64);
        let mut ledger = branch.cells.ledger().lock();
        ledger.enter(work, times, self.could_hide(tuning), cost);
        let (of_grain, better_grain) = ledger.waste_of_grain(members);
        let of_copies = of_grain.max(ledger.waste_of_change(branch));
        let waste =
            (of_copies + ledger.waste_of_depth(branch, members, tuning)).max(ledger.covered);
        let grain = if 2.0 * of_grain > waste {
            better_grain
        } else {
            ledger.grain
        };
        (waste > cost).then(|| self.request(cell, grain, false))
    }

    fn request(&self, cell: &Cell, grain: Grain, is_urgent: bool) -> Request {
        let mut cell = *cell;
        cell.grain = grain;
        let cost = self.build_cost();
        Request {
            cell,
            cost,
            is_urgent,
            shows: is_urgent && !matches!(self.body, Body::Trellis(_)),
        }
    }

    /// What changes when members or their corners come and go.
    pub fn weight(&self) -> u32 {
        self.members().saturating_add(self.corners)
    }

    fn build_cost(&self) -> u64 {
        BUILD * (u64::from(self.members()) + u64::from(self.copies()))
    }

    /// Whether it is not yet hidden as far as it may be.
    fn could_hide(&self, tuning: &Tuning) -> bool {
        match self.counts.set_to_hide(self.corners, tuning) {
            Some(set) if !self.counts.is_solid() => !self.body.hides(set),
            Some(_) => !matches!(self.body, Body::Hidden(_)),
            None => false,
        }
    }

    /// The work that each edit must do on hidden members, should their covers go one after another.
    fn cost_for_each_cover(&self) -> u64 {
        let hiding = (0..K::COUNT).filter(|&set| self.body.hides(set));
        let covers = hiding.map(|set| self.counts.covers[set]).min();
        self.counts.worst_build_cost(self.corners) / u64::from(covers.unwrap_or(1))
    }
}

impl<K: Sets> Counts<K> {
    /// About what building costs if the members are long and cross, as then each is in most leaves.
    #[inline]
    pub fn worst_build_cost(&self, corners: u32) -> u64 {
        BUILD * u64::from(self.all_members()) * (2 + u64::from(corners.isqrt()) / 16)
    }

    /// The index of a covered set whose members may be hidden. If all sets are covered, all are.
    ///
    /// An edit takes one cover away at most, so the covers say how many edits there will be for
    /// building the members in slices before they show. Under one cover nothing is hidden.
    pub fn set_to_hide(&self, corners: u32, tuning: &Tuning) -> Option<usize> {
        let has_time = |set: usize| {
            let edits = u64::from(self.covers[set].saturating_sub(1));
            edits > 0 && self.worst_build_cost(corners) <= edits * tuning.hidden_by_a_cover
        };
        let is_many = |set| self.members[set] > self.all_members() / HIDDEN_SHARE;
        match self.is_solid() {
            true => (0..K::COUNT).all(has_time).then_some(0),
            false => (0..K::COUNT).find(|&set| has_time(set) && is_many(set)),
        }
    }
}
