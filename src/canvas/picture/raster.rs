//! Rasterising one tile.
//!
//! Each rectangle adds only its corners to a table of differences, so it costs the same whatever
//! its size. Summing the table gives every pixel the mean number of rectangles over it, and their
//! mean colour. Rectangles far smaller than a pixel therefore still add up to the layout's pattern.

use egui::{Color32, ColorImage, lerp};

use crate::Rect;
use crate::canvas::Selection;
use crate::canvas::view::{View, ends_of, rect_of};
use crate::document::{Scene, Shape};

/// A tile's side, in pixels.
pub const TILE: usize = 256;
/// No rectangle counts as thinner than this many pixels, so that none vanishes.
const THINNEST: f64 = 0.01;
/// Less depth than this is rounding error.
const NOISE: f32 = 1e-6;

/// A tile's column and row, counted from the screen's corner in its spec's view.
pub type Place = [i32; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub fill_opacity: f32,
    pub outline: Option<Color32>,
    pub overlap: Option<Color32>,
    /// One colour in place of the layers'.
    pub tint: Option<Color32>,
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
    /// The pixels around a tile that its outline depends on, which is also that line's thickness.
    fn apron(&self) -> usize {
        (self.view.pixels_per_point.round() as usize).clamp(1, 4)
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

/// Depth, then depth times red, green and blue.
type Cell = [f64; 4];

pub struct Rasteriser<'a> {
    spec: &'a Spec,
    /// From 0 where rectangles are a texture, to 1 where each is a shape with an outline.
    detail: f32,
    /// Whether edges go to whole pixels, which is crisp but would garble a fine pattern.
    snaps: bool,
    /// The tile with its apron.
    side: usize,
    cells: Vec<Cell>,
}

impl<'a> Rasteriser<'a> {
    pub fn new(spec: &'a Spec, grain: f64) -> Self {
        Self {
            spec,
            detail: ((grain as f32 - 2.0) / 6.0).clamp(0.0, 1.0),
            snaps: grain * f64::from(spec.view.pixels_per_point) >= 3.0,
            side: TILE + 2 * spec.apron(),
            cells: Vec::new(),
        }
    }

    /// `None` if nothing falls in the tile.
    pub fn render(&mut self, place: Place) -> Option<ColorImage> {
        let (spec, mut reach) = (self.spec, self.spec.reach(place));
        if let Filter::Only(selection) = &spec.filter {
            reach = reach.intersection(selection.bounds()?)?;
        }
        let mut shapes = (spec.scene.touching(reach))
            .filter(|shape| !shape.rect.is_empty() && spec.filter.includes(shape))
            .peekable();
        shapes.peek()?;
        self.cells.clear();
        self.cells.resize((self.side + 2).pow(2), [0.0; 4]);
        shapes.for_each(|shape| self.add(shape, place));
        self.integrate();
        Some(self.shade())
    }

    fn add(&mut self, shape: &Shape, place: Place) {
        let spec = self.spec;
        let [r, g, b] = match spec.look.tint {
            Some(tint) => [tint.r(), tint.g(), tint.b()],
            None => (spec.scene.layer(shape.layer)).map_or([0; 3], |style| style.color.0),
        };
        let cell = [1.0, r.into(), g.into(), b.into()];
        let [columns, rows] = [0, 1].map(|axis| self.differences(shape.rect, place, axis));
        for (row, row_weight) in rows.into_iter().filter(|(_, weight)| *weight != 0.0) {
            let cells = &mut self.cells[row * (self.side + 2)..];
            for (column, weight) in columns {
                for (sum, part) in cells[column].iter_mut().zip(cell) {
                    *sum += part * (weight * row_weight);
                }
            }
        }
    }

    /// How the rectangle's cover of a pixel differs from that of the pixel before, along one axis.
    #[inline]
    fn differences(&self, rect: Rect, place: Place, axis: usize) -> [(usize, f64); 4] {
        let view = &self.spec.view;
        let start = f64::from(place[axis]) * TILE as f64 - (self.side - TILE) as f64 / 2.0;
        let [a, b] = ends_of(rect)[axis].map(|end| {
            let pixel = view.axes[axis].screen(end) * f64::from(view.pixels_per_point) - start;
            pixel.clamp(-4.0, self.side as f64 + 4.0)
        });
        let (low, high) = if a < b { (a, b) } else { (b, a) };
        let (low, high) = if self.snaps {
            let [low, high] = [low, high].map(|end| f64::from((end + 8.5) as i32 - 8));
            (low, high.max(low + 1.0))
        } else {
            (low, high.max(low + THINNEST))
        };
        let [low, high] = [low, high].map(|end| end.clamp(0.0, self.side as f64));
        let (first, last) = (low as u32, high as u32);
        let (low, high) = (low - f64::from(first), high - f64::from(last));
        let (first, last) = (first as usize, last as usize);
        [
            (first, 1.0 - low),
            (first + 1, low),
            (last, high - 1.0),
            (last + 1, -high),
        ]
    }

    fn integrate(&mut self) {
        let mut above = vec![[0.0; 4]; self.side + 2];
        for row in self.cells.chunks_exact_mut(self.side + 2) {
            let mut left = [0.0; 4];
            for (cell, above) in row.iter_mut().zip(&mut above) {
                for channel in 0..4 {
                    left[channel] += cell[channel];
                    above[channel] += left[channel];
                }
                *cell = *above;
            }
        }
    }

    fn shade(&self) -> ColorImage {
        let (apron, stride) = (self.spec.apron(), self.side + 2);
        let mut pixels = Vec::with_capacity(TILE * TILE);
        for row in apron..apron + TILE {
            pixels.extend((row * stride + apron..).take(TILE).map(|at| {
                let around = [
                    at - apron,
                    at + apron,
                    at - apron * stride,
                    at + apron * stride,
                ];
                let shallowest = (around.map(|at| &self.cells[at]).into_iter())
                    .fold(&self.cells[at], |a, b| if b[0] < a[0] { b } else { a });
                self.color(self.cells[at], *shallowest)
            }));
        }
        ColorImage::new([TILE; 2], pixels)
    }

    /// What a pixel has and its shallowest neighbour lacks are the rectangles that end there.
    #[inline]
    fn color(&self, cell: Cell, shallowest: Cell) -> Color32 {
        let [here, beside] = [cell, shallowest].map(|cell| cell.map(|sum| sum as f32));
        let (look, depth) = (&self.spec.look, here[0]);
        if depth < NOISE {
            return Color32::TRANSPARENT;
        }
        let solid = lerp(0.85..=look.fill_opacity, self.detail);
        let deepest = lerp(0.95..=0.7, self.detail).max(solid);
        let opacity = match depth <= 1.0 {
            true => lerp(solid.min(0.1)..=solid, depth),
            false => lerp(solid..=deepest, 1.0 - 1.0 / depth.sqrt()),
        };
        let mean = |[depth, r, g, b]: [f32; 4]| {
            [r, g, b, 255.0 * depth].map(|sum| (sum / depth).clamp(0.0, 255.0))
        };
        let channels = |color: Color32| color.to_array().map(f32::from);
        let mut pixel = mean(here).map(|channel| channel * opacity);
        let mut blend = |color: [f32; 4], share: f32| {
            pixel = [0, 1, 2, 3].map(|at| lerp(pixel[at]..=color[at], share));
        };
        let ending = [0, 1, 2, 3].map(|at| here[at] - beside[at]);
        if ending[0] > 0.3 && (self.snaps || beside[0] >= 1.0) {
            blend(mean(ending), 0.65 * ending[0].min(1.0));
        }
        if let Some(overlap) = look.overlap {
            blend(channels(overlap), (depth - 1.0).clamp(0.0, 1.0));
        }
        if let Some(outline) = look.outline {
            let drop = depth.min(1.0) - beside[0].min(1.0);
            blend(channels(outline), drop * lerp(0.2..=1.0, self.detail));
        }
        let [r, g, b, a] = pixel.map(|channel| (channel + 0.5) as u8);
        Color32::from_rgba_premultiplied(r, g, b, a)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::{Document, YAxis};

    /// One pixel a step, with the origin in the tile's corner.
    fn tile(rects: &[Rect]) -> ColorImage {
        let mut document = Document::new().unwrap();
        let layer = document.scene().top_layer();
        document.insert_all(layer, rects.iter().copied()).unwrap();
        let mut view = View::default();
        view.place(egui::Rect::ZERO, 1.0, YAxis::Down);
        let spec = Spec {
            scene: document.scene().clone(),
            view,
            look: Look {
                fill_opacity: 0.4,
                outline: Some(Color32::BLACK),
                overlap: Some(Color32::RED),
                tint: None,
            },
            filter: Filter::All,
        };
        Rasteriser::new(&spec, 20.0).render([0, 0]).unwrap()
    }

    #[test]
    fn every_pixel_shows_the_cover_outline_and_overlap_that_counting_finds() {
        let mut random = fastrand::Rng::with_seed(2);
        let rects = [(); 60].map(|()| {
            let [x, y] = [(); 2].map(|()| random.i64(-40..260));
            Rect::new(x, y, x + random.i64(0..70), y + random.i64(0..70)).unwrap()
        });
        let depth = |(x, y)| {
            let covers = |it: &&Rect| (it.x0..it.x1).contains(&x) && (it.y0..it.y1).contains(&y);
            rects.iter().filter(covers).count()
        };
        for (at, &pixel) in (0..).zip(&tile(&rects).pixels) {
            let (x, y) = (at % TILE as i64, at / TILE as i64);
            let around = [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].map(depth);
            match depth((x, y)) {
                0 => assert_eq!(pixel, Color32::TRANSPARENT),
                _ if around.contains(&0) => assert_eq!(pixel, Color32::BLACK),
                1 => assert_eq!(pixel.a(), 102),
                _ => assert_eq!(pixel, Color32::RED),
            }
        }
    }
}
