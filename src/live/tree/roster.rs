//! Lists of who is in a cell, for building it again.

use parking_lot::Mutex;
use triomphe::Arc;

use super::Body;
use super::cell::Cell;
use super::piece::Member;
use crate::geometry::sets::Sets;
use crate::live::handles::Slot;

/// A set of slots, kept as a log in which those present appear an odd number of times. Coming and
/// going are both a push.
///
/// A log only grows, so the versions of a node share one, and each reads up to its own length.
#[derive(Clone)]
pub(super) struct Roster {
    log: Arc<Mutex<Vec<Slot>>>,
    len: usize,
}

impl Roster {
    pub fn new(slots: impl Iterator<Item = Slot>) -> Self {
        Self::with_room(slots.collect())
    }

    fn with_room(mut log: Vec<Slot>) -> Self {
        let len = log.len();
        let spare = len / 4 + 8;
        log.shrink_to(len + 2 * spare);
        log.reserve_exact(spare);
        let log = Arc::new(Mutex::new(log));
        Self { log, len }
    }

    /// Adds the slot if it is absent, and removes it if it is present. O(1), amortised.
    #[inline]
    pub fn toggle(&mut self, slot: Slot, marks: &mut Marks) {
        let mut log = self.log.lock();
        // The log is longer than ours if a clone of the union has written to it.
        if log.len() == self.len && log.len() < log.capacity() {
            log.push(slot);
            self.len += 1;
        } else {
            drop(log);
            let mut slots = self.slots(marks);
            slots.push(slot);
            *self = Self::with_room(slots);
        }
    }

    /// The slots that are present.
    fn slots(&self, marks: &mut Marks) -> Vec<Slot> {
        let mut slots = self.log.lock()[..self.len].to_vec();
        for &slot in &slots {
            let (word, bit) = marks.locate(slot);
            *word ^= bit;
        }
        marks.keep_marked(&mut slots);
        slots
    }
}

impl<K: Sets> Body<K> {
    /// Whether it merely lists the members of a set.
    #[inline]
    pub(super) fn hides(&self, set: usize) -> bool {
        match self {
            Self::Hidden(_) => true,
            Self::PartlyHidden(body) => body.set == set,
            _ => false,
        }
    }

    /// Lists the members. One that lies within a single leaf is known whole. Of the others it gives
    /// the slot, once for every leaf that has one of its edges.
    pub(super) fn list_members(
        &self,
        cell: &Cell,
        whole: &mut impl Extend<Member<K>>,
        slots: &mut Vec<Slot>,
        marks: &mut Marks,
    ) {
        let mut list = |member: Member<K>| match member.piece.corners() {
            4 => whole.extend([member]),
            _ => slots.push(member.slot),
        };
        match self {
            Self::Branch(branch) => {
                (branch.children.iter()).for_each(|child| child.address().prefetch_run());
                for (child, cell) in branch.iter() {
                    child.body.list_members(cell, whole, slots, marks);
                }
            }
            Self::Flat(flat) => flat.members(cell).into_iter().for_each(list),
            Self::Trellis(trellis) => {
                trellis.cornered.iter().for_each(|&member| list(member));
                slots.extend(trellis.slab_roster.slots(marks));
            }
            Self::Line(line) => slots.extend(line.roster.slots(marks)),
            Self::Hidden(roster) => slots.extend(roster.slots(marks)),
            Self::PartlyHidden(body) => {
                slots.extend(body.roster.slots(marks));
                body.rest.body.list_members(cell, whole, slots, marks);
            }
        }
    }
}

/// Scratch space of one bit a slot, all clear between uses.
#[derive(Clone, Default)]
pub(super) struct Marks(Vec<u64>);

impl Marks {
    pub fn mark(&mut self, slot: Slot) {
        let (word, bit) = self.locate(slot);
        *word |= bit;
    }

    /// Returns whether it was marked.
    #[inline]
    pub fn unmark(&mut self, slot: Slot) -> bool {
        let (word, bit) = self.locate(slot);
        let was_marked = *word & bit != 0;
        *word &= !bit;
        was_marked
    }

    /// Keeps the first of each marked slot, and clears its mark.
    pub fn keep_marked(&mut self, slots: &mut Vec<Slot>) {
        let mut kept = 0;
        for index in 0..slots.len() {
            let slot = slots[index];
            slots[kept] = slot;
            kept += usize::from(self.unmark(slot));
        }
        slots.truncate(kept);
    }

    #[inline]
    fn locate(&mut self, slot: Slot) -> (&mut u64, u64) {
        let index = (slot / u64::BITS) as usize;
        if index >= self.0.len() {
            self.0.resize(index + 1, 0);
        }
        (&mut self.0[index], 1 << (slot % u64::BITS))
    }
}
