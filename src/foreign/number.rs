//! Putting another language's numbers on a grid.
//!
//! A float counts as the decimal that it prints as, as it does for [`Grid::snap`]. Printing is slow,
//! so it is done only where arithmetic on the float leaves a doubt.

use std::convert::Infallible;

use super::Refusal;
use crate::batch::Ring;
use crate::geometry::{Coord, Decimal, GridFitter, checked_coord, exact_power_of_ten};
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
    #[inline(always)]
    fn quickly_snapped(self, grid: Grid) -> Option<(Coord, bool)> {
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

    /// Goes through the rectangles until `visit` fails. Inlining gives each kind of number a loop of
    /// its own, which is three times as fast.
    #[inline(always)]
    fn try_each<E>(&self, mut visit: impl FnMut([Number; 4]) -> Result<(), E>) -> Result<(), E> {
        fn fours<T: Copy>(numbers: &[T]) -> impl Iterator<Item = [T; 4]> {
            numbers.as_chunks().0.iter().copied()
        }
        match self {
            Self::Wholes(list) => fours(list).try_for_each(|it| visit(it.map(Number::Whole))),
            Self::Doubles(list) => fours(list).try_for_each(|it| visit(it.map(Number::Double))),
            Self::Singles(list) => fours(list).try_for_each(|it| visit(it.map(Number::Single))),
            Self::Mixed(list) => fours(list).try_for_each(visit),
            Self::OnGrid(rects, grid) => rects.iter().try_for_each(|&rect| {
                visit(<[Coord; 4]>::from(rect).map(|at| Number::Exact(grid.position(at))))
            }),
        }
    }

    /// The number that is furthest from zero.
    fn largest(&self) -> Number {
        let mut largest = (0.0, Number::Whole(0));
        let Ok(()) = self.try_each::<Infallible>(
            #[inline(always)]
            |corners| {
                for number in corners {
                    if number.to_f64().abs() > largest.0 {
                        largest = (number.to_f64().abs(), number);
                    }
                }
                Ok(())
            },
        );
        largest.1
    }

    /// Refines a fitter that has seen the largest number, and so knows the finest grid that it can
    /// afford. The search ends once it is there.
    fn refine(&self, fitter: &mut GridFitter) {
        let mut grid = fitter.grid();
        let _ = self.try_each(
            #[inline(always)]
            |corners| {
                for number in corners {
                    if let Some((_, true)) = number.quickly_snapped(grid) {
                        continue;
                    }
                    let decimal = number.decimal().unwrap_or_default();
                    fitter.include(decimal);
                    grid = fitter.grid();
                    if decimal.decimals() > grid.decimals() {
                        return Err(());
                    }
                }
                Ok(())
            },
        );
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
        let largest = loose
            .clone()
            .filter_map(|list| list.largest().decimal().ok());
        let mut fitter: GridFitter = largest.collect();
        loose.for_each(|list| list.refine(&mut fitter));
        lists
            .iter()
            .filter_map(|list| list.grid())
            .fold(fitter.grid(), Grid::max)
    }

    #[inline(always)]
    pub fn coord(self, number: Number) -> Result<Coord, Refusal> {
        match number.quickly_snapped(self.grid) {
            Some((coord, is_exact)) if is_exact || self.rounds => Ok(coord),
            _ => self.coord_by_printing(number),
        }
    }

    #[inline(always)]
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
        let result = list.try_each(
            #[inline(always)]
            |corners| self.rect(corners).map(|rect| rects.push(rect)),
        );
        result.map_err(|refusal| refusal.in_rect(rects.len()))?;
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

    #[cold]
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
            let count = random.usize(1..8);
            let numbers = std::iter::repeat_with(|| awkward(random));
            let mut numbers: Vec<_> = numbers
                .filter(|it| it.to_f64().abs() < 1e9)
                .take(count)
                .collect();
            numbers.resize(8, Number::Whole(0));
            let fitter: GridFitter = numbers.iter().map(|it| it.decimal().unwrap()).collect();
            let list = Rects::Mixed(numbers);
            assert_eq!(Precision::grid_for(&[&list]), fitter.grid(), "{list:?}");
        }
    }
}
