//! Numbers that are fractions of an image's size.

use super::form::Form;
use crate::geometry::Decimal;

/// How far tools let a box stick out of its image.
const OVERHANG: f64 = 0.05;

/// Whether it lies between 0 and 1, or just outside.
pub fn is_fraction(number: &Decimal) -> bool {
    // Dividing is far quicker than the exact conversion, and as good here.
    let (mantissa, decimals) = number.parts();
    (-OVERHANG..=1.0 + OVERHANG).contains(&(mantissa as f64 / 10_f64.powi(decimals)))
}

/// Whether four numbers could be the centre and size of a box in its image.
pub fn could_be_box(numbers: [Decimal; 4]) -> bool {
    numbers.iter().any(|number| number.decimals() > 0)
        && is_box_in_image(Form::CentreAndSize, numbers)
}

pub fn is_box_in_image(form: Form, numbers: [Decimal; 4]) -> bool {
    (numbers.iter().chain(&form.corners(numbers))).all(is_fraction)
}
