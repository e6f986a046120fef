//! Telling the caller when a grid that we chose has changed the rectangles.
//!
//! Nearly every float has more digits than a grid keeps. That is worth a word only where the number
//! moves by more than its own noise, and by enough to show in the figures.

use std::convert::Infallible;

use super::{Number, Precision, Rects};
use crate::Rect;
use crate::geometry::Coord;

/// A float's noise, as a share of it.
const NOISE: f64 = 4.0 * f64::EPSILON;
/// That is the most in 13 digits. Beyond them, a fraction that a float holds is taken to be meant.
const NOISE_IN_STEPS: f64 = NOISE * 1e13;
/// A move shows if it is more than these shares of the mean side, or of its own rectangle's.
const OF_MEAN_SIDE: f64 = 1e-9;
const OF_OWN_SIDE: f64 = 1e-3;

/// A sentence on the first number that was moved so far, on its way to these rectangles.
pub(super) fn warning(given: &Rects, rects: &[Rect], precision: Precision) -> Option<String> {
    let sides = |rect: &Rect| [rect.width(), rect.height()].map(|side| side as f64);
    let total = |axis: usize| rects.iter().map(|rect| sides(rect)[axis]).sum::<f64>();
    let means = [0, 1].map(|axis| total(axis) / rects.len() as f64);
    let (mut index, mut first) = (0, None);
    let Ok(()) = given.try_each::<Infallible>(
        #[inline(always)]
        |corners| {
            let sides = sides(&rects[index]);
            let limits =
                [0, 1].map(|axis| (OF_MEAN_SIDE * means[axis]).min(OF_OWN_SIDE * sides[axis]));
            for (at, number) in corners.into_iter().enumerate() {
                // No number moves by more than half a step.
                if first.is_none() && limits[at % 2] < 0.5 {
                    let moved = moved(number, precision).filter(|it| it.1 > limits[at % 2]);
                    first = moved.map(|(coord, _)| (index, number, coord));
                }
            }
            index += 1;
            Ok(())
        },
    );
    let ((index, number, coord), grid) = (first?, precision.grid);
    Some(format!(
        "rects[{index}]: {} was rounded to {}, since only {} decimals fit in 13 significant digits \
         of the largest number: give `decimals` to keep more, or move the rectangles nearer to zero",
        number.decimal().ok()?,
        grid.position(coord),
        grid.decimals()
    ))
}

/// The number's coordinate and how many steps away that is, if that is more than noise.
#[inline(always)]
fn moved(number: Number, precision: Precision) -> Option<(Coord, f64)> {
    if let Some((_, true)) = number.quickly_snapped(precision.grid) {
        return None;
    }
    let (coord, grid) = (precision.coord(number).ok()?, precision.grid);
    let distance = match number {
        Number::Double(value) => value - precision.to_f64(coord),
        _ => (number.decimal().ok()? - grid.position(coord)).to_f64(),
    };
    let steps = distance.abs() * 10_f64.powi(grid.decimals() as i32);
    let is_noise = distance.abs() <= NOISE * number.to_f64().abs() && steps <= NOISE_IN_STEPS;
    (!is_noise).then_some((coord, steps))
}

#[cfg(test)]
mod tests {
    use crate::foreign::{Fixed, Rects};

    fn warning(numbers: &[f64]) -> Option<String> {
        let sets = [Rects::Doubles(numbers.to_vec()), Rects::NONE];
        Fixed::new(sets, None, Vec::new()).unwrap().warning
    }

    #[test]
    fn only_rounding_that_shows_is_worth_a_warning() {
        let far = warning(&[1e12, 1e12, 1e12 + 1.25, 1e12 + 1.25]).unwrap();
        assert!(far.starts_with("rects[0]: 1000000000001.25 was rounded to 1000000000001,"));
        assert!(warning(&[1e15, 0.0, 1e15 + 1.25, 1.0]).is_some());
        let beside_a_giant = warning(&[0.0, 0.0, 1e12, 1e12, -1.0, -1.0, -0.75, -0.75]);
        assert!(beside_a_giant.unwrap().starts_with("rects[1]: -0.75"));

        assert_eq!(warning(&[0.3, 0.0, 0.1 + 0.2, 1.0 / 3.0]), None);
        assert_eq!(warning(&[1e15, 0.0, 1e15 + 1.0, 1.0]), None);
        let random = &mut fastrand::Rng::with_seed(1);
        let boxes = (0..10_000).flat_map(|_| {
            let [x, y, width, height] = [1e3, 1e3, 10.0, 10.0].map(|most| most * random.f64());
            [x, y, x + width, y + height]
        });
        assert_eq!(warning(&boxes.collect::<Vec<_>>()), None);
    }
}
