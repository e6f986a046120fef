//! Annotated images, which the editor shows one at a time, each as a document of its own.

mod annotations;
mod fit;
mod search;

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use rectunion::document::{Color, Drawing, Layer, LayerStyle, YAxis};
use rectunion::formats::ReadOptions;
use rectunion::geometry::{Coord, Decimal};
use rectunion::{Error, Grid, Rect};

use super::origin::Origin;
use annotations::Image;
pub use annotations::{Annotations, annotates_images};
pub use fit::Fitted;

/// What fractions of an image are rounded to, in decimals of a pixel.
const PIXEL_DECIMALS: u32 = 2;

/// A clone costs O(1) for each file.
#[derive(Clone)]
pub struct Gallery {
    /// The file that was opened, and then those imported to compare with it.
    files: Vec<Arc<Annotations>>,
    pub origin: Box<Origin>,
    pub read_with: Box<ReadOptions>,
    /// The images that only later files have, each as the index of its file and its own.
    extra: Arc<Vec<(usize, usize)>>,
    /// The name of the document that an image has been saved as.
    saved_as: Arc<HashMap<usize, String>>,
    /// The image on show.
    index: usize,
    /// Where the user has said that the pictures are.
    pub folder: Option<PathBuf>,
}

/// The boxes of every file on one image.
pub struct Boxes {
    pub drawing: Drawing,
    /// How many of the layers are the first file's.
    pub own_layers: usize,
    pub notices: Vec<String>,
}

impl Gallery {
    pub fn new(annotations: Annotations, origin: Origin, read_with: Box<ReadOptions>) -> Self {
        Self {
            files: vec![Arc::new(annotations)],
            origin: Box::new(origin),
            read_with,
            extra: Arc::default(),
            saved_as: Arc::default(),
            index: 0,
            folder: None,
        }
    }

    pub fn len(&self) -> usize {
        self.files[0].images.len() + self.extra.len()
    }

    pub fn index(&self) -> usize {
        self.index
    }

    pub fn image_name(&self) -> &str {
        self.title_of(self.index)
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
        let numbered = text.parse::<usize>().ok().and_then(|it| it.checked_sub(1));
        let mut from_here = (self.index + 1..self.len()).chain(0..=self.index);
        ((0..self.len()).find(|&at| self.title_of(at) == text))
            .or(numbered.filter(|&it| it < self.len()))
            .or_else(|| from_here.find(|&at| self.title_of(at).contains(text)))
    }

    /// The same gallery with another file's boxes. Its images that the first file lacks come last.
    pub fn with(&self, other: Annotations) -> Self {
        let first = &self.files[0];
        let unmatched = (0..other.images.len()).filter(|&at| first.matching(&other, at).is_none());
        let mut gallery = self.clone();
        Arc::make_mut(&mut gallery.extra).extend(unmatched.map(|at| (self.files.len(), at)));
        gallery.files.push(Arc::new(other));
        gallery
    }

    /// How many of the first file's images the last file has.
    pub fn shared(&self) -> [usize; 2] {
        let first = &self.files[0];
        let last = &self.files[self.files.len() - 1];
        let shared = (0..first.images.len()).filter(|&at| last.matching(first, at).is_some());
        [shared.count(), first.images.len()]
    }

    /// Notes that the edits of the image on show are in this document.
    pub fn note_saved(&mut self, name: &str) {
        Arc::make_mut(&mut self.saved_as).insert(self.index, name.to_owned());
    }

    /// With the image's name after the file's, if there are several.
    pub fn origin_of_image(&self) -> Origin {
        let mut origin = Origin::clone(&self.origin);
        if self.len() > 1 {
            origin.name = format!("{} – {}", origin.name, self.image_name());
        }
        origin
    }

    /// The file that an image is from, and its index there.
    fn place_of(&self, index: usize) -> (&Annotations, usize) {
        let extra = index.checked_sub(self.files[0].images.len());
        let (file, at) = extra.map_or((0, index), |it| self.extra[it]);
        (&self.files[file], at)
    }

    fn title_of(&self, index: usize) -> &str {
        let (file, at) = self.place_of(index);
        file.images[at].title()
    }

    /// What a file has of the image on show.
    fn image_in<'a>(&self, file: &'a Annotations) -> Option<&'a Image> {
        let (source, at) = self.place_of(self.index);
        file.matching(source, at)
    }

    pub fn find_picture(&self) -> Option<PathBuf> {
        self.files.iter().find_map(|file| {
            let image = self.image_in(file)?;
            search::picture(image, &file.path, self.len() == 1, self.folder.as_deref())
        })
    }

    /// The size in pixels that the first file to state one gives for the image on show.
    pub fn stated_size(&self) -> Option<[u32; 2]> {
        self.stated_sizes().next().map(|(_, size)| size)
    }

    /// Each with the name of the file that states it.
    fn stated_sizes(&self) -> impl Iterator<Item = (&str, [u32; 2])> {
        (self.files.iter()).filter_map(|file| Some((&*file.name, self.image_in(file)?.size?)))
    }

    fn notice_of_other_size(&self) -> Option<String> {
        let mut sizes = self.stated_sizes();
        let first = sizes.next()?;
        let other = sizes.find(|(_, size)| *size != first.1)?;
        let [first, other] = [first, other]
            .map(|(name, [width, height])| format!("{name} states {width} × {height}"));
        Some(format!(
            "For this image {first} pixels, but {other}, so their boxes are not to one scale"
        ))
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
        let mut own_layers = None;
        for file in &self.files {
            let image = self.image_in(file);
            for mut layer in image.map_or_else(|| vec![empty_layer()], |it| it.layers.clone()) {
                layer.style.color = Color::for_layer(layers.len());
                if file.has_a_layer_for_each_image {
                    layer.style.name.clone_from(&file.name);
                } else if own_layers.is_some() {
                    layer.style.name = format!("{}: {}", file.name, layer.style.name);
                }
                for rect in &mut layer.rects {
                    *rect = on_grid(*rect, file.settings.grid, scale_of(file), settings.grid)?;
                }
                layer
                    .style
                    .scale_skipped(scale_of(file).unwrap_or([1.0; 2]));
                layers.push(layer);
            }
            own_layers.get_or_insert(layers.len());
        }
        let is_unscaled = size.is_none() && self.files.iter().any(|it| it.has_fractions);
        let unscaled = is_unscaled
            .then(|| "Without the picture, the boxes are fractions of it, not pixels".to_owned());
        let saved = (self.saved_as.get(&self.index)).map(|name| {
            format!("These are the file's own boxes. Your edits of them are in {name}")
        });
        Ok(Boxes {
            drawing: Drawing::new(settings, layers),
            own_layers: own_layers.unwrap_or(0),
            notices: [unscaled, self.notice_of_other_size(), saved]
                .into_iter()
                .flatten()
                .collect(),
        })
    }

    /// The first file as it was read.
    pub fn all_images(&self) -> Drawing {
        let file = &self.files[0];
        let layers = file
            .images
            .iter()
            .flat_map(|image| image.layers.iter().cloned());
        let mut settings = file.settings.clone();
        settings.y_axis = YAxis::Down;
        Drawing::new(settings, layers.collect())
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
