//! What a C caller's pointer points to.

use crate::foreign;

/// A union of rectangles on a decimal grid, or a pair of them, or a snapshot of either.
pub struct Object(pub(super) foreign::Object);

// The header promises this, and C callers get no help from the compiler.
const _: fn(&Object) -> &(dyn Send + Sync) = |object| object;

/// Names one rectangle, in the union that issued it and in that union's snapshots. It is never 0,
/// and once its rectangle is removed it never names another.
pub type Handle = u64;
