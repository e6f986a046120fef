//! Many rectangles, as a caller has them, and the grid that they need.

use std::convert::Infallible;

use super::{Number, Refusal};
use crate::geometry::{Coord, GridFitter};
use crate::{Grid, Rect};

/// Four numbers for each rectangle, unless they come from a file.
#[derive(Clone, Debug)]
pub enum Rects {
    Wholes(Vec<i64>),
    Doubles(Vec<f64>),
    Singles(Vec<f32>),
    Mixed(Vec<Number>),
    OnGrid(Vec<Rect>, Grid),
}

/// What a rectangle's four numbers are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// Two opposite corners.
    #[default]
    Corners,
    /// A corner, the width and the height.
    CornerAndSize,
}

impl Layout {
    pub fn named(name: &str) -> Result<Self, Refusal> {
        match name {
            "xyxy" => Ok(Self::Corners),
            "xywh" => Ok(Self::CornerAndSize),
            _ => Err(Refusal::BadArgument(format!(
                "{name:?} is no layout: use xyxy or xywh"
            ))),
        }
    }

    /// Sizes are added as they print, so that rectangles which abut on paper still do.
    #[inline]
    pub fn corners(self, numbers: [Number; 4]) -> Result<[Number; 4], Refusal> {
        let [x, y, width, height] = numbers;
        Ok(match self {
            Self::Corners => numbers,
            Self::CornerAndSize => [x, y, x.plus(width)?, y.plus(height)?],
        })
    }

    pub fn all_corners(self, list: Rects) -> Result<Rects, Refusal> {
        // Stray numbers are refused once the rectangles are made.
        if self == Self::Corners || !list.count().is_multiple_of(4) {
            return Ok(list);
        }
        if list.grid().is_some() {
            let sentence = "a file's rectangles are corners already: leave out the layout";
            return Err(Refusal::BadArgument(sentence.to_owned()));
        }
        let mut all = Vec::with_capacity(list.count());
        let result = list.try_each(|numbers| self.corners(numbers).map(|it| all.extend(it)));
        result.map_err(|refusal| refusal.in_rect(all.len() / 4))?;
        Ok(Rects::Mixed(all))
    }
}

impl Rects {
    pub const NONE: Self = Self::Wholes(Vec::new());

    /// How many numbers there are.
    pub(super) fn count(&self) -> usize {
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
    pub(super) fn try_each<E>(
        &self,
        mut visit: impl FnMut([Number; 4]) -> Result<(), E>,
    ) -> Result<(), E> {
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
    pub(super) fn largest(&self) -> Number {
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
    pub(super) fn refine(&self, fitter: &mut GridFitter) {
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
