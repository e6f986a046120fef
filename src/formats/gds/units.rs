//! From database units to micrometres on a decimal grid.

use crate::Grid;
use crate::formats::Error;
use crate::geometry::{Coord, Decimal, GridFitter};

/// Far above the error of `f64` at 13 digits, in grid steps.
const NOISE: f64 = 0.02;

/// Converts positions, and counts those that it has to round.
pub struct Scale {
    pub grid: Grid,
    pub micrometres_per_unit: f64,
    steps_per_unit: f64,
    pub rounded: u64,
}

impl Scale {
    /// `reach` bounds all positions, and `is_whole` tells that they are whole database units.
    /// Otherwise the grid is the finest that the reach allows.
    pub fn new(
        metres_per_unit: f64,
        reach: f64,
        is_whole: bool,
        forced: Option<Grid>,
    ) -> Result<Self, Error> {
        let unit = intended(metres_per_unit * 1e6);
        let unit = unit
            .filter(|&unit| unit.short_parts().is_some())
            .ok_or_else(|| {
                Error::invalid(format!(
                    "a database unit of {metres_per_unit:e} m is out of range"
                ))
            })?;
        let too_far = |_| Error::invalid("magnification takes coordinates out of range");
        let mut fitter = GridFitter::default();
        fitter.include(unit);
        fitter.include(Decimal::try_from((reach * unit.to_f64()).ceil()).map_err(too_far)?);
        if !is_whole {
            fitter.include(Decimal::new(1, Grid::MAX_DECIMALS as i32));
        }
        let grid = forced.unwrap_or(fitter.grid());
        Ok(Self {
            grid,
            micrometres_per_unit: unit.to_f64(),
            steps_per_unit: unit
                .times(Decimal::new(1, -(grid.decimals() as i32)))
                .to_f64(),
            rounded: 0,
        })
    }

    /// A position too large for any coordinate gives one that [`Rect`](crate::Rect) refuses.
    #[inline]
    pub fn snap(&mut self, units: f64) -> Coord {
        let steps = units * self.steps_per_unit;
        let nearest = (steps + 0.5_f64.copysign(steps)) as Coord;
        self.rounded += u64::from((steps - nearest as f64).abs() > NOISE);
        if steps.is_nan() { Coord::MAX } else { nearest }
    }
}

/// The unit that was meant: 0.0005 for a stored 0.000499999999999997, or for the nearest `f32`.
fn intended(micrometres: f64) -> Option<Decimal> {
    let rounded = |digits: usize| {
        format!("{micrometres:.*e}", digits - 1)
            .parse::<Decimal>()
            .ok()
    };
    let short = rounded(4).filter(|short| (short.to_f64() / micrometres - 1.0).abs() < 1e-7);
    short.or_else(|| rounded(12))
}
