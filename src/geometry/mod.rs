//! Value types: rectangles, their figures, the operations on two sets of them, and the decimal grid
//! that maps users' numbers to the integers that everything else works in.
//!
//! With the `serde` feature a [`Rect`] is `[x0, y0, x1, y1]`, a [`Grid`] is its number of decimals,
//! and a [`Measure`] has the fields `area` and `perimeter`. A [`Decimal`], [`Amount`] or [`Figure`]
//! is a string, so that no digit is lost. Deserializing checks what the constructors check.

mod amount;
mod decimal;
mod grid;
mod measure;
mod rect;
#[cfg(feature = "serde")]
mod serde_text;
pub(crate) mod sets;

#[cfg(feature = "foreign")]
pub(crate) use amount::exact_power_of_ten;
pub use amount::{Amount, Figure};
pub use decimal::Decimal;
#[cfg(feature = "formats")]
pub(crate) use decimal::short::{POWERS_OF_TEN, SHORT_DIGITS};
pub use grid::{Grid, GridFitter};
pub use measure::Measure;
pub use rect::Rect;
pub use sets::{Census, Op, Set};

use crate::Error;

/// A position along one axis, in grid steps.
pub type Coord = i64;

/// Coordinates lie within `-MAX_COORD..=MAX_COORD`, so that no area overflows a `u128`.
pub const MAX_COORD: Coord = 1 << 61;

/// Those of the finest grid.
const MAX_DECIMALS: u32 = 30;

/// Passes on a coordinate that is within the limits.
#[inline]
pub(crate) fn checked_coord(value: Coord) -> Result<Coord, Error> {
    if (-MAX_COORD..=MAX_COORD).contains(&value) {
        Ok(value)
    } else {
        Err(out_of_range(value))
    }
}

#[cold]
fn out_of_range(value: impl ToString) -> Error {
    Error::OutOfRange(value.to_string())
}
