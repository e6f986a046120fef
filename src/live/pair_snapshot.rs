//! The readable state of two sets, and every query on it.

use std::fmt;

use super::state::{State, Wrapper};
use super::{Edge, PairIter, RectId};
use crate::geometry::{Amount, Coord};
use crate::{Census, Error, Measure, Op, Rect, Set};

/// A [`UnionPair`](super::UnionPair) as it was at one moment.
///
/// Taking or cloning one is O(1). It never changes, and any thread may read it while edits go on.
#[derive(Clone, Default)]
pub struct PairSnapshot(State<Set>);

impl Wrapper for PairSnapshot {
    type Sets = Set;

    #[inline]
    fn state(&self) -> &State<Set> {
        &self.0
    }

    #[inline]
    fn state_mut(&mut self) -> &mut State<Set> {
        &mut self.0
    }
}

impl PairSnapshot {
    /// The figures of every operation, and the intersection over union, in O(1).
    ///
    /// ```
    /// # use rectunion::{Op, Rect, Set, UnionPair};
    /// let mut pair = UnionPair::new();
    /// pair.insert(Set::A, Rect::new(0, 0, 3, 1)?);
    /// pair.insert(Set::B, Rect::new(2, 0, 4, 1)?);
    /// assert_eq!(pair.census().measure(Op::AMinusB).area(), 2);
    /// assert_eq!(pair.census().iou(), Some(0.25));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    #[inline]
    pub fn census(&self) -> Census {
        Census(self.0.figures())
    }

    /// The sum of the rectangles' own areas, in both sets, in O(1).
    pub fn summed_area(&self) -> Amount {
        Amount(self.0.summed_area.value())
    }

    /// How much the summed area exceeds the area that either set covers, in O(1).
    ///
    /// ```
    /// # use rectunion::{Rect, Set, UnionPair};
    /// let mut pair = UnionPair::new();
    /// pair.insert(Set::A, Rect::new(0, 0, 3, 1)?);
    /// pair.insert(Set::B, Rect::new(2, 0, 4, 1)?);
    /// assert_eq!(pair.summed_area().to_string(), "5");
    /// assert_eq!(pair.overlap().to_string(), "1");
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn overlap(&self) -> Amount {
        Amount(self.0.summed_area.value() - self.measure(Op::Or).area())
    }

    /// The area and perimeter of an operation's result, in O(1).
    #[inline]
    pub fn measure(&self, op: Op) -> Measure {
        self.census().measure(op)
    }

    /// The figures of every operation inside a window. The window is half-open, and costs the same, as
    /// for [`Snapshot::measure_in`](super::Snapshot::measure_in).
    pub fn census_in(&self, window: Rect) -> Census {
        Census(self.0.figures_in(window))
    }

    /// One operation's part of [`census_in`](Self::census_in).
    pub fn measure_in(&self, op: Op, window: Rect) -> Measure {
        self.census_in(window).measure(op)
    }

    /// Whether a point lies inside an operation's result or on its boundary, in O(log n).
    ///
    /// ```
    /// use rectunion::{Op, Rect, Set, UnionPair};
    ///
    /// let halves = [(Set::A, Rect::new(0, 0, 2, 2)?), (Set::B, Rect::new(2, 0, 4, 2)?)];
    /// let pair = UnionPair::from_iter(halves);
    /// assert!(pair.covers(Op::A, 2, 1) && pair.covers(Op::B, 2, 1));
    /// assert!(!pair.covers(Op::And, 2, 1));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn covers(&self, op: Op, x: Coord, y: Coord) -> bool {
        // A result has no part of zero width, so it has one of the four squares round its points.
        let has_square = |(dx, dy)| {
            let square = Rect::new(x, y, x.saturating_add(dx), y.saturating_add(dy));
            let [in_a, in_b] =
                square.map_or([false; 2], |square| self.0.tree.root.covering(square));
            op.holds(in_a, in_b)
        };
        [(1, 1), (-1, 1), (1, -1), (-1, -1)]
            .into_iter()
            .any(has_square)
    }

    /// The boundary of an operation's result inside a window, as for
    /// [`Snapshot::boundary_in`](super::Snapshot::boundary_in).
    ///
    /// # Errors
    /// [`Error::CrowdedWindow`], as soon as more than `limit` edges have been found.
    pub fn boundary_in(&self, op: Op, window: Rect, limit: usize) -> Result<Vec<Edge>, Error> {
        self.0.boundary_in(op, window, limit)
    }

    /// The figures that inserting a rectangle would give. Like the next three, this costs what
    /// [`Snapshot::measure_if_inserted`](super::Snapshot::measure_if_inserted) does.
    pub fn census_if_inserted(&self, set: Set, rect: Rect) -> Census {
        Census(self.0.figures_if_inserted(set, rect))
    }

    /// The figures that moving or resizing a rectangle would give.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn census_if_set(&self, id: RectId, rect: Rect) -> Result<Census, Error> {
        self.0.figures_if_replaced(id, Some(rect)).map(Census)
    }

    /// The figures that removing a rectangle would give.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn census_if_removed(&self, id: RectId) -> Result<Census, Error> {
        self.0.figures_if_replaced(id, None).map(Census)
    }

    /// The area that a rectangle covers and no other of its set does.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn sole_area(&self, id: RectId) -> Result<u128, Error> {
        self.0.sole_area(id)
    }

    /// The rectangle that a handle names, with its set, or `None` if it is stale or detached.
    #[inline]
    pub fn get(&self, id: RectId) -> Option<(Set, Rect)> {
        self.0.table.get(id).map(|row| (row.set, row.rect))
    }

    /// Every rectangle with its handle and its set.
    pub fn iter(&self) -> PairIter<'_> {
        PairIter(self.0.table.iter())
    }

    /// The number of rectangles in both sets, duplicates and empty ones included.
    pub fn len(&self) -> usize {
        self.0.table.len()
    }

    /// Whether neither set has a rectangle.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<'a> IntoIterator for &'a PairSnapshot {
    type Item = (RectId, Set, Rect);
    type IntoIter = PairIter<'a>;

    fn into_iter(self) -> PairIter<'a> {
        self.iter()
    }
}

impl fmt::Debug for PairSnapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PairSnapshot")
            .field("len", &self.len())
            .field("census", &self.census())
            .finish_non_exhaustive()
    }
}
