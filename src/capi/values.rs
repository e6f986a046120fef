//! The structs that cross the boundary by value.

use std::ffi::c_char;

use crate::foreign::{Number, Precision, Refusal};
use crate::geometry::{self, Amount, Coord};
use crate::{Grid, Measure, Rect};

/// A rectangle in your own unit: two opposite corners, in either order. Each number is rounded to
/// the union's grid as it would print, so 0.1 is one tenth. One with no width or no height is
/// valid and covers nothing.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct UnitRect {
    pub x0: f64,
    pub y0: f64,
    pub x1: f64,
    pub y1: f64,
}

/// A rectangle in whole grid steps, each within 2^61 of zero. Nothing is rounded.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct StepRect {
    pub x0: i64,
    pub y0: i64,
    pub x1: i64,
    pub y1: i64,
}

/// Either way to write a coordinate or a distance: a double in the caller's unit, or grid steps.
pub(super) trait Length: Copy {
    fn to_number(self, precision: Precision) -> Number;
}

impl Length for f64 {
    fn to_number(self, _: Precision) -> Number {
        Number::Double(self)
    }
}

impl Length for Coord {
    fn to_number(self, precision: Precision) -> Number {
        Number::Exact(precision.grid.position(self))
    }
}

pub(super) fn numbers<const N: usize>(
    lengths: [impl Length; N],
    precision: Precision,
) -> [Number; N] {
    lengths.map(|length| length.to_number(precision))
}

/// Either way to write a rectangle.
pub(super) trait Corners: Copy {
    fn to_numbers(self, precision: Precision) -> [Number; 4];
    fn to_rect(self, precision: Precision) -> Result<Rect, Refusal>;
    fn from_rect(rect: Rect, precision: Precision) -> Self;
}

impl Corners for UnitRect {
    fn to_numbers(self, precision: Precision) -> [Number; 4] {
        numbers([self.x0, self.y0, self.x1, self.y1], precision)
    }

    fn to_rect(self, precision: Precision) -> Result<Rect, Refusal> {
        precision.rect(self.to_numbers(precision))
    }

    fn from_rect(rect: Rect, precision: Precision) -> Self {
        let [x0, y0, x1, y1] = precision.corners(rect);
        Self { x0, y0, x1, y1 }
    }
}

impl Corners for StepRect {
    fn to_numbers(self, precision: Precision) -> [Number; 4] {
        numbers([self.x0, self.y0, self.x1, self.y1], precision)
    }

    fn to_rect(self, _: Precision) -> Result<Rect, Refusal> {
        Ok(Rect::new(self.x0, self.y0, self.x1, self.y1)?)
    }

    fn from_rect(rect: Rect, _: Precision) -> Self {
        let [x0, y0, x1, y1] = rect.into();
        Self { x0, y0, x1, y1 }
    }
}

/// Puts many on the grid. A refusal says which is at fault.
pub(super) fn to_rects(given: &[impl Corners], precision: Precision) -> Result<Vec<Rect>, Refusal> {
    let mut rects = Vec::with_capacity(given.len());
    for (index, rect) in given.iter().enumerate() {
        rects.push(rect.to_rect(precision).map_err(|it| it.in_rect(index))?);
    }
    Ok(rects)
}

/// An area or a perimeter, in three forms.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Figure {
    /// In your own unit, to the nearest double.
    pub value: f64,
    /// Exactly, in grid steps (squared for an area): `steps_high * 2^64 + steps_low`.
    pub steps_low: u64,
    pub steps_high: u64,
    /// Exactly, in your own unit: a string such as "12.345", with no exponent, in any locale.
    pub text: [c_char; 64],
}

// The longest text is "0.", the decimals of an area on the finest grid, and a NUL.
const _: () = assert!(2 + 2 * Grid::MAX_DECIMALS < 64);

impl Figure {
    pub(super) fn area(steps: u128, grid: Grid) -> Self {
        Self::new(steps, &grid.area(steps))
    }

    pub(super) fn length(steps: u128, grid: Grid) -> Self {
        Self::new(steps, &grid.length(steps))
    }

    /// A sum of areas. It has at most 47 digits, so the text holds it even where the steps do not.
    pub(super) fn sum(steps: Amount, grid: Grid) -> Self {
        Self::new(steps.to_u128().unwrap_or(u128::MAX), &grid.figure(steps, 2))
    }

    fn new(steps: u128, in_units: &geometry::Figure) -> Self {
        Self {
            value: in_units.to_f64(),
            steps_low: steps as u64,
            steps_high: (steps >> u64::BITS) as u64,
            text: c_string(&in_units.to_string()),
        }
    }
}

/// Both figures of a region.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Figures {
    pub area: Figure,
    pub perimeter: Figure,
}

impl Figures {
    pub(super) fn new(measure: Measure, grid: Grid) -> Self {
        Self {
            area: Figure::area(measure.area(), grid),
            perimeter: Figure::length(measure.perimeter(), grid),
        }
    }
}

/// As much of an ASCII text as fits before a final NUL.
pub(super) fn c_string<const N: usize>(text: &str) -> [c_char; N] {
    let mut chars = [0; N];
    for (char, byte) in chars[..N - 1].iter_mut().zip(text.bytes()) {
        *char = byte as c_char;
    }
    chars
}
