//! Finding rectangles by their place, in one set or two.

use super::state::{State, Wrapper};
use super::table::Row;
use super::{PairSnapshot, RectId, RectUnion, Snapshot};
use crate::geometry::Coord;
use crate::geometry::sets::Sets;
use crate::{Error, Rect, Set};

impl<K: Sets> State<K> {
    #[inline]
    pub(crate) fn overlapping(&self, window: Rect) -> impl Iterator<Item = Row<K>> {
        self.index.lookup(&self.table).touching(window)
    }

    pub(crate) fn bounds(&self) -> Option<Rect> {
        self.index.lookup(&self.table).bounds()
    }

    /// The rectangle, and those that it reaches through rectangles of the sets that `joins` takes.
    pub(crate) fn connected(
        &self,
        id: RectId,
        joins: impl Fn(K) -> bool,
    ) -> Result<Vec<RectId>, Error> {
        let start = self.table.get(id).ok_or(Error::StaleHandle)?;
        // What is found leaves this copy, or a pile of n rectangles would be found n times over.
        let mut unseen = self.index.lookup(&self.table).whole_tree();
        let (mut found, mut pending) = (vec![id], vec![start]);
        while let Some(Row { rect, .. }) = pending.pop() {
            let mut near = Vec::new();
            if !rect.is_empty() {
                unseen.take(|other| rect.shares_a_stretch(other), &mut near, &());
            }
            near.retain(|row| row.id != id && !row.rect.is_empty() && joins(row.set));
            found.extend(near.iter().map(|row| row.id));
            pending.append(&mut near);
        }
        Ok(found)
    }
}

/// It may lie beyond the limits of a `Rect`, and then touches nothing.
fn point(x: Coord, y: Coord) -> Rect {
    let [x0, y0, x1, y1] = [x, y, x, y];
    Rect { x0, y0, x1, y1 }
}

/// # Finding rectangles
///
/// These list each rectangle once, in no promised order, whether or not others hide it.
///
/// The first of them builds an R-tree, which takes O(n log n) time and about 70 bytes a rectangle.
/// The union then keeps it through its edits and shares it with its snapshots, even if a snapshot
/// was asked first. A bulk load leaves it to be built again.
impl Snapshot {
    /// The rectangles that have this point inside them or on an edge.
    ///
    /// ```
    /// use rectunion::{Rect, RectUnion};
    ///
    /// let mut union = RectUnion::new();
    /// let room = union.insert(Rect::new(0, 0, 4, 3)?);
    /// let hall = union.insert(Rect::new(4, 0, 9, 1)?);
    /// assert!(union.at(2, 2).map(|(id, _)| id).eq([room]));
    /// assert_eq!(union.at(4, 0).count(), 2);
    ///
    /// let window = Rect::new(3, 0, 9, 9)?;
    /// assert_eq!(union.overlapping(window).count(), 2);
    /// assert!(union.within(window).map(|(id, _)| id).eq([hall]));
    /// assert_eq!(union.bounds(), Some(Rect::new(0, 0, 9, 3)?));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    #[inline]
    pub fn at(&self, x: Coord, y: Coord) -> impl Iterator<Item = (RectId, Rect)> {
        self.overlapping(point(x, y))
    }

    /// The rectangles that meet a window. A shared edge or corner is enough.
    #[inline]
    pub fn overlapping(&self, window: Rect) -> impl Iterator<Item = (RectId, Rect)> {
        (self.state().overlapping(window)).map(|row| (row.id, row.rect))
    }

    /// The rectangles that lie wholly in a window, its frame included. This costs what
    /// [`overlapping`](Self::overlapping) does.
    #[inline]
    pub fn within(&self, window: Rect) -> impl Iterator<Item = (RectId, Rect)> {
        (self.overlapping(window)).filter(move |&(_, rect)| window.contains(rect))
    }

    /// A rectangle, and after it all that are joined to it through overlaps and shared stretches of
    /// edge. A shared corner joins nothing, and neither does a rectangle with no area.
    ///
    /// ```
    /// use rectunion::{Rect, RectUnion};
    ///
    /// let mut union = RectUnion::new();
    /// let room = union.insert(Rect::new(0, 0, 4, 3)?);
    /// let hall = union.insert(Rect::new(4, 0, 9, 1)?);
    /// let shed = union.insert(Rect::new(9, 1, 11, 3)?);
    /// assert_eq!(union.connected(room)?, [room, hall]);
    /// assert_eq!(union.connected(shed)?, [shed]);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn connected(&self, id: RectId) -> Result<Vec<RectId>, Error> {
        self.state().connected(id, |_| true)
    }

    /// The smallest rectangle around all the others, or `None` if there are none. Those with no
    /// area count too.
    pub fn bounds(&self) -> Option<Rect> {
        self.state().bounds()
    }
}

/// # Finding rectangles
///
/// Each answers as the [`Snapshot`] method of the same name would now, and
/// [costs the same](Snapshot#finding-rectangles).
impl RectUnion {
    /// The rectangles that have this point inside them or on an edge.
    #[inline]
    pub fn at(&self, x: Coord, y: Coord) -> impl Iterator<Item = (RectId, Rect)> {
        self.now().at(x, y)
    }

    /// The rectangles that meet a window. A shared edge or corner is enough.
    #[inline]
    pub fn overlapping(&self, window: Rect) -> impl Iterator<Item = (RectId, Rect)> {
        self.now().overlapping(window)
    }

    /// The rectangles that lie wholly in a window, its frame included.
    #[inline]
    pub fn within(&self, window: Rect) -> impl Iterator<Item = (RectId, Rect)> {
        self.now().within(window)
    }

    /// A rectangle, and after it all that are joined to it. See [`Snapshot::connected`].
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn connected(&self, id: RectId) -> Result<Vec<RectId>, Error> {
        self.now().connected(id)
    }

    /// The smallest rectangle around all the others, or `None` if there are none.
    pub fn bounds(&self) -> Option<Rect> {
        self.now().bounds()
    }
}

/// # Finding rectangles
///
/// Each does for both sets what the [`Snapshot`] method of the same name does for one, and
/// [costs the same](Snapshot#finding-rectangles).
impl PairSnapshot {
    /// The rectangles that have this point inside them or on an edge.
    #[inline]
    pub fn at(&self, x: Coord, y: Coord) -> impl Iterator<Item = (RectId, Set, Rect)> {
        self.overlapping(point(x, y))
    }

    /// The rectangles that meet a window. A shared edge or corner is enough.
    #[inline]
    pub fn overlapping(&self, window: Rect) -> impl Iterator<Item = (RectId, Set, Rect)> {
        (self.state().overlapping(window)).map(|row| (row.id, row.set, row.rect))
    }

    /// The rectangles that lie wholly in a window, its frame included.
    #[inline]
    pub fn within(&self, window: Rect) -> impl Iterator<Item = (RectId, Set, Rect)> {
        (self.overlapping(window)).filter(move |&(.., rect)| window.contains(rect))
    }

    /// A rectangle, and after it all that are joined to it through rectangles of either set.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn connected(&self, id: RectId) -> Result<Vec<RectId>, Error> {
        self.state().connected(id, |_| true)
    }

    /// A rectangle, and after it those of one set that are joined to it through that set alone.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if the handle names no rectangle.
    pub fn connected_through(&self, set: Set, id: RectId) -> Result<Vec<RectId>, Error> {
        self.state().connected(id, |other| other == set)
    }

    /// The smallest rectangle around those of both sets, or `None` if there are none.
    pub fn bounds(&self) -> Option<Rect> {
        self.state().bounds()
    }
}
