//! A tile in which each layer is its own border and a thin pattern.
//!
//! Translucent fills average to grey once a few lie on each other. Lines leave most pixels to the
//! layers below, and never mix.

use egui::{Color32, ColorImage};

use super::raster::{Place, Spec, TILE, layer_color};
use crate::document::Shape;

/// The pixels between a pattern's lines, at one pixel a point.
const SPACING: i64 = 12;
const PATTERN_OPACITY: f32 = 0.5;

/// `None` if nothing falls in the tile.
pub fn render(spec: &Spec, place: Place) -> Option<ColorImage> {
    let reach = spec.reach(place);
    let is_shown = |shape: &&Shape| !shape.rect.is_empty() && spec.filter.includes(shape);
    let holes = Cover::of(
        spec,
        place,
        spec.scene.cut_outs_touching(reach).filter(is_shown),
    );
    let mut patterns = vec![Color32::TRANSPARENT; TILE * TILE];
    let mut borders = patterns.clone();
    let mut is_empty = true;
    for (rank, (layer, style)) in spec.scene.layers().enumerate().filter(|it| it.1.1.visible) {
        let shapes = spec.scene.touching_on(layer, reach).filter(is_shown);
        let Some(mut cover) = Cover::of(spec, place, shapes) else {
            continue;
        };
        if let Some(holes) = holes.as_ref().filter(|_| !style.cut_out) {
            (cover.pixels.iter_mut().zip(&holes.pixels)).for_each(|(it, &hole)| *it &= !hole);
        }
        is_empty = false;
        let color = layer_color(style);
        let faint = color.gamma_multiply(PATTERN_OPACITY);
        for (at, pixel) in (0..TILE * TILE).map(|at| (at, [at % TILE, at / TILE])) {
            match cover.at(pixel) {
                Part::Outside => {}
                Part::Border => borders[at] = color,
                Part::Inside => {
                    let on_sheet =
                        |axis: usize| i64::from(place[axis]) * TILE as i64 + pixel[axis] as i64;
                    if !style.cut_out && is_on_pattern(rank, [0, 1].map(on_sheet), cover.apron) {
                        patterns[at] = faint;
                    }
                }
            }
        }
    }
    for (pixel, border) in patterns.iter_mut().zip(borders) {
        *pixel = pixel.blend(border);
    }
    (!is_empty).then(|| ColorImage::new([TILE; 2], patterns))
}

/// Neighbouring layers get different patterns, and those with the same get different places.
fn is_on_pattern(rank: usize, pixel: [i64; 2], thickness: usize) -> bool {
    let [x, y] = pixel.map(|at| at.div_euclid(thickness as i64));
    let offset = (rank / 3) as i64 * 5;
    match rank % 3 {
        0 => (x + y + offset) % SPACING == 0,
        1 => (x - y + offset) % SPACING == 0,
        _ => (x + offset) % (SPACING / 2) == 0 && (y + offset) % (SPACING / 2) == 0,
    }
}

enum Part {
    Outside,
    Border,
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
        let mut steps = [self.apron, self.apron * self.stride].into_iter();
        if steps.all(|step| self.pixels[at - step] && self.pixels[at + step]) {
            Part::Inside
        } else {
            Part::Border
        }
    }
}
