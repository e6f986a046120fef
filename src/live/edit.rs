//! Edits as values, to be applied in batches.

use super::handles::Standing;
use crate::geometry::sets::Single;
use crate::{Rect, RectId, Set};

/// One change to a [`RectUnion`](crate::RectUnion) or a [`Service`](crate::service::Service). Each
/// does what the union's method of the same name does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edit {
    /// Adds a rectangle. Applying the batch gives its handle.
    Insert(Rect),
    /// Moves or resizes a rectangle.
    Set(RectId, Rect),
    /// Removes a rectangle for good.
    Remove(RectId),
    /// Removes a rectangle, and reserves its handle.
    Detach(RectId),
    /// Adds a rectangle under a detached handle.
    Restore(RectId, Rect),
    /// Gives up a detached handle.
    Release(RectId),
    /// Removes every rectangle, and makes all handles stale.
    Clear,
}

/// One change to a [`UnionPair`](crate::UnionPair) or a
/// [`PairService`](crate::service::PairService). Each does what the pair's method of the same name
/// does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PairEdit {
    /// Adds a rectangle to a set. Applying the batch gives its handle.
    Insert(Set, Rect),
    /// Moves or resizes a rectangle within its set.
    Set(RectId, Rect),
    /// Removes a rectangle for good.
    Remove(RectId),
    /// Removes a rectangle, and reserves its handle.
    Detach(RectId),
    /// Adds a rectangle to either set, under a detached handle.
    Restore(RectId, Set, Rect),
    /// Gives up a detached handle.
    Release(RectId),
    /// Empties both sets, and makes all handles stale.
    Clear,
}

/// An edit of either kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action<K> {
    Insert(K, Rect),
    Set(RectId, Rect),
    Remove(RectId),
    Detach(RectId),
    Restore(RectId, K, Rect),
    Release(RectId),
    Clear,
}

impl Edit {
    pub(crate) fn action(self) -> Action<Single> {
        match self {
            Self::Insert(rect) => Action::Insert(Single, rect),
            Self::Set(id, rect) => Action::Set(id, rect),
            Self::Remove(id) => Action::Remove(id),
            Self::Detach(id) => Action::Detach(id),
            Self::Restore(id, rect) => Action::Restore(id, Single, rect),
            Self::Release(id) => Action::Release(id),
            Self::Clear => Action::Clear,
        }
    }
}

impl PairEdit {
    pub(crate) fn action(self) -> Action<Set> {
        match self {
            Self::Insert(set, rect) => Action::Insert(set, rect),
            Self::Set(id, rect) => Action::Set(id, rect),
            Self::Remove(id) => Action::Remove(id),
            Self::Detach(id) => Action::Detach(id),
            Self::Restore(id, set, rect) => Action::Restore(id, set, rect),
            Self::Release(id) => Action::Release(id),
            Self::Clear => Action::Clear,
        }
    }
}

impl<K> Action<K> {
    /// The handle that it needs, the standing that must have, and the standing it leaves.
    pub fn transition(self) -> Option<(RectId, Standing, Standing)> {
        use Standing::{Attached, Detached, Stale};
        match self {
            Self::Insert(..) | Self::Clear => None,
            Self::Set(id, _) => Some((id, Attached, Attached)),
            Self::Remove(id) => Some((id, Attached, Stale)),
            Self::Detach(id) => Some((id, Attached, Detached)),
            Self::Restore(id, ..) => Some((id, Detached, Attached)),
            Self::Release(id) => Some((id, Detached, Stale)),
        }
    }
}
