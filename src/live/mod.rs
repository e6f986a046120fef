//! Unions that keep their figures through every edit.
//!
//! [`RectUnion`] holds rectangles in an online Overmars-Yap partition tree, and [`Snapshot`] is a
//! frozen copy of one. [`UnionPair`] and [`PairSnapshot`] hold two sets in that tree, for cut-outs
//! and intersections. [`IntervalUnion`] is the same idea in one dimension.

pub(crate) mod admission;
mod coverage;
pub(crate) mod edit;
mod finding;
pub(crate) mod handles;
mod index;
mod intervals;
mod iter;
mod pair;
mod pair_snapshot;
mod snapshot;
mod spare;
pub(crate) mod state;
pub(crate) mod store;
#[cfg(feature = "serde")]
mod stored;
mod sweeps;
mod table;
#[cfg(test)]
mod tests;
mod tree;
mod undo;
mod union;
pub(crate) mod writer;

pub use edit::{Edit, PairEdit};
pub use handles::RectId;
pub use intervals::IntervalUnion;
pub use iter::{Iter, PairIter};
pub use pair::UnionPair;
pub use pair_snapshot::PairSnapshot;
pub use snapshot::Snapshot;
pub use tree::Edge;
pub use undo::Changes;
pub use union::RectUnion;

/// Something of one set or of two, where which it is becomes known only as the program runs.
#[cfg(any(feature = "document", feature = "foreign"))]
#[derive(Clone, Copy, Debug)]
pub(crate) enum UnionOrPair<U, P> {
    Union(U),
    Pair(P),
}
