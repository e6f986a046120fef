//! Issuing handles and knowing which are still good.

use slotmap::{Key, SlotMap};

slotmap::new_key_type! {
    /// Names one rectangle of the [`RectUnion`](super::RectUnion),
    /// [`UnionPair`](super::UnionPair) or [service](crate::service) that issued it.
    ///
    /// Once its rectangle is removed, a handle never names another. It is a [`slotmap`] key, so a
    /// `SecondaryMap<RectId, T>` can hold your own data for each rectangle. Handles of different
    /// unions may be equal: don't mix them.
    pub struct RectId;
}

/// The part of a handle that is unique among live rectangles, and reused after them.
pub(crate) type Slot = u32;

impl RectId {
    #[inline]
    pub(crate) fn slot(self) -> Slot {
        self.data().as_ffi() as Slot
    }

    fn is_last_of_its_slot(self) -> bool {
        self.data().as_ffi() >> Slot::BITS == u64::from(u32::MAX)
    }
}

/// What a handle stands for at present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub(crate) enum Standing {
    /// It names a rectangle.
    Attached,
    /// It is reserved for a rectangle that may come back.
    Detached,
    /// It names nothing, for good.
    Stale,
}

/// The standing of every handle, and the set that it was last attached to.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
pub(crate) struct Handles<K>(SlotMap<RectId, (Standing, K)>);

impl<K: Copy> Handles<K> {
    pub fn issue(&mut self, set: K) -> RectId {
        self.0.insert((Standing::Attached, set))
    }

    pub fn standing(&self, id: RectId) -> Standing {
        self.0.get(id).map_or(Standing::Stale, |stored| stored.0)
    }

    pub fn set_of(&self, id: RectId) -> Option<K> {
        self.0.get(id).map(|stored| stored.1)
    }

    pub fn attach(&mut self, id: RectId, set: K) {
        if let Some(stored) = self.0.get_mut(id) {
            *stored = (Standing::Attached, set);
        }
    }

    pub fn set_standing(&mut self, id: RectId, standing: Standing) {
        // A slot whose version would wrap round stays taken, or old handles would come alive.
        if standing == Standing::Stale && !id.is_last_of_its_slot() {
            self.0.remove(id);
        } else if let Some(stored) = self.0.get_mut(id) {
            stored.0 = standing;
        }
    }

    /// The handles that name a rectangle, by slot, each with its set.
    #[cfg(feature = "serde")]
    pub fn attached(&self) -> impl Iterator<Item = (RectId, K)> {
        let attached = self.0.iter().filter(|(_, it)| it.0 == Standing::Attached);
        attached.map(|(id, &(_, set))| (id, set))
    }

    /// Makes every handle stale.
    pub fn clear(&mut self) {
        self.0.retain(|id, (standing, _)| {
            *standing = Standing::Stale;
            id.is_last_of_its_slot()
        });
    }
}
