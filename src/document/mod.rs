//! Drawings with layers and units, and their editing. Knows no GUI and no file format.
//!
//! A [`Drawing`] is plain data, as files hold it. A [`Document`] is a drawing being edited: it has
//! handles, an undo history and live figures. A [`Scene`] is a document at one moment.

mod cut_outs;
mod drawing;
mod figures;
mod header;
mod ids;
mod index;
mod notation;
mod scene;
mod schedule;
mod shape;
mod shape_map;
mod skipped;
mod store;
mod underlay;
pub(crate) mod unit;
mod y_axis;

pub use drawing::{Color, Drawing, Layer, LayerStyle, Settings};
pub use figures::{Comparison, Figure, Figures, Groups, Reading};
#[cfg(feature = "egui")]
pub(crate) use figures::{Subject, by_set};
pub use header::LayerId;
#[cfg(feature = "egui")]
pub(crate) use ids::IdRuns;
pub use scene::{Revision, Scene};
pub use schedule::{Room, Schedule};
pub use shape::{Change, Shape};
pub use skipped::SkippedShapes;
#[cfg(feature = "egui")]
pub(crate) use store::Fork;
pub use store::{Document, Transaction};
pub use underlay::{PictureSource, Underlay};
pub use y_axis::YAxis;
