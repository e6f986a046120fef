//! What the numbers after a YOLO class mean.
//!
//! A box may be followed by key points, and a box or a polygon by a confidence and then a track's
//! number. Nothing in the file says which of them it has.

use super::boxes::Shape;
use crate::formats::shapes::form::Form;
use crate::geometry::Decimal;

/// Fewer numbers than so many key points show no pattern.
const MIN_KEY_POINTS: usize = 3;
/// How far key points may lie outside their box, as a share of its side.
const MARGIN: f64 = 0.1;

pub struct Object {
    pub shape: Shape,
    pub confidence: Option<Decimal>,
}

/// Whether it is a box, a confidence and a track's number, or else a triangle at the image's edge.
pub fn may_be_tracked(numbers: &[Decimal]) -> bool {
    matches!(numbers, [_, _, _, _, _, track] if track.decimals() == 0)
}

/// `has_tracks` says that the file's lines are tracked boxes, where that is in doubt.
pub fn object(numbers: &[Decimal], has_tracks: bool) -> Option<Object> {
    let (&first, rest) = numbers.split_first_chunk()?;
    let is_track = |number: &Decimal| number.decimals() == 0 && *number > 1.into();
    let (points, after_points) = rest.as_chunks::<3>();
    let is_box = match rest {
        [] | [_] => true,
        [_, last] => is_track(last) || has_tracks && may_be_tracked(numbers),
        _ => has_visibilities(rest) || are_predicted_points(first, points),
    };
    let (shape, after) = if is_box {
        (Shape::Box(Form::CentreAndSize, first), after_points)
    } else {
        let end = numbers.len() - usize::from(numbers.last().is_some_and(is_track));
        let (ring, after) = numbers[..end].as_chunks();
        (Shape::Polygon(ring.to_vec()), after)
    };
    let confidence = after.first().copied().filter(|it| !is_track(it));
    Some(Object { shape, confidence })
}

/// Whether they are labelled key points, each an x, a y and a visibility of 0, 1 or 2.
fn has_visibilities(numbers: &[Decimal]) -> bool {
    let is_visibility = |number: &Decimal| [0, 1, 2].map(Decimal::from).contains(number);
    let (points, spare) = numbers.as_chunks::<3>();
    spare.is_empty()
        && points.iter().all(|[_, _, flag]| is_visibility(flag))
        // A polygon along the image's edges has zeros and ones there too.
        && (numbers.len() % 2 == 1 || points.iter().any(|[_, _, flag]| *flag == 2.into()))
}

/// Whether they are each an x, a y and a confidence. Then a number is most like the third after it,
/// where in a polygon it is most like the second.
fn are_predicted_points(centre_and_size: [Decimal; 4], points: &[[Decimal; 3]]) -> bool {
    // A point that was not found is put at the origin.
    let found = points
        .iter()
        .filter(|[x, y, _]| x.signum() != 0 || y.signum() != 0);
    let numbers: Vec<_> = found.clone().flatten().map(|it| it.to_f64()).collect();
    let change = |step: usize| {
        let changes = numbers.windows(step + 1).map(|it| (it[step] - it[0]).abs());
        changes.sum::<f64>() / (numbers.len() - step) as f64
    };
    numbers.len() >= 3 * MIN_KEY_POINTS
        && 2.0 * change(3) < change(2)
        && mostly_holds(centre_and_size, found.map(|&[x, y, _]| [x, y]))
}

/// Whether what was read as a polygon could as well be a box, and key points that are an x and a y.
pub fn may_be_key_points(ring: &[[Decimal; 2]]) -> bool {
    let [[x, y], [width, height], points @ ..] = ring else {
        return false;
    };
    let found = points
        .iter()
        .copied()
        .filter(|it| *it != [Decimal::default(); 2]);
    points.len() >= MIN_KEY_POINTS && mostly_holds([*x, *y, *width, *height], found)
}

/// Hidden key points are guessed, and may lie anywhere.
fn mostly_holds(centre_and_size: [Decimal; 4], points: impl Iterator<Item = [Decimal; 2]>) -> bool {
    let numbers = centre_and_size.map(Decimal::to_f64);
    let (mut count, mut inside) = (0, 0);
    for point in points {
        let is_near = |axis: usize| {
            (point[axis].to_f64() - numbers[axis]).abs() <= (0.5 + MARGIN) * numbers[axis + 2]
        };
        count += 1;
        inside += usize::from(is_near(0) && is_near(1));
    }
    3 * inside >= 2 * count
}
