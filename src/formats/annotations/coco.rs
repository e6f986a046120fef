//! COCO annotations and results, and Detectron2's records of them. A `bbox` is
//! `[x, y, width, height]` in pixels, unless a `bbox_mode` says otherwise.

use std::borrow::Cow;
use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::boxes::{Boxes, Layers, Pivot, Shape};
use crate::document::Drawing;
use crate::formats::Error;
use crate::formats::json::{Object, Source};
use crate::formats::reading::{Job, memory};
use crate::formats::shapes::collector::DEFAULT_LAYER;
use crate::formats::shapes::form::Form;

/// An image or a category.
#[derive(Deserialize)]
#[serde(expecting = "a COCO image or category")]
struct Listed<'t> {
    #[serde(borrow)]
    id: Option<&'t RawValue>,
    #[serde(borrow)]
    file_name: Option<&'t RawValue>,
    #[serde(borrow)]
    name: Option<&'t RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "a COCO annotation")]
struct Annotation<'t> {
    #[serde(borrow)]
    image_id: Option<&'t RawValue>,
    #[serde(borrow)]
    file_name: Option<&'t RawValue>,
    #[serde(borrow)]
    category_id: Option<&'t RawValue>,
    #[serde(borrow)]
    bbox: Option<Vec<&'t RawValue>>,
    #[serde(borrow)]
    bbox_mode: Option<&'t RawValue>,
    #[serde(borrow)]
    bbox_format: Option<&'t RawValue>,
    #[serde(borrow)]
    angle: Option<&'t RawValue>,
    #[serde(borrow)]
    rotation: Option<&'t RawValue>,
    /// Panoptic files keep their boxes one level down, and Detectron2 does so in `annotations`.
    #[serde(borrow)]
    segments_info: Option<Vec<Annotation<'t>>>,
    #[serde(borrow)]
    annotations: Option<Vec<Annotation<'t>>>,
    #[serde(borrow)]
    attributes: Option<&'t RawValue>,
}

/// CVAT gives a rotated box as the upright one and an angle in degrees.
#[derive(Deserialize)]
struct Attributes {
    rotation: f64,
}

/// Whether it is a whole file, as opposed to a result or the record of one image.
fn is_whole_file(first: &Object<'_>) -> bool {
    first.has("images")
        || first.has("annotations") && !first.has("image_id") && !first.has("file_name")
}

pub fn recognises(first: &Object<'_>) -> bool {
    ["images", "annotations", "image_id"]
        .into_iter()
        .any(|key| first.has(key))
}

