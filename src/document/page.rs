//! One page as plain data.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Layer, LayerId, LayerStyle, SkippedShapes, Underlay};
use crate::geometry::Decimal;
use crate::{Error, Grid, Rect};

/// Pages in order. A clone costs O(1), and so does finding it equal.
pub type Pages = Arc<Vec<Arc<Page>>>;

/// A plane of its own: a sheet of a PDF, a storey of a building or an image of a data set. Its
/// layers, unit and precision are those of its [`PagedDrawing`](super::PagedDrawing).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Page {
    /// Any text.
    pub name: String,
    /// The picture under it.
    pub underlay: Option<Underlay>,
    /// As in [`Settings`](super::Settings::scale_is_unknown).
    pub scale_is_unknown: bool,
    /// The image that its rectangles annotate.
    pub image: Option<Image>,
    /// What it has on each layer. Layers that it does not use take no room.
    pub parts: Vec<Part>,
}

/// What a file of annotations says of an image.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// A file name, a path or an address, which may be from another computer.
    pub file: Option<String>,
    /// Its width and height in pixels.
    pub size: Option<[u32; 2]>,
    /// The layers whose boxes are fractions of it, for want of that size.
    pub in_fractions: Vec<LayerId>,
}

/// What one page has on one layer. The fields are as in a [`Layer`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Part {
    pub layer: LayerId,
    pub rects: Vec<Rect>,
    pub names: BTreeMap<usize, String>,
    pub rooms: BTreeMap<usize, u32>,
    pub skipped: Vec<SkippedShapes>,
}

impl Part {
    /// Takes over what a layer holds.
    pub fn new(layer: LayerId, contents: Layer) -> Self {
        let Layer {
            style,
            rects,
            names,
            rooms,
        } = contents;
        Self {
            layer,
            rects,
            names,
            rooms,
            skipped: style.skipped,
        }
    }

    /// The reverse of [`Self::new`].
    pub fn into_layer(self, style: &LayerStyle) -> Layer {
        let Self {
            rects,
            names,
            rooms,
            skipped,
            ..
        } = self;
        let style = LayerStyle {
            skipped,
            ..style.clone()
        };
        Layer {
            style,
            rects,
            names,
            rooms,
        }
    }
}

impl Page {
    /// An empty page.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    /// Its image's file name, which tells more than an id does, or else its own name.
    pub fn title(&self) -> &str {
        let file = self.image.as_ref().and_then(|it| it.file.as_deref());
        file.and_then(|it| it.rsplit(['/', '\\']).next())
            .unwrap_or(&self.name)
    }

    /// Gives it what a layer holds, if that is anything.
    pub fn add(&mut self, layer: LayerId, contents: Layer) {
        if !contents.rects.is_empty() || !contents.style.skipped.is_empty() {
            self.parts.reserve_exact(1);
            self.parts.push(Part::new(layer, contents));
        }
    }

    /// Multiplies every position by `factor`, and returns how many rectangles had to be rounded.
    pub(super) fn rescale(
        &mut self,
        factor: Decimal,
        [from, to]: [Grid; 2],
    ) -> Result<usize, Error> {
        let mut rounded = 0;
        for part in &mut self.parts {
            for rect in &mut part.rects {
                let (moved, is_exact) = to.take_rect(*rect, from, factor)?;
                *rect = moved;
                rounded += usize::from(!is_exact);
            }
            for skipped in &mut part.skipped {
                *skipped = skipped.scaled([factor.to_f64(); 2]);
            }
        }
        self.underlay = self.underlay.as_ref().map(|it| it.scaled(factor));
        Ok(rounded)
    }
}
