//! Tells the formats that are written in JSON apart.

use super::json_boxes;
use crate::document::Drawing;
use crate::formats::annotations::{coco, label_studio, labelme};
use crate::formats::json::{Source, geojson, made_strict};
use crate::formats::parsing::{ReadJob, foreign};
use crate::formats::{Error, Format};

/// Reads one value, an array of them, or one a line. The first tells the format.
pub(super) fn read(
    text: &str,
    name: &str,
    job: &mut ReadJob<'_>,
) -> Result<(Format, Drawing), Error> {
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
            && let Some(route) = json_boxes::route(source, &values)
        {
            return Err(foreign::json(text, Some(route)));
        }
        Ok((Format::Coco, coco::read(source, &first, &values, job)?))
    } else {
        Err(foreign::json(text, json_boxes::route(source, &values)))
    }
}
