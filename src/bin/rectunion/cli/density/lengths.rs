//! The `--size` and `--step` flags.

use std::fmt;
use std::str::FromStr;

use rectunion::Grid;
use rectunion::geometry::Decimal;

use crate::cli::input::clamped;
use crate::cli::window::numbers;

/// A length in x and one in y, both more than zero.
#[derive(Clone, Copy)]
pub struct Lengths(pub [Decimal; 2]);

impl FromStr for Lengths {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let lengths = match numbers(text).as_deref() {
            Some(&[both]) => [both; 2],
            Some(&[x, y]) => [x, y],
            _ => return Err("expected one number or two, as in 40 or 40,25"),
        };
        if lengths.iter().any(|&length| length <= Decimal::default()) {
            return Err("it must be more than zero");
        }
        Ok(Self(lengths))
    }
}

impl fmt::Display for Lengths {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} × {}", self.0[0], self.0[1])
    }
}

impl Lengths {
    /// In steps of a grid. A length can be twice the largest coordinate, so it is taken in two parts.
    pub fn on(self, grid: Grid) -> [u64; 2] {
        self.0.map(|length| {
            let first = clamped(grid, length);
            let rest = clamped(grid, length - grid.position(first));
            (first + rest.max(0)).unsigned_abs()
        })
    }
}
