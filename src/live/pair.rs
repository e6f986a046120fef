//! Two live sets of rectangles in one tree.

use std::fmt;
use std::ops::Deref;

use super::handles::Standing;
use super::store::Store;
use super::{PairEdit, PairIter, PairSnapshot, RectId};
use crate::geometry::Coord;
use crate::{Error, Rect, Set};

/// Two sets of rectangles under handles, with the exact area and perimeter of their union,
/// intersection and differences always at hand.
///
/// It dereferences to a [`PairSnapshot`] of the present, which has the queries.
///
/// ```
/// use rectunion::{Measure, Op, Rect, Set, UnionPair};
///
/// let mut floor = UnionPair::new();
/// floor.insert(Set::A, Rect::new(0, 0, 6, 4)?);
/// let stairwell = floor.insert(Set::B, Rect::new(1, 1, 3, 3)?);
/// assert_eq!(floor.measure(Op::AMinusB), Measure::new(20, 28));
///
/// floor.set(stairwell, Rect::new(4, 2, 6, 4)?)?;
/// assert_eq!(floor.measure(Op::AMinusB), Measure::new(20, 20));
/// assert_eq!(floor.measure(Op::And), Measure::new(4, 8));
/// # Ok::<(), rectunion::Error>(())
/// ```
///
/// # Cost
///
/// It has the bounds of a [`RectUnion`](crate::RectUnion) of all the rectangles, since it is the
/// same tree with more figures in each node.
#[derive(Clone, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
pub struct UnionPair(pub(crate) Store<PairSnapshot>);

impl UnionPair {
    /// Two empty sets.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rectangle to a set, and returns its handle. Duplicates each get their own.
    pub fn insert(&mut self, set: Set, rect: Rect) -> RectId {
        self.0.insert(set, rect)
    }

    /// Adds many rectangles, and returns their handles in order. When they are many beside those
    /// already here, this is a bulk load, several times as fast as adding them one by one.
    pub fn insert_all(&mut self, rects: impl IntoIterator<Item = (Set, Rect)>) -> Vec<RectId> {
        self.0.insert_all(rects.into_iter().collect())
    }

    /// Makes many edits in order, and returns the handles of the inserts. See
    /// [`RectUnion::apply`](crate::RectUnion::apply).
    ///
    /// # Errors
    /// [`Error::StaleHandle`] or [`Error::NotDetached`] if an edit cannot be made when its turn
    /// comes. Then none of them is made.
    pub fn apply(
        &mut self,
        edits: impl IntoIterator<Item = PairEdit>,
    ) -> Result<Vec<RectId>, Error> {
        self.0.apply(edits.into_iter().map(PairEdit::action))
    }

    /// Moves or resizes a rectangle within its set, and returns what it was.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn set(&mut self, id: RectId, rect: Rect) -> Result<Rect, Error> {
        self.0.set(id, rect)
    }

    /// Moves many rectangles of either set by the same distance. See
    /// [`RectUnion::translate`](crate::RectUnion::translate).
    ///
    /// # Errors
    /// [`Error::StaleHandle`] or [`Error::OutOfRange`]. Then none is moved.
    pub fn translate(
        &mut self,
        ids: impl IntoIterator<Item = RectId>,
        dx: Coord,
        dy: Coord,
    ) -> Result<(), Error> {
        self.0.translate(ids.into_iter(), [dx, dy])
    }

    /// Removes a rectangle for good, and returns it. `None` if the handle names no rectangle.
    pub fn remove(&mut self, id: RectId) -> Option<(Set, Rect)> {
        (self.0.take(id, Standing::Stale)).map(|row| (row.set, row.rect))
    }

    /// Removes a rectangle but reserves its handle, so that it can be
    /// [`restore`](Self::restore)d. `None` if the handle names no rectangle.
    pub fn detach(&mut self, id: RectId) -> Option<(Set, Rect)> {
        (self.0.take(id, Standing::Detached)).map(|row| (row.set, row.rect))
    }

    /// Adds a rectangle under a detached handle, to either set.
    ///
    /// ```
    /// # use rectunion::{Rect, Set, UnionPair};
    /// let mut pair = UnionPair::new();
    /// let id = pair.insert(Set::A, Rect::new(0, 0, 4, 3)?);
    /// let (_, rect) = pair.detach(id).unwrap();
    /// pair.restore(id, Set::B, rect)?;
    /// assert_eq!(pair.get(id), Some((Set::B, rect)));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotDetached`] if the handle is in use or stale.
    pub fn restore(&mut self, id: RectId, set: Set, rect: Rect) -> Result<(), Error> {
        self.0.restore(id, set, rect)
    }

    /// Gives up a detached handle, so that its memory can be reused.
    ///
    /// # Errors
    /// [`Error::NotDetached`] if the handle is in use or stale.
    pub fn release(&mut self, id: RectId) -> Result<(), Error> {
        self.0.release(id)
    }

    /// Removes every rectangle. All handles become stale, detached ones too.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// A frozen copy that other threads can read, in O(1).
    pub fn snapshot(&self) -> PairSnapshot {
        self.0.writer.snapshot().clone()
    }
}

impl Deref for UnionPair {
    type Target = PairSnapshot;

    #[inline]
    fn deref(&self) -> &PairSnapshot {
        self.0.writer.snapshot()
    }
}

/// As [`UnionPair::insert_all`].
impl Extend<(Set, Rect)> for UnionPair {
    fn extend<I: IntoIterator<Item = (Set, Rect)>>(&mut self, rects: I) {
        self.insert_all(rects);
    }
}

/// A bulk load.
impl FromIterator<(Set, Rect)> for UnionPair {
    fn from_iter<I: IntoIterator<Item = (Set, Rect)>>(rects: I) -> Self {
        let mut pair = Self::new();
        pair.extend(rects);
        pair
    }
}

impl<'a> IntoIterator for &'a UnionPair {
    type Item = (RectId, Set, Rect);
    type IntoIter = PairIter<'a>;

    fn into_iter(self) -> PairIter<'a> {
        self.iter()
    }
}

impl fmt::Debug for UnionPair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("UnionPair").field(&**self).finish()
    }
}
