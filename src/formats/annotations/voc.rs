//! Pascal VOC, as LabelImg and many others write it. Corners are continuous: a width is
//! `xmax - xmin`.

use roxmltree::Node;

use super::boxes::{Boxes, NOT_A_BOX, Pivot, Shape};
use crate::formats::Error;
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::xml::{Xml, child_text, children, marks};
use crate::formats::shapes::form::Form;
use crate::geometry::Decimal;

pub fn recognises(xml: &Xml<'_>) -> bool {
    xml.root().tag_name().name() == "annotation"
}

pub fn read(xml: &Xml<'_>, boxes: &mut Boxes, job: &mut ReadJob<'_>) -> Result<(), Error> {
    let root = xml.root();
    boxes.set_picture(child_text(root, "filename").unwrap_or_default(), job);
    for size in children(root, "size") {
        let sides = ["width", "height"].map(|it| child_text(size, it).unwrap_or_default());
        boxes.set_size(sides, job);
    }
    for object in root.descendants().filter(|&node| is_object(node)) {
        job.progress.check()?;
        // The LabelMe web tool, whose files have the same root, keeps what was deleted.
        if child_text(object, "deleted") == Some("1") {
            continue;
        }
        if children(object, "part").next().is_some() {
            job.notice("the parts of objects, such as heads and hands, do not count");
        }
        let label = child_text(object, "name").unwrap_or_default();
        for shape in shapes(xml, object)? {
            (boxes.add(label, shape, marks(object), job))
                .map_err(|error| xml.locate(error, object))?;
        }
    }
    Ok(())
}

/// Some tools wrap the objects in a list, or call them otherwise.
fn is_object(node: Node<'_, '_>) -> bool {
    let has_box = |node| children(node, "bndbox").next().is_some();
    match node.tag_name().name() {
        "part" => false,
        "object" => !children(node, "item").any(has_box),
        _ => has_box(node),
    }
}

fn shapes(xml: &Xml<'_>, object: Node<'_, '_>) -> Result<Vec<Shape>, Error> {
    let mut shapes = Vec::new();
    let rotation = rotation(xml, object)?;
    for node in children(object, "bndbox") {
        let corners = numbers(xml, node, ["xmin", "ymin", "xmax", "ymax"])?;
        shapes.push(match rotation {
            Some(degrees) => Shape::Rotated {
                corners,
                degrees,
                pivot: Pivot::Centre,
            },
            None => Shape::Box(Form::Corners, corners),
        });
    }
    if !shapes.is_empty() {
        return Ok(shapes);
    }
    // roLabelImg gives an angle in radians.
    if let Some(node) = children(object, "robndbox").next() {
        let [radians] = numbers(xml, node, ["angle"])?;
        let corners = Form::CentreAndSize.corners(numbers(xml, node, ["cx", "cy", "w", "h"])?);
        let degrees = radians.to_f64().to_degrees();
        return Ok(vec![Shape::Rotated {
            corners,
            degrees,
            pivot: Pivot::Centre,
        }]);
    }
    let Some(polygon) = children(object, "polygon").next() else {
        return Ok(vec![Shape::Other(NOT_A_BOX)]);
    };
    let points = children(polygon, "pt").map(|point| numbers(xml, point, ["x", "y"]));
    Ok(vec![Shape::Polygon(points.collect::<Result<_, _>>()?)])
}

/// The angle that CVAT puts among an object's attributes, unless it is zero.
fn rotation(xml: &Xml<'_>, object: Node<'_, '_>) -> Result<Option<f64>, Error> {
    let mut attributes = children(object, "attributes").flat_map(|list| list.children());
    let Some(attribute) = attributes.find(|&node| child_text(node, "name") == Some("rotation"))
    else {
        return Ok(None);
    };
    let [degrees] = numbers(xml, attribute, ["value"])?;
    Ok(Some(degrees.to_f64()).filter(|&degrees| degrees != 0.0))
}

fn numbers<const N: usize>(
    xml: &Xml<'_>,
    node: Node<'_, '_>,
    names: [&str; N],
) -> Result<[Decimal; N], Error> {
    let mut numbers = [Decimal::default(); N];
    for (number, name) in numbers.iter_mut().zip(names) {
        let text = child_text(node, name).unwrap_or_default();
        *number = Decimal::parse(text).ok_or_else(|| {
            let error = Error::expected(format!("a number for {name}"), text);
            xml.locate(error, children(node, name).next().unwrap_or(node))
        })?;
    }
    Ok(numbers)
}
