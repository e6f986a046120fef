//! Label Studio's JSON and JSON-MIN exports: tasks, whose regions are in percent of the image.

use std::borrow::Cow;
use std::collections::HashMap;

use serde_json::value::RawValue;

use super::boxes::{Boxes, Layers, NOT_A_BOX, Pivot, Shape};
use crate::document::Drawing;
use crate::formats::Error;
use crate::formats::json::{Object, Source};
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::marks::Marks;
use crate::formats::parsing::pictures::is_picture_name;
use crate::formats::shapes::form::Form;
use crate::geometry::Decimal;

/// Members of a result's value that make it a region, and not an answer about the whole image.
const GEOMETRY_KEYS: [&str; 6] = ["x", "y", "points", "rle", "sequence", "vertices"];

pub fn recognises(task: &Object<'_>) -> bool {
    let has_results = ["annotations", "completions", "predictions"]
        .into_iter()
        .any(|key| task.has(key));
    let mentions =
        |value: &RawValue, key| value.get().starts_with('[') && value.get().contains(key);
    // The last is JSON-MIN, and the one before it an annotation that cloud storage holds by itself.
    task.has("data") && has_results && !task.has("images")
        || task.has("result") && task.has("task")
        || task.has("annotation_id") && task.has("annotator")
        || !task.has("images")
            && !task.has("image_id")
            && task
                .values()
                .any(|value| mentions(value, "\"original_width\""))
}

struct Reader<'t> {
    source: Source<'t>,
    boxes: Boxes,
}

pub fn read<'t>(
    source: Source<'t>,
    values: &[&'t RawValue],
    job: &mut ReadJob<'_>,
) -> Result<Drawing, Error> {
    let tasks = values.iter().map(|value| Task::parse(source, value));
    let tasks: Vec<_> = tasks.collect::<Result<_, _>>()?;
    let uses_predictions = tasks.iter().all(|task| task.annotations.is_empty());
    if tasks.iter().any(|task| !task.predictions.is_empty()) {
        job.notice(if uses_predictions {
            "there are no annotations, so the predictions were read"
        } else {
            "predictions do not count, since there are annotations"
        });
    }
    let boxes = Boxes::new(Layers::requested(Layers::Images, job)?, job);
    let mut reader = Reader { source, boxes };
    // JSON-MIN repeats a task for each of its annotations.
    let mut counts = HashMap::new();
    for (index, task) in tasks.iter().enumerate() {
        let id = task
            .id
            .map_or_else(|| (index + 1).to_string().into(), |id| source.text(id));
        reader.boxes.select_image(&id);
        reader.boxes.set_picture(&task.picture, job);
        let sets = if uses_predictions {
            &task.predictions
        } else {
            &task.annotations
        };
        let count = counts.entry(id).or_insert(0);
        *count += sets.len();
        if *count > 1 {
            job.notice("some tasks were annotated more than once, and all of their boxes count");
        }
        for (results, marks) in sets {
            reader.add_results(results, *marks, job)?;
        }
    }
    reader.boxes.finish(job)
}

/// Each annotation and prediction is a list of results, and may have a score for them all.
struct Task<'t> {
    id: Option<&'t RawValue>,
    picture: Cow<'t, str>,
    annotations: Vec<(Vec<&'t RawValue>, Marks)>,
    predictions: Vec<(Vec<&'t RawValue>, Marks)>,
}

impl<'t> Task<'t> {
    fn parse(source: Source<'t>, value: &'t RawValue) -> Result<Self, Error> {
        let mut task = source.parse::<Object<'t>>(value)?;
        let result_lists = |list: Vec<&'t RawValue>| {
            let mut kept = Vec::new();
            // The API can list predictions by their numbers alone.
            for value in list
                .into_iter()
                .filter(|value| value.get().starts_with('{'))
            {
                let annotation = source.parse::<Object<'t>>(value)?;
                if source.text_of(annotation.get("was_cancelled")) != "true" {
                    kept.push((source.list(annotation.get("result"))?, annotation.marks()));
                }
            }
            Ok::<_, Error>(kept)
        };
        let predictions = result_lists(source.list(task.get("predictions"))?)?;
        let mut id = task.get("id");
        let annotations = if let Some(list) = task.get("annotations").or(task.get("completions")) {
            result_lists(source.list(Some(list))?)?
        } else if let Some(owner) = task.get("task").filter(|_| task.has("result")) {
            id = Some(owner);
            if owner.get().starts_with('{') {
                task = source.parse(owner)?;
                id = task.get("id");
            }
            result_lists(vec![value])?
        } else if task.has("data") {
            Vec::new()
        } else {
            let mut regions = Vec::new();
            for list in task.values().filter(|value| value.get().starts_with('[')) {
                regions.extend(source.list(Some(list))?);
            }
            regions.retain(|value| value.get().starts_with('{'));
            vec![(regions, Marks::default())]
        };
        let data = match task.get("data").filter(|data| data.get().starts_with('{')) {
            Some(data) => source.parse(data)?,
            None => task,
        };
        let is_picture = |value: &&RawValue| is_picture_name(&source.text(value));
        let picture = data.get("image").or_else(|| data.values().find(is_picture));
        Ok(Self {
            id,
            picture: source.text_of(picture),
            annotations,
            predictions,
        })
    }
}

