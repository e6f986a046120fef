//! The ways in which four numbers make a rectangle.

use std::fmt;

use crate::geometry::Decimal;

/// What a rectangle's four numbers mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// They are coordinates as they stand.
    Corners,
    /// A corner, the width and the height.
    CornerAndSize,
    /// The centre, the width and the height.
    CentreAndSize,
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Corners => "two corners",
            Self::CornerAndSize => "a corner and a size",
            Self::CentreAndSize => "a centre and a size",
        })
    }
}

impl Form {
    /// What `--columns` calls the four numbers.
    pub fn roles(self) -> [&'static str; 4] {
        match self {
            Self::Corners => ["x0", "y0", "x1", "y1"],
            Self::CornerAndSize => ["x", "y", "w", "h"],
            Self::CentreAndSize => ["cx", "cy", "w", "h"],
        }
    }

    /// Two opposite corners.
    #[inline]
    pub fn corners(self, numbers: [Decimal; 4]) -> [Decimal; 4] {
        let [x, y, width, height] = numbers;
        match self {
            Self::Corners => numbers,
            Self::CornerAndSize => [x, y, x + width, y + height],
            Self::CentreAndSize => {
                let (dx, dy) = (width.halved(), height.halved());
                [x - dx, y - dy, x + dx, y + dy]
            }
        }
    }
}

/// Whether the second corner lies before the first on some axis.
#[inline]
pub fn is_reversed([x0, y0, x1, y1]: [Decimal; 4]) -> bool {
    x1 < x0 || y1 < y0
}

/// Whether a place and a size stand for no box at all, as `-1, -1, -1, -1` does.
#[inline]
pub fn is_placeholder([x, y, width, height]: [Decimal; 4]) -> bool {
    width.signum() < 0 && width == height && x == y && (x == width || x.signum() == 0)
}

/// The area between two corners, roughly.
pub fn area(corners: [Decimal; 4]) -> f64 {
    let [x0, y0, x1, y1] = corners.map(Decimal::to_f64);
    ((x1 - x0) * (y1 - y0)).abs()
}