/// `first` is the first of `values`, or empty if there are none.
pub fn read<'t>(
    source: Source<'t>,
    first: &Object<'t>,
    values: &[&'t RawValue],
    job: &mut Job<'_>,
) -> Result<Drawing, Error> {
    let listed = |key| -> Result<Vec<Listed<'t>>, Error> {
        // Each may become a layer, with its name and its picture in several maps.
        const BYTES_PER_ITEM: usize = 600;
        let items = source.list(first.get(key))?;
        let bytes = items
            .iter()
            .map(|item| BYTES_PER_ITEM + 3 * item.get().len());
        memory::check_available(bytes.sum::<usize>() as u64)?;
        items.into_iter().map(|item| source.parse(item)).collect()
    };
    let annotations = match values {
        _ if !is_whole_file(first) => Cow::Borrowed(values),
        [_, second, ..] => {
            let message = "expected one COCO annotation file, found a second value";
            return Err(source.locate(Error::invalid(message), second));
        }
        _ => Cow::Owned(source.list(first.get("annotations"))?),
    };
    let layers = Layers::requested(Layers::Images, job)?;
    let mut boxes = Boxes::new(layers, job);
    boxes.has_names = job.options.for_display;
    let mut pictures = HashMap::new();
    for image in listed("images")? {
        let Some(id) = image.id.map(|id| source.text(id)) else {
            continue;
        };
        let picture = source.text_of(image.file_name);
        boxes.select_image(&id);
        boxes.set_picture(&picture, job);
        if layers == Layers::Labels {
            pictures.insert(id, picture);
        }
    }
    let mut labels = HashMap::new();
    let shows_labels = layers == Layers::Labels || boxes.has_names;
    if shows_labels && job.options.by.as_deref() != Some("category_id") {
        for category in listed("categories")? {
            labels.extend(
                category
                    .name
                    .map(|name| (source.text_of(category.id), source.text(name))),
            );
        }
    }
    let shared_mode = first.get("bbox_mode").filter(|_| is_whole_file(first));
    for &value in annotations.iter() {
        job.progress.reach(source.offset(value))?;
        let annotation: Annotation<'t> = source.parse_whole(value)?;
        let image = annotation.image_id.or(annotation.file_name);
        let image = image.map_or(DEFAULT_LAYER.into(), |id| source.text(id));
        boxes.select_image(&image);
        match pictures.get(&image) {
            Some(picture) => boxes.set_picture(picture, job),
            // In a panoptic file, this name is the mask's.
            None if annotation.segments_info.is_some() => {}
            None => boxes.set_picture(&source.text_of(annotation.file_name), job),
        }
        let parts = annotation
            .annotations
            .as_deref()
            .or(annotation.segments_info.as_deref());
        for part in parts.unwrap_or(std::slice::from_ref(&annotation)) {
            let category = source.text_of(part.category_id);
            let label = labels.get(&category).unwrap_or(&category);
            // Tools differ on its unit, and on whether the bbox is the turned box or its bounds.
            let angle = part
                .angle
                .or(part.rotation)
                .and_then(|angle| source.number(angle).ok());
            if angle.is_some_and(|angle| angle != 0.into()) {
                job.notice(
                    "an angle or a rotation beside a bbox was ignored: it counts as upright",
                );
            }
            let shape = part.shape(source, shared_mode);
            (shape.and_then(|shape| boxes.add(label, shape, job)))
                .map_err(|error| source.locate(error, value))?;
        }
    }
    boxes.finish(job)
}

impl<'t> Annotation<'t> {
    /// `shared_mode` is a `bbox_mode` for the whole file.
    fn shape(&self, source: Source<'t>, shared_mode: Option<&'t RawValue>) -> Result<Shape, Error> {
        let numbers = match *self.bbox.as_deref().unwrap_or_default() {
            [] => return Ok(Shape::Other("annotations without a bbox")),
            [x, y, width, height] => source.numbers([x, y, width, height])?,
            // Tools differ on what the other four numbers mean beside an angle.
            [_, _, _, _, _] => return Ok(Shape::Other("rotated boxes")),
            ref bbox => {
                let message = format!("expected 4 numbers in a bbox, found {}", bbox.len());
                return Err(source.locate(Error::invalid(message), bbox[0]));
            }
        };
        let form = match self.bbox_mode.or(self.bbox_format).or(shared_mode) {
            Some(mode) => form(&source.text(mode)).map_err(|error| source.locate(error, mode))?,
            None => Form::CornerAndSize,
        };
        let attributes = self
            .attributes
            .map(RawValue::get)
            .filter(|json| json.starts_with('{'));
        let attributes = attributes.and_then(|json| serde_json::from_str::<Attributes>(json).ok());
        Ok(match attributes {
            Some(Attributes { rotation }) if rotation != 0.0 => Shape::Rotated {
                corners: form.corners(numbers),
                degrees: rotation,
                pivot: Pivot::Centre,
            },
            _ => Shape::Box(form, numbers),
        })
    }
}

/// Detectron2's `BoxMode`, by number or by name, or another library's name for the same.
fn form(mode: &str) -> Result<Form, Error> {
    match &*mode.trim_start_matches("BoxMode.").to_uppercase() {
        "0" | "XYXY_ABS" | "XYXY" | "PASCAL_VOC" => Ok(Form::Corners),
        "1" | "XYWH_ABS" | "XYWH" | "COCO" => Ok(Form::CornerAndSize),
        _ => Err(Error::expected(
            "a bbox_mode in pixels: 0 for corners, or 1 for a corner and a size",
            mode,
        )),
    }
}
