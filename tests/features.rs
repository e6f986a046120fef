//! The tests of the document, the formats, the canvas and the commands.

mod canvas;
mod cli;
#[cfg(feature = "document")]
#[path = "common/counted.rs"]
mod counted;
mod document;
mod formats;
