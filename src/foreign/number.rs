//! A number from another language.
//!
//! A float counts as the decimal that it prints as, as it does for [`Grid::snap`]. Printing is slow,
//! so it is done only where arithmetic on the float leaves a doubt.

use crate::geometry::{Coord, Decimal, checked_coord, exact_power_of_ten};
use crate::{Error, Grid};

#[derive(Clone, Copy, Debug)]
pub enum Number {
    Whole(i64),
    Double(f64),
    Single(f32),
    Exact(Decimal),
}

impl Number {
    pub fn decimal(self) -> Result<Decimal, Error> {
        match self {
            Self::Whole(value) => Ok(value.into()),
            Self::Double(value) => value.try_into(),
            Self::Single(value) => value.try_into(),
            Self::Exact(value) => Ok(value),
        }
    }

    #[inline]
    pub(super) fn to_f64(self) -> f64 {
        match self {
            Self::Whole(value) => value as f64,
            Self::Double(value) => value,
            Self::Single(value) => value.into(),
            Self::Exact(value) => value.to_f64(),
        }
    }

    /// The exact sum of the two as they print.
    #[inline]
    pub(super) fn plus(self, other: Self) -> Result<Self, Error> {
        let wholes = [self, other].map(|number| number.quickly_snapped(Grid::WHOLE));
        Ok(match wholes {
            [Some((own, true)), Some((others, true))] => Self::Whole(own + others),
            _ => Self::Exact(self.decimal()? + other.decimal()?),
        })
    }

    /// The nearest coordinate, and whether the number is exactly there. `None` if in doubt.
    #[inline(always)]
    pub(super) fn quickly_snapped(self, grid: Grid) -> Option<(Coord, bool)> {
        let epsilon = match self {
            Self::Whole(value) if grid == Grid::WHOLE => {
                return Some((checked_coord(value).ok()?, true));
            }
            Self::Whole(_) | Self::Double(_) => f64::EPSILON,
            Self::Single(_) => f32::EPSILON.into(),
            Self::Exact(_) => return None,
        };
        let scale = exact_power_of_ten(grid.decimals())?;
        let steps = self.to_f64() * scale;
        let nearest = (steps + 0.5_f64.copysign(steps)) as Coord;
        // Printing and multiplying each move it by half an epsilon at most. NaN fails this too.
        let is_clear = (steps - nearest as f64).abs() + 2.0 * epsilon * steps.abs() < 0.5;
        let back = nearest as f64 / scale;
        let is_exact = match self {
            Self::Single(value) => back as f32 == value,
            _ => back == self.to_f64(),
        };
        is_clear.then_some((nearest, is_exact))
    }
}
