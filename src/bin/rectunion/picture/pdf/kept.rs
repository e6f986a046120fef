//! An image of a page that has been decoded, and handing a part of it to the renderer.

use hayro::hayro_syntax::object::ObjectIdentifier;
use hayro::kurbo::{Affine, Rect};
use image::RgbaImage;

use super::update::Update;
use crate::picture::raster::Raster;
use crate::picture::{Patch, Region};

/// An image that is drawn in several places may be in view at both its ends, and at any zoom.
const MAX_PATCH_PIXELS: f64 = 40e6;
/// Pixels around a patch, so that smoothing at its edges has their neighbours.
const MARGIN: f64 = 2.0;

pub struct KeptImage {
    pub id: ObjectIdentifier,
    pub pixels: Pixels,
    /// The size that the file states, in whose pixels the next two are.
    pub stated: [f64; 2],
    /// How far the decoded pixels reach.
    pub extent: [f64; 2],
    /// To the page's points, for each time that it is drawn.
    pub places: Vec<Affine>,
    pub is_smooth: bool,
}

pub enum Pixels {
    Opaque(Raster),
    /// The colours and their opacity, which need not be of one size.
    Masked(Raster, Raster),
    /// How much of the current paint gets through.
    Stencil(Raster),
}

impl KeptImage {
    /// Replaces it with a form that draws just what this region of the page shows of it.
    pub fn substitute(&self, update: &mut Update<'_>, region: Region, density: f64) {
        let Some((wanted, density)) = self.in_view(region, density) else {
            return update.remove(self.id);
        };
        let (part, image) = self.add_part(update, wanted, density);
        // An image fills the unit square, with its first row at the top.
        let [width, height] = [0, 1].map(|axis| part.size()[axis] / self.stated[axis]);
        let [x, y] = [
            part.min[0] / self.stated[0],
            1.0 - part.max[1] / self.stated[1],
        ];
        let form = format!("/Subtype/Form /BBox[-1 -1 2 2] /Resources<</XObject<</I {image}>>>>");
        let operations = format!("{width:.9} 0 0 {height:.9} {x:.9} {y:.9} cm /I Do");
        update.set_stream(self.id, &form, operations.as_bytes());
    }

    /// The part of it that a region of the page shows, and the pixels drawn to each of its own.
    fn in_view(&self, Region { min, max }: Region, density: f64) -> Option<(Region, f64)> {
        let whole = Region::between([0.0; 2], self.extent);
        let seen = |place: &Affine| {
            let view = Rect::new(min[0], min[1], max[0], max[1]);
            let Rect { x0, y0, x1, y1 } = place.inverse().transform_rect_bbox(view);
            let [a, b, c, d, ..] = place.as_coeffs();
            let density = density * a.hypot(b).max(c.hypot(d));
            let margin = MARGIN / density.min(1.0);
            let around = Region::between([x0 - margin, y0 - margin], [x1 + margin, y1 + margin]);
            Some((around.intersection(whole)?, density))
        };
        let places = self.places.iter().filter(|it| it.determinant().is_normal());
        let (part, density) = places.filter_map(seen).reduce(|(a, first), (b, second)| {
            let min = [0, 1].map(|axis| a.min[axis].min(b.min[axis]));
            let max = [0, 1].map(|axis| a.max[axis].max(b.max[axis]));
            (Region { min, max }, first.max(second))
        })?;
        let [width, height] = part.size();
        Some((
            part,
            density.min((MAX_PATCH_PIXELS / (width * height)).sqrt()),
        ))
    }

    /// Adds at least the wanted part as an image. Returns what that covers, and a reference to it.
    fn add_part(&self, update: &mut Update<'_>, wanted: Region, density: f64) -> (Region, String) {
        let mut add = |pixels: &RgbaImage, channels: usize, entries: &str| {
            let (width, height) = pixels.dimensions();
            let entries = format!(
                "/Subtype/Image /Width {width} /Height {height} /BitsPerComponent 8 \
                 /Interpolate {} {entries}",
                self.is_smooth
            );
            let samples = pixels.pixels().flat_map(|it| &it.0[..channels]);
            update.add_stream(&entries, &samples.copied().collect::<Vec<_>>())
        };
        match &self.pixels {
            Pixels::Opaque(colors) => {
                let patch = self.patch(colors, wanted, density);
                (patch.region, add(&patch.pixels, 3, "/ColorSpace/DeviceRGB"))
            }
            Pixels::Stencil(stencil) => {
                let patch = self.patch(stencil, wanted, density);
                (
                    patch.region,
                    add(&patch.pixels, 1, "/ImageMask true /Decode[1 0]"),
                )
            }
            Pixels::Masked(colors, opacity) => {
                let [colors, opacity] = [colors, opacity].map(|it| self.patch(it, wanted, density));
                let finer = std::cmp::max_by_key(&colors, &opacity, |it| it.pixels.len());
                let mask = add(&resampled(&opacity, finer), 1, "/ColorSpace/DeviceGray");
                let entries = format!("/ColorSpace/DeviceRGB /SMask {mask}");
                (finer.region, add(&resampled(&colors, finer), 3, &entries))
            }
        }
    }

    /// As [`Raster::render`], in the stated pixels.
    fn patch(&self, raster: &Raster, wanted: Region, density: f64) -> Patch {
        let scale = [0, 1].map(|axis| raster.size()[axis] / self.extent[axis]);
        let scaled = |Region { min, max }, by: [f64; 2]| {
            let [min, max] = [min, max].map(|it| [it[0] * by[0], it[1] * by[1]]);
            Region { min, max }
        };
        let patch = raster.render(scaled(wanted, scale), density / scale[0].min(scale[1]));
        Patch {
            region: scaled(patch.region, scale.map(f64::recip)),
            ..patch
        }
    }
}

/// A patch's nearest pixel to each of another's.
fn resampled(patch: &Patch, like: &Patch) -> RgbaImage {
    let [from, to] = [patch, like].map(|it| <[u32; 2]>::from(it.pixels.dimensions()));
    let nearest = |axis: usize| -> Vec<u32> {
        let step = like.region.size()[axis] / f64::from(to[axis]);
        let index = |at: u32| {
            let middle = like.region.min[axis] + (f64::from(at) + 0.5) * step;
            let share = (middle - patch.region.min[axis]) / patch.region.size()[axis];
            ((share * f64::from(from[axis])) as u32).min(from[axis] - 1)
        };
        (0..to[axis]).map(index).collect()
    };
    let [columns, rows] = [0, 1].map(nearest);
    RgbaImage::from_fn(to[0], to[1], |x, y| {
        patch.pixels[(columns[x as usize], rows[y as usize])]
    })
}
