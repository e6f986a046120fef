//! The direction of y.

/// Which way y grows on screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum YAxis {
    /// Upwards, as in plans, maps and chip layouts.
    #[default]
    Up,
    /// Downwards, as in images and SVG.
    Down,
}
