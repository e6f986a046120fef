//! Handles as plain data, for saving and loading.

use super::{Entry, Handles, RectId, Slot, Standing};

/// All that must be stored of a slot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SlotRecord<K> {
    /// The handle that holds it, unless that is stale: its version, standing and set.
    pub holder: Option<(u32, Standing, K)>,
    /// The least version that was never issued.
    pub unissued: u32,
}

impl<K: Copy + Default> Handles<K> {
    /// By slot, from 1.
    pub fn records(&self) -> impl ExactSizeIterator<Item = SlotRecord<K>> {
        self.entries.iter().enumerate().map(|(index, entry)| {
            let is_held = entry.standing != Standing::Stale;
            let next = entry.version.saturating_add(is_held.into());
            SlotRecord {
                holder: is_held.then_some((entry.version, entry.standing, entry.set)),
                unissued: *self.unissued.get(&(index as Slot + 1)).unwrap_or(&next),
            }
        })
    }

    /// The handles that are not stale, by slot, each with its standing and its set.
    pub fn held(&self) -> impl Iterator<Item = (RectId, Standing, K)> {
        self.records().zip(1..).filter_map(|(record, slot)| {
            let (version, standing, set) = record.holder?;
            Some((RectId::new(slot, version), standing, set))
        })
    }

    /// A holder's version must be odd, and no greater than `unissued`.
    pub fn from_records(records: &[SlotRecord<K>]) -> Self {
        let vacant = |record: &SlotRecord<K>| Entry {
            version: record.unissued,
            standing: Standing::Stale,
            set: K::default(),
            is_inherited: false,
        };
        let mut handles = Self {
            entries: records.iter().map(vacant).collect(),
            ..Self::default()
        };
        for (index, record) in records.iter().enumerate().rev() {
            let slot = index as Slot + 1;
            handles.free.insert(slot);
            if let Some((version, standing, set)) = record.holder {
                handles.revive(RectId::new(slot, version), standing, set);
            }
        }
        handles
    }

    /// How many have ever been used.
    #[cfg(feature = "foreign")]
    pub fn slots(&self) -> usize {
        self.entries.len()
    }

    /// Has the handles that are issued from now on differ from those of a copy that is given
    /// another number.
    #[cfg(feature = "foreign")]
    pub fn diverge(&mut self, number: u16) {
        self.skipped = 2 * (u32::from(number) + 1);
        (self.entries.iter_mut()).for_each(|entry| entry.is_inherited = true);
    }
}
