//! The images on a page: the limit on their pixels, and decoding them once.
//!
//! The renderer decodes the whole of an image each time that it draws any of it. So the large ones
//! are decoded here and kept, and for each patch it is given only the part and the size it needs.

use std::collections::HashMap;

use hayro::hayro_interpret::{CacheKey, Image, ImageData, InterpreterSettings, LumaData};
use hayro::hayro_syntax::Filter;
use hayro::hayro_syntax::object::dict::keys::{HEIGHT, MASK, SMASK, WIDTH};
use hayro::hayro_syntax::object::{ObjectIdentifier, Stream};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::Affine;
use image::{DynamicImage, GrayImage, RgbImage};

use super::gaps::{Gap, Gaps};
use super::kept::{KeptImage, Pixels};
use super::marks::{self, Mark};
use crate::picture::raster::{self, Raster};
use crate::picture::{Error, MAX_PIXELS};

/// An image with fewer pixels is quick enough to decode for every patch.
const LEAST_KEPT: u64 = 100_000;

/// The images that a page draws, each once.
#[derive(Default)]
pub struct Census(HashMap<u128, Entry>);

struct Entry {
    /// Its own or its mask's, whichever is larger.
    size: [u32; 2],
    /// Wherever it is drawn. `None` if that is not known.
    places: Option<Vec<Affine>>,
}

impl Census {
    pub fn add(&mut self, image: &Image<'_, '_>, place: Option<Affine>) {
        let entry = self.0.entry(image.cache_key()).or_insert_with(|| {
            let masks = [SMASK, MASK].into_iter().filter_map(|key| {
                let mask = stream(image).dict().get::<Stream<'_>>(key)?;
                Some([mask.dict().get(WIDTH)?, mask.dict().get(HEIGHT)?])
            });
            let own = [image.width(), image.height()];
            Entry {
                size: masks.chain([own]).max_by_key(|&it| area(it)).unwrap_or(own),
                places: Some(Vec::new()),
            }
        });
        match (&mut entry.places, place) {
            (Some(places), Some(place)) => places.push(place),
            (places, _) => *places = None,
        }
    }

    /// Decodes every image, unless they are too many pixels. Notes those that are damaged, and
    /// returns those that are worth keeping.
    pub fn decode(
        mut self,
        page: &Page<'_>,
        settings: &InterpreterSettings,
        gaps: &Gaps,
    ) -> Result<Vec<KeptImage>, Error> {
        self.check_limit()?;
        let mut kept = Vec::new();
        if self.0.is_empty() {
            return Ok(kept);
        }
        marks::visit(page, settings, |mark| {
            if let Mark::Image(image, _) = mark
                && let Some(entry) = self.0.remove(&image.cache_key())
            {
                kept.extend(keep(image, entry, gaps));
            }
        });
        Ok(kept)
    }

    fn check_limit(&self) -> Result<(), Error> {
        let mut sizes = self.0.values().map(|entry| entry.size);
        if sizes.clone().map(area).fold(0, u64::saturating_add) <= MAX_PIXELS {
            return Ok(());
        }
        Err(match sizes.find(|&size| area(size) > MAX_PIXELS) {
            Some([width, height]) => Error::TooManyPixels(width, height),
            None => Error::TooManyPixelsOnPage,
        })
    }
}

fn area([width, height]: [u32; 2]) -> u64 {
    u64::from(width) * u64::from(height)
}

fn stream<'i>(image: &'i Image<'_, '_>) -> &'i Stream<'i> {
    match image {
        Image::Stencil(stencil) => stencil.stream(),
        Image::Raster(raster) => raster.stream(),
    }
}

fn keep(image: &Image<'_, '_>, entry: Entry, gaps: &Gaps) -> Option<KeptImage> {
    let Some((colors, opacity)) = decode(image) else {
        gaps.note(Gap::Image);
        return None;
    };
    let stream = stream(image);
    let (x_scale, y_scale) = colors.scale_factors();
    let extent = [(colors.width(), x_scale), (colors.height(), y_scale)]
        .map(|(side, scale)| f64::from(side) * f64::from(scale));
    let stated = [image.width(), image.height()].map(f64::from);
    let is_jpeg = stream.filters()[..] == [Filter::DctDecode];
    // Writers often leave off a row.
    if extent[1] < stated[1] - 1.5 || is_jpeg && raster::is_cut_short(&stream.raw_data()) {
        gaps.note(Gap::Image);
    }
    let places = entry.places.filter(|_| area(entry.size) >= LEAST_KEPT)?;
    // An image that is written among the operations is no object, and cannot be replaced.
    let id: ObjectIdentifier = stream.dict().obj_id()?;
    let is_smooth = colors.interpolate();
    let colors = raster_of(colors)?;
    let pixels = match (image, opacity) {
        (Image::Stencil(_), _) => Pixels::Stencil(colors),
        (_, Some(opacity)) => Pixels::Masked(colors, raster_of(ImageData::Luma(opacity))?),
        (_, None) => Pixels::Opaque(colors),
    };
    Some(KeptImage {
        id,
        pixels,
        stated,
        extent,
        places,
        is_smooth,
    })
}

/// Its colours and their opacity. A stencil's colour is how much paint it lets through.
fn decode(image: &Image<'_, '_>) -> Option<(ImageData, Option<LumaData>)> {
    let mut decoded = None;
    match image {
        Image::Stencil(it) => {
            it.with_stencil(|it, _| decoded = Some((ImageData::Luma(it), None)), None)
        }
        Image::Raster(it) => it.with_rgba(|colors, alpha| decoded = Some((colors, alpha)), None),
    }
    decoded
}

fn raster_of(data: ImageData) -> Option<Raster> {
    let image: DynamicImage = match data {
        ImageData::Rgb(it) => RgbImage::from_raw(it.width, it.height, it.data)?.into(),
        ImageData::Luma(it) => GrayImage::from_raw(it.width, it.height, it.data)?.into(),
    };
    (image.width() > 0 && image.height() > 0).then(|| Raster::new(image))
}
