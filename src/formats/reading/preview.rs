//! A look at a file, for someone who is to choose how it is read.

use std::path::Path;

use super::syntax::Syntax;
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::input::{self, load_file};
use crate::formats::workbook::{self, Sheet};
use crate::formats::{Error, Progress, ReadOptions, gds, table};

/// What kind of file it is, and so which [`ReadOptions`] apply.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preview {
    /// A table, or what may be one.
    #[non_exhaustive]
    Table {
        /// The cells of its first rows, with any header.
        rows: Vec<Vec<String>>,
        /// The names of a workbook's sheets. The rows are of the chosen one, or else the first.
        sheets: Vec<String>,
    },
    /// An SVG picture.
    Svg,
    /// A GDSII library.
    Gdsii,
    /// Anything else.
    Other,
}

/// Finds what kind of file this is without reading its shapes, so also where [`read`](super::read)
/// fails.
///
/// # Errors
/// If the file cannot be loaded or decoded, or `progress` is cancelled.
pub fn preview(
    path: impl AsRef<Path>,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Preview, Error> {
    let path = path.as_ref();
    if path.is_dir() {
        return Ok(Preview::Other);
    }
    let job = &mut ReadJob::new(options, progress);
    let bytes = load_file(path, job)?;
    if gds::recognises(&bytes) {
        return Ok(Preview::Gdsii);
    }
    if workbook::recognises(&bytes) {
        let (sheet, sheets) = Sheet::chosen_or_first(&bytes, job)?;
        let rows = sheet.read(|source| Ok(table::first_rows(source, options)))?;
        return Ok(Preview::Table { rows, sheets });
    }
    let text = input::decode(&bytes, job)?;
    // A table of nothing but boxes in brackets starts as JSON does.
    let has_boxes = || text.trim_start().starts_with('[') && !text.contains('{');
    Ok(match Syntax::of(&text, options) {
        Syntax::Xml if text.contains("<svg") => Preview::Svg,
        Syntax::Json if !has_boxes() => Preview::Other,
        Syntax::Table | Syntax::Yolo | Syntax::Json => Preview::Table {
            rows: table::first_rows(super::syntax::as_table(&text, options), options),
            sheets: Vec::new(),
        },
        Syntax::Xml | Syntax::Rects | Syntax::Wkt => Preview::Other,
    })
}
