//! `.rects`, our own documents: a header, then each layer with a line a rectangle, then an end line.
//!
//! With several pages, the layers come first and are empty. Each page then has its own settings,
//! and its rectangles under the number of their layer.
//!
//! The end line shows that the file is whole, and its checksum that no line was changed. The
//! checksum is the CRC-32 of the non-blank lines before it, each trimmed and ended by a line feed,
//! so that a change of line ends does no harm.

mod line;
mod paths;
mod read;
mod write;

pub(super) use paths::resolve as resolve_pictures;
pub(super) use read::read;
pub(super) use write::{write, write_pages};

/// The first line, before the version.
const MAGIC: &str = "rectunion document";
/// The newest. Version 2 added cut-outs, the underlay, and feet and inches, and 3 pages, rooms,
/// openings, skipped shapes, the title and an unknown scale.
const VERSION: u32 = 3;

pub(super) fn recognises(start: &str) -> bool {
    start.starts_with(MAGIC)
}
