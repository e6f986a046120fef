//! Annotated images, which the editor shows one at a time, each as a document of its own.

mod annotations;
mod search;

use std::path::PathBuf;
use std::sync::Arc;

use rectunion::document::{Color, Drawing, Layer, LayerStyle, YAxis};
use rectunion::formats::ReadOptions;
use rectunion::geometry::{Coord, Decimal};
use rectunion::{Error, Grid, Rect};

use super::origin::Origin;
pub use annotations::{Annotations, annotates_images};

/// What fractions of an image are rounded to, in decimals of a pixel.
const PIXEL_DECIMALS: u32 = 2;

/// A clone costs O(1) for each file.
#[derive(Clone)]
pub struct Gallery {
    /// The file that was opened, and then those imported to compare with it.
    files: Vec<Arc<Annotations>>,
    pub origin: Origin,
    pub read_with: Box<ReadOptions>,
    /// The image that is shown, among those of the first file.
    index: usize,
    /// Where the user has said that the pictures are.
    pub folder: Option<PathBuf>,
}

/// The boxes of every file on one image.
pub struct Boxes {
    pub drawing: Drawing,
    /// How many shapes each layer lost.
    pub losses: Vec<u64>,
    /// How many of the layers are the first file's.
    pub own_layers: usize,
    pub notice: Option<&'static str>,
}

impl Gallery {
    pub fn new(annotations: Annotations, origin: Origin, read_with: Box<ReadOptions>) -> Self {
        Self {
            files: vec![Arc::new(annotations)],
            origin,
            read_with,
            index: 0,
            folder: None,
        }
    }

    pub fn len(&self) -> usize {
        self.files[0].images.len()
    }

    pub fn index(&self) -> usize {
        self.index
    }

    pub fn image_name(&self) -> &str {
        self.files[0].images[self.index].title()
    }

    /// The same gallery at another image, if there is one there.
    pub fn at(&self, index: usize) -> Option<Self> {
        (index < self.len()).then(|| Self {
            index,
            ..self.clone()
        })
    }

    /// The image with this name or number, or else the next whose name contains the text.
    pub fn find(&self, text: &str) -> Option<usize> {
        let text = text.trim();
        let images = &self.files[0].images;
        let numbered = text.parse::<usize>().ok().and_then(|it| it.checked_sub(1));
        let mut from_here = (self.index + 1..self.len()).chain(0..=self.index);
        (numbered.filter(|&it| it < self.len()))
            .or_else(|| images.iter().position(|it| it.title() == text))
            .or_else(|| from_here.find(|&at| images[at].title().contains(text)))
    }

    /// The same gallery with another file's boxes, and how many of its images that file has.
    pub fn with(&self, other: Annotations) -> (Self, usize) {
        let first = &self.files[0];
        let shared = (0..self.len())
            .filter(|&at| other.matching(first, at).is_some())
            .count();
        let mut gallery = self.clone();
        gallery.files.push(Arc::new(other));
        (gallery, shared)
    }

    pub fn find_picture(&self) -> Option<PathBuf> {
        self.files.iter().find_map(|file| {
            let image = file.matching(&self.files[0], self.index)?;
            search::picture(image, &file.path, self.len() == 1, self.folder.as_deref())
        })
    }

    /// `size` is the image's in pixels, if its picture is there.
    pub fn boxes(&self, size: Option<[f64; 2]>) -> Result<Boxes, Error> {
        let scale_of = |file: &Annotations| size.filter(|_| file.has_fractions);
        let grid_of = |file: &Arc<Annotations>| match scale_of(file) {
            Some(_) => Grid::new(PIXEL_DECIMALS).unwrap_or_default(),
            None => file.settings.grid,
        };
        let mut settings = self.files[0].settings.clone();
        settings.grid = self.files.iter().map(grid_of).max().unwrap_or_default();
        settings.y_axis = YAxis::Down;
        if settings.unit.is_none() && (size.is_some() || !self.files[0].has_fractions) {
            settings.unit = Some("px".to_owned());
        }
        let mut layers = Vec::new();
        let mut losses = Vec::new();
        let mut own_layers = None;
        for file in &self.files {
            let image = file.matching(&self.files[0], self.index);
            for (mut layer, lost) in
                image.map_or_else(|| vec![(empty_layer(), 0)], |it| it.layers.clone())
            {
                layer.style.color = Color::for_layer(layers.len());
                if file.has_a_layer_for_each_image {
                    layer.style.name.clone_from(&file.name);
                } else if own_layers.is_some() {
                    layer.style.name = format!("{}: {}", file.name, layer.style.name);
                }
                for rect in &mut layer.rects {
                    *rect = on_grid(*rect, file.settings.grid, scale_of(file), settings.grid)?;
                }
                layers.push(layer);
                losses.push(lost);
            }
            own_layers.get_or_insert(layers.len());
        }
        let is_unscaled = size.is_none() && self.files.iter().any(|it| it.has_fractions);
        Ok(Boxes {
            drawing: Drawing::new(settings, layers),
            losses,
            own_layers: own_layers.unwrap_or(0),
            notice: is_unscaled
                .then_some("Without the picture, the boxes are fractions of it, not pixels"),
        })
    }

    /// The first file as it was read, and how many shapes each layer lost.
    pub fn all_images(&self) -> (Drawing, Vec<u64>) {
        let file = &self.files[0];
        let layers = file
            .images
            .iter()
            .flat_map(|image| image.layers.iter().cloned());
        let (layers, losses) = layers.unzip();
        (Drawing::new(file.settings.clone(), layers), losses)
    }
}

/// Stands for a file on an image that it lacks.
fn empty_layer() -> Layer {
    Layer::new(LayerStyle::new("no boxes", Color::for_layer(0)), Vec::new())
}

/// `size` is that of the image, if the rectangle is in fractions of it.
fn on_grid(rect: Rect, from: Grid, size: Option<[f64; 2]>, to: Grid) -> Result<Rect, Error> {
    let corners @ [x0, y0, x1, y1] = <[Coord; 4]>::from(rect).map(|it| from.position(it));
    let Some([width, height]) = size else {
        return to.rect(x0, y0, x1, y1);
    };
    let [x0, y0, x1, y1] = corners.map(Decimal::to_f64);
    to.rect(x0 * width, y0 * height, x1 * width, y1 * height)
}
