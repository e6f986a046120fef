//! Lists of who is in a cell, for building it again.

use parking_lot::Mutex;
use triomphe::Arc;

use crate::live::handles::Slot;

/// A set of slots, kept as a log in which those present appear an odd number of times. Coming and
/// going are both a push.
///
/// A log only grows, so the versions of a node share one, and each reads up to its own length.
#[derive(Clone)]
pub struct Roster {
    log: Arc<Mutex<Vec<Slot>>>,
    len: usize,
}

impl Roster {
    /// An empty list for so many slots, and for a while of logging after them.
    pub fn room_for(count: usize) -> Vec<Slot> {
        Vec::with_capacity(count + count / 4 + 8)
    }

    pub fn new(log: Vec<Slot>) -> Self {
        let len = log.len();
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
            let present = self.slots(marks);
            // A list that has filled up once is a busy one.
            let mut log = Self::room_for(present.len() * 5 / 4);
            log.extend(present.into_iter().chain([slot]));
            *self = Self::new(log);
        }
    }

    /// The slots that are present.
    pub fn slots(&self, marks: &mut Marks) -> Vec<Slot> {
        let mut slots = self.log.lock()[..self.len].to_vec();
        for &slot in &slots {
            let (word, bit) = marks.locate(slot);
            *word ^= bit;
        }
        marks.keep_marked(&mut slots);
        slots
    }
}

/// Scratch space of one bit a slot, all clear between uses.
#[derive(Clone, Default)]
pub struct Marks(Vec<u64>);

impl Marks {
    /// Returns whether it was clear.
    #[inline]
    pub fn mark(&mut self, slot: Slot) -> bool {
        let (word, bit) = self.locate(slot);
        let was_clear = *word & bit == 0;
        *word |= bit;
        was_clear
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
    fn keep_marked(&mut self, slots: &mut Vec<Slot>) {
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
