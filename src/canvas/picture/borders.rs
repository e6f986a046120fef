//! A tile in which each layer is its own border, with a faint band on the inner side.
//!
//! Translucent fills average to grey once a few lie on each other. Borders leave most pixels to the
//! layers below. Only the layer that the user has chosen is filled.

use egui::{Color32, ColorImage};

use super::spec::{BAND, Place, Spec, TILE, opaque};
use crate::document::{LayerId, Shape};

/// Each layer takes a pass over the tile, so more would take seconds, and could not be told apart.
pub const MAX_LAYERS: usize = 256;
const BAND_OPACITY: f32 = 0.25;
const CHOSEN_OPACITY: f32 = 0.5;

/// `None` if nothing falls in the tile.
pub fn render(spec: &Spec, place: Place, chosen: Option<LayerId>) -> Option<ColorImage> {
    let reach = spec.reach(place);
    let is_shown = |shape: &&Shape| !shape.rect.is_empty() && spec.filter.includes(shape);
    let holes = Cover::of(
        spec,
        place,
        spec.scene.cut_outs_touching(reach).filter(is_shown),
    );
    let mut bands = vec![Color32::TRANSPARENT; TILE * TILE];
    let mut borders = bands.clone();
    let mut is_empty = true;
    let mut layers: Vec<_> = spec.scene.layers().filter(|it| it.1.visible).collect();
    layers.sort_by_key(|&(layer, _)| Some(layer) == chosen);
    for (layer, style) in layers {
        let shapes = spec.scene.touching_on(layer, reach).filter(is_shown);
        let Some(mut cover) = Cover::of(spec, place, shapes) else {
            continue;
        };
        if let Some(holes) = holes.as_ref().filter(|_| style.is_solid()) {
            (cover.pixels.iter_mut().zip(&holes.pixels)).for_each(|(it, &hole)| *it &= !hole);
        }
        is_empty = false;
        let color = opaque(style.color);
        let is_filled = Some(layer) == chosen && style.is_solid();
        let faint = color.gamma_multiply(if is_filled {
            CHOSEN_OPACITY
        } else {
            BAND_OPACITY
        });
        for (at, (band, border)) in bands.iter_mut().zip(&mut borders).enumerate() {
            match cover.at([at % TILE, at / TILE]) {
                Part::Outside => {}
                Part::Border => *border = color,
                _ if is_filled => {
                    *band = faint;
                    *border = border.gamma_multiply(BAND_OPACITY);
                }
                Part::Band => *band = faint,
                Part::Inside => {}
            }
        }
    }
    for (pixel, border) in bands.iter_mut().zip(borders) {
        *pixel = pixel.blend(border);
    }
    (!is_empty).then(|| ColorImage::new([TILE; 2], bands))
}

enum Part {
    Outside,
    Border,
    Band,
    Inside,
}

/// The pixels of a tile and its apron that some shapes cover.
struct Cover {
    pixels: Vec<bool>,
    stride: usize,
    apron: usize,
}

impl Cover {
    fn of<'a>(spec: &Spec, place: Place, shapes: impl Iterator<Item = &'a Shape>) -> Option<Self> {
        let mut shapes = shapes.peekable();
        shapes.peek()?;
        let stride = spec.side() + 1;
        let mut differences = vec![0_i32; stride * stride];
        for shape in shapes {
            let [[left, right], [top, bottom]] = [0, 1].map(|axis| {
                spec.pixels(shape.rect, place, axis, true)
                    .map(|it| it as usize)
            });
            for (row, column, change) in [
                (top, left, 1),
                (top, right, -1),
                (bottom, left, -1),
                (bottom, right, 1),
            ] {
                differences[row * stride + column] += change;
            }
        }
        let mut above = vec![0; stride];
        let mut pixels = Vec::with_capacity(differences.len());
        for row in differences.chunks_exact(stride) {
            let mut left = 0;
            pixels.extend(row.iter().zip(&mut above).map(|(difference, depth)| {
                left += difference;
                *depth += left;
                *depth > 0
            }));
        }
        let apron = spec.apron();
        Some(Self {
            pixels,
            stride,
            apron,
        })
    }

    #[inline]
    fn at(&self, [column, row]: [usize; 2]) -> Part {
        let at = (row + self.apron) * self.stride + column + self.apron;
        if !self.pixels[at] {
            return Part::Outside;
        }
        let is_deeper_than = |depth: usize| {
            let mut steps = [depth, depth * self.stride].into_iter();
            steps.all(|step| self.pixels[at - step] && self.pixels[at + step])
        };
        if !is_deeper_than(self.apron / BAND) {
            Part::Border
        } else if is_deeper_than(self.apron) {
            Part::Inside
        } else {
            Part::Band
        }
    }
}
