//! Issuing handles and knowing which are still good.
//!
//! It is a slot map, but one in which a stale handle can be brought back, as an undo needs.

mod free;
#[cfg(any(feature = "serde", feature = "foreign"))]
mod records;

use std::collections::BTreeMap;

use slotmap::{Key, KeyData};

use free::FreeSlots;
#[cfg(any(feature = "serde", feature = "foreign"))]
pub(crate) use records::SlotRecord;

slotmap::new_key_type! {
    /// Names one rectangle of the [`RectUnion`](super::RectUnion),
    /// [`UnionPair`](super::UnionPair) or [service](crate::service) that issued it.
    ///
    /// Once its rectangle is removed, a handle never names another. It is a [`slotmap`] key, so a
    /// `SecondaryMap<RectId, T>` can hold your own data for each rectangle. Handles of different
    /// unions may be equal: don't mix them.
    pub struct RectId;
}

/// The part of a handle that is unique among live rectangles, and reused after them. Never 0.
pub(crate) type Slot = u32;

/// A slot whose next version would not fit in these is never used again, so that a handle fits in
/// the 53 bits of other languages' numbers.
pub(crate) const VERSION_BITS: u32 = 23;

impl RectId {
    #[inline]
    pub(crate) fn new(slot: Slot, version: u32) -> Self {
        KeyData::from_ffi(u64::from(version) << Slot::BITS | u64::from(slot)).into()
    }

    #[inline]
    pub(crate) fn slot(self) -> Slot {
        self.data().as_ffi() as Slot
    }

    /// Tells apart the handles of one slot. It is odd, and later handles have greater ones.
    #[inline]
    pub(crate) fn version(self) -> u32 {
        (self.data().as_ffi() >> Slot::BITS) as u32
    }
}

/// What a handle stands for at present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// It names a rectangle.
    Attached,
    /// It is reserved for a rectangle that may come back.
    Detached,
    /// It names nothing.
    Stale,
}

#[derive(Clone, Copy, Debug)]
struct Entry<K> {
    /// That of the handle that holds the slot. Once that is stale, the least that was never issued.
    version: u32,
    standing: Standing,
    /// The set that the handle was last attached to.
    set: K,
    /// Whether nothing has been issued in it since the handles were told to diverge.
    is_inherited: bool,
}

/// The standing of every handle.
#[derive(Clone, Debug, Default)]
pub(crate) struct Handles<K> {
    /// By slot, from 1.
    entries: Vec<Entry<K>>,
    free: FreeSlots,
    /// For each slot whose handle has come back after a later one, the least version never issued.
    unissued: BTreeMap<Slot, u32>,
    /// How many versions an inherited or new slot passes over.
    skipped: u32,
}

impl<K: Copy> Handles<K> {
    #[inline]
    pub fn issue(&mut self, set: K) -> RectId {
        let issued = |version| Entry {
            version,
            standing: Standing::Attached,
            set,
            is_inherited: false,
        };
        while let Some(slot) = self.free.pop() {
            let entry = &mut self.entries[slot as usize - 1];
            let skipped = u32::from(entry.is_inherited) * self.skipped;
            let version = entry.version.saturating_add(skipped) | 1;
            if version >> VERSION_BITS == 0 {
                *entry = issued(version);
                return RectId::new(slot, version);
            }
        }
        self.entries.push(issued(self.skipped | 1));
        RectId::new(self.entries.len() as Slot, self.skipped | 1)
    }

    #[inline]
    pub fn standing(&self, id: RectId) -> Standing {
        self.entry(id).map_or(Standing::Stale, |it| it.standing)
    }

    #[inline]
    pub fn set_of(&self, id: RectId) -> Option<K> {
        self.entry(id).map(|entry| entry.set)
    }

    /// For a handle that is not stale.
    pub fn attach(&mut self, id: RectId, set: K) {
        let entry = &mut self.entries[id.slot() as usize - 1];
        (entry.standing, entry.set) = (Standing::Attached, set);
    }

    /// For a handle that is not stale.
    #[inline]
    pub fn set_standing(&mut self, id: RectId, standing: Standing) {
        let entry = &mut self.entries[id.slot() as usize - 1];
        entry.standing = standing;
        if standing == Standing::Stale {
            let next = entry.version.saturating_add(1);
            entry.version = self.unissued.remove(&id.slot()).unwrap_or(next);
            self.free.insert(id.slot());
        }
    }

    /// Brings back a handle that was issued here. Every handle of its slot must be stale.
    pub fn revive(&mut self, id: RectId, standing: Standing, set: K) {
        let entry = &mut self.entries[id.slot() as usize - 1];
        if entry.version - 1 > id.version() {
            self.unissued.insert(id.slot(), entry.version);
        }
        (entry.version, entry.standing, entry.set) = (id.version(), standing, set);
        self.free.remove(id.slot());
    }

    /// Makes every handle stale.
    pub fn clear(&mut self) {
        // Going down leaves the low slots to be issued first.
        for slot in (1..=self.entries.len() as Slot).rev() {
            let entry = self.entries[slot as usize - 1];
            if entry.standing != Standing::Stale {
                self.set_standing(RectId::new(slot, entry.version), Standing::Stale);
            }
        }
    }

    #[inline]
    fn entry(&self, id: RectId) -> Option<&Entry<K>> {
        let entry = self.entries.get((id.slot() as usize).wrapping_sub(1));
        entry.filter(|entry| entry.version == id.version())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slot_is_retired_before_its_versions_outgrow_their_bits() {
        let mut handles = Handles::default();
        let first = handles.issue(());
        handles.set_standing(first, Standing::Stale);
        handles.entries[0].version = (1 << VERSION_BITS) - 2;
        let last = handles.issue(());
        assert_eq!(last, RectId::new(first.slot(), (1 << VERSION_BITS) - 1));
        handles.set_standing(last, Standing::Stale);
        assert_eq!(handles.issue(()), RectId::new(first.slot() + 1, 1));

        handles.revive(first, Standing::Attached, ());
        assert_eq!(handles.standing(first), Standing::Attached);
        handles.clear();
        assert_eq!(handles.issue(()), RectId::new(first.slot() + 1, 3));
    }
}
