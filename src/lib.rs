//! The exact area and perimeter of a union of axis-aligned rectangles, kept up to date while they
//! are inserted, moved and deleted.
//!
//! Overlaps count once, holes add to the perimeter, and an edge that two rectangles share does not.
//! Everything is integer arithmetic, so nothing drifts: undoing an edit restores the figures.
//!
//! ```
//! use rectunion::{Grid, RectUnion};
//!
//! let grid = Grid::new(3)?; // metres, to the millimetre
//! let mut plan = RectUnion::new();
//! plan.insert(grid.rect(0.0, 0.0, 4.2, 3.0)?);
//! let porch = plan.insert(grid.rect(4.0, 1.0, 5.5, 2.0)?);
//! assert_eq!(grid.area(plan.area()).to_string(), "13.9");
//!
//! plan.set(porch, grid.rect(4.2, 1.0, 5.7, 2.0)?)?;
//! assert_eq!(grid.area(plan.area()).to_string(), "14.1");
//! assert_eq!(grid.length(plan.perimeter()).to_string(), "17.4");
//! # Ok::<(), rectunion::Error>(())
//! ```
//!
//! # Modules
//!
//! | module | for | start with |
//! | --- | --- | --- |
//! | [`geometry`] | rectangles, figures, and turning floats and decimals into integers | [`Rect`], [`Grid`] |
//! | [`live`] | figures of one set or two that follow every edit, finding rectangles, O(1) snapshots and undo | [`RectUnion`], [`UnionPair`] |
//! | [`service`] | the same on a worker thread, so that a GUI never waits | [`Service`](service::Service) |
//! | [`batch`] | a fixed set: figures, outline, pieces, cut-outs, density, depth, volume, crossings, point counts | [`batch::measure`] |
//! | [`background`] | work on another thread, or in place where there is none | [`Job`](background::Job) |
//! | `document` | layers, units, undo and picking | `Document` |
//! | `formats` | tables, workbooks, GDSII, SVG, image annotations, GeoJSON, WKT and `.rects` files | `read` |
//! | `canvas` | an egui widget that edits a document | `Canvas` |
//!
//! # Features
//!
//! The default features build the editor. A library user wants `default-features = false`, which
//! leaves the first five modules and no GUI.
//!
//! | feature | adds |
//! | --- | --- |
//! | `parallel` (default) | bulk loads, batches, large tables and one-shot algorithms on every core, with rayon |
//! | `serde` | `Serialize` and `Deserialize` for the value types, a `Drawing`, and a union with its handles |
//! | `capi` | the C interface of `include/rectunion.h`, which is the only `unsafe` code |
//! | `document` | the `document` module |
//! | `formats` | the `formats` module, and `document` |
//! | `egui` | the `canvas` module, and `formats` |
//! | `cli` | the binary with its commands, and `formats` |
//! | `app` (default) | the editor in that binary, `cli` and `egui` |
//!
//! # Limits
//!
//! - Rectangles cannot be rotated.
//! - Coordinates are whole grid steps within ±2^61, so that an area fits a `u128`. A [`Grid`] rounds
//!   other numbers once, on their way in.
//! - A union holds up to 2^30 rectangles.
//! - On average an edit takes O(log n) if the rectangle reaches few others, and O(√n log n) otherwise:
//!   see [`RectUnion`] for its costs.
//!
//! # Errors
//!
//! A call that is refused returns an [`Error`] and changes nothing; `formats` has an error of its
//! own, with the place in the file. Within the limits above, no argument causes a panic.

// The workloads that the unit tests share with the benchmarks use the crate's name.
#[cfg(test)]
extern crate self as rectunion;

pub mod background;
pub mod batch;
mod bits;
mod cache;
#[cfg(feature = "egui")]
pub mod canvas;
#[cfg(feature = "capi")]
mod capi;
#[cfg(feature = "document")]
pub mod document;
mod error;
#[cfg(feature = "foreign")]
#[doc(hidden)]
pub mod foreign;
#[cfg(feature = "formats")]
pub mod formats;
pub mod geometry;
pub mod live;
mod parallel;
mod rtree;
pub mod service;

pub use error::Error;
pub use geometry::{Census, Grid, Measure, Op, Rect, Set};
pub use live::{PairSnapshot, RectId, RectUnion, Snapshot, UnionPair};

/// Runs the manual's examples with the doctests.
#[cfg(all(doctest, feature = "egui"))]
#[doc = include_str!("../docs/embedding.md")]
struct EmbeddingManual;

#[cfg(all(doctest, feature = "egui"))]
#[doc = include_str!("../docs/canvas.md")]
struct CanvasManual;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
