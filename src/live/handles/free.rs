//! The slots that no handle holds.

use super::Slot;
use crate::bits::bits;

/// A set of slots that gives back one near the last that it got, whose memory is still cached.
#[derive(Clone, Debug, Default)]
pub struct FreeSlots {
    /// A bit for each slot, and whether the word is in `listed`.
    words: Vec<(u64, bool)>,
    /// The index of every word that has a bit set, and of some that had.
    listed: Vec<u32>,
}

impl FreeSlots {
    #[inline]
    pub fn insert(&mut self, slot: Slot) {
        let index = slot / u64::BITS;
        if index as usize >= self.words.len() {
            self.words.resize(index as usize + 1, (0, false));
        }
        let (word, is_listed) = &mut self.words[index as usize];
        *word |= 1 << (slot % u64::BITS);
        if !std::mem::replace(is_listed, true) {
            self.listed.push(index);
        }
    }

    pub fn remove(&mut self, slot: Slot) {
        if let Some((word, _)) = self.words.get_mut((slot / u64::BITS) as usize) {
            *word &= !(1 << (slot % u64::BITS));
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Slot> {
        loop {
            let index = *self.listed.last()?;
            let (word, is_listed) = &mut self.words[index as usize];
            if let Some(bit) = bits(*word).next() {
                *word &= !(1 << bit);
                return Some(index * u64::BITS + bit as u32);
            }
            *is_listed = false;
            self.listed.pop();
        }
    }
}
