//! One-shot algorithms over a fixed set of rectangles, boxes, segments or points. All are exact.
//!
//! | question | answer | time |
//! | --- | --- | --- |
//! | area and perimeter of a union | [`measure`] | O(n log n) |
//! | its polygons, with p edges | [`outline`] | O(n log n + p log(n²/p)) |
//! | it as disjoint rectangles, or its connected pieces | [`Region::disjoint`], [`Region::pieces`] | about that of the polygons |
//! | the same for what K rectangles cover, or in a window | [`Region`] | O(n√n) for the figures |
//! | the same for two sets: and, minus, xor | [`Pair`] | O(n log n) for the figures |
//! | the covered area in stepped windows | [`Windows`] | does not grow with their overlap |
//! | volume and surface in d dimensions | [`volume`], [`BoxTable`] | O(n^(d/2)) from d = 3 |
//! | the same, kept through edits | [`BoxUnion`] | follows the edited box's neighbours |
//! | pairs of segments that meet | [`crossings`] | O(n log n) |
//! | points in a window | [`PointIndex`] | O(log n) a window |
//!
//! With the `parallel` feature they use rayon's current thread pool, and give the same results.
//!
//! # Limits
//! Ranks have 32 bits. A call may panic if it is given 2^31 items or more, which for rectangles is
//! 64 GiB of input. A box counts once for each of its dimensions.

mod cover_tree;
mod crossings;
mod density;
mod depth;
mod depth_profile;
mod layers;
mod outline;
mod pair;
mod points;
mod prune;
mod ranks;
mod region;
mod skyline;
mod sorted;
mod strips;
mod sweep;
#[cfg(feature = "egui")]
mod tile_frame;
mod tiles;
mod union;
mod volume;
mod window;

pub use crossings::{Segment, crossings};
pub use density::Windows;
pub use outline::{Piece, Polygon, Ring};
pub use pair::Pair;
#[cfg(feature = "document")]
pub(crate) use pair::census;
pub use points::PointIndex;
pub use region::{DEFAULT_MAX_EDGES, Region, measure, outline};
#[cfg(feature = "egui")]
pub(crate) use tile_frame::TileFrame;
pub use volume::{BoxId, BoxTable, BoxUnion, Cuboid, Solid, volume};
