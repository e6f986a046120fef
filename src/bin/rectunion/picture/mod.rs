//! Decoding an underlay, and making the pixels of any part of it at any size.

mod pdf;
mod raster;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use image::RgbaImage;
use rectunion::document::PictureSource;

pub use pdf::PdfPage;
use raster::Raster;
#[cfg(feature = "app")]
pub use raster::without_turn;

const MAX_MEGABYTES: u64 = 500;
const MAX_MEGAPIXELS: u64 = 200;
const MAX_PIXELS: u64 = MAX_MEGAPIXELS * 1_000_000;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("it is missing")]
    Missing,
    #[error(transparent)]
    Io(io::Error),
    #[error("it is no PNG, JPEG or PDF")]
    Unknown,
    #[error("it is damaged ({0})")]
    Damaged(String),
    #[error("it needs a password")]
    Encrypted,
    #[error("it is larger than the limit of {MAX_MEGABYTES} MB")]
    TooManyBytes,
    #[error("its {0} × {1} pixels are more than the limit of {MAX_MEGAPIXELS} million")]
    TooManyPixels(u32, u32),
    #[error("the images on its page have more pixels than the limit of {MAX_MEGAPIXELS} million")]
    TooManyPixelsOnPage,
    #[error("it has no page {wanted}, only {pages}")]
    NoSuchPage { wanted: u32, pages: usize },
    #[error("it could not be decoded")]
    Stopped,
}

pub enum Picture {
    Raster(Raster),
    Pdf(PdfPage),
}

/// A part of a picture, in its own pixels or points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    pub min: [f64; 2],
    pub max: [f64; 2],
}

/// Pixels, not premultiplied, and the region that they show.
pub struct Patch {
    pub region: Region,
    pub pixels: RgbaImage,
}

impl Picture {
    /// `page` counts from 1.
    pub fn load(source: &PictureSource, page: u32) -> Result<Self, Error> {
        let bytes = match source {
            PictureSource::File(path) => Arc::new(read(path)?),
            PictureSource::Embedded(bytes) => Arc::clone(bytes),
            _ => return Err(Error::Unknown),
        };
        if pdf::recognises(&bytes) {
            return PdfPage::open(bytes, page).map(Self::Pdf);
        }
        Raster::decode(&bytes).map(Self::Raster)
    }

    /// What its file holds and it does not show, each as a clause.
    pub fn gaps(&self) -> &[String] {
        match self {
            Self::Raster(raster) => &raster.gaps,
            Self::Pdf(page) => &page.gaps,
        }
    }

    pub fn whole(&self) -> Region {
        let max = match self {
            Self::Raster(raster) => raster.size(),
            Self::Pdf(page) => page.size,
        };
        Region { min: [0.0; 2], max }
    }

    /// At least this region of it, with about `density` pixels to each of its own pixels or points,
    /// and at most half as many again. `None` if the region lies outside it.
    pub fn render(&self, region: Region, density: f64) -> Option<Patch> {
        let region = region.intersection(self.whole())?;
        match self {
            Self::Raster(raster) => Some(raster.render(region, density)),
            Self::Pdf(page) => page.render(region, density),
        }
    }
}

impl Region {
    pub fn between(a: [f64; 2], b: [f64; 2]) -> Self {
        Self {
            min: [0, 1].map(|axis| a[axis].min(b[axis])),
            max: [0, 1].map(|axis| a[axis].max(b[axis])),
        }
    }

    pub fn size(self) -> [f64; 2] {
        [0, 1].map(|axis| self.max[axis] - self.min[axis])
    }

    /// `None` unless it has an area.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let common = Self {
            min: [0, 1].map(|axis| self.min[axis].max(other.min[axis])),
            max: [0, 1].map(|axis| self.max[axis].min(other.max[axis])),
        };
        common
            .size()
            .iter()
            .all(|&side| side > 0.0)
            .then_some(common)
    }
}

/// A picture's name without its folders, which may be another system's.
pub fn without_folders(picture: &str) -> &str {
    picture.rsplit(['/', '\\']).next().unwrap_or(picture)
}

/// A picture's name without its folders and its extension.
pub fn stem(picture: &str) -> &str {
    let file = without_folders(picture);
    let is_extension = |end: &str| end.len() <= 4 && end.starts_with(char::is_alphabetic);
    match file.rsplit_once('.') {
        Some((stem, end)) if is_extension(end) => stem,
        _ => file,
    }
}

/// Whether a file starts as a PNG, a JPEG or a PDF does.
#[cfg(feature = "app")]
pub fn recognises(path: &Path) -> bool {
    let mut start = [0; 16];
    // Reading a pipe would take its bytes from the reader.
    let is_read = path.is_file()
        && File::open(path)
            .and_then(|mut it| it.read_exact(&mut start))
            .is_ok();
    is_read && (start.starts_with(b"%PDF-") || raster::format_of(&start).is_some())
}

/// The width and height of a PNG or JPEG. It reads no more than it must, since a data set has many.
#[cfg(feature = "app")]
pub fn size_of(path: &Path) -> Option<[u32; 2]> {
    let mut file = File::open(path).ok()?;
    let mut start = Vec::new();
    [1 << 13, 1 << 17, 1 << 24].into_iter().find_map(|more| {
        file.by_ref().take(more).read_to_end(&mut start).ok()?;
        raster::size_in(&start)
    })
}

/// What messages call a picture.
pub fn name_of(source: &PictureSource) -> String {
    match source {
        PictureSource::File(path) => path.display().to_string(),
        _ => "that was pasted".to_owned(),
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let metadata = path.metadata()?;
    // A document may name anything, and a pipe or a device would never end.
    if !metadata.is_file() {
        return Err(Error::Unknown);
    }
    if metadata.len() > MAX_MEGABYTES * 1_000_000 {
        return Err(Error::TooManyBytes);
    }
    let mut bytes = Vec::new();
    File::open(path)?
        .take(metadata.len())
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::Missing,
            _ => Self::Io(error),
        }
    }
}