/// A shape on the image. Several results repeat it, if it has a text or choices beside its label.
struct Region<'t> {
    place: &'t RawValue,
    label: Cow<'t, str>,
    shape: Shape,
    marks: Marks,
}

impl<'t> Reader<'t> {
    fn add_results(
        &mut self,
        results: &[&'t RawValue],
        shared: Marks,
        job: &mut ReadJob<'_>,
    ) -> Result<(), Error> {
        let source = self.source;
        let mut regions: Vec<Region<'t>> = Vec::new();
        let mut by_id = HashMap::new();
        for &place in results {
            job.progress.reach(source.offset(place))?;
            let result = source.parse::<Object<'t>>(place)?;
            let value = source.parse::<Object<'t>>(result.get("value").unwrap_or(place))?;
            if !GEOMETRY_KEYS.into_iter().any(|key| value.has(key)) {
                continue;
            }
            let sides = ["original_width", "original_height"];
            let [width, height] = sides.map(|it| source.text_of(result.get(it)));
            self.boxes.set_size([&width, &height], job);
            let labels = value.iter().find(|(key, _)| key.ends_with("labels"));
            let labels = source.list(labels.map(|(_, list)| list))?;
            let label = source.text_of(labels.first().copied());
            let geometry = GEOMETRY_KEYS.map(|key| value.get(key).map(RawValue::get));
            let identity = result.get("id").map(|id| (id.get(), geometry));
            let index = identity.map_or(regions.len(), |key| {
                *by_id.entry(key).or_insert(regions.len())
            });
            match regions.get_mut(index) {
                Some(region) if region.label.is_empty() => region.label = label,
                Some(_) => {}
                None => {
                    let shape = self
                        .shape(&result, &value)
                        .map_err(|error| source.locate(error, place))?;
                    regions.push(Region {
                        place,
                        label,
                        shape,
                        marks: result.marks().or(value.marks()).or(shared),
                    });
                }
            }
        }
        for Region {
            place,
            label,
            shape,
            marks,
        } in regions
        {
            (self.boxes.add(&label, shape, marks, job))
                .map_err(|error| source.locate(error, place))?;
        }
        Ok(())
    }

    /// Two opposite corners around a key point or an ellipse, however it is turned.
    fn extent(&self, result: &Object<'t>, value: &Object<'t>) -> Option<Vec<[Decimal; 2]>> {
        let pair = |object: &Object<'t>, [a, b]: [&str; 2]| {
            self.source.numbers([object.get(a)?, object.get(b)?]).ok()
        };
        let size = pair(result, ["original_width", "original_height"])?;
        let in_pixels = |percent: [Decimal; 2]| {
            [0, 1].map(|axis| percent[axis].times(size[axis]).times(Decimal::new(1, 2)))
        };
        let [x, y] = in_pixels(pair(value, ["x", "y"])?);
        let [across, down] = in_pixels(pair(value, ["radiusX", "radiusY"]).unwrap_or_default());
        let radius = across.max(down);
        Some(vec![[x - radius, y - radius], [x + radius, y + radius]])
    }

    fn shape(&self, result: &Object<'t>, value: &Object<'t>) -> Result<Shape, Error> {
        let source = self.source;
        // A key point has a width too, but no height.
        let is_box = value.has("height");
        if !is_box && !value.has("points") {
            let around = self.extent(result, value);
            return Ok(around.map_or(Shape::Other(NOT_A_BOX), Shape::Around));
        }
        let (Some(width), Some(height)) =
            (result.get("original_width"), result.get("original_height"))
        else {
            return Ok(Shape::Other(
                "regions without their image's original_width and original_height",
            ));
        };
        let percent = source
            .numbers([width, height])?
            .map(|side| side.times(Decimal::new(1, 2)));
        let in_pixels = |point| {
            let [x, y] = source.numbers(point)?;
            Ok::<_, Error>([x.times(percent[0]), y.times(percent[1])])
        };
        if !is_box {
            let points = source.list(value.get("points"))?.into_iter();
            let ring = points.map(|point| in_pixels(source.parse(point)?));
            return Ok(Shape::Polygon(ring.collect::<Result<_, _>>()?));
        }
        let member = |key| {
            value
                .get(key)
                .ok_or_else(|| Error::expected(format!("a number for {key}"), ""))
        };
        let [x, y] = in_pixels([member("x")?, member("y")?])?;
        let [width, height] = in_pixels([member("width")?, member("height")?])?;
        let rotation = value
            .get("rotation")
            .map(|angle| source.number(angle))
            .transpose()?;
        Ok(match rotation.filter(|&degrees| degrees.signum() != 0) {
            None => Shape::Box(Form::CornerAndSize, [x, y, width, height]),
            Some(degrees) => Shape::Rotated {
                corners: Form::CornerAndSize.corners([x, y, width, height]),
                degrees: degrees.to_f64(),
                pivot: Pivot::FirstCorner,
            },
        })
    }
}
