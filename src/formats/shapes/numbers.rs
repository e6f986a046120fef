//! A file's numbers, held exactly until all are known and the grid can be chosen.

use crate::Grid;
use crate::formats::error::counted;
use crate::formats::parsing::{ReadJob, memory};
use crate::formats::{Error, Message, ReadOption};
use crate::geometry::{Coord, Decimal, GridFitter, POWERS_OF_TEN, SHORT_DIGITS};

/// In place of the decimals of a number that is too long to pack.
const LONG: u8 = u8::MAX;

/// Decimals packed into nine bytes each. They come in fours, so that rectangles can take their place.
#[derive(Default)]
pub struct Numbers {
    mantissas: Vec<[i64; 4]>,
    decimals: Vec<[u8; 4]>,
    /// Those that could not be packed, in order.
    long: Vec<Decimal>,
    /// For each count of decimals, the packed number furthest from zero. It stands for them all
    /// when the grid is fitted.
    largest: [i64; SHORT_DIGITS + 1],
}

impl Numbers {
    /// Refuses a number that no grid can hold, while the caller still knows where it stands.
    #[inline(always)]
    pub fn push(&mut self, four: &[Decimal; 4]) -> Result<(), Error> {
        let (mut mantissas, mut decimals) = ([0; 4], [LONG; 4]);
        for (index, number) in four.iter().enumerate() {
            let Some((mantissa, own_decimals)) = number.short_parts() else {
                self.push_long(*number)?;
                continue;
            };
            (mantissas[index], decimals[index]) = (mantissa, own_decimals as u8);
            self.note_largest(mantissa, own_decimals);
        }
        memory::push(&mut self.mantissas, mantissas)?;
        memory::push(&mut self.decimals, decimals)
    }

    #[inline(always)]
    fn note_largest(&mut self, mantissa: i64, decimals: usize) {
        if mantissa.abs() > self.largest[decimals].abs() {
            self.largest[decimals] = mantissa;
        }
    }

    #[cold]
    fn push_long(&mut self, number: Decimal) -> Result<(), Error> {
        Grid::default().snap(number).map_err(Error::invalid)?;
        memory::push(&mut self.long, number)
    }

    /// As [`memory::expect`].
    pub fn expect(&mut self, times: f64) {
        memory::expect(&mut self.mantissas, times);
        memory::expect(&mut self.decimals, times);
    }

    pub fn append(&mut self, later: Self) -> Result<(), Error> {
        for (decimals, mantissa) in later.largest.into_iter().enumerate() {
            self.note_largest(mantissa, decimals);
        }
        memory::append(&mut self.mantissas, later.mantissas)?;
        memory::append(&mut self.decimals, later.decimals)?;
        memory::append(&mut self.long, later.long)
    }

    /// Puts the numbers on the caller's grid, or else on the coarsest that holds them and is no
    /// coarser than `at_least`. Reports any rounding.
    pub fn snap(
        mut self,
        at_least: Grid,
        job: &mut ReadJob<'_>,
    ) -> Result<(Grid, Vec<[Coord; 4]>), Error> {
        let mut fitter = GridFitter::default();
        self.extremes().for_each(|number| fitter.include(number));
        let mut grid = (job.options.decimals).unwrap_or(fitter.grid().max(at_least));
        for number in self.extremes() {
            grid.snap(number).map_err(Error::invalid)?;
        }

        let is_on_grid = |(decimals, largest)| largest == 0 || decimals == grid.decimals();
        if self.long.is_empty() && (0..).zip(self.largest).all(is_on_grid) {
            return Ok((grid, self.mantissas));
        }

        let mut rounded = 0;
        let mut long = self.long.into_iter();
        let values = self.mantissas.as_flattened_mut();
        for (value, &decimals) in values.iter_mut().zip(self.decimals.as_flattened()) {
            let shift = grid.decimals().checked_sub(decimals.into());
            if let Some(power) = shift.and_then(|shift| POWERS_OF_TEN.get(shift as usize)) {
                *value *= power;
                continue;
            }
            let number = match decimals {
                LONG => long.next().unwrap_or_default(),
                _ => Decimal::new((*value).into(), decimals.into()),
            };
            *value = grid.snap(number).map_err(Error::invalid)?;
            rounded += u64::from(number.decimals() > grid.decimals());
        }

        note_rounding(rounded, grid, job);
        if rounded > 0 && job.options.decimals.is_none() {
            let coarsest = coarsest_grid(grid, values.iter().copied()).max(at_least);
            let divisor = step_ratio(grid, coarsest);
            values.iter_mut().for_each(|value| *value /= divisor);
            grid = coarsest;
        }
        Ok((grid, self.mantissas))
    }

    fn extremes(&self) -> impl Iterator<Item = Decimal> {
        let packed = (0..).zip(self.largest);
        let packed = packed.map(|(decimals, mantissa)| Decimal::new(mantissa.into(), decimals));
        packed.chain(self.long.iter().copied())
    }
}

pub fn note_rounding(count: u64, grid: Grid, job: &mut ReadJob<'_>) {
    if count > 0 {
        let (step, subject) = (grid.position(1), counted(count, "coordinate"));
        let cause = Message::new(format!("rounded {subject} to the nearest {step}"));
        job.notice(match job.options.decimals {
            None => cause.remedy("; ", ReadOption::Decimals, " keeps more"),
            Some(_) => cause,
        });
    }
}

/// The coarsest grid that holds these coordinates of `grid`. Rounding noise away often leaves
/// nothing but zeros in the last places.
pub fn coarsest_grid(grid: Grid, coords: impl Iterator<Item = Coord>) -> Grid {
    let mut spare = (grid.decimals() as usize).min(SHORT_DIGITS);
    for coord in coords {
        while coord % POWERS_OF_TEN[spare] != 0 {
            spare -= 1;
        }
        if spare == 0 {
            break;
        }
    }
    Grid::new(grid.decimals() - spare as u32).unwrap_or(grid)
}

/// How many steps of `fine` make one of `coarse`, which [`coarsest_grid`] found for it.
pub fn step_ratio(fine: Grid, coarse: Grid) -> Coord {
    POWERS_OF_TEN[(fine.decimals() - coarse.decimals()) as usize]
}
