//! A rectangle as a document holds it, and the ways in which one changes.

use std::num::NonZeroU32;
use std::sync::Arc;

use super::LayerId;
use crate::{Rect, RectId};

/// Tells the rooms of one document apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RoomId(pub(crate) NonZeroU32);

impl RoomId {
    /// The same as a number, which is never 0.
    pub fn number(self) -> u32 {
        self.0.get()
    }
}

/// A rectangle in a document, with its handle, layer and name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    pub(crate) id: RectId,
    pub(crate) rect: Rect,
    pub(crate) layer: LayerId,
    pub(crate) z: i64,
    /// A thin pointer, because most of a million shapes have no name.
    pub(crate) name: Option<Arc<String>>,
    pub(crate) room: Option<RoomId>,
}

impl Shape {
    /// A shape that has no handle and no place in the stack yet.
    pub(crate) fn unplaced(layer: LayerId, rect: Rect, name: Option<Arc<String>>) -> Self {
        Self {
            id: RectId::default(),
            rect,
            layer,
            z: 0,
            name,
            room: None,
        }
    }

    pub(crate) fn with_rect(&self, rect: Rect) -> Self {
        Self {
            rect,
            ..self.clone()
        }
    }

    /// Whether the two differ in their rectangles at most.
    pub(super) fn has_attributes_of(&self, other: &Self) -> bool {
        (self.layer, self.z, &self.name, self.room)
            == (other.layer, other.z, &other.name, other.room)
    }

    /// Its handle, which outlives undo and redo.
    pub fn id(&self) -> RectId {
        self.id
    }

    /// Where it is.
    pub fn rect(&self) -> Rect {
        self.rect
    }

    /// The layer that holds it.
    pub fn layer(&self) -> LayerId {
        self.layer
    }

    /// Its place in the stack: within a layer, the greater lies on top.
    pub fn z(&self) -> i64 {
        self.z
    }

    /// Its name, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref().map(String::as_str)
    }

    /// The room that it is part of. That takes in the rectangles of its layer that have the same.
    pub fn room(&self) -> Option<RoomId> {
        self.room
    }
}

/// How one rectangle differs between two [`Scene`](super::Scene)s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// It is new, or undo or redo has brought it back under its old handle.
    Added(RectId),
    /// Its position or size differs, and perhaps more.
    Moved(RectId),
    /// Only its name, room, layer or place in the stack differs.
    Altered(RectId),
    /// It is gone. Undo may bring it back, so data kept by handle is worth keeping.
    Removed(RectId),
}

impl Change {
    /// The rectangle's handle.
    pub fn id(self) -> RectId {
        match self {
            Self::Added(id) | Self::Moved(id) | Self::Altered(id) | Self::Removed(id) => id,
        }
    }

    pub(super) fn between(old: Option<&Shape>, new: Option<&Shape>) -> Option<Self> {
        match (old, new) {
            (None, None) => None,
            (None, Some(new)) => Some(Self::Added(new.id)),
            (Some(old), None) => Some(Self::Removed(old.id)),
            (Some(old), Some(new)) if old.rect != new.rect => Some(Self::Moved(new.id)),
            (Some(_), Some(new)) => Some(Self::Altered(new.id)),
        }
    }
}
