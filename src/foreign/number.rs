//! Putting another language's numbers on a grid.
//!
//! A float counts as the decimal that it prints as, as it does for [`Grid::snap`]. Printing is slow,
//! so it is done only where arithmetic on the float leaves a doubt.

use super::Refusal;
use crate::batch::Ring;
use crate::geometry::{Coord, Decimal, GridFitter, exact_power_of_ten};
use crate::{Error, Grid, Rect};

#[derive(Clone, Copy, Debug)]
pub enum Number {
    Whole(i64),
    Double(f64),
    Single(f32),
    Exact(Decimal),
}

impl Number {
    fn decimal(self) -> Result<Decimal, Error> {
        match self {
            Self::Whole(value) => Ok(value.into()),
            Self::Double(value) => value.try_into(),
            Self::Single(value) => value.try_into(),
            Self::Exact(value) => Ok(value),
        }
    }

    #[inline]
    fn to_f64(self) -> f64 {
        match self {
            Self::Whole(value) => value as f64,
            Self::Double(value) => value,
            Self::Single(value) => value.into(),
            Self::Exact(value) => value.to_f64(),
        }
    }

    /// The nearest coordinate, and whether the number is exactly there. `None` if in doubt.
    #[inline]
    fn quickly_snapped(self, grid: Grid) -> Option<(Coord, bool)> {
        let epsilon = match self {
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

/// Many rectangles, as a caller has them: four numbers each, unless they come from a file.
#[derive(Clone, Debug)]
pub enum Rects {
    Wholes(Vec<i64>),
    Doubles(Vec<f64>),
    Singles(Vec<f32>),
    Mixed(Vec<Number>),
    OnGrid(Vec<Rect>, Grid),
}

impl Rects {
    pub const NONE: Self = Self::Wholes(Vec::new());

    /// How many numbers there are.
    fn count(&self) -> usize {
        match self {
            Self::Wholes(numbers) => numbers.len(),
            Self::Doubles(numbers) => numbers.len(),
            Self::Singles(numbers) => numbers.len(),
            Self::Mixed(numbers) => numbers.len(),
            Self::OnGrid(rects, _) => 4 * rects.len(),
        }
    }

    #[inline]
    fn number(&self, at: usize) -> Number {
        match self {
            Self::Wholes(numbers) => Number::Whole(numbers[at]),
            Self::Doubles(numbers) => Number::Double(numbers[at]),
            Self::Singles(numbers) => Number::Single(numbers[at]),
            Self::Mixed(numbers) => numbers[at],
            Self::OnGrid(rects, grid) => {
                Number::Exact(grid.position(<[Coord; 4]>::from(rects[at / 4])[at % 4]))
            }
        }
    }

    /// The grid of a file's rectangles.
    pub fn grid(&self) -> Option<Grid> {
        match self {
            Self::OnGrid(_, grid) => Some(*grid),
            _ => None,
        }
    }
}

/// A grid, and whether the caller has agreed to be rounded onto it.
#[derive(Clone, Copy, Debug)]
pub struct Precision {
    pub grid: Grid,
    rounds: bool,
}

impl Precision {
    /// For a caller that has named no decimals, and would not expect 4.2 to become 4.
    pub const WHOLE: Self = Self {
        grid: Grid::WHOLE,
        rounds: false,
    };

    pub fn rounding_to(grid: Grid) -> Self {
        Self { grid, rounds: true }
    }

    /// The grid that a file of these numbers would get.
    pub(super) fn grid_for(lists: &[&Rects]) -> Grid {
        let loose = lists.iter().filter(|list| list.grid().is_none());
        let numbers = loose.flat_map(|list| (0..list.count()).map(|at| list.number(at)));
        let sizes = numbers.clone().map(|it| (it.to_f64().abs(), it));
        let largest = sizes.max_by(|a, b| a.0.total_cmp(&b.0));
        // The largest bounds the decimals, so the search can end once they have reached the bound.
        let mut fitter = GridFitter::from_iter(largest.and_then(|(_, it)| it.decimal().ok()));
        let mut grid = fitter.grid();
        for number in numbers {
            if let Some((_, true)) = number.quickly_snapped(grid) {
                continue;
            }
            let decimal = number.decimal().unwrap_or_default();
            fitter.include(decimal);
            grid = fitter.grid();
            if decimal.decimals() > grid.decimals() {
                break;
            }
        }
        lists
            .iter()
            .filter_map(|list| list.grid())
            .fold(grid, Grid::max)
    }

    #[inline]
    pub fn coord(self, number: Number) -> Result<Coord, Refusal> {
        match number.quickly_snapped(self.grid) {
            Some((coord, is_exact)) if is_exact || self.rounds => Ok(coord),
            _ => self.coord_by_printing(number),
        }
    }

    #[inline]
    pub fn rect(self, [x0, y0, x1, y1]: [Number; 4]) -> Result<Rect, Refusal> {
        Ok(Rect::new(
            self.coord(x0)?,
            self.coord(y0)?,
            self.coord(x1)?,
            self.coord(y1)?,
        )?)
    }

    pub fn rects(self, list: Rects) -> Result<Vec<Rect>, Refusal> {
        let list = match list {
            Rects::OnGrid(rects, grid) if grid == self.grid => return Ok(rects),
            other => other,
        };
        if !list.count().is_multiple_of(4) {
            let sentence = format!("{} numbers are not four for each rectangle", list.count());
            return Err(Refusal::BadArgument(sentence));
        }
        let mut rects = Vec::with_capacity(list.count() / 4);
        for index in 0..list.count() / 4 {
            let corners = [0, 1, 2, 3].map(|at| list.number(4 * index + at));
            rects.push(self.rect(corners).map_err(|it| it.in_rect(index))?);
        }
        Ok(rects)
    }

    pub fn sets(self, [a, b]: [Rects; 2]) -> Result<[Vec<Rect>; 2], Refusal> {
        let in_b = |refusal| Refusal::BadArgument(format!("in set b, {refusal}"));
        Ok([self.rects(a)?, self.rects(b).map_err(in_b)?])
    }

    /// The nearest float to a coordinate, in the caller's unit.
    #[inline]
    pub fn to_f64(self, coord: Coord) -> f64 {
        self.grid.position(coord).to_f64()
    }

    pub fn corners(self, rect: Rect) -> [f64; 4] {
        <[Coord; 4]>::from(rect).map(|coord| self.to_f64(coord))
    }

    /// Its corners with the first repeated at the end, as GeoJSON has them.
    pub fn closed_ring(self, ring: &Ring) -> impl Iterator<Item = [f64; 2]> {
        let corners = ring.vertices().iter().chain(ring.vertices().first());
        corners.map(move |corner| corner.map(|coord| self.to_f64(coord)))
    }

    fn coord_by_printing(self, number: Number) -> Result<Coord, Refusal> {
        let decimal = number.decimal()?;
        if !self.rounds && decimal.decimals() > self.grid.decimals() {
            return Err(Refusal::BadArgument(format!(
                "{decimal} is not a whole number: give the union `decimals` to say how many to keep"
            )));
        }
        Ok(self.grid.snap(decimal)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Short decimals, halves of a step and their neighbours, and any bits at all.
    fn awkward(random: &mut fastrand::Rng) -> Number {
        let digits = random.i64(..) >> random.u32(..64);
        let short = (digits / 5 * 5) as f64 / 10_f64.powi(random.i32(0..9));
        match random.u8(..7) {
            0 => Number::Whole(digits),
            1 => Number::Double(short),
            2 => Number::Double(short.next_up()),
            3 => Number::Double(short.next_down()),
            4 => Number::Single(short as f32),
            5 => Number::Single(f32::from_bits(random.u32(..))),
            _ => Number::Double(f64::from_bits(random.u64(..))),
        }
    }

    #[test]
    fn snapping_agrees_with_printing() {
        let random = &mut fastrand::Rng::with_seed(1);
        for _ in 0..500_000 {
            let number = awkward(random);
            let decimals = if random.bool() {
                random.u32(..8)
            } else {
                random.u32(..=30)
            };
            for precision in [
                Precision::rounding_to(Grid::new(decimals).unwrap()),
                Precision::WHOLE,
            ] {
                assert_eq!(
                    precision.coord(number),
                    precision.coord_by_printing(number),
                    "{number:?}"
                );
            }
        }
    }

    #[test]
    fn fitting_agrees_with_printing() {
        let random = &mut fastrand::Rng::with_seed(2);
        for _ in 0..50_000 {
            let numbers = std::iter::repeat_with(|| awkward(random));
            let numbers: Vec<_> = numbers
                .filter(|it| it.to_f64().abs() < 1e9)
                .take(3)
                .collect();
            let fitter: GridFitter = numbers.iter().map(|it| it.decimal().unwrap()).collect();
            let list = Rects::Mixed(numbers);
            assert_eq!(Precision::grid_for(&[&list]), fitter.grid(), "{list:?}");
        }
    }
}
