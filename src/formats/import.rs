//! What a read gives: the drawing, and everything that the user should hear about it.

use std::collections::BTreeMap;
use std::fmt;

use super::error::quoted;
use super::{Format, Message, ReadOption};
use crate::document::{Drawing, PagedDrawing};
use crate::geometry::Decimal;

/// How many layers the message for one reason names.
const MAX_LAYERS_SHOWN: usize = 8;

/// A file that was read. Whatever it held that is not exactly in `drawing` is in `skipped` or
/// `notices`, which should be shown to the user.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Import {
    /// The rectangles, on at least one layer.
    pub drawing: Drawing,
    /// The format that the file turned out to have.
    pub format: Format,
    /// The shapes that were left out, by reason. Each [layer](crate::document::LayerStyle::skipped)
    /// has where its own lie.
    pub skipped: Vec<Skipped>,
    /// Sentences on what was rounded or assumed.
    pub notices: Vec<String>,
    /// Whether each layer is an image of its own, so that the union of several means little.
    pub layers_are_images: bool,
    /// The picture that a layer annotates, by the layer's name. It is a file name, a path or an
    /// address, as the file gives it, and may be relative to the file.
    pub images: BTreeMap<String, String>,
    /// The width and height in pixels that the file states for a layer's picture, by the layer's
    /// name. They are kept only [for display](super::ReadOptions::for_display).
    pub image_sizes: BTreeMap<String, [u32; 2]>,
    /// For a table whose rows are of several images, all on one plane, the
    /// [`by`](super::ReadOptions::by) that gives each a layer.
    pub image_column: Option<String>,
    /// Whether a layer holds the boxes of several images, as it does if layers are classes. Its
    /// figures are then not those of the images.
    pub images_overlaid: bool,
    /// What else the file holds that no drawing does, such as `12 labels`. It changes no figure,
    /// but an export lacks it.
    pub unread: Vec<String>,
    /// The pages, if the file has some or [`page_by`](super::ReadOptions::page_by) makes them, and
    /// they [are kept](super::ReadOptions::keep_pages). `drawing` then has only the settings and
    /// empty layers.
    pub pages: Option<PagedDrawing>,
    /// The notices, as data.
    pub(super) messages: Vec<Message>,
}

impl Import {
    /// The first layer with a name.
    ///
    /// # Errors
    /// [`NotFound`](super::ErrorKind::NotFound), which lists the layers that there are.
    pub fn layer(&self, name: &str) -> Result<&crate::document::Layer, super::Error> {
        let layers = &self.drawing.layers;
        layers
            .iter()
            .find(|layer| layer.style.name == name)
            .ok_or_else(|| {
                let names: Vec<_> = layers.iter().map(|layer| &layer.style.name).collect();
                super::Error::not_found("layer", name, &names)
            })
    }

    /// What was skipped and then the notices, each as data.
    pub fn messages(&self) -> impl Iterator<Item = Message> {
        (self.skipped.iter().map(Skipped::message)).chain(self.messages.iter().cloned())
    }

    /// How many shapes were left out, for all reasons.
    pub fn skipped_count(&self) -> u64 {
        (self.skipped.iter()).fold(0, |sum, skipped| sum.saturating_add(skipped.count))
    }

    /// What each layer lost for all reasons, by its name. Layers that lost nothing are absent.
    pub fn skipped_by_layer(&self) -> BTreeMap<&str, Loss> {
        let mut losses = BTreeMap::<_, Loss>::new();
        for (layer, loss) in self.skipped.iter().flat_map(Skipped::layers) {
            let total = losses.entry(layer).or_default();
            total.count = total.count.saturating_add(loss.count);
            total.area = [total.area, loss.area]
                .into_iter()
                .flatten()
                .reduce(|a, b| a + b);
        }
        losses
    }
}

/// The shapes that were left out of one layer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Loss {
    /// How many there were.
    pub count: u64,
    /// The sum of their areas in the drawing's unit, to nine digits, with overlaps counted twice.
    /// Only polygons, GDSII paths and rotated rectangles have a known area.
    pub area: Option<Decimal>,
}

/// The shapes that were left out for one reason.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Skipped {
    pub(super) count: u64,
    pub(super) reason: String,
    pub(super) layers: Vec<(String, Loss)>,
}

impl Skipped {
    /// How many there were.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// What they were, such as `polygons with slanted edges`.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The names of the layers that lost them, and what each lost. A row of totals is on no layer.
    pub fn layers(&self) -> impl Iterator<Item = (&str, Loss)> {
        self.layers.iter().map(|(name, loss)| (&**name, *loss))
    }
}

impl Skipped {
    /// What it prints as, with any option that would bring the shapes in.
    pub fn message(&self) -> Message {
        Message::new(format!("skipped {}: ", self.count))
            .followed_by(self.reason_message())
            .text(fmt::from_fn(|f| self.write_layers(f)).to_string())
    }

    pub(crate) fn reason_message(&self) -> Message {
        advice_for(&self.reason).unwrap_or_else(|| self.reason().into())
    }

    fn write_layers(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.layers().all(|(name, _)| name == DEFAULT_LAYER) {
            let area = self.layers().find_map(|(_, loss)| loss.area);
            return area.map_or(Ok(()), |area| write!(f, " (area {area})"));
        }
        for (index, (name, loss)) in self.layers().take(MAX_LAYERS_SHOWN).enumerate() {
            let start = if index == 0 { " (" } else { "; " };
            write!(f, "{start}{} on layer {}", loss.count, quoted(name))?;
            if let Some(area) = loss.area {
                write!(f, ", area {area}")?;
            }
        }
        if self.layers.len() > MAX_LAYERS_SHOWN {
            write!(f, "; {} layers in all", self.layers.len())?;
        }
        write!(f, ")")
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

/// The layer of rectangles for which the file names none.
pub const DEFAULT_LAYER: &str = "default";
pub const UNCOUNTED_PATHS: &str = "axis-aligned paths and polygons, which --paths would count";

/// A reason for skipping shapes as data, if an option would count them.
pub fn advice_for(reason: &str) -> Option<Message> {
    let cause = || Message::new("axis-aligned paths and polygons");
    (reason == UNCOUNTED_PATHS)
        .then(|| cause().remedy(", which ", ReadOption::Paths, " would count"))
}
