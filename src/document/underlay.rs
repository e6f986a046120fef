//! The picture under a drawing, and where it lies. Decoding and painting it is up to the host.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::YAxis;
use crate::geometry::Decimal;

/// A picture to trace over or to annotate.
///
/// Its own coordinates are pixels, or points on a PDF page, from its top left corner.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Underlay {
    /// Where its bytes are.
    pub source: PictureSource,
    /// The page of a PDF, from 1.
    pub page: u32,
    /// Where its top left corner is, in the drawing's unit.
    pub origin: [Decimal; 2],
    /// How long one of its pixels or points is, in the drawing's unit.
    pub scale: Decimal,
    /// The direction of y in which it is upright. In the other it is mirrored, with the drawing.
    pub y_axis: YAxis,
    /// In per cent.
    pub opacity: u8,
    /// Whether it is shown.
    pub visible: bool,
}

/// Where an [`Underlay`]'s bytes are.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum PictureSource {
    /// In a file, which may have gone.
    File(PathBuf),
    /// In the document itself.
    #[cfg_attr(feature = "serde", serde(with = "shared_bytes"))]
    Embedded(Arc<Vec<u8>>),
}

impl Underlay {
    /// An opaque picture with its top left corner at the origin, one unit to the pixel.
    pub fn new(source: PictureSource, y_axis: YAxis) -> Self {
        Self {
            source,
            page: 1,
            origin: [Decimal::default(); 2],
            scale: Decimal::from(1),
            y_axis,
            opacity: 100,
            visible: true,
        }
    }

    /// Where a point of the picture is, in the drawing's unit.
    pub fn to_drawing(&self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis].to_f64() + point[axis] * self.scales()[axis])
    }

    /// The reverse of [`Self::to_drawing`].
    pub fn to_picture(&self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| (point[axis] - self.origin[axis].to_f64()) / self.scales()[axis])
    }

    /// The same picture once every position is multiplied by `factor`.
    #[must_use]
    pub fn scaled(&self, factor: Decimal) -> Self {
        Self {
            origin: self.origin.map(|at| at.times(factor)),
            scale: self.scale.times(factor),
            ..self.clone()
        }
    }

    fn scales(&self) -> [f64; 2] {
        let scale = self.scale.to_f64();
        match self.y_axis {
            YAxis::Up => [scale, -scale],
            YAxis::Down => [scale, scale],
        }
    }
}

impl fmt::Debug for PictureSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => f.debug_tuple("File").field(path).finish(),
            Self::Embedded(bytes) => write!(f, "Embedded({} bytes)", bytes.len()),
        }
    }
}

/// Serde's own support for `Arc` is a feature, which would reach every crate of the user's.
#[cfg(feature = "serde")]
mod shared_bytes {
    use std::sync::Arc;

    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(bytes)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Arc<Vec<u8>>, D::Error> {
        Vec::deserialize(from).map(Arc::new)
    }
}
