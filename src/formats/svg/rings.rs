//! The closed, straight-edged rings of a `path`, `polygon` or `polyline`.

use roxmltree::Node;
use svgtypes::{PathParser, PathSegment, PointsParser};

use super::OUTLINE_CLASS;
use super::affine::{Point, exact};
use crate::formats::shapes::collector::Ring;
use crate::geometry::Decimal;

/// About how many rectangles the element is cut into: one for every two corners after the first two.
/// `with_paths` is whether shapes other than our own outlines are read.
pub fn most_rects(node: Node<'_, '_>, with_paths: bool) -> u64 {
    let rings = of_our_outline(node).or_else(|| with_paths.then(|| of_shape(node))?);
    let counts = rings
        .iter()
        .flatten()
        .map(|ring| (ring.len() as u64 / 2).saturating_sub(1));
    counts.sum()
}

/// The rings of a path that we wrote. The parser of `svgtypes` would round long numbers to `f64`.
pub fn of_our_outline(node: Node<'_, '_>) -> Option<Vec<Ring>> {
    let is_outline = node.attribute("class") == Some(OUTLINE_CLASS);
    let ring = |data: &str| {
        let mut words = data
            .trim_start()
            .strip_prefix('M')?
            .split_ascii_whitespace();
        let mut point: Point = [
            Decimal::parse(words.next()?)?,
            Decimal::parse(words.next()?)?,
        ];
        let mut points = vec![point];
        for word in words {
            match word.split_at_checked(1)? {
                ("H", x) => point[0] = Decimal::parse(x)?,
                ("V", y) => point[1] = Decimal::parse(y)?,
                _ => return None,
            }
            points.push(point);
        }
        Some(points)
    };
    let data = node.attribute("d").filter(|_| is_outline)?;
    data.split_terminator('Z').map(ring).collect()
}

/// `None` for a shape that has a curve or an open end, or too few corners to enclose anything.
pub fn of_shape(node: Node<'_, '_>) -> Option<Vec<Ring>> {
    let rings = match node.tag_name().name() {
        "path" => of_path(node.attribute("d")?)?,
        tag @ ("polygon" | "polyline") => {
            let points = PointsParser::from(node.attribute("points")?);
            let mut ring: Ring = points.map(|(x, y)| exact([x, y])).collect::<Option<_>>()?;
            if tag == "polygon" {
                ring.push(*ring.first()?);
            }
            vec![ring]
        }
        _ => return None,
    };
    let is_closed = |ring: &Ring| ring.len() > 3 && ring.first() == ring.last();
    (!rings.is_empty() && rings.iter().all(is_closed)).then_some(rings)
}

/// Relative moves are added up in decimals, so that a path comes back to where it started.
fn of_path(data: &str) -> Option<Vec<Ring>> {
    let (mut rings, mut ring, mut pen) = (Vec::new(), Ring::new(), Point::default());
    for segment in PathParser::from(data) {
        let segment = segment.ok()?;
        let (is_absolute, target) = match segment {
            PathSegment::MoveTo { abs, x, y } | PathSegment::LineTo { abs, x, y } => {
                (abs, exact([x, y])?.map(Some))
            }
            PathSegment::HorizontalLineTo { abs, x } => (abs, [Some(exact([x])?[0]), None]),
            PathSegment::VerticalLineTo { abs, y } => (abs, [None, Some(exact([y])?[0])]),
            PathSegment::ClosePath { .. } => (true, ring.first()?.map(Some)),
            _ => return None,
        };
        pen = [0, 1].map(|axis| match target[axis] {
            Some(coord) if is_absolute => coord,
            Some(step) => pen[axis] + step,
            None => pen[axis],
        });
        match segment {
            PathSegment::MoveTo { .. } => rings.push(std::mem::take(&mut ring)),
            PathSegment::ClosePath { .. } => {
                ring.push(pen);
                rings.push(std::mem::take(&mut ring));
            }
            _ => {}
        }
        ring.push(pen);
    }
    rings.push(ring);
    rings.retain(|ring| ring.len() > 1);
    Some(rings)
}
