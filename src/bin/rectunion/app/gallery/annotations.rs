//! One file's boxes, image by image.

use std::collections::HashMap;
use std::path::PathBuf;

use percent_encoding::percent_decode_str;
use rectunion::Rect;
use rectunion::document::{Layer, Settings};
use rectunion::formats::{Format, Import};
use rectunion::geometry::Decimal;

use crate::app::text::file_name;
use crate::picture::{stem, without_folders};

pub struct Annotations {
    pub name: String,
    pub path: PathBuf,
    pub settings: Settings,
    /// Whether its numbers are shares of an image's width and height.
    pub has_fractions: bool,
    /// Otherwise it has one image, whose layers are labels.
    pub has_a_layer_for_each_image: bool,
    /// At least one.
    pub images: Vec<Image>,
    by_name: HashMap<String, usize>,
    by_stem: HashMap<String, usize>,
}

pub struct Image {
    pub name: String,
    /// As the file names it.
    pub picture: Option<String>,
    /// In pixels, if the file states it.
    pub size: Option<[u32; 2]>,
    pub layers: Vec<Layer>,
}

pub fn annotates_images(import: &Import) -> bool {
    import.layers_are_images || !import.images.is_empty() || import.format == Format::Yolo
}

/// Tables such as those of Open Images do not say so, but no box in pixels ends within the second.
fn has_fractions(import: &Import) -> bool {
    let settings = &import.drawing.settings;
    let bounds = import.drawing.rects().reduce(Rect::hull);
    let is_small = |it: Rect| settings.grid.position(it.x1().max(it.y1())) < Decimal::from(2);
    import.format == Format::Yolo || settings.unit.is_none() && bounds.is_some_and(is_small)
}

impl Annotations {
    pub fn new(import: Import, path: PathBuf) -> Self {
        let has_fractions = has_fractions(&import);
        let layers = import.drawing.layers.into_iter();
        let name = file_name(&path);
        let images: Vec<_> = if import.layers_are_images {
            let image = |layer: Layer| Image {
                name: layer.style.name.clone(),
                picture: import.images.get(&layer.style.name).map(|it| as_path(it)),
                size: import.image_sizes.get(&layer.style.name).copied(),
                layers: vec![layer],
            };
            layers.map(image).collect()
        } else {
            vec![Image {
                name: stem(&name).to_owned(),
                picture: import.images.values().next().map(|it| as_path(it)),
                size: import.image_sizes.values().next().copied(),
                layers: layers.collect(),
            }]
        };
        let index = |key: fn(&Image) -> &str| {
            images
                .iter()
                .map(|it| key(it).to_owned())
                .zip(0..)
                .collect()
        };
        Self {
            name,
            path,
            settings: import.drawing.settings,
            has_fractions,
            has_a_layer_for_each_image: import.layers_are_images,
            by_name: index(|image| &image.name),
            by_stem: index(Image::stem),
            images,
        }
    }

    /// Its image that is the same as one of another file. Each format names images in its own way,
    /// so the names of their pictures count for more.
    pub fn matching(&self, other: &Self, index: usize) -> Option<&Image> {
        if std::ptr::eq(self, other) || self.images.len() == 1 && other.images.len() == 1 {
            return self.images.get(index);
        }
        let wanted = &other.images[index];
        let by_name = self.by_name.get(&wanted.name).map(|&at| &self.images[at]);
        let is_same = |it: &&Image| {
            it.picture.is_none() || wanted.picture.is_none() || it.stem() == wanted.stem()
        };
        let by_stem = || self.by_stem.get(wanted.stem()).map(|&at| &self.images[at]);
        by_name.filter(is_same).or_else(by_stem)
    }
}

impl Image {
    /// Its picture's file name, which tells more than an id does.
    pub fn title(&self) -> &str {
        without_folders(self.picture.as_ref().unwrap_or(&self.name))
    }

    pub fn stem(&self) -> &str {
        stem(self.picture.as_ref().unwrap_or(&self.name))
    }
}

/// The path in a picture's name, which may be an address or be written for Windows.
fn as_path(name: &str) -> String {
    // Label Studio serves local files as `/data/local-files/?d=PATH`, and uploads by their paths.
    let encoded = match name.split_once("/?d=") {
        Some((_, path)) => path.split('&').next(),
        None if name.contains("://") || name.starts_with("/data/upload/") => name.split('?').next(),
        None => None,
    };
    let decoded = encoded.map(|it| percent_decode_str(it).decode_utf8_lossy());
    decoded.as_deref().unwrap_or(name).replace('\\', "/")
}
