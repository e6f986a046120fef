//! Putting another language's numbers on a grid, and taking them off.

use std::cmp::Ordering;

use super::{Number, Rects, Refusal};
use crate::batch::Ring;
use crate::geometry::{Coord, GridFitter, MAX_COORD};
use crate::{Grid, Rect};

/// A grid, and whether the caller has agreed to be rounded onto it.
#[derive(Clone, Copy, Debug)]
pub struct Precision {
    pub grid: Grid,
    pub(super) rounds: bool,
}

impl Precision {
    /// For a caller that has named no decimals, and would not expect 4.2 to become 4.
    pub const WHOLE: Self = Self {
        grid: Grid::WHOLE,
        rounds: false,
    };

    /// Likewise, for one that starts from a file on this grid.
    pub fn exactly(grid: Grid) -> Self {
        let rounds = false;
        Self { grid, rounds }
    }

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
        match list {
            Rects::OnGrid(rects, grid) if grid == self.grid => Ok(rects),
            other => self.snap_all(&other),
        }
    }

    pub(super) fn snap_all(self, list: &Rects) -> Result<Vec<Rect>, Refusal> {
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
        Ok([self.rects(a)?, self.rects(b).map_err(Refusal::in_set_b)?])
    }

    /// The coordinates on either side of a number that may lie between two. One that lies on the
    /// grid, or is rounded onto it, has a whole step on both sides.
    pub(super) fn around(self, number: Number) -> Result<[Coord; 2], Refusal> {
        let [floor, ceiling] = self.floor_and_ceiling(number)?;
        Ok([ceiling - 1, floor + 1].map(|end| end.clamp(-MAX_COORD, MAX_COORD)))
    }

    /// They are the same for a number that lies on the grid, or is rounded onto it.
    #[inline]
    fn floor_and_ceiling(self, number: Number) -> Result<[Coord; 2], Refusal> {
        if let Some((coord, true)) = number.quickly_snapped(self.grid) {
            return Ok([coord; 2]);
        }
        let nearest = Self::rounding_to(self.grid).coord(number)?;
        if self.rounds {
            return Ok([nearest; 2]);
        }
        Ok(match number.decimal()?.cmp(&self.grid.position(nearest)) {
            Ordering::Less => [nearest - 1, nearest],
            Ordering::Greater => [nearest, nearest + 1],
            Ordering::Equal => [nearest; 2],
        })
    }

    /// A window whose sides may lie between steps: the rectangle round it, and its first and last
    /// steps on each axis. Between two steps, the first comes after the last.
    #[inline]
    pub(super) fn window(self, corners: [Number; 4]) -> Result<(Rect, [Coord; 4]), Refusal> {
        let [x0, y0, x1, y1] = corners;
        let ends = |one: Number, other: Number| {
            let (one, other) = (self.floor_and_ceiling(one)?, self.floor_and_ceiling(other)?);
            Ok::<_, Refusal>((one.min(other), one.max(other)))
        };
        let ((left, right), (bottom, top)) = (ends(x0, x1)?, ends(y0, y1)?);
        let outer = Rect::new(left[0], bottom[0], right[1], top[1])?;
        Ok((outer, [left[1], bottom[1], right[0], top[0]]))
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
            let fault = match self.grid.decimals() {
                0 => "is not a whole number".to_owned(),
                most => format!("has more decimals than the file's {most}"),
            };
            return Err(Refusal::BadArgument(format!(
                "{decimal} {fault}: give the union `decimals` to say how many to keep"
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
