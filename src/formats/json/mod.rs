//! JSON: GeoJSON, and the way to the annotation formats that are written in it.

mod geojson;
mod metadata;
mod records;
mod scan;
mod source;
mod write;

pub(super) use metadata::{Metadata, Placement};
pub(super) use scan::made_strict;
pub(super) use source::{Object, Source};
pub(super) use write::{write, write_outline};

use super::annotations::{coco, label_studio, labelme};
use super::reading::{Job, foreign};
use super::{Error, Format};
use crate::document::Drawing;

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

/// Reads one value, an array of them, or one a line. The first tells the format.
pub(super) fn read(text: &str, name: &str, job: &mut Job<'_>) -> Result<(Format, Drawing), Error> {
    let strict = made_strict(text);
    let source = Source::new(&strict, text);
    let values = source.values()?;
    let first = source.first_object(&values)?;
    if geojson::is_type(&source.text_of(first.get("type"))) {
        Ok((Format::GeoJson, geojson::read(source, &values, job)?))
    } else if labelme::recognises(&first) {
        if let Some(second) = values.get(1) {
            let message = "expected one LabelMe file, found a second value; a folder holds several";
            return Err(source.locate(Error::invalid(message), second));
        }
        labelme::read_file(source, &first, name, job)
    } else if label_studio::recognises(&first) {
        Ok((
            Format::LabelStudio,
            label_studio::read(source, &values, job)?,
        ))
    } else if values.is_empty() || coco::recognises(&first) {
        if let Some(refusal) = foreign::like_coco(text) {
            return Err(refusal);
        }
        // Records of other boxes often have an `image_id` too.
        if !text.contains("\"bbox\"")
            && let Some(route) = records::route(source, &values)
        {
            return Err(foreign::json(text, Some(route)));
        }
        Ok((Format::Coco, coco::read(source, &first, &values, job)?))
    } else {
        Err(foreign::json(text, records::route(source, &values)))
    }
}
