//! Reading and writing files: our own `.rects`, tables and workbooks, GDSII, SVG, GeoJSON, WKT, and
//! the boxes of image annotation tools.
//!
//! [`read`] tells the format from the content and gives an [`Import`]. Nothing is misread in
//! silence: a shape that is not axis-aligned is counted in [`Import::skipped`], rounding is in
//! [`Import::notices`], and a bad or ambiguous file is an [`Error`] that names the place and the
//! cause. [`write()`] and [`write_outline`] replace a file atomically.
//!
//! ```
//! use rectunion::formats::{self, Format, Progress, ReadOptions};
//!
//! let svg = r#"<svg><rect x="0.5" width="2" height="1" transform="scale(2)"/><circle r="1"/></svg>"#;
//! let progress = Progress::new();
//! let import = formats::read_from(svg.as_bytes(), "a.svg", &ReadOptions::default(), &progress)?;
//! assert_eq!(import.skipped_count(), 1);
//!
//! let mut csv = Vec::new();
//! formats::write_to(&mut csv, Format::Table, &import.drawing, &progress)?;
//! assert_eq!(csv, b"x0,y0,x1,y1\n1,0,5,2\n");
//! # Ok::<(), formats::Error>(())
//! ```

mod advice;
mod annotations;
mod columns;
mod error;
mod format;
mod gds;
mod import;
mod json;
mod length;
mod message;
mod options;
mod output;
mod parsing;
mod progress;
mod reading;
mod rects;
mod remedy;
mod row_kind;
pub(crate) mod shapes;
mod svg;
mod table;
mod wkt;
mod workbook;
mod writing;

#[allow(deprecated)]
pub use advice::{flags_in, without_flags};
pub use columns::Columns;
pub use error::{Error, ErrorKind};
pub use format::Format;
#[cfg(feature = "egui")]
pub(crate) use import::DEFAULT_LAYER;
pub use import::{Import, Loss, Skipped};
pub use length::Length;
pub use message::{Message, Place};
pub use options::{DecimalMark, Limits, ReadOptions};
pub use progress::Progress;
pub use reading::preview::{Preview, preview};
pub use reading::rows::{Rows, read_rows};
pub use reading::{read, read_from};
pub use remedy::{ReadOption, Remedy};
pub use row_kind::RowKind;
pub use svg::escape_xml;
pub use table::{ScheduleFigures, lines_table, schedule_table};
pub use writing::atomic::write_atomically;
pub use writing::{
    write, write_notices, write_outline, write_outline_to, write_pages, write_pages_notices,
    write_pages_to, write_to,
};
// For Python's data frames. No part of the API.
#[doc(hidden)]
pub use {shapes::form::Form, table::rect_columns};
