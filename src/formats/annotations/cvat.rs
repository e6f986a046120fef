//! CVAT's own XML: images with their shapes, or tracks with a shape for each frame of a video.

use std::collections::HashSet;

use roxmltree::Node;

use super::boxes::{Boxes, Layers, NOT_A_BOX, Pivot, Shape};
use crate::document::Drawing;
use crate::formats::Error;
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::xml::{Xml, children, marks};
use crate::formats::shapes::form::Form;
use crate::geometry::Decimal;

pub fn recognises(xml: &Xml<'_>) -> bool {
    let is_own = |node: Node<'_, '_>| {
        ["version", "meta", "image", "track"].contains(&node.tag_name().name())
    };
    xml.root().tag_name().name() == "annotations" && xml.root().children().any(is_own)
}

pub fn read(xml: &Xml<'_>, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
    let mut boxes = Boxes::new(Layers::requested(Layers::Images, job)?, job);
    let mut names = HashSet::new();
    for image in children(xml.root(), "image") {
        let file = image.attribute("name");
        let own = file.or(image.attribute("id")).unwrap_or("image");
        // The tasks of a project may each have an image of one name.
        let mut name = own.to_owned();
        while !names.insert(name.clone()) {
            name = format!("{name} ({})", names.len() + 1);
        }
        boxes.select_image(&name);
        boxes.set_picture(file.unwrap_or_default(), job);
        let sides = ["width", "height"].map(|it| image.attribute(it).unwrap_or_default());
        boxes.set_size(sides, job);
        for node in image.children().filter(Node::is_element) {
            add(xml, node, node.attribute("label"), &mut boxes, job)?;
        }
    }
    for track in children(xml.root(), "track") {
        // A track's last shape only says that the object has left the picture.
        let is_shown = |node: &Node<'_, '_>| {
            node.has_attribute("frame") && node.attribute("outside") != Some("1")
        };
        for node in track.children().filter(is_shown) {
            let frame = node.attribute("frame").unwrap_or_default();
            boxes.select_image(&match track.attribute("task_id") {
                Some(task) => format!("{task}/{frame}"),
                None => frame.to_owned(),
            });
            add(xml, node, track.attribute("label"), &mut boxes, job)?;
        }
    }
    boxes.finish(job)
}

fn add(
    xml: &Xml<'_>,
    node: Node<'_, '_>,
    label: Option<&str>,
    boxes: &mut Boxes,
    job: &mut ReadJob<'_>,
) -> Result<(), Error> {
    job.progress.reach(node.range().start as u64)?;
    let number = |name: &str, text: &str| {
        Decimal::parse(text.trim()).ok_or_else(|| {
            xml.locate_attribute(
                Error::expected(format!("a number for {name}"), text),
                node,
                name,
            )
        })
    };
    let attribute = |name| number(name, node.attribute(name).unwrap_or_default());
    let point = |pair: &str| -> Result<[Decimal; 2], Error> {
        let (x, y) = pair.split_once(',').unwrap_or((pair, ""));
        Ok([number("points", x)?, number("points", y)?])
    };
    let points = || -> Result<Vec<_>, Error> {
        let pairs = node.attribute("points").unwrap_or_default();
        pairs.split_terminator(';').map(point).collect()
    };
    let shape = match node.tag_name().name() {
        // A label for the whole image.
        "tag" => return Ok(()),
        "box" => {
            let corners = [
                attribute("xtl")?,
                attribute("ytl")?,
                attribute("xbr")?,
                attribute("ybr")?,
            ];
            match node.attribute("rotation") {
                None => Shape::Box(Form::Corners, corners),
                Some(_) => Shape::Rotated {
                    corners,
                    degrees: attribute("rotation")?.to_f64(),
                    pivot: Pivot::Centre,
                },
            }
        }
        "polygon" => Shape::Polygon(points()?),
        other => {
            let numbers = |names: [&'static str; 4]| {
                let [a, b, c, d] = names.map(|name| attribute(name).ok());
                Some([a?, b?, c?, d?])
            };
            let corners = match other {
                "mask" => (numbers(["left", "top", "width", "height"]))
                    .map(|numbers| Form::CornerAndSize.corners(numbers)),
                "ellipse" => numbers(["cx", "cy", "rx", "ry"]).map(|[x, y, rx, ry]| {
                    let is_turned = attribute("rotation").is_ok_and(|angle| angle.signum() != 0);
                    let [rx, ry] = if is_turned { [rx.max(ry); 2] } else { [rx, ry] };
                    [x - rx, y - ry, x + rx, y + ry]
                }),
                _ => None,
            };
            let around = corners.map(|corners| corners.as_chunks().0.to_vec());
            let around = around.or_else(|| points().ok().filter(|points| !points.is_empty()));
            around.map_or(Shape::Other(NOT_A_BOX), Shape::Around)
        }
    };
    (boxes.add(label.unwrap_or_default(), shape, marks(node), job))
        .map_err(|error| xml.locate(error, node))
}
