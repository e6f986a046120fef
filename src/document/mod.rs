//! Drawings with layers and units, and their editing. Knows no GUI and no file format.
//!
//! A [`Drawing`] is plain data, as files hold it. A [`Document`] is a drawing being edited: it has
//! handles, an undo history and live figures. A [`Scene`] is a document at one moment. A
//! [`PagedDrawing`] is plain data with several pages, of which a document shows one at a time.

#[cfg(feature = "serde")]
mod added_field;
mod cut_outs;
mod drawing;
mod figures;
mod header;
mod ids;
mod index;
mod layer_id;
mod lines;
mod notation;
mod openings;
mod page;
mod paged;
mod rooms;
mod scene;
mod schedule;
mod shape;
mod shape_map;
mod skipped;
mod store;
mod totals;
mod underlay;
pub(crate) mod unit;
mod y_axis;

pub use drawing::{Color, Drawing, Layer, LayerStyle, Settings};
pub use figures::{Comparison, Figure, Figures, Groups, Reading};
#[cfg(feature = "egui")]
pub(crate) use figures::{Subject, by_set};
#[cfg(feature = "egui")]
pub(crate) use ids::IdRuns;
pub use layer_id::LayerId;
pub use lines::{Line, LineKind};
pub use page::{Image, Page, Pages, Part};
pub use paged::PagedDrawing;
pub use rooms::RoomKey;
pub use scene::{Revision, Scene};
pub use schedule::{Room, Schedule};
pub use shape::{Change, RoomId, Shape};
pub use skipped::SkippedShapes;
#[cfg(feature = "egui")]
pub(crate) use store::Fork;
pub use store::{Document, Transaction};
pub use totals::Totals;
pub use underlay::{PictureSource, Underlay};
pub use y_axis::YAxis;
