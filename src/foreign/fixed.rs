//! The one-shot algorithms on one set or two.

use super::{Number, Precision, Rects, Refusal, rounding};
use crate::batch::{Pair, Piece, Polygon, Region, Windows};
use crate::{Measure, Op, Rect};

#[derive(Debug)]
pub struct Fixed {
    pub precision: Precision,
    pub(super) sets: [Vec<Rect>; 2],
    /// Says that the grid which was chosen for the caller has changed a rectangle.
    pub warning: Option<String>,
}

/// The covered area in each of some stepped windows.
#[derive(Debug)]
pub struct Density {
    pub windows: Windows,
    pub areas: Vec<u128>,
}

impl Density {
    /// The covered share of each window, from 0 to 1.
    pub fn fractions(&self) -> impl Iterator<Item = f64> {
        let windows = self.areas.iter().zip(self.windows.iter());
        windows.map(|(&area, window)| area as f64 / window.area() as f64)
    }
}

impl Fixed {
    /// Without a precision, it takes the coarsest grid that holds the sets and the `others`.
    pub fn new(
        sets: [Rects; 2],
        precision: Option<Precision>,
        mut others: Vec<Number>,
    ) -> Result<Self, Refusal> {
        if let Some(precision) = precision {
            let (sets, warning) = (precision.sets(sets)?, None);
            return Ok(Self {
                precision,
                sets,
                warning,
            });
        }
        let [a, b] = &sets;
        let mut grid = Precision::grid_for(&[a, b]);
        // They may make it finer, but a huge window must not cost the rectangles a digit.
        if !others.is_empty() {
            others.resize(others.len().next_multiple_of(4), Number::Whole(0));
            grid = grid.max(Precision::grid_for(&[a, b, &Rects::Mixed(others)]));
        }
        let precision = Precision::rounding_to(grid);
        let [a, b] = sets.map(|list| match list {
            Rects::Wholes(_) | Rects::OnGrid(..) => Ok((precision.rects(list)?, None)),
            fractions => precision.snap_all(&fractions).map(|rects| {
                let warning = rounding::warning(&fractions, &rects, precision);
                (rects, warning)
            }),
        });
        let ((a, in_a), (b, in_b)) = (a?, b.map_err(Refusal::in_set_b)?);
        let warning = in_a.or(in_b.map(|sentence| format!("in set b, {sentence}")));
        Ok(Self {
            precision,
            sets: [a, b],
            warning,
        })
    }

    pub fn measure(&self, op: Op, window: Option<Rect>) -> Measure {
        match (self.region(op), window) {
            (Some(region), None) => region.measure(),
            (Some(region), Some(window)) => region.measure_in(window),
            (None, None) => self.pair().measure(op),
            (None, Some(window)) => self.pair().measure_in(op, window),
        }
    }

    pub fn outline(&self, op: Op, max_edges: u64) -> Result<Vec<Polygon>, Refusal> {
        Ok(match self.region(op) {
            Some(region) => region.outline(max_edges)?,
            None => self.pair().outline(op, max_edges)?,
        })
    }

    pub fn disjoint(&self, op: Op, max_edges: u64) -> Result<Vec<Rect>, Refusal> {
        Ok(match self.region(op) {
            Some(region) => region.disjoint(max_edges)?,
            None => self.pair().disjoint(op, max_edges)?,
        })
    }

    pub fn pieces(&self, op: Op, max_edges: u64) -> Result<Vec<Piece>, Refusal> {
        Ok(match self.region(op) {
            Some(region) => region.pieces(max_edges)?,
            None => self.pair().pieces(op, max_edges)?,
        })
    }

    /// The windows abut unless there is a `step`, and span both sets unless there are `bounds`.
    pub fn density(
        &self,
        op: Op,
        size: [Number; 2],
        step: Option<[Number; 2]>,
        bounds: Option<[Number; 4]>,
    ) -> Result<Density, Refusal> {
        let bounds = match bounds {
            Some(corners) => self.precision.rect(corners)?,
            None => {
                let filled = self.sets.iter().flatten().filter(|rect| !rect.is_empty());
                filled.copied().reduce(Rect::hull).unwrap_or_default()
            }
        };
        // A negative length is refused as zero is.
        let steps = |length| Ok::<_, Refusal>(self.precision.coord(length)?.max(0).unsigned_abs());
        let [size, step] =
            [size, step.unwrap_or(size)].map(|[x, y]| Ok::<_, Refusal>([steps(x)?, steps(y)?]));
        let windows = Windows::new(bounds, size?, step?)?;
        let areas = match self.region(op) {
            Some(region) => region.areas_in(&windows),
            None => self.pair().areas_in(op, &windows),
        };
        Ok(Density { windows, areas })
    }

    /// The result as a plain union, which is quicker, if B is empty.
    fn region(&self, op: Op) -> Option<Region<'_>> {
        let [a, b] = &self.sets;
        b.is_empty()
            .then(|| Region::new(of_a_alone(op, a.as_slice())))
    }

    fn pair(&self) -> Pair<'_> {
        Pair::new(&self.sets[0], &self.sets[1])
    }
}

/// An operation's answer when B is empty, given that of A.
#[inline]
pub(super) fn of_a_alone<T: Default>(op: Op, answer: T) -> T {
    if op.holds(true, false) {
        answer
    } else {
        T::default()
    }
}
