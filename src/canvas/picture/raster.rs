//! Rasterising one tile.
//!
//! Each rectangle adds only its corners to a table of differences, so it costs the same whatever
//! its size. Summing the table gives every pixel the mean number of rectangles over it, and their
//! mean colour. Rectangles far smaller than a pixel therefore still add up to the layout's pattern.

use egui::{Color32, ColorImage, lerp};

use super::borders;
use super::spec::{DrawnAs, Filter, Place, Spec, TILE, opaque};
use crate::canvas::destination::OPENING_COLOR;
use crate::document::{Shape, Subject};
use crate::{Rect, Set};

/// Less depth than this is rounding error.
const NOISE: f32 = 1e-6;
const TINT_OPACITY: f32 = 0.22;
/// What is left of the layers that are not being compared.
const BACKGROUND_OPACITY: f32 = 0.12;
/// The border of a cut-out, which has no fill.
const CUT_OUT_BORDER: [f32; 4] = [239.0, 68.0, 68.0, 255.0];

/// Four sums for one pixel.
type Cell = [f64; 4];

/// The places in a cell of marks.
const CUT_OUT: usize = 0;
const GROUPS: [usize; 2] = [1, 2];
const OPENING: usize = 3;

pub struct Rasteriser<'a> {
    spec: &'a Spec,
    /// From 0 where rectangles are a texture, to 1 where each is a shape with an outline.
    detail: f32,
    /// Whether edges go to whole pixels, which is crisp but would garble a fine pattern.
    snaps: bool,
    /// The cells in a row.
    stride: usize,
    /// Depth, then depth times red, green and blue.
    colors: Vec<Cell>,
    /// The depth of cut-outs, of each group and of openings. Empty in a tile that has none.
    marks: Vec<Cell>,
}

