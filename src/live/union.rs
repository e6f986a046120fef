//! The live union of rectangles.

use std::fmt;

use super::handles::Standing;
use super::store::Store;
use super::{Edge, Edit, Iter, RectId, Snapshot};
use crate::geometry::sets::Single;
use crate::geometry::{Amount, Coord};
use crate::{Error, Measure, Rect};

/// Rectangles under handles, with the exact area and perimeter of their union always at hand.
///
/// ```
/// use rectunion::{Rect, RectUnion};
///
/// let mut union = RectUnion::new();
/// union.insert(Rect::new(0, 0, 4, 3)?);
/// let wing = union.insert(Rect::new(2, 0, 6, 1)?);
/// assert_eq!((union.area(), union.perimeter()), (14, 18));
///
/// union.set(wing, Rect::new(5, 0, 9, 1)?)?;
/// assert_eq!((union.area(), union.perimeter()), (16, 24));
/// # Ok::<(), rectunion::Error>(())
/// ```
///
/// # Cost
///
/// An edit takes O(log n) on average when the rectangle reaches only a few neighbours, and
/// O(√n log n) otherwise. The structure adapts its shape to the edits and windows that it meets, and
/// does that a slice at a time. Until it has adapted, an edge across many parallel
/// rectangles takes O(n). Memory is O(n) on ordinary data and O(n√n) on long bars. `docs/tree.md`
/// has the bounds.
///
/// Cloning copies the handles; a [`Snapshot`] costs O(1). It holds up to 2^30 rectangles.
///
/// With the `serde` feature it is stored with its handles, which mean the same once it is read back.
#[derive(Clone, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
pub struct RectUnion(pub(crate) Store<Snapshot>);

/// # Edits
impl RectUnion {
    /// An empty union.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rectangle, and returns its handle. Duplicates each get their own.
    pub fn insert(&mut self, rect: Rect) -> RectId {
        self.0.insert(Single, rect)
    }

    /// Adds many rectangles, and returns their handles in order. When they are many beside those
    /// already here, this is a bulk load, several times as fast as adding them one by one.
    ///
    /// ```
    /// # use rectunion::{Rect, RectUnion};
    /// let mut union = RectUnion::new();
    /// let ids = union.insert_all([Rect::new(0, 0, 2, 2)?, Rect::new(1, 1, 3, 3)?]);
    /// assert_eq!((ids.len(), union.area()), (2, 7));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn insert_all(&mut self, rects: impl IntoIterator<Item = Rect>) -> Vec<RectId> {
        let rects = rects.into_iter().map(|rect| (Single, rect));
        self.0.insert_all(rects.collect())
    }

    /// Makes many edits in order, and returns the handles of the inserts.
    ///
    /// In a large union this can take half the time of making them one by one, since they wait for
    /// memory together and share the cores.
    ///
    /// ```
    /// use rectunion::live::Edit;
    /// use rectunion::{Rect, RectUnion};
    ///
    /// let mut union = RectUnion::new();
    /// let room = union.insert(Rect::new(0, 0, 4, 3)?);
    /// let wider = Edit::Set(room, Rect::new(0, 0, 5, 3)?);
    /// let inserted = union.apply([wider, Edit::Insert(Rect::new(5, 0, 6, 1)?)])?;
    /// assert_eq!((union.area(), inserted.len()), (16, 1));
    ///
    /// assert!(union.apply([Edit::Remove(room), Edit::Remove(room)]).is_err());
    /// assert_eq!(union.area(), 16);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`] or [`Error::NotDetached`] if an edit cannot be made when its turn
    /// comes. Then none of them is made.
    pub fn apply(&mut self, edits: impl IntoIterator<Item = Edit>) -> Result<Vec<RectId>, Error> {
        self.0.apply(edits.into_iter().map(Edit::action))
    }

    /// Moves or resizes a rectangle, and returns what it was.
    ///
    /// ```
    /// # use rectunion::{Rect, RectUnion};
    /// let mut union = RectUnion::new();
    /// let id = union.insert(Rect::new(0, 0, 2, 2)?);
    /// assert_eq!(union.set(id, Rect::new(0, 0, 5, 2)?)?.area(), 4);
    /// assert_eq!(union.area(), 10);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn set(&mut self, id: RectId, rect: Rect) -> Result<Rect, Error> {
        self.0.set(id, rect)
    }

    /// Moves many rectangles by the same distance, as one batch. One that is listed twice moves once.
    ///
    /// ```
    /// use rectunion::{Rect, RectUnion};
    ///
    /// let mut union = RectUnion::new();
    /// let wing = union.insert_all([Rect::new(0, 0, 4, 3)?, Rect::new(4, 0, 6, 1)?]);
    /// union.translate(wing, 10, 0)?;
    /// assert_eq!(union.bounds(), Some(Rect::new(10, 0, 16, 3)?));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], or [`Error::OutOfRange`] if a rectangle would leave the plane. Then
    /// none is moved.
    pub fn translate(
        &mut self,
        ids: impl IntoIterator<Item = RectId>,
        dx: Coord,
        dy: Coord,
    ) -> Result<(), Error> {
        self.0.translate(ids.into_iter(), [dx, dy])
    }

    /// Removes a rectangle for good, and returns it. `None` if the handle names no rectangle.
    ///
    /// ```
    /// # use rectunion::{Rect, RectUnion};
    /// let mut union = RectUnion::new();
    /// let id = union.insert(Rect::new(0, 0, 2, 2)?);
    /// assert!(union.remove(id).is_some());
    /// assert!(union.remove(id).is_none());
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn remove(&mut self, id: RectId) -> Option<Rect> {
        self.0.take(id, Standing::Stale).map(|row| row.rect)
    }

    /// Removes a rectangle but reserves its handle, so that an undo can
    /// [`restore`](Self::restore) it. `None` if the handle names no rectangle.
    ///
    /// ```
    /// # use rectunion::{Rect, RectUnion};
    /// let mut union = RectUnion::new();
    /// let id = union.insert(Rect::new(0, 0, 4, 3)?);
    /// let rect = union.detach(id).unwrap();
    /// assert_eq!(union.get(id), None);
    /// union.restore(id, rect)?;
    /// assert_eq!(union.get(id), Some(rect));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn detach(&mut self, id: RectId) -> Option<Rect> {
        self.0.take(id, Standing::Detached).map(|row| row.rect)
    }

    /// Adds a rectangle under a detached handle.
    ///
    /// # Errors
    /// [`Error::NotDetached`] if the handle is in use or stale.
    pub fn restore(&mut self, id: RectId, rect: Rect) -> Result<(), Error> {
        self.0.restore(id, Single, rect)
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
}

