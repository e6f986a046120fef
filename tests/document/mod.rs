//! The document: its edits, history, index and settings.
#![cfg(feature = "document")]

mod cut_outs;
mod edits;
mod figures;
mod history;
mod index;
mod model;
mod openings;
mod pages;
mod units;
mod unrecorded;

use rectunion::Rect;

fn rect(x0: i64, y0: i64, x1: i64, y1: i64) -> Rect {
    Rect::new(x0, y0, x1, y1).unwrap()
}
