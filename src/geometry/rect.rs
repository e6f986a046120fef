//! The axis-aligned rectangle.

use super::{Coord, MAX_COORD, checked_coord, out_of_range};
use crate::Error;

/// An axis-aligned rectangle with integer corners.
///
/// Every `Rect` has `x0 <= x1`, `y0 <= y1` and coordinates within ±[`MAX_COORD`]. One with no width
/// or no height is valid and covers nothing.
///
/// ```
/// use rectunion::Rect;
///
/// let rect = Rect::new(4, 3, 0, 0)?;
/// assert_eq!((rect.x0(), rect.width(), rect.area()), (0, 4, 12));
/// assert!(Rect::new(0, 0, i64::MAX, 1).is_err());
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "[Coord; 4]", into = "[Coord; 4]"))]
pub struct Rect {
    pub(crate) x0: Coord,
    pub(crate) y0: Coord,
    pub(crate) x1: Coord,
    pub(crate) y1: Coord,
}

impl Rect {
    /// The largest rectangle, which contains every other.
    pub const EVERYTHING: Self = Self {
        x0: -MAX_COORD,
        y0: -MAX_COORD,
        x1: MAX_COORD,
        y1: MAX_COORD,
    };

    /// The rectangle with two opposite corners, in either order.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if a coordinate lies beyond ±[`MAX_COORD`].
    #[inline]
    pub fn new(x0: Coord, y0: Coord, x1: Coord, y1: Coord) -> Result<Self, Error> {
        Ok(Self {
            x0: checked_coord(x0.min(x1))?,
            y0: checked_coord(y0.min(y1))?,
            x1: checked_coord(x0.max(x1))?,
            y1: checked_coord(y0.max(y1))?,
        })
    }

    /// The smaller x.
    #[inline]
    pub const fn x0(self) -> Coord {
        self.x0
    }

    /// The smaller y.
    #[inline]
    pub const fn y0(self) -> Coord {
        self.y0
    }

    /// The larger x.
    #[inline]
    pub const fn x1(self) -> Coord {
        self.x1
    }

    /// The larger y.
    #[inline]
    pub const fn y1(self) -> Coord {
        self.y1
    }

    /// The extent along x.
    #[inline]
    pub const fn width(self) -> u64 {
        self.x1.abs_diff(self.x0)
    }

    /// The extent along y.
    #[inline]
    pub const fn height(self) -> u64 {
        self.y1.abs_diff(self.y0)
    }

    /// Width times height.
    #[inline]
    pub const fn area(self) -> u128 {
        self.width() as u128 * self.height() as u128
    }

    /// Whether it has no width or no height, and so covers nothing.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.x0 == self.x1 || self.y0 == self.y1
    }

    /// Whether `other` lies inside, shared edges included.
    #[inline]
    pub const fn contains(self, other: Self) -> bool {
        self.x0 <= other.x0 && self.y0 <= other.y0 && other.x1 <= self.x1 && other.y1 <= self.y1
    }

    /// Whether the point lies inside or on an edge.
    #[inline]
    pub const fn contains_point(self, x: Coord, y: Coord) -> bool {
        self.x0 <= x && x <= self.x1 && self.y0 <= y && y <= self.y1
    }

    /// Whether the two have a point in common. A shared edge or corner is enough.
    #[inline]
    pub const fn touches(self, other: Self) -> bool {
        // A search asks this of many, and the processor could not guess a branch.
        (self.x0 <= other.x1)
            & (other.x0 <= self.x1)
            & (self.y0 <= other.y1)
            & (other.y0 <= self.y1)
    }

    /// Whether bounds round it might shrink without it.
    #[inline]
    pub(crate) const fn meets_a_side_of(self, bounds: Self) -> bool {
        let Self { x0, y0, x1, y1 } = bounds;
        (self.x0 == x0) | (self.y0 == y0) | (self.x1 == x1) | (self.y1 == y1)
    }

    /// The part common to both: empty if they share only an edge or a corner, `None` if they do
    /// not touch.
    ///
    /// ```
    /// # use rectunion::Rect;
    /// let square = Rect::new(0, 0, 2, 2)?;
    /// assert_eq!(square.intersection(Rect::new(2, 0, 3, 1)?), Some(Rect::new(2, 0, 2, 1)?));
    /// assert_eq!(square.intersection(Rect::new(3, 0, 4, 1)?), None);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        self.touches(other).then(|| Self {
            x0: self.x0.max(other.x0),
            y0: self.y0.max(other.y0),
            x1: self.x1.min(other.x1),
            y1: self.y1.min(other.y1),
        })
    }

    /// Whether they overlap, or have more than a corner in common.
    #[inline]
    pub(crate) fn shares_a_stretch(self, other: Self) -> bool {
        (self.intersection(other)).is_some_and(|common| common.width() > 0 || common.height() > 0)
    }

    /// The smallest rectangle that contains both, empty or not.
    #[inline]
    #[must_use]
    pub fn hull(self, other: Self) -> Self {
        Self {
            x0: self.x0.min(other.x0),
            y0: self.y0.min(other.y0),
            x1: self.x1.max(other.x1),
            y1: self.y1.max(other.y1),
        }
    }

    /// The same rectangle, moved.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if that takes it beyond ±[`MAX_COORD`].
    pub fn translated(self, dx: Coord, dy: Coord) -> Result<Self, Error> {
        let shift = |at: Coord, by: Coord| {
            at.checked_add(by)
                .ok_or_else(|| out_of_range(i128::from(at) + i128::from(by)))
        };
        Self::new(
            shift(self.x0, dx)?,
            shift(self.y0, dy)?,
            shift(self.x1, dx)?,
            shift(self.y1, dy)?,
        )
    }
}

#[cfg(feature = "document")]
impl Rect {
    /// The move that takes it to `other`, if they are of one size.
    pub(crate) fn shift_to(self, other: Self) -> Option<[Coord; 2]> {
        (self.width() == other.width() && self.height() == other.height())
            .then_some([other.x0 - self.x0, other.y0 - self.y0])
    }

    /// For a move that is known to stay within the limits.
    pub(crate) fn shifted(self, [dx, dy]: [Coord; 2]) -> Self {
        Self {
            x0: self.x0 + dx,
            y0: self.y0 + dy,
            x1: self.x1 + dx,
            y1: self.y1 + dy,
        }
    }
}

/// From `[x0, y0, x1, y1]`, as [`Rect::new`].
impl TryFrom<[Coord; 4]> for Rect {
    type Error = Error;

    fn try_from([x0, y0, x1, y1]: [Coord; 4]) -> Result<Self, Error> {
        Self::new(x0, y0, x1, y1)
    }
}

/// To `[x0, y0, x1, y1]`.
impl From<Rect> for [Coord; 4] {
    #[inline]
    fn from(rect: Rect) -> Self {
        [rect.x0, rect.y0, rect.x1, rect.y1]
    }
}
