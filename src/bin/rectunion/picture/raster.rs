//! A PNG or JPEG, with copies at half its size, a quarter and so on.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};
use memchr::memmem;

use super::{Error, MAX_PIXELS, Patch, Region};

/// Halving stops at a picture this small.
const SMALLEST_SIDE: u32 = 256;
/// A copy serves while it has this share of the pixels that are asked for along a side.
const LEAST_SHARPNESS: f64 = 0.75;

pub struct Raster {
    /// From the largest down.
    levels: Vec<DynamicImage>,
    pub gaps: Vec<String>,
}

pub fn format_of(bytes: &[u8]) -> Option<ImageFormat> {
    let format = image::guess_format(bytes).ok();
    format.filter(|it| [ImageFormat::Png, ImageFormat::Jpeg].contains(it))
}

/// Whether a JPEG ends within its pixels. The decoder fills in the rest, and says nothing.
pub fn is_cut_short(bytes: &[u8]) -> bool {
    // Neither mark can occur among the pixels.
    const START_OF_SCAN: &[u8] = b"\xff\xda";
    const END_OF_IMAGE: &[u8] = b"\xff\xd9";
    let mut at = 2;
    // The segments before the scan each state their length, and may hold a whole thumbnail.
    while let Some(&[0xff, mark, high, low, ..]) = bytes.get(at..) {
        if [0xff, mark] == START_OF_SCAN {
            return memmem::find(&bytes[at..], END_OF_IMAGE).is_none();
        }
        at += 2 + usize::from(u16::from_be_bytes([high, low]));
    }
    false
}

/// The same file, less its camera's note that it is to be turned. `None` if it has none.
#[cfg(feature = "app")]
pub fn without_turn(mut bytes: Vec<u8>) -> Option<Vec<u8>> {
    use image::metadata::Orientation;
    let exif = decoder(&bytes).ok()?.exif_metadata().ok()??;
    let start = memmem::find(&bytes, &exif)?;
    let turn = Orientation::remove_from_exif_chunk(&mut bytes[start..][..exif.len()])?;
    (turn != Orientation::NoTransforms).then_some(bytes)
}

/// Its width and height as it is shown, from the start of its file.
#[cfg(feature = "app")]
pub fn size_in(start: &[u8]) -> Option<[u32; 2]> {
    use image::metadata::Orientation::*;

    let mut decoder = decoder(start).ok()?;
    let (width, height) = decoder.dimensions();
    let is_turned = matches!(
        decoder.orientation().ok()?,
        Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH
    );
    Some(if is_turned {
        [height, width]
    } else {
        [width, height]
    })
}

fn decoder(bytes: &[u8]) -> Result<impl ImageDecoder, Error> {
    let format = format_of(bytes).ok_or(Error::Unknown)?;
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.no_limits();
    reader.into_decoder().map_err(damaged)
}

fn damaged(error: ImageError) -> Error {
    Error::Damaged(error.to_string().trim().to_owned())
}

impl Raster {
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let mut decoder = decoder(bytes)?;
        let (width, height) = decoder.dimensions();
        if u64::from(width) * u64::from(height) > MAX_PIXELS {
            return Err(Error::TooManyPixels(width, height));
        }
        let orientation = decoder.orientation().map_err(damaged)?;
        let mut largest = DynamicImage::from_decoder(decoder).map_err(damaged)?;
        largest.apply_orientation(orientation);
        let mut raster = Self::new(largest);
        if is_cut_short(bytes) {
            raster
                .gaps
                .push("the end of the file is missing".to_owned());
        }
        Ok(raster)
    }

    pub fn new(largest: DynamicImage) -> Self {
        let halved = |it: &DynamicImage| {
            (it.width().max(it.height()) > SMALLEST_SIDE)
                .then(|| it.thumbnail_exact(it.width().div_ceil(2), it.height().div_ceil(2)))
        };
        let levels = std::iter::successors(Some(largest), halved).collect();
        Self {
            levels,
            gaps: Vec::new(),
        }
    }

    pub fn size(&self) -> [f64; 2] {
        size_of_level(&self.levels[0])
    }

    /// Whole pixels of the smallest copy that is sharp enough.
    pub fn render(&self, region: Region, density: f64) -> Patch {
        let halvings = (1.0 / (density * LEAST_SHARPNESS)).log2() as usize;
        let level = &self.levels[halvings.min(self.levels.len() - 1)];
        let size = size_of_level(level);
        let scale = [0, 1].map(|axis| size[axis] / self.size()[axis]);
        let min = [0, 1].map(|axis| {
            (region.min[axis] * scale[axis])
                .floor()
                .min(size[axis] - 1.0)
        });
        let max = [0, 1].map(|axis| {
            (region.max[axis] * scale[axis])
                .ceil()
                .clamp(min[axis] + 1.0, size[axis])
        });
        let [width, height] = Region { min, max }.size().map(|side| side as u32);
        let [min_in_picture, max_in_picture] =
            [min, max].map(|it| [0, 1].map(|axis| it[axis] / scale[axis]));
        Patch {
            region: Region::between(min_in_picture, max_in_picture),
            pixels: level
                .crop_imm(min[0] as u32, min[1] as u32, width, height)
                .into_rgba8(),
        }
    }
}

fn size_of_level(level: &DynamicImage) -> [f64; 2] {
    [level.width(), level.height()].map(f64::from)
}
