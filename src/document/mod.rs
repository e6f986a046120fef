//! Drawings with layers and units, and their editing. Knows no GUI and no file format.
//!
//! A [`Drawing`] is plain data, as files hold it. A [`Document`] is a drawing being edited: it has
//! handles, an undo history and live figures. A [`Scene`] is a document at one moment.

mod cut_outs;
mod drawing;
mod edit;
mod figures;
mod header;
mod history;
mod ids;
mod index;
mod notation;
mod precision;
mod scene;
mod schedule;
mod shape;
mod shape_map;
mod skipped;
mod step;
mod store;
mod transaction;
mod underlay;
pub(crate) mod unit;
mod unrecorded;

pub use drawing::{Color, Drawing, Layer, LayerStyle, Settings, YAxis};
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
pub use store::Document;
#[cfg(feature = "egui")]
pub(crate) use store::Fork;
pub use transaction::Transaction;
pub use underlay::{PictureSource, Underlay};
