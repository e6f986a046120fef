//! Issuing handles, and holding many of them in little room.

use std::num::NonZeroU32;
use std::sync::Arc;

use super::RoomId;
use crate::RectId;
use crate::live::handles::Slot;

/// Handles of one version in consecutive slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Run {
    start: Slot,
    end: Slot,
    version: u32,
}

/// A list of handles, as runs. Those of an opened drawing, or of one of its layers, are one run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct IdRuns(Vec<Run>);

impl IdRuns {
    pub fn push(&mut self, id: RectId) {
        let start = id.slot();
        let version = id.version();
        match self.0.last_mut() {
            Some(last) if last.end == start && last.version == version => last.end += 1,
            _ => self.0.push(Run {
                start,
                end: start + 1,
                version,
            }),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = RectId> + Clone + '_ {
        (self.0.iter())
            .flat_map(|run| (run.start..run.end).map(|slot| RectId::new(slot, run.version)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Gives back spare room, and returns how many bytes it then holds.
    pub fn shrink(&mut self) -> usize {
        self.0.shrink_to_fit();
        size_of_val(self.0.as_slice())
    }
}

#[cfg(feature = "egui")]
impl IdRuns {
    pub fn len(&self) -> usize {
        (self.0.iter().map(|run| (run.end - run.start) as usize)).sum()
    }

    /// The same handles by slot, each once. They must be of one scene.
    pub fn sorted(mut self) -> Self {
        self.0.sort_unstable_by_key(|run| run.start);
        self.0.dedup_by(|later, earlier| {
            let joins = later.start <= earlier.end && later.version == earlier.version;
            if joins {
                earlier.end = earlier.end.max(later.end);
            }
            joins
        });
        self.shrink();
        self
    }

    /// For a list that is [`Self::sorted`].
    pub fn contains(&self, id: RectId) -> bool {
        let at = self.0.partition_point(|run| run.end <= id.slot());
        (self.0.get(at)).is_some_and(|run| run.start <= id.slot() && run.version == id.version())
    }
}

impl FromIterator<RectId> for IdRuns {
    fn from_iter<I: IntoIterator<Item = RectId>>(ids: I) -> Self {
        let mut runs = Self::default();
        ids.into_iter().for_each(|id| runs.push(id));
        runs
    }
}

/// Issues handles as a slot map would, but has no row for those in use, so a clone costs O(1).
#[derive(Clone, Debug, Default)]
pub(super) struct IdIssuer {
    last_slot: Slot,
    /// Released slots that are being issued again.
    in_hand: Option<Run>,
    /// Released slots, with the version that each is to have next. Only the first `free_len` are
    /// still free, so that issuing from a shared list does not copy it.
    free: Arc<Vec<Run>>,
    free_len: usize,
}

impl IdIssuer {
    pub fn issue(&mut self) -> RectId {
        self.in_hand.take_if(|run| run.start == run.end);
        if self.in_hand.is_none() && self.free_len > 0 {
            self.free_len -= 1;
            self.in_hand = Some(self.free[self.free_len]);
        }
        if let Some(run) = &mut self.in_hand {
            run.start += 1;
            return RectId::new(run.start - 1, run.version);
        }
        self.last_slot += 1;
        RectId::new(self.last_slot, 1)
    }

    /// Frees the slots of handles that nothing can bring back.
    pub fn release(&mut self, ids: &IdRuns) {
        if ids.is_empty() {
            return;
        }
        let free = Arc::make_mut(&mut self.free);
        free.truncate(self.free_len);
        // Slotmap's versions are odd. A slot whose version would wrap round stays taken, or old
        // handles would come alive.
        free.extend(ids.0.iter().filter_map(|&run| {
            let version = run.version.checked_add(2)?;
            Some(Run { version, ..run })
        }));
        self.free_len = free.len();
    }
}

/// Issues the rooms of one document.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RoomIssuer(u32);

impl RoomIssuer {
    pub fn issue(&mut self) -> RoomId {
        self.0 = self.0.wrapping_add(1);
        RoomId(NonZeroU32::new(self.0).unwrap_or(NonZeroU32::MAX))
    }
}
