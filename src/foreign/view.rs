//! The queries of one set or two. One set is A, beside an empty B.

use super::fixed::of_a_alone;
use super::handle::Scrambler;
use super::{Fixed, Handle, Number, Precision, Refusal};
use crate::geometry::{Amount, Figure};
use crate::live::UnionOrPair;
use crate::live::state::Wrapper;
use crate::{Error, Measure, Op, PairSnapshot, Rect, Set, Snapshot};

#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    pub(super) contents: Contents<'a>,
    pub(super) scrambler: Scrambler,
    pub(super) precision: Precision,
}

pub(super) type Contents<'a> = UnionOrPair<&'a Snapshot, &'a PairSnapshot>;

/// Does the same with the state of one set or of two.
macro_rules! with_state {
    ($view:expr, $state:ident => $work:expr) => {
        match $view.contents {
            $crate::foreign::view::Contents::Union(union) => {
                let $state = union.state();
                $work
            }
            $crate::foreign::view::Contents::Pair(pair) => {
                let $state = pair.state();
                $work
            }
        }
    };
}
pub(super) use with_state;

impl View<'_> {
    #[inline]
    pub fn len(self) -> usize {
        with_state!(self, state => state.table.len())
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    pub fn get(self, handle: Handle) -> Result<(Set, Rect), Refusal> {
        let id = self.scrambler.id(handle)?;
        let found = match self.contents {
            Contents::Union(union) => union.get(id).map(|rect| (Set::A, rect)),
            Contents::Pair(pair) => pair.get(id),
        };
        Ok(found.ok_or(Error::StaleHandle)?)
    }

    pub fn handles(self) -> Vec<Handle> {
        with_state!(self, state => self.scrambler.handles(state.table.iter().map(|row| row.id)))
    }

    /// The set and the rectangle of each handle.
    pub fn get_all(self, handles: &[Handle]) -> Result<Vec<(Set, Rect)>, Refusal> {
        let get = |(index, &handle)| self.get(handle).or(Err(Refusal::InHandles(index)));
        handles.iter().enumerate().map(get).collect()
    }

    /// In the order of [`Self::handles`].
    pub fn rects(self) -> Vec<(Set, Rect)> {
        match self.contents {
            Contents::Union(union) => union.iter().map(|(_, rect)| (Set::A, rect)).collect(),
            Contents::Pair(pair) => pair.iter().map(|(_, set, rect)| (set, rect)).collect(),
        }
    }

    /// A copy of the rectangles, for the one-shot algorithms.
    pub fn fixed(self) -> Fixed {
        let mut sets = [Vec::new(), Vec::new()];
        for (set, rect) in self.rects() {
            sets[set as usize].push(rect);
        }
        Fixed {
            precision: self.precision,
            sets,
            warning: None,
        }
    }

    #[inline]
    pub fn measure(self, op: Op, window: Option<Rect>) -> Measure {
        match (self.contents, window) {
            (Contents::Union(union), None) => of_a_alone(op, union.measure()),
            (Contents::Union(union), Some(window)) => of_a_alone(op, union.measure_in(window)),
            (Contents::Pair(pair), None) => pair.measure(op),
            (Contents::Pair(pair), Some(window)) => pair.measure_in(op, window),
        }
    }

    /// The sum of the rectangles' own areas, in both sets.
    pub fn summed_area(self) -> Figure {
        self.precision.grid.figure(self.summed_area_steps(), 2)
    }

    pub fn summed_area_steps(self) -> Amount {
        Amount(with_state!(self, state => state.summed_area.value()))
    }

    /// How much the summed area exceeds the area of the union of both sets.
    pub fn overlap(self) -> Figure {
        self.precision.grid.figure(self.overlap_steps(), 2)
    }

    pub fn overlap_steps(self) -> Amount {
        Amount(self.summed_area_steps().0 - self.measure(Op::Or, None).area())
    }

    pub fn iou(self) -> Option<f64> {
        match self.contents {
            Contents::Union(union) => (union.area() > 0).then_some(0.0),
            Contents::Pair(pair) => pair.census().iou(),
        }
    }

    /// Whether the result has any of the squares that a point touches.
    pub fn covers(self, op: Op, [x, y]: [Number; 2]) -> Result<bool, Refusal> {
        let [x0, x1] = self.precision.around(x)?;
        let [y0, y1] = self.precision.around(y)?;
        Ok(self.measure(op, Some(Rect::new(x0, y0, x1, y1)?)).area() > 0)
    }

    /// The figures that moving or resizing a rectangle would give.
    pub fn measure_if_set(self, op: Op, handle: Handle, rect: Rect) -> Result<Measure, Refusal> {
        let id = self.scrambler.id(handle)?;
        Ok(match self.contents {
            Contents::Union(union) => of_a_alone(op, union.measure_if_set(id, rect)?),
            Contents::Pair(pair) => pair.census_if_set(id, rect)?.measure(op),
        })
    }

    /// The figures that inserting a rectangle would give.
    pub fn measure_if_insert(self, op: Op, set: Set, rect: Rect) -> Result<Measure, Refusal> {
        self.check_has(set)?;
        Ok(match self.contents {
            Contents::Union(union) => of_a_alone(op, union.measure_if_inserted(rect)),
            Contents::Pair(pair) => pair.census_if_inserted(set, rect).measure(op),
        })
    }

    /// The figures that removing a rectangle would give.
    pub fn measure_if_remove(self, op: Op, handle: Handle) -> Result<Measure, Refusal> {
        let id = self.scrambler.id(handle)?;
        Ok(match self.contents {
            Contents::Union(union) => of_a_alone(op, union.measure_if_removed(id)?),
            Contents::Pair(pair) => pair.census_if_removed(id)?.measure(op),
        })
    }

    pub fn sole_area(self, handle: Handle) -> Result<u128, Refusal> {
        let id = self.scrambler.id(handle)?;
        Ok(match self.contents {
            Contents::Union(union) => union.sole_area(id)?,
            Contents::Pair(pair) => pair.sole_area(id)?,
        })
    }

    #[inline]
    pub(super) fn check_has(self, set: Set) -> Result<(), Refusal> {
        if set == Set::B && matches!(self.contents, Contents::Union(_)) {
            let sentence = "a plain union has no set B: make a pair";
            return Err(Refusal::BadArgument(sentence.to_owned()));
        }
        Ok(())
    }
}
