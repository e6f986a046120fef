//! A drawing as plain data: what files hold, and what an editable document is made from.

use std::collections::BTreeMap;
use std::fmt;

#[cfg(feature = "serde")]
use super::added_field;
use super::{SkippedShapes, Underlay, YAxis};
use crate::{Grid, Rect};

/// Layers of rectangles on one grid. Later layers lie on top of earlier ones.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Drawing {
    /// What the coordinates mean.
    pub settings: Settings,
    /// The layers, from the bottom up.
    pub layers: Vec<Layer>,
}

impl Drawing {
    /// A drawing of these layers.
    pub fn new(settings: Settings, layers: Vec<Layer>) -> Self {
        Self { settings, layers }
    }

    /// Every rectangle of every layer, cut-outs too, from the bottom up.
    pub fn rects(&self) -> impl Iterator<Item = Rect> + '_ {
        (self.layers.iter()).flat_map(|layer| layer.rects.iter().copied())
    }
}

/// What a drawing's coordinates mean.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Settings {
    /// The precision: how many decimals of the unit one coordinate step is.
    pub grid: Grid,
    /// The unit's symbol, such as `mm`, if the drawing has one.
    pub unit: Option<String>,
    /// Which way y grows on screen.
    pub y_axis: YAxis,
    /// Whether lengths read as `12'-6"` and areas in ft². It counts only while the unit is `in`.
    pub feet_and_inches: bool,
    /// The picture under the drawing.
    pub underlay: Option<Underlay>,
    /// Whether the picture's scale is yet to be set, so that what is traced on it has no true size.
    #[cfg_attr(feature = "serde", serde(default, with = "added_field"))]
    #[cfg_attr(
        feature = "serde",
        serde(skip_serializing_if = "added_field::is_unset")
    )]
    pub scale_is_unknown: bool,
    /// The title of its reports.
    #[cfg_attr(feature = "serde", serde(default, with = "added_field"))]
    #[cfg_attr(
        feature = "serde",
        serde(skip_serializing_if = "added_field::is_unset")
    )]
    pub title: Option<String>,
}

/// A named set of rectangles.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Layer {
    /// Its name, colour and switches.
    pub style: LayerStyle,
    /// Its rectangles, from the bottom up.
    pub rects: Vec<Rect>,
    /// The names of those rectangles that have one, by index in `rects`.
    #[cfg_attr(feature = "serde", serde(default))]
    pub names: BTreeMap<usize, String>,
    /// The room of those rectangles that are in one, likewise. The numbers only tell rooms apart.
    /// In a [`Schedule`](super::Schedule), the other rectangles go by their names.
    #[cfg_attr(feature = "serde", serde(default, with = "added_field"))]
    #[cfg_attr(
        feature = "serde",
        serde(skip_serializing_if = "added_field::is_unset")
    )]
    pub rooms: BTreeMap<usize, u32>,
}

impl Layer {
    /// A layer of unnamed rectangles.
    pub fn new(style: LayerStyle, rects: Vec<Rect>) -> Self {
        Self {
            style,
            rects,
            names: BTreeMap::new(),
            rooms: BTreeMap::new(),
        }
    }
}

/// A layer's name, colour and switches, and what it lacks of its file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct LayerStyle {
    /// Any text.
    pub name: String,
    /// The colour of its rectangles.
    pub color: Color,
    /// Whether the editor draws and measures it.
    pub visible: bool,
    /// Whether its rectangles are protected from edits.
    pub locked: bool,
    /// Whether its rectangles are holes in those of all other layers, above it or below.
    pub cut_out: bool,
    /// The shapes that a reader left out of it. Serde keeps them only in human-readable formats.
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "Vec::is_empty")
    )]
    #[cfg_attr(feature = "serde", serde(with = "super::skipped::as_lines"))]
    pub skipped: Vec<SkippedShapes>,
    /// Whether its rectangles are openings, such as doors. They add no area, and the boundary that
    /// lies in or on them comes off the perimeter. It does not count on a cut-out layer.
    #[cfg_attr(feature = "serde", serde(default, with = "added_field"))]
    #[cfg_attr(
        feature = "serde",
        serde(skip_serializing_if = "added_field::is_unset")
    )]
    pub opening: bool,
}

impl LayerStyle {
    /// A visible, unlocked layer.
    pub fn new(name: impl Into<String>, color: Color) -> Self {
        Self {
            name: name.into(),
            color,
            visible: true,
            locked: false,
            cut_out: false,
            skipped: Vec::new(),
            opening: false,
        }
    }

    /// Whether its rectangles add area: it is neither a cut-out nor a layer of openings.
    pub fn is_solid(&self) -> bool {
        !self.cut_out && !self.opening
    }

    /// Whether its rectangles count as [openings](Self::opening).
    pub fn is_opening(&self) -> bool {
        self.opening && !self.cut_out
    }
}

/// An opaque sRGB colour, as red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Color(pub [u8; 3]);

impl Color {
    /// The colour that a drawing's layer gets by default. Neighbours differ clearly.
    pub fn for_layer(index: usize) -> Self {
        const PALETTE: [[u8; 3]; 8] = [
            [0x3b, 0x82, 0xf6],
            [0xf5, 0x9e, 0x0b],
            [0x10, 0xb9, 0x81],
            [0xa8, 0x55, 0xf7],
            [0x06, 0xb6, 0xd4],
            [0xec, 0x48, 0x99],
            [0x84, 0xcc, 0x16],
            [0x94, 0x7a, 0x62],
        ];
        Self(PALETTE[index % PALETTE.len()])
    }
}

/// As `#rrggbb`.
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

impl LayerStyle {
    /// How many shapes the layer lacks, for all reasons.
    pub fn skipped_count(&self) -> u64 {
        (self.skipped.iter()).fold(0, |sum, skipped| sum.saturating_add(skipped.count()))
    }

    /// Makes the skipped shapes follow rectangles whose x and y have been multiplied by these.
    pub fn scale_skipped(&mut self, factors: [f64; 2]) {
        if factors != [1.0; 2] {
            self.skipped = self.skipped.iter().map(|it| it.scaled(factors)).collect();
        }
    }
}

impl Settings {
    /// Whether the figures have no true size: the scale is [unknown](Self::scale_is_unknown), or
    /// there is no unit and the picture has never been scaled.
    pub fn lacks_scale(&self) -> bool {
        self.scale_is_unknown || self.has_untouched_picture()
    }

    pub(crate) fn has_untouched_picture(&self) -> bool {
        self.unit.is_none()
            && self
                .underlay
                .as_ref()
                .is_some_and(|it| it.scale == 1.into())
    }

    /// Whether the rectangles are boxes on an image. A name is then a label, and makes no room.
    pub fn is_in_pixels(&self) -> bool {
        self.unit.as_deref() == Some("px")
    }

    /// Whether there is an underlay, and it is not hidden.
    #[cfg(feature = "egui")]
    pub(crate) fn shows_underlay(&self) -> bool {
        self.underlay.as_ref().is_some_and(|it| it.visible)
    }
}
