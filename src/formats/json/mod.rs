//! JSON with every digit and place kept, and GeoJSON.

pub(super) mod geojson;
mod metadata;
mod scan;
mod source;
mod write;

pub(super) use metadata::{Metadata, Placement};
pub(super) use scan::made_strict;
pub(super) use source::{Object, Source};
pub(super) use write::{write, write_outline};

/// A table may start with a bracket too, as in `[id],x,y`.
pub(super) fn recognises(start: &str) -> bool {
    let in_array = start.strip_prefix('[').map(str::trim_start);
    start.starts_with(['{', scan::RECORD_SEPARATOR.into()])
        || in_array.is_some_and(|rest| rest.is_empty() || rest.starts_with(['{', '[', ']']))
}

/// Whether it starts with an object's key, as no table does.
pub(super) fn starts_with_key(start: &str) -> bool {
    let object = start.strip_prefix('[').unwrap_or(start).trim_start();
    object
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"'))
}
