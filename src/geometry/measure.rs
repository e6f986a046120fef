//! The two figures of a union.

/// The exact area and perimeter of a union of rectangles, in grid steps.
///
/// The perimeter is the length of the union's boundary, holes included. An edge that two abutting
/// rectangles share is not boundary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Measure {
    pub(crate) area: u128,
    pub(crate) perimeter: u128,
}

impl Measure {
    /// The figures of nothing.
    pub const ZERO: Self = Self::new(0, 0);

    /// A pair of figures, to compare with.
    #[inline]
    pub const fn new(area: u128, perimeter: u128) -> Self {
        Self { area, perimeter }
    }

    /// The covered area. Overlaps count once.
    #[inline]
    pub const fn area(self) -> u128 {
        self.area
    }

    /// The length of the boundary.
    #[inline]
    pub const fn perimeter(self) -> u128 {
        self.perimeter
    }

    /// The same area with a shorter perimeter, as when doors come off a skirting board.
    #[must_use]
    pub const fn less_boundary(self, length: u128) -> Self {
        Self::new(self.area, self.perimeter.saturating_sub(length))
    }

    /// The sum modulo 2^128, so that a `Measure` can also carry a signed change.
    #[inline]
    pub(crate) const fn plus(self, other: Self) -> Self {
        Self::new(
            self.area.wrapping_add(other.area),
            self.perimeter.wrapping_add(other.perimeter),
        )
    }
}
