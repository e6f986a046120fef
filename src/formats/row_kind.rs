//! What a table is a table of.

/// What each row of a table describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RowKind {
    /// `x, y`.
    Point,
    /// Its two ends: `x0, y0, x1, y1`.
    Segment,
    /// Two opposite corners, `x0, y0, x1, y1`, however the file gives them. A file that is no
    /// table, or whose layers are selected, gives its rectangles layer by layer.
    Rect,
    /// The low corner and then the high corner, in any number of dimensions.
    Box,
}

impl RowKind {
    pub(super) fn takes(self, numbers: usize) -> bool {
        match self {
            Self::Point => numbers == 2,
            Self::Segment | Self::Rect => numbers == 4,
            Self::Box => numbers > 0 && numbers.is_multiple_of(2),
        }
    }

    pub(super) fn expectation(self) -> &'static str {
        match self {
            Self::Point => "x and y",
            Self::Segment => "x0, y0, x1 and y1",
            Self::Rect => "two corners, or a corner and a size",
            Self::Box => "a low and a high corner of as many numbers",
        }
    }
}
