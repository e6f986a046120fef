//! Tells the formats that are written as text apart.

use crate::formats::annotations::yolo;
use crate::formats::{ReadOptions, json, rects, table, wkt};

/// What the start of a text tells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Rects,
    Xml,
    Json,
    Wkt,
    Yolo,
    /// Whatever has no mark of its own.
    Table,
}

impl Syntax {
    pub fn of(text: &str, options: &ReadOptions) -> Self {
        let start = text.trim_start();
        if rects::recognises(start) {
            Self::Rects
        } else if start.starts_with('<') {
            Self::Xml
        } else if options.box_form().is_some() && !json::starts_with_key(start) {
            // A table of nothing but boxes in brackets starts as JSON does.
            Self::Table
        } else if json::recognises(start) {
            Self::Json
        } else if wkt::recognises(start) && !wkt::starts_row(start) {
            Self::Wkt
        } else if options.columns.is_none() && yolo::recognises(start) {
            Self::Yolo
        } else {
            Self::Table
        }
    }
}

/// A text to read as a table. `--columns` makes one even of YOLO's labels.
pub fn as_table<'t>(text: &'t str, options: &ReadOptions) -> table::Source<'t> {
    table::Source::text(text, options.columns.is_some() && yolo::recognises(text))
}
