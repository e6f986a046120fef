//! Rectangles as pixels, in a time that does not depend on how large they are.
//!
//! A rectangle only marks its four corners in a table. Summing that along the rows and down the
//! columns then gives each pixel the area of it that is covered, overlaps counted again.

use image::{Rgba, RgbaImage};
use rectunion::document::Layer;

use super::frame::Frame;
use crate::picture::Region;

/// What one rectangle lets through of that which is under it.
const TRANSPARENCY: f64 = 1.0 / 3.0;
/// Each pass goes over every pixel. With more layers than this, neighbours share a pass, and where
/// they overlap their colours are mixed.
const MAX_PASSES: usize = 8;
/// Less than this is what rounding has left of the corners.
const LEAST_COVER: f64 = 1e-3;

/// How much of a pixel is covered, and that times the red, green and blue of what covers it.
type Cover = [f64; 4];

/// `density` is in pixels a point.
pub fn of(layers: &[Layer], frame: Frame, density: f64) -> RgbaImage {
    let size = frame.size.map(|side| (side * density).ceil().max(1.0));
    let in_pixels = |at: [f64; 2]| {
        [0, 1].map(|it| ((at[it] - frame.corner[it]) / frame.size[it]).clamp(0.0, 1.0) * size[it])
    };
    let mut image = RgbaImage::new(size[0] as u32, size[1] as u32);
    let mut corners = Corners::new(&image);
    let layers: Vec<_> = layers.iter().filter(|it| !it.rects.is_empty()).collect();
    for pass in layers.chunks(layers.len().div_ceil(MAX_PASSES).max(1)) {
        for layer in pass {
            for &rect in &layer.rects {
                let Region { min, max } = frame.place_rect(rect);
                corners.add(
                    Region::between(in_pixels(min), in_pixels(max)),
                    layer.style.color.0,
                );
            }
        }
        corners.drain(|x, y, cover| paint(image.get_pixel_mut(x, y), cover));
    }
    image
}

/// How each pixel's cover differs from what its neighbours to the left and above imply.
struct Corners {
    rows: Vec<Vec<Cover>>,
    width: usize,
}

impl Corners {
    fn new(image: &RgbaImage) -> Self {
        Self {
            rows: vec![Vec::new(); image.height() as usize],
            width: image.width() as usize,
        }
    }

    fn add(&mut self, Region { min, max }: Region, color: [u8; 3]) {
        let [red, green, blue] = color.map(f64::from);
        // An edge that lies within a pixel covers a share of it, and all of the next.
        let steps = |axis: usize| {
            let [low, high] = [min[axis], max[axis]];
            [
                (low as usize, 1.0 - low.fract()),
                (low as usize + 1, low.fract()),
                (high as usize, high.fract() - 1.0),
                (high as usize + 1, -high.fract()),
            ]
        };
        let columns = steps(0);
        for (y, down) in steps(1) {
            let Some(row) = self.rows.get_mut(y) else {
                continue;
            };
            row.resize(self.width, Cover::default());
            for (x, across) in columns {
                if let Some(cell) = row.get_mut(x) {
                    add(cell, [1.0, red, green, blue].map(|it| it * across * down));
                }
            }
        }
    }

    /// Visits each pixel that is covered, and leaves the table empty.
    fn drain(&mut self, mut visit: impl FnMut(u32, u32, Cover)) {
        let mut covers = vec![Cover::default(); self.width];
        for (y, row) in (0..).zip(&mut self.rows) {
            let mut change = Cover::default();
            for (cover, cell) in covers.iter_mut().zip(row.drain(..)) {
                add(&mut change, cell);
                add(cover, change);
            }
            for (x, &cover) in (0..).zip(&covers).filter(|(_, it)| it[0] > LEAST_COVER) {
                visit(x, y, cover);
            }
        }
    }
}

fn add(sum: &mut Cover, [area, red, green, blue]: Cover) {
    *sum = [sum[0] + area, sum[1] + red, sum[2] + green, sum[3] + blue];
}

fn paint(Rgba(pixel): &mut Rgba<u8>, cover: Cover) {
    let opacity = 1.0 - TRANSPARENCY.powf(cover[0]);
    let below = f64::from(pixel[3]) / 255.0 * (1.0 - opacity);
    for channel in 0..3 {
        let mixed = cover[channel + 1] / cover[0] * opacity + f64::from(pixel[channel]) * below;
        pixel[channel] = (mixed / (opacity + below) + 0.5) as u8;
    }
    pixel[3] = (255.0 * (opacity + below) + 0.5) as u8;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_pixel_has_the_area_of_every_rectangle_in_it() {
        let mut random = fastrand::Rng::with_seed(1);
        let image = RgbaImage::new(9, 7);
        let mut corners = Corners::new(&image);
        for count in 0..40 {
            let mut point = || [36, 28].map(|most| f64::from(random.u8(..=most)) / 4.0);
            let mut region = |shade| (Region::between(point(), point()), [shade, 0, 9]);
            let regions: Vec<_> = (0..count).map(&mut region).collect();
            regions
                .iter()
                .for_each(|&(it, color)| corners.add(it, color));
            let mut found = [[Cover::default(); 9]; 7];
            corners.drain(|x, y, cover| found[y as usize][x as usize] = cover);
            for (x, y, _) in image.enumerate_pixels() {
                let min = [x, y].map(f64::from);
                let pixel = Region::between(min, min.map(|it| it + 1.0));
                let mut expected = Cover::default();
                for (region, [red, ..]) in &regions {
                    let area = region
                        .intersection(pixel)
                        .map_or(0.0, |it| it.size().iter().product());
                    add(
                        &mut expected,
                        [area, area * f64::from(*red), 0.0, area * 9.0],
                    );
                }
                assert_eq!(found[y as usize][x as usize], expected);
            }
        }
    }

    #[test]
    fn a_later_pass_lies_on_top_of_any_depth() {
        let mut pixel = Rgba([0; 4]);
        paint(&mut pixel, [1.0, 0.0, 0.0, 255.0]);
        assert_eq!(pixel.0, [0, 0, 255, 170]);
        paint(&mut pixel, [1000.0, 0.0, 0.0, 255_000.0]);
        paint(&mut pixel, [1.0, 255.0, 0.0, 0.0]);
        assert_eq!(pixel.0, [170, 0, 85, 255]);
    }
}
