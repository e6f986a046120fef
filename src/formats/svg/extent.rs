//! Where a shape that is skipped lies, in its own coordinates.

use roxmltree::Node;
use svgtypes::{PathParser, PathSegment, PointsParser, SimplePathSegment, SimplifyingPathParser};

use super::context::Context;
use super::css::Element;
use crate::formats::parsing::skips::Skip;
use crate::geometry::Decimal;

/// An arc is drawn as more curves the larger it is, so a path that goes past this is not followed.
const FURTHEST: f64 = 1e12;

/// `None` if the file does not tell.
pub fn of_element<'a>(element: &Element<'a>, context: &Context<'a>) -> Option<Skip> {
    let length = |name: &str, axis| context.attribute_length(element.node.attribute(name)?, axis);
    let position = |names: [&str; 2]| {
        let [x, y] = [0, 1].map(|axis| match element.node.has_attribute(names[axis]) {
            true => length(names[axis], Some(axis)),
            false => Some(0.0),
        });
        Some([x?, y?])
    };
    let oval = |across: f64, up: f64| {
        let [x, y] = position(["cx", "cy"])?;
        Some(Skip::around([[x - across, y - up], [x + across, y + up]]))
    };
    match element.tag() {
        "rect" => {
            let [corner, size] = context.bounds(element).ok()?;
            let opposite = [0, 1].map(|axis| corner[axis] + size[axis]);
            let corners = [corner, opposite].map(|point| point.map(Decimal::to_f64));
            Some(Skip::around(corners))
        }
        "circle" => length("r", None).and_then(|radius| oval(radius, radius)),
        "ellipse" => oval(length("rx", Some(0))?, length("ry", Some(1))?),
        "line" => Some(Skip::around([
            position(["x1", "y1"])?,
            position(["x2", "y2"])?,
        ])),
        _ => None,
    }
}

/// For a `path`, `polygon` or `polyline`, whose numbers depend on nothing around them.
pub fn of_points(node: Node<'_, '_>) -> Option<Skip> {
    match node.tag_name().name() {
        "path" => Some(node.attribute("d").map_or(Skip::NOWHERE, of_path)),
        "polygon" | "polyline" => {
            let points = PointsParser::from(node.attribute("points").unwrap_or_default());
            Some(Skip::around(points.map(<[f64; 2]>::from)))
        }
        _ => None,
    }
}

/// A curve stays among its control points. A path is drawn up to its first error.
fn of_path(data: &str) -> Skip {
    let is_vast = |segment| match segment {
        PathSegment::EllipticalArc { rx, ry, x, y, .. } => {
            let is_sliver = rx * ry != 0.0 && (rx / ry).abs().log10().abs() > FURTHEST.log10();
            is_sliver || [rx, ry, x, y].iter().any(|it| it.abs() > FURTHEST)
        }
        _ => false,
    };
    if PathParser::from(data).map_while(Result::ok).any(is_vast) {
        return Skip::ANYWHERE;
    }
    let mut skip = Skip::NOWHERE;
    for segment in SimplifyingPathParser::from(data).map_while(Result::ok) {
        let points: &[[f64; 2]] = match segment {
            SimplePathSegment::MoveTo { x, y } | SimplePathSegment::LineTo { x, y } => &[[x, y]],
            SimplePathSegment::Quadratic { x1, y1, x, y } => &[[x1, y1], [x, y]],
            SimplePathSegment::CurveTo {
                x1,
                y1,
                x2,
                y2,
                x,
                y,
            } => &[[x1, y1], [x2, y2], [x, y]],
            SimplePathSegment::ClosePath => &[],
        };
        if points.as_flattened().iter().any(|it| it.abs() > FURTHEST) {
            return Skip::ANYWHERE;
        }
        skip = points.iter().copied().fold(skip, Skip::reaching);
    }
    skip
}
