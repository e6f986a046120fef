//! A live structure through serde: every slot of its handles, and the rectangles in their order.
//!
//! Empty slots are stored too, so that a handle which was stale stays so. The tree is built anew.
//! The form is that of a `slotmap::SlotMap`, in which version 1.1 kept the handles.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::handles::{Handles, SlotRecord, Standing};
use super::state::Wrapper;
use super::store::Store;
use crate::Rect;

#[derive(Serialize, Deserialize)]
struct Stored<K> {
    /// From slot 0, which is never used.
    handles: Vec<SerdeSlot<K>>,
    rects: Vec<Rect>,
}

/// Its version is odd exactly if it has a value.
#[derive(Serialize, Deserialize)]
struct SerdeSlot<K> {
    value: Option<(StoredStanding, K)>,
    version: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Standing", rename_all = "snake_case")]
enum StoredStanding {
    Attached,
    Detached,
    Stale,
    /// These two came back after a later handle, and hold the least version never issued.
    AttachedAgain(u32),
    DetachedAgain(u32),
}

impl<K: Default> From<SlotRecord<K>> for SerdeSlot<K> {
    fn from(SlotRecord { holder, unissued }: SlotRecord<K>) -> Self {
        let Some((version, standing, set)) = holder else {
            let value = (unissued % 2 == 1).then(|| (StoredStanding::Stale, K::default()));
            let version = unissued;
            return Self { value, version };
        };
        let standing = match (standing, unissued > version.saturating_add(1)) {
            (Standing::Attached, false) => StoredStanding::Attached,
            (Standing::Attached, true) => StoredStanding::AttachedAgain(unissued),
            (_, false) => StoredStanding::Detached,
            (_, true) => StoredStanding::DetachedAgain(unissued),
        };
        let value = Some((standing, set));
        Self { value, version }
    }
}

impl<K> TryFrom<SerdeSlot<K>> for SlotRecord<K> {
    type Error = &'static str;

    fn try_from(SerdeSlot { value, version }: SerdeSlot<K>) -> Result<Self, Self::Error> {
        if value.is_some() != (version % 2 == 1) {
            return Err("a slot's version is inconsistent with its value");
        }
        let next = version.saturating_add(value.is_some().into());
        let (standing, unissued) = match value {
            None | Some((StoredStanding::Stale, _)) => (None, next),
            Some((StoredStanding::Attached, _)) => (Some(Standing::Attached), next),
            Some((StoredStanding::Detached, _)) => (Some(Standing::Detached), next),
            Some((StoredStanding::AttachedAgain(at), _)) => (Some(Standing::Attached), at),
            Some((StoredStanding::DetachedAgain(at), _)) => (Some(Standing::Detached), at),
        };
        let holder = (standing.zip(value)).map(|(standing, (_, set))| (version, standing, set));
        let unissued = unissued.max(next);
        Ok(Self { holder, unissued })
    }
}

impl<W: Wrapper<Sets: Serialize>> Serialize for Store<W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (value, version) = (None, 0);
        let slots = self.handles.records().map(SerdeSlot::from);
        let rows = self.writer.snapshot().state().table.iter();
        let stored = Stored {
            handles: [SerdeSlot { value, version }]
                .into_iter()
                .chain(slots)
                .collect(),
            rects: rows.map(|row| row.rect).collect(),
        };
        stored.serialize(serializer)
    }
}

impl<'de, W: Wrapper<Sets: Deserialize<'de>>> Deserialize<'de> for Store<W> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { handles, rects } = Stored::<W::Sets>::deserialize(deserializer)?;
        if handles.first().is_none_or(|slot| slot.value.is_some()) {
            return Err(de::Error::custom("the first slot is not empty"));
        }
        let records = handles.into_iter().skip(1).map(SlotRecord::try_from);
        let records: Vec<_> = (records.collect::<Result<_, _>>()).map_err(de::Error::custom)?;
        Self::from_parts(Handles::from_records(&records), rects).map_err(de::Error::custom)
    }
}