impl<'a> Rasteriser<'a> {
    pub fn new(spec: &'a Spec, grain: f64) -> Self {
        Self {
            spec,
            detail: ((grain as f32 - 2.0) / 6.0).clamp(0.0, 1.0),
            snaps: grain * f64::from(spec.view.pixels_per_point) >= 3.0,
            stride: spec.side() + 2,
            colors: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// `None` if nothing falls in the tile.
    pub fn render(&mut self, place: Place) -> Option<ColorImage> {
        let Spec { scene, look, .. } = self.spec;
        if let DrawnAs::Borders(chosen) = look.drawn_as
            && self.snaps
        {
            return borders::render(self.spec, place, chosen);
        }
        let mut reach = self.spec.reach(place);
        if let Filter::Only(selection) = &self.spec.filter {
            reach = reach.intersection(selection.bounds()?)?;
        }
        self.colors.clear();
        self.marks.clear();
        (scene.touching(reach)).for_each(|shape| match scene.layer(shape.layer) {
            Some(style) if style.cut_out && look.tint.is_none() => self.mark(shape, place, CUT_OUT),
            Some(style) if style.opening && look.tint.is_none() => self.mark(shape, place, OPENING),
            style => {
                let color = style.map_or([0; 3], |style| look.color_of(shape, style).0);
                let [r, g, b] = color.map(f64::from);
                self.add(shape, place, [1.0, r, g, b], |it| &mut it.colors);
            }
        });
        if let Some((groups, _)) = &look.compared {
            for (set, shape) in Subject::Groups(groups.clone()).touching(scene, reach) {
                self.mark(shape, place, GROUPS[set as usize]);
            }
        }
        if self.colors.is_empty() && self.marks.is_empty() {
            return None;
        }
        self.colors.resize(self.stride.pow(2), [0.0; 4]);
        integrate(&mut self.colors, self.stride);
        integrate(&mut self.marks, self.stride);
        for (color, marks) in self.colors.iter_mut().zip(&self.marks) {
            *color = color.map(|sum| sum * (1.0 - marks[CUT_OUT].min(1.0)));
        }
        Some(self.shade())
    }

    fn mark(&mut self, shape: &Shape, place: Place, channel: usize) {
        let mut cell = [0.0; 4];
        cell[channel] = 1.0;
        self.add(shape, place, cell, |it| &mut it.marks);
    }

    #[inline]
    fn add(
        &mut self,
        shape: &Shape,
        place: Place,
        cell: Cell,
        table: impl Fn(&mut Self) -> &mut Vec<Cell>,
    ) {
        if shape.rect.is_empty() || !self.spec.filter.includes(shape) {
            return;
        }
        let [columns, rows] = [0, 1].map(|axis| self.differences(shape.rect, place, axis));
        let stride = self.stride;
        let table = table(self);
        if table.is_empty() {
            table.resize(stride.pow(2), [0.0; 4]);
        }
        for (row, row_weight) in rows.into_iter().filter(|(_, weight)| *weight != 0.0) {
            let cells = &mut table[row * stride..];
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
        let [low, high] = self.spec.pixels(rect, place, axis, self.snaps);
        let [first, last] = [low as u32, high as u32];
        let low = low - f64::from(first);
        let high = high - f64::from(last);
        let [first, last] = [first as usize, last as usize];
        [
            (first, 1.0 - low),
            (first + 1, low),
            (last, high - 1.0),
            (last + 1, -high),
        ]
    }

    fn shade(&self) -> ColorImage {
        let apron = self.spec.apron();
        let thickness = self.spec.thickness();
        let rows = thickness * self.stride;
        let mut pixels = Vec::with_capacity(TILE * TILE);
        for row in apron..apron + TILE {
            pixels.extend((row * self.stride + apron..).take(TILE).map(|at| {
                let around = [at - thickness, at + thickness, at - rows, at + rows];
                let shallowest = (around.map(|at| &self.colors[at]).into_iter())
                    .fold(&self.colors[at], |a, b| if b[0] < a[0] { b } else { a });
                let mut pixel = self.color(self.colors[at], *shallowest);
                if self.spec.look.compared.is_some() {
                    pixel = pixel.map(|channel| channel * BACKGROUND_OPACITY);
                }
                if !self.marks.is_empty() {
                    self.add_marks(&mut pixel, at, around);
                }
                let [r, g, b, a] = pixel.map(|channel| (channel + 0.5) as u8);
                Color32::from_rgba_premultiplied(r, g, b, a)
            }));
        }
        ColorImage::new([TILE; 2], pixels)
    }

    fn add_marks(&self, pixel: &mut Pixel, at: usize, around: [usize; 4]) {
        let cover = |at: usize, channel: usize| self.marks[at][channel].clamp(0.0, 1.0) as f32;
        let border = |channel| {
            let least = around
                .map(|at| cover(at, channel))
                .into_iter()
                .fold(1.0, f32::min);
            (cover(at, channel) - least).max(0.0)
        };
        blend(pixel, CUT_OUT_BORDER, 0.7 * border(CUT_OUT));
        blend(
            pixel,
            channels(opaque(OPENING_COLOR)),
            0.6 * cover(at, OPENING),
        );
        let Some((_, [of_a, of_b, of_both])) = self.spec.look.compared else {
            return;
        };
        let [a, b] = GROUPS.map(|channel| cover(at, channel));
        // Exact where edges are on whole pixels, and otherwise as if the groups were unrelated.
        let both = a * b;
        let opacity = lerp(
            0.8..=(1.4 * self.spec.look.fill_opacity).min(1.0),
            self.detail,
        );
        blend(pixel, channels(of_a), (a - both) * opacity);
        blend(pixel, channels(of_b), (b - both) * opacity);
        blend(pixel, channels(of_both), both * (1.5 * opacity).min(1.0));
        for (set, color) in [(Set::A, of_a), (Set::B, of_b)] {
            blend(
                pixel,
                channels(color),
                border(GROUPS[set as usize]) * self.detail,
            );
        }
    }

    /// What a pixel has and its shallowest neighbour lacks are the rectangles that end there.
    #[inline]
    fn color(&self, cell: Cell, shallowest: Cell) -> Pixel {
        let [here, beside] = [cell, shallowest].map(|cell| cell.map(|sum| sum as f32));
        let look = &self.spec.look;
        let depth = here[0];
        if depth < NOISE {
            return [0.0; 4];
        }
        let drop = depth.min(1.0) - beside[0].min(1.0);
        if let Some(tint) = look.tint {
            let opacity = lerp(TINT_OPACITY * depth.min(1.0)..=1.0, drop * self.detail);
            return channels(tint).map(|channel| channel * opacity);
        }
        let solid = lerp(0.85..=look.fill_opacity, self.detail);
        let deepest = lerp(0.95..=0.7, self.detail).max(solid);
        let opacity = if depth <= 1.0 {
            lerp(solid.min(0.1)..=solid, depth)
        } else {
            lerp(solid..=deepest, 1.0 - 1.0 / depth.sqrt())
        };
        let mean = |[depth, r, g, b]: [f32; 4]| {
            [r, g, b, 255.0 * depth].map(|sum| (sum / depth).clamp(0.0, 255.0))
        };
        let mut pixel = mean(here).map(|channel| channel * opacity);
        let ending = [0, 1, 2, 3].map(|at| here[at] - beside[at]);
        if ending[0] > 0.3 && (self.snaps || beside[0] >= 1.0) {
            blend(&mut pixel, mean(ending), 0.65 * ending[0].min(1.0));
        }
        if let Some(overlap) = look.overlap {
            blend(&mut pixel, channels(overlap), (depth - 1.0).clamp(0.0, 1.0));
        }
        if let Some(outline) = look.outline {
            blend(
                &mut pixel,
                channels(outline),
                drop * lerp(0.2..=1.0, self.detail),
            );
        }
        pixel
    }
}

/// Red, green, blue and alpha up to 255, premultiplied.
type Pixel = [f32; 4];

fn channels(color: Color32) -> Pixel {
    color.to_array().map(f32::from)
}

#[inline]
fn blend(pixel: &mut Pixel, color: Pixel, share: f32) {
    *pixel = [0, 1, 2, 3].map(|at| lerp(pixel[at]..=color[at], share));
}

/// Turns a table of differences into their sums from its first corner.
fn integrate(cells: &mut [Cell], stride: usize) {
    let mut above = vec![[0.0; 4]; stride];
    for row in cells.chunks_exact_mut(stride) {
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
