//! The outline of a Manhattan path: its centre line moved half the width to either side, with
//! mitred joints. Layout tools fill this outline, even where a leg is shorter than the path is wide.

use crate::geometry::Coord;

type Point = [Coord; 2];

pub fn is_manhattan(points: &[Point]) -> bool {
    (points.array_windows()).all(|[a, b]| a[0] == b[0] || a[1] == b[1])
}

/// `extensions` lengthen the start and the end. The path must pass [`is_manhattan`], and the ring
/// may overlap itself.
pub fn outline(points: &[Point], half_width: Coord, extensions: [Coord; 2]) -> Vec<Point> {
    let mut legs: Vec<_> = (points.array_windows())
        .filter(|[start, end]| start != end)
        .map(|&[start, end]| Leg {
            start,
            end,
            direction: [0, 1].map(|axis| (end[axis] - start[axis]).signum()),
        })
        .collect();
    if legs.is_empty() {
        // A path of one point runs along x.
        legs.extend(points.first().map(|&start| Leg {
            start,
            end: start,
            direction: [1, 0],
        }));
    }
    let mut ring = side(&legs, half_width, extensions);
    ring.extend(side(&legs, -half_width, extensions).into_iter().rev());
    ring
}

/// Points whose bounding box holds a path in any direction: the corners of each leg, lengthened to
/// the tips of its mitres.
pub fn extremes(points: &[Point], half_width: Coord, extensions: [Coord; 2]) -> Vec<[f64; 2]> {
    let mut points: Vec<_> = points.iter().map(|it| it.map(|at| at as f64)).collect();
    points.dedup();
    if let [only] = points[..] {
        points.push(only);
    }
    let direction = |[a, b]: &[[f64; 2]; 2]| match (b[0] - a[0]).hypot(b[1] - a[1]) {
        0.0 => [1.0, 0.0],
        length => [(b[0] - a[0]) / length, (b[1] - a[1]) / length],
    };
    let directions: Vec<_> = points.array_windows().map(direction).collect();
    let radius = half_width as f64;
    let mitre = |[[ax, ay], [bx, by]]: &[[f64; 2]; 2]| match 1.0 + ax * bx + ay * by {
        // A path that turns right back has a square end there.
        ..1e-12 => radius,
        // The tangent of half the turn.
        sum => radius * (ax * by - ay * bx).abs() / sum,
    };
    let mut beyond = vec![extensions[0] as f64];
    beyond.extend(directions.array_windows().map(mitre));
    beyond.push(extensions[1] as f64);

    let mut corners = Vec::new();
    for (leg, [dx, dy]) in directions.into_iter().enumerate() {
        for (end, ahead) in [(leg, -beyond[leg]), (leg + 1, beyond[leg + 1])] {
            let [x, y] = points[end];
            let corner = |left| [x + ahead * dx - left * dy, y + ahead * dy + left * dx];
            corners.extend([radius, -radius].map(corner));
        }
    }
    corners
}

/// A straight piece of the centre line.
struct Leg {
    start: Point,
    end: Point,
    /// A unit step along one axis.
    direction: Point,
}

impl Leg {
    fn moved(&self, [x, y]: Point, ahead: Coord, left: Coord) -> Point {
        let [dx, dy] = self.direction;
        [x + ahead * dx - left * dy, y + ahead * dy + left * dx]
    }
}

/// The line that runs this far to the left of the legs.
fn side(legs: &[Leg], left: Coord, extensions: [Coord; 2]) -> Vec<Point> {
    let mut side = Vec::with_capacity(2 * legs.len() + 2);
    side.extend((legs.first()).map(|leg| leg.moved(leg.start, -extensions[0], left)));
    for [leg, next] in legs.array_windows() {
        if next.direction == leg.direction.map(|step| -step) {
            side.extend([left, -left].map(|across| leg.moved(leg.end, left.abs(), across)));
        } else if next.direction != leg.direction {
            side.push(next.moved(leg.moved(leg.end, 0, left), 0, left));
        }
    }
    side.extend((legs.last()).map(|leg| leg.moved(leg.end, extensions[1], left)));
    side
}