/// # Queries
///
/// Each answers as the [`Snapshot`] method of the same name would now.
impl RectUnion {
    #[inline]
    pub(crate) fn now(&self) -> &Snapshot {
        self.0.writer.snapshot()
    }

    /// A frozen copy that other threads can read, in O(1).
    pub fn snapshot(&self) -> Snapshot {
        self.now().clone()
    }

    /// The area and perimeter, in O(1).
    #[inline]
    pub fn measure(&self) -> Measure {
        self.now().measure()
    }

    /// The covered area, in O(1). Overlaps count once.
    #[inline]
    pub fn area(&self) -> u128 {
        self.now().area()
    }

    /// The length of the boundary, holes included, in O(1).
    #[inline]
    pub fn perimeter(&self) -> u128 {
        self.now().perimeter()
    }

    /// The sum of the rectangles' own areas, in O(1).
    pub fn summed_area(&self) -> Amount {
        self.now().summed_area()
    }

    /// How much the summed area exceeds the area, in O(1).
    ///
    /// ```
    /// # use rectunion::{Rect, RectUnion};
    /// let union = RectUnion::from_iter([Rect::new(0, 0, 2, 2)?, Rect::new(1, 1, 3, 3)?]);
    /// assert_eq!(union.overlap().to_string(), "1");
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn overlap(&self) -> Amount {
        self.now().overlap()
    }

    /// The area and perimeter inside a window. See [`Snapshot::measure_in`] for its frame.
    pub fn measure_in(&self, window: Rect) -> Measure {
        self.now().measure_in(window)
    }

    /// Whether a point lies inside the union or on its boundary, in O(log n).
    pub fn covers(&self, x: Coord, y: Coord) -> bool {
        self.now().covers(x, y)
    }

    /// The boundary inside a window. See [`Snapshot::boundary_in`].
    ///
    /// ```
    /// # use rectunion::{Rect, RectUnion};
    /// let union = RectUnion::from_iter([Rect::new(0, 0, 2, 1)?, Rect::new(0, 0, 1, 2)?]);
    /// let edges = union.boundary_in(Rect::new(-5, -5, 5, 5)?, 100)?;
    /// assert_eq!(edges.len(), 6);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::CrowdedWindow`] if it has more than `limit` edges.
    pub fn boundary_in(&self, window: Rect, limit: usize) -> Result<Vec<Edge>, Error> {
        self.now().boundary_in(window, limit)
    }

    /// The figures that inserting a rectangle would give. See [`Snapshot::measure_if_inserted`].
    pub fn measure_if_inserted(&self, rect: Rect) -> Measure {
        self.now().measure_if_inserted(rect)
    }

    /// The figures that moving or resizing a rectangle would give.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn measure_if_set(&self, id: RectId, rect: Rect) -> Result<Measure, Error> {
        self.now().measure_if_set(id, rect)
    }

    /// The figures that removing a rectangle would give.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn measure_if_removed(&self, id: RectId) -> Result<Measure, Error> {
        self.now().measure_if_removed(id)
    }

    /// The area that a rectangle covers and no other does.
    ///
    /// ```
    /// # use rectunion::{Rect, RectUnion};
    /// let mut union = RectUnion::from_iter([Rect::new(0, 0, 2, 2)?]);
    /// let id = union.insert(Rect::new(1, 1, 3, 3)?);
    /// assert_eq!(union.sole_area(id)?, 3);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn sole_area(&self, id: RectId) -> Result<u128, Error> {
        self.now().sole_area(id)
    }

    /// The rectangle that a handle names, or `None` if it is stale or detached.
    #[inline]
    pub fn get(&self, id: RectId) -> Option<Rect> {
        self.now().get(id)
    }

    /// Every rectangle with its handle.
    pub fn iter(&self) -> Iter<'_> {
        self.now().iter()
    }

    /// The number of rectangles, duplicates and empty ones included.
    pub fn len(&self) -> usize {
        self.now().len()
    }

    /// Whether it holds no rectangle.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// As [`RectUnion::insert_all`].
impl Extend<Rect> for RectUnion {
    fn extend<I: IntoIterator<Item = Rect>>(&mut self, rects: I) {
        self.insert_all(rects);
    }
}

/// A bulk load.
impl FromIterator<Rect> for RectUnion {
    fn from_iter<I: IntoIterator<Item = Rect>>(rects: I) -> Self {
        let mut union = Self::new();
        union.extend(rects);
        union
    }
}

impl<'a> IntoIterator for &'a RectUnion {
    type Item = (RectId, Rect);
    type IntoIter = Iter<'a>;

    fn into_iter(self) -> Iter<'a> {
        self.iter()
    }
}

impl fmt::Debug for RectUnion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RectUnion").field(self.now()).finish()
    }
}
