//! The readable state of a union, and every query on it.

use std::fmt;

use super::state::{State, Wrapper};
use super::{Edge, Iter, RectId};
use crate::geometry::sets::{Figures, Sets, Single};
use crate::geometry::{Amount, Coord};
use crate::{Error, Measure, Op, Rect};

/// A union as it was at one moment.
///
/// Taking or cloning one is O(1). It never changes, and any thread may read it while edits go on.
/// It shares its memory with the union, which copies only what it then edits.
///
/// ```
/// use rectunion::{Rect, RectUnion};
///
/// let mut union = RectUnion::new();
/// let id = union.insert(Rect::new(0, 0, 4, 3)?);
/// let before = union.snapshot();
/// union.remove(id);
/// assert_eq!((before.area(), union.area()), (12, 0));
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Snapshot(State<Single>);

impl Wrapper for Snapshot {
    type Sets = Single;

    #[inline]
    fn state(&self) -> &State<Single> {
        &self.0
    }

    #[inline]
    fn state_mut(&mut self) -> &mut State<Single> {
        &mut self.0
    }
}

impl Snapshot {
    /// The area and perimeter, in O(1).
    #[inline]
    pub fn measure(&self) -> Measure {
        measure(self.0.figures())
    }

    /// The covered area, in O(1). Overlaps count once.
    #[inline]
    pub fn area(&self) -> u128 {
        self.measure().area()
    }

    /// The length of the boundary, holes included, in O(1).
    #[inline]
    pub fn perimeter(&self) -> u128 {
        self.measure().perimeter()
    }

    /// The sum of the rectangles' own areas, in O(1).
    pub fn summed_area(&self) -> Amount {
        Amount(self.0.summed_area.value())
    }

    /// How much the summed area exceeds the area, in O(1). Where three rectangles overlap, that
    /// counts twice.
    pub fn overlap(&self) -> Amount {
        Amount(self.0.summed_area.value() - self.area())
    }

    /// The area and perimeter inside a window, in O(√n log n) on average. The first windows across
    /// many parallel rectangles take O(n), and reshape the structure for the later ones.
    ///
    /// The window's frame is not boundary: only the union's own edges count. Those that lie on the
    /// window's two low sides count and those on its high sides do not, so the figures of windows
    /// that tile the plane add up to the whole. (Edges at `MAX_COORD` itself are in no window.)
    ///
    /// ```
    /// use rectunion::{Measure, Rect, RectUnion};
    ///
    /// let union = RectUnion::from_iter([Rect::new(0, 0, 4, 2)?]);
    /// assert_eq!(union.measure_in(Rect::new(-9, -9, 1, 9)?), Measure::new(2, 4));
    /// assert_eq!(union.measure_in(Rect::new(1, -9, 9, 9)?), Measure::new(6, 8));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn measure_in(&self, window: Rect) -> Measure {
        measure(self.0.figures_in(window))
    }

    /// Whether a point lies inside the union or on its boundary, in O(log n).
    pub fn covers(&self, x: Coord, y: Coord) -> bool {
        Rect::new(x, y, x, y).is_ok_and(|point| self.0.tree.root.covering(point) == [true])
    }

    /// The boundary inside a window, as edges that are cut off at its frame and otherwise whole.
    ///
    /// Their lengths add up to the perimeter of [`measure_in`](Self::measure_in). Only the parts
    /// of the structure that have boundary in the window are visited.
    ///
    /// # Errors
    /// [`Error::CrowdedWindow`], as soon as more than `limit` edges have been found.
    pub fn boundary_in(&self, window: Rect, limit: usize) -> Result<Vec<Edge>, Error> {
        self.0.boundary_in(Op::Or, window, limit)
    }

    /// The figures that inserting a rectangle would give. Nothing changes.
    ///
    /// ```
    /// use rectunion::{Measure, Rect, RectUnion};
    ///
    /// let mut union = RectUnion::new();
    /// let room = union.insert(Rect::new(0, 0, 4, 3)?);
    /// let wing = union.insert(Rect::new(2, 0, 6, 1)?);
    /// assert_eq!(union.measure_if_inserted(Rect::new(4, 0, 6, 3)?), Measure::new(18, 18));
    /// assert_eq!(union.measure_if_set(wing, Rect::new(0, 0, 4, 1)?)?, Measure::new(12, 14));
    /// assert_eq!(union.measure_if_removed(room)?, Measure::new(4, 10));
    /// assert_eq!(union.sole_area(wing)?, 2);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Cost
    /// This and the next three cost about what the edit would, plus a copy of the leaves that it reaches.
    pub fn measure_if_inserted(&self, rect: Rect) -> Measure {
        measure(self.0.figures_if_inserted(Single, rect))
    }

    /// The figures that moving or resizing a rectangle would give.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn measure_if_set(&self, id: RectId, rect: Rect) -> Result<Measure, Error> {
        self.0.figures_if_replaced(id, Some(rect)).map(measure)
    }

    /// The figures that removing a rectangle would give.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn measure_if_removed(&self, id: RectId) -> Result<Measure, Error> {
        self.0.figures_if_replaced(id, None).map(measure)
    }

    /// The area that a rectangle covers and no other does.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn sole_area(&self, id: RectId) -> Result<u128, Error> {
        self.0.sole_area(id)
    }

    /// The rectangle that a handle names, or `None` if it is stale or detached.
    #[inline]
    pub fn get(&self, id: RectId) -> Option<Rect> {
        self.0.table.get(id).map(|row| row.rect)
    }

    /// Every rectangle with its handle.
    pub fn iter(&self) -> Iter<'_> {
        Iter(self.0.table.iter())
    }

    /// The number of rectangles, duplicates and empty ones included.
    pub fn len(&self) -> usize {
        self.0.table.len()
    }

    /// Whether it holds no rectangle.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<'a> IntoIterator for &'a Snapshot {
    type Item = (RectId, Rect);
    type IntoIter = Iter<'a>;

    fn into_iter(self) -> Iter<'a> {
        self.iter()
    }
}

impl fmt::Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Snapshot")
            .field("len", &self.len())
            .field("area", &self.area())
            .field("perimeter", &self.perimeter())
            .finish_non_exhaustive()
    }
}

#[inline]
fn measure(figures: Figures<Single>) -> Measure {
    Single::measure(&figures, Op::Or)
}
