//! The handle of a layer.

/// The handle of a layer in one document. It outlives reordering, undo and redo.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LayerId(pub(super) u32);
