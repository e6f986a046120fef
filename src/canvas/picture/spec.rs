//! What a picture is to show, and where that falls in its tiles.

use egui::Color32;

use super::colors::Colors;
use crate::Rect;
use crate::canvas::Selection;
use crate::canvas::view::{View, ends_of, rect_of};
use crate::document::{Color, Groups, LayerId, LayerStyle, Scene, Shape};

/// A tile's side, in pixels.
pub const TILE: usize = 256;
/// The width of the faint band inside a layer's border, in that border's widths.
pub const BAND: usize = 4;
/// No rectangle counts as thinner than this many pixels, so that none vanishes.
const THINNEST: f64 = 0.01;

/// A tile's column and row, counted from the screen's corner in its spec's view.
pub type Place = [i32; 2];

#[derive(Clone, Debug, PartialEq)]
pub struct Look {
    /// The host's.
    pub colors: Colors,
    pub fill_opacity: f32,
    pub outline: Option<Color32>,
    pub overlap: Option<Color32>,
    /// A thin wash of one colour, in place of the layers'.
    pub tint: Option<Color32>,
    pub drawn_as: DrawnAs,
    /// With the colours of A alone, B alone and both.
    pub compared: Option<(Groups, [Color32; 3])>,
}

impl Look {
    #[inline]
    pub fn color_of(&self, shape: &Shape, layer: &LayerStyle) -> Color {
        self.colors.get(shape).unwrap_or(layer.color)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DrawnAs {
    Fills,
    /// With the layer that is filled all the same.
    Borders(Option<LayerId>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Filter {
    All,
    Except(Selection),
    Only(Selection),
}

impl Filter {
    pub fn includes(&self, shape: &Shape) -> bool {
        match self {
            Self::All => true,
            Self::Except(selection) => !selection.contains(shape),
            Self::Only(selection) => selection.contains(shape),
        }
    }

    /// The places outside which the two give the same picture. `None` if it may differ anywhere.
    pub fn differences(&self, other: &Self) -> Option<Vec<Rect>> {
        let mut places = Vec::new();
        if self != other {
            for filter in [self, other] {
                match filter {
                    Self::All => {}
                    Self::Except(selection) => places.extend(selection.bounds()),
                    Self::Only(_) => return None,
                }
            }
        }
        Some(places)
    }
}

/// Everything that a picture depends on.
#[derive(Clone, Debug)]
pub struct Spec {
    pub scene: Scene,
    pub view: View,
    pub look: Look,
    pub filter: Filter,
}

impl Spec {
    /// A line's, in pixels.
    pub fn thickness(&self) -> usize {
        ((self.view.pixels_per_point + 0.5) as usize).clamp(1, 4)
    }

    /// The pixels around a tile that its lines depend on.
    pub fn apron(&self) -> usize {
        match self.look.drawn_as {
            DrawnAs::Fills => self.thickness(),
            DrawnAs::Borders(_) => self.thickness() * BAND,
        }
    }

    /// A tile's side with its apron.
    pub fn side(&self) -> usize {
        TILE + 2 * self.apron()
    }

    /// Where a rectangle begins and ends along one axis of a tile with its apron.
    #[inline]
    pub fn pixels(&self, rect: Rect, place: Place, axis: usize, snaps: bool) -> [f64; 2] {
        let view = &self.view;
        let side = self.side() as f64;
        let start = f64::from(place[axis]) * TILE as f64 - (side - TILE as f64) / 2.0;
        let [a, b] = ends_of(rect)[axis].map(|end| {
            let pixel = view.axes[axis].screen(end) * f64::from(view.pixels_per_point) - start;
            pixel.clamp(-4.0, side + 4.0)
        });
        let [low, high] = if a < b { [a, b] } else { [b, a] };
        let ends = if snaps {
            // A cast rounds towards zero, so it gets a positive number.
            let [low, high] = [low, high].map(|end| f64::from((end + 8.5) as i32 - 8));
            [low, high.max(low + 1.0)]
        } else {
            [low, high.max(low + THINNEST)]
        };
        ends.map(|end| end.clamp(0.0, side))
    }

    /// The coordinates within which a rectangle can affect the tile.
    pub fn reach(&self, place: Place) -> Rect {
        let (density, margin) = (
            f64::from(self.view.pixels_per_point),
            self.apron() as f64 + 2.0,
        );
        rect_of([0, 1].map(|axis| {
            let start = f64::from(place[axis]) * TILE as f64;
            let [from, to] = [start - margin, start + TILE as f64 + margin];
            self.view.axes[axis].enclosing(from / density, to / density)
        }))
    }

    /// The short side of a typical rectangle, in points.
    pub fn grain(&self) -> f64 {
        let shapes = self.scene.iter().step_by(self.scene.len() / 500 + 1);
        let mut sides: Vec<_> = shapes
            .map(|it| it.rect.width().min(it.rect.height()))
            .collect();
        sides.sort_unstable();
        (sides.get(sides.len() / 2)).map_or(0.0, |&side| side as f64 * self.view.scale())
    }
}

pub fn opaque(Color([r, g, b]): Color) -> Color32 {
    Color32::from_rgb(r, g, b)
}
