//! What a C caller's pointer points to.

use crate::foreign;

/// A union of rectangles on a decimal grid, or a pair of them, or a snapshot of either.
pub struct Object(pub(super) foreign::Object);

impl Object {
    /// Gives it to the caller, who frees it with `rectunion_free`.
    pub(super) fn into_raw(object: foreign::Object) -> *mut Self {
        Box::into_raw(Box::new(Self(object)))
    }
}

// The header promises this, and C callers get no help from the compiler.
const _: fn(&Object) -> &(dyn Send + Sync) = |object| object;

/// Names one rectangle, in the union that issued it and in that union's snapshots, copies and saved
/// bytes. It is from 1 to 2^53 - 1, and once its rectangle is removed it never names another.
pub type Handle = u64;
