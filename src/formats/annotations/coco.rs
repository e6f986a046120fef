//! COCO annotations and results, and Detectron2's records of them. A `bbox` is
//! `[x, y, width, height]` in pixels, unless a `bbox_mode`, its own keys or its numbers say otherwise.

use std::borrow::Cow;
use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::boxes::{Boxes, Layers, Pivot, Shape};
use super::coco_convention::{Convention, Sample};
use crate::document::Drawing;
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::json::{Object, Source};
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::marks::Marks;
use crate::formats::shapes::form::Form;
use crate::formats::{Error, table};
use crate::geometry::Decimal;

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
    #[serde(borrow)]
    width: Option<&'t RawValue>,
    #[serde(borrow)]
    height: Option<&'t RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "a COCO annotation")]
struct Annotation<'t> {
    #[serde(borrow)]
    image_id: Option<&'t RawValue>,
    #[serde(borrow)]
    file_name: Option<&'t RawValue>,
    /// The image's, in Detectron2's record of one.
    #[serde(borrow)]
    width: Option<&'t RawValue>,
    #[serde(borrow)]
    height: Option<&'t RawValue>,
    #[serde(borrow)]
    category_id: Option<&'t RawValue>,
    #[serde(borrow)]
    bbox: Option<&'t RawValue>,
    #[serde(borrow)]
    area: Option<&'t RawValue>,
    #[serde(borrow)]
    score: Option<&'t RawValue>,
    #[serde(borrow)]
    confidence: Option<&'t RawValue>,
    #[serde(borrow)]
    iscrowd: Option<&'t RawValue>,
    #[serde(borrow)]
    ignore: Option<&'t RawValue>,
    #[serde(borrow)]
    difficult: Option<&'t RawValue>,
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
    job: &mut ReadJob<'_>,
) -> Result<Drawing, Error> {
    let listed = |key| -> Result<Vec<Listed<'t>>, Error> {
        let items = source.list(first.get(key))?;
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
    let (mut pictures, mut sizes) = (HashMap::new(), HashMap::new());
    for image in listed("images")? {
        let Some(id) = image.id.map(|id| source.text(id)) else {
            continue;
        };
        let picture = source.text_of(image.file_name);
        boxes.select_image(&id);
        boxes.set_picture(&picture, job);
        let [width, height] = [image.width, image.height].map(|it| source.text_of(it));
        boxes.set_size([&width, &height], job);
        let side = |side: Option<_>| source.number(side?).ok().filter(|&it| it > 1.into());
        if let (Some(width), Some(height)) = (side(image.width), side(image.height)) {
            sizes.insert(id.clone(), [width, height]);
        }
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
    let samples = || {
        let parsed = annotations
            .iter()
            .map_while(|value| source.parse::<Annotation<'t>>(value).ok());
        parsed.flat_map(|annotation| {
            let size = sizes.get(&annotation.image(source)).copied();
            let boxed = annotation
                .parts()
                .iter()
                .filter(|part| part.bbox.is_some_and(|it| it.get() != "[]"));
            let sample =
                |part: &Annotation<'t>| part.sample(source, size).filter(|_| shared_mode.is_none());
            Vec::from_iter(boxed.map(sample))
        })
    };
    let convention = Convention::find(samples, job);
    for &value in annotations.iter() {
        job.progress.reach(source.offset(value))?;
        let annotation: Annotation<'t> = source.parse(value)?;
        let image = annotation.image(source);
        boxes.select_image(&image);
        match pictures.get(&image) {
            Some(picture) => boxes.set_picture(picture, job),
            // In a panoptic file, this name is the mask's.
            None if annotation.segments_info.is_some() => {}
            None => boxes.set_picture(&source.text_of(annotation.file_name), job),
        }
        if annotation.annotations.is_some() {
            let sides = [annotation.width, annotation.height];
            let [width, height] = sides.map(|it| source.text_of(it));
            boxes.set_size([&width, &height], job);
        }
        for part in annotation.parts() {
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
            let shape = part.shape(source, shared_mode, convention, sizes.get(&image).copied());
            (shape.and_then(|shape| boxes.add(label, shape, part.marks(source), job)))
                .map_err(|error| source.locate(error, value))?;
        }
    }
    boxes.finish(job)
}

impl<'t> Annotation<'t> {
    fn image(&self, source: Source<'t>) -> Cow<'t, str> {
        let image = self.image_id.or(self.file_name);
        image.map_or(DEFAULT_LAYER.into(), |id| source.text(id))
    }

    /// The annotations in it, or else itself.
    fn parts(&self) -> &[Self] {
        let inner = self
            .annotations
            .as_deref()
            .or(self.segments_info.as_deref());
        inner.unwrap_or(std::slice::from_ref(self))
    }

    fn marks(&self, source: Source<'t>) -> Marks {
        let members = [
            ("score", self.score),
            ("confidence", self.confidence),
            ("iscrowd", self.iscrowd),
            ("difficult", self.difficult),
            ("ignore", self.ignore),
        ];
        source.marks(members, self.attributes)
    }

    /// `None` unless its `bbox` is four numbers of which nothing more is said.
    fn sample(&self, source: Source<'t>, image_size: Option<[Decimal; 2]>) -> Option<Sample> {
        let bbox = self
            .bbox
            .filter(|_| self.bbox_mode.or(self.bbox_format).is_none())?;
        Some(Sample {
            numbers: source.numbers(source.parse(bbox).ok()?).ok()?,
            area: (self.area).and_then(|area| area.get().trim_matches('"').parse().ok()),
            image_size,
        })
    }

    /// `shared_mode` is a `bbox_mode` for the whole file.
    fn shape(
        &self,
        source: Source<'t>,
        shared_mode: Option<&'t RawValue>,
        convention: Convention,
        image_size: Option<[Decimal; 2]>,
    ) -> Result<Shape, Error> {
        let (keyed_form, bbox) = match self.bbox {
            Some(bbox) if bbox.get().starts_with('{') => by_keys(source, bbox)?,
            list => (None, source.list(list)?),
        };
        let numbers = match bbox[..] {
            [] => return Ok(Shape::Other("annotations without a bbox")),
            [x, y, width, height] => source.numbers([x, y, width, height])?,
            // Tools differ on what the other four numbers mean beside an angle.
            [_, _, _, _, _] => return Ok(Shape::Other("rotated boxes")),
            _ => {
                let message = format!("expected 4 numbers in a bbox, found {}", bbox.len());
                return Err(source.locate(Error::invalid(message), bbox[0]));
            }
        };
        let numbers = convention.in_pixels(numbers, image_size);
        let form = match (
            keyed_form,
            self.bbox_mode.or(self.bbox_format).or(shared_mode),
        ) {
            (Some(form), _) => form,
            (None, Some(mode)) => {
                form(&source.text(mode)).map_err(|error| source.locate(error, mode))?
            }
            (None, None) => convention.form,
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

/// A `bbox` whose numbers have keys, such as a table's titles would be.
fn by_keys<'t>(
    source: Source<'t>,
    bbox: &'t RawValue,
) -> Result<(Option<Form>, Vec<&'t RawValue>), Error> {
    let object = source.parse::<Object<'t>>(bbox)?;
    let keys: Vec<_> = object.iter().map(|(key, _)| key).collect();
    let (form, keys) = table::box_among(&keys).ok_or_else(|| {
        let what = "a bbox of 4 numbers, or with keys such as x, y, width and height";
        source.locate(Error::expected(what, bbox.get()), bbox)
    })?;
    Ok((
        Some(form),
        keys.into_iter().filter_map(|key| object.get(key)).collect(),
    ))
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
