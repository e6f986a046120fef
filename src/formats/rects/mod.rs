//! `.rects`, our own documents: a header, then each layer with a line a rectangle, then an end line.
//!
//! The end line shows that the file is whole, and its checksum that no line was changed. The
//! checksum is the CRC-32 of the non-blank lines before it, each trimmed and ended by a line feed,
//! so that a change of line ends does no harm.

mod paths;
mod read;
mod write;

pub(super) use paths::resolve as resolve_picture;
pub(super) use read::read;
pub(super) use write::write;

/// The first line, before the version.
const MAGIC: &str = "rectunion document";
/// The newest. Version 2 added cut-outs, the underlay, and feet and inches, and 3 skipped shapes.
const VERSION: u32 = 3;

pub(super) fn recognises(start: &str) -> bool {
    start.starts_with(MAGIC)
}
