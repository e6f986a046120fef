//! LabelMe's JSON: one image, with shapes in pixels.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::boxes::{Boxes, NOT_A_BOX, Shape};
use crate::document::Drawing;
use crate::formats::json::{Object, Source};
use crate::formats::parsing::ReadJob;
use crate::formats::shapes::collector::Ring;
use crate::formats::shapes::form::Form;
use crate::formats::{Error, Format};
use crate::geometry::Decimal;

#[derive(Deserialize)]
#[serde(expecting = "a LabelMe shape")]
struct Entry<'t> {
    #[serde(borrow)]
    label: Option<&'t RawValue>,
    #[serde(borrow)]
    points: Vec<[&'t RawValue; 2]>,
    /// The oldest files have only polygons, and do not say so.
    shape_type: Option<String>,
    #[serde(borrow)]
    score: Option<&'t RawValue>,
    #[serde(borrow)]
    difficult: Option<&'t RawValue>,
    #[serde(borrow)]
    flags: Option<&'t RawValue>,
}

pub fn recognises(file: &Object<'_>) -> bool {
    let has_points = |shapes: &RawValue| shapes.get().contains("\"points\"");
    let has_image = file.has("imagePath") || file.has("imageHeight");
    file.get("shapes")
        .is_some_and(|shapes| has_image || has_points(shapes))
}

pub fn read_file<'t>(
    source: Source<'t>,
    file: &Object<'t>,
    name: &str,
    job: &mut ReadJob<'_>,
) -> Result<(Format, Drawing), Error> {
    super::read_one(Format::LabelMe, name, job, |boxes, job| {
        read(source, file, boxes, job)
    })
}

pub fn read<'t>(
    source: Source<'t>,
    file: &Object<'t>,
    boxes: &mut Boxes,
    job: &mut ReadJob<'_>,
) -> Result<(), Error> {
    boxes.set_picture(&source.text_of(file.get("imagePath")), job);
    let [width, height] = ["imageWidth", "imageHeight"].map(|it| source.text_of(file.get(it)));
    boxes.set_size([&width, &height], job);
    for value in source.list(file.get("shapes"))? {
        job.progress.check()?;
        let entry: Entry<'t> = source.parse(value)?;
        let points = entry.points.iter().map(|&point| source.numbers(point));
        let points: Ring = points.collect::<Result<_, _>>()?;
        let shape = match (entry.shape_type.as_deref(), &points[..]) {
            // The corners are where the drag began and ended, so any order is right.
            (Some("rectangle"), &[[x0, y0], [x1, y1]]) => Shape::Box(
                Form::Corners,
                [x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)],
            ),
            // Its offshoots list all four corners.
            (Some("rectangle" | "rotation" | "oriented_rectangle"), [_, _, _, _])
            | (Some("polygon") | None, _) => Shape::Polygon(points),
            (Some("rectangle"), _) => {
                let message = format!(
                    "expected 2 or 4 points in a rectangle, found {}",
                    points.len()
                );
                return Err(source.locate(Error::invalid(message), value));
            }
            (Some("circle"), &[[x, y], [rim_x, rim_y]]) => {
                let radius = (rim_x - x).to_f64().hypot((rim_y - y).to_f64());
                Decimal::try_from(radius).map_or(Shape::Other(NOT_A_BOX), |radius| {
                    Shape::Around(vec![[x - radius, y - radius], [x + radius, y + radius]])
                })
            }
            (Some("point" | "points" | "line" | "linestrip" | "mask"), _) => Shape::Around(points),
            _ => Shape::Other(NOT_A_BOX),
        };
        let marks = source.marks(
            [("score", entry.score), ("difficult", entry.difficult)],
            entry.flags,
        );
        (boxes.add(&source.text_of(entry.label), shape, marks, job))
            .map_err(|error| source.locate(error, value))?;
    }
    Ok(())
}
