//! The pages that are not on show, as the journal stores them. A record lists them anew only when
//! one has changed, and then refers to the last list for all that have not.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;

use rectunion::Rect;
use rectunion::document::{Color, Image, Layer, LayerId, LayerStyle, Page, Pages, SkippedShapes};
use serde::{Deserialize, Serialize};

use super::underlay::StoredUnderlay;

#[derive(Serialize, Deserialize)]
pub enum Entry {
    /// These places of the last list.
    Kept(Range<usize>),
    New(Box<StoredPage>),
}

#[derive(Serialize, Deserialize)]
pub struct StoredPage {
    name: String,
    underlay: Option<StoredUnderlay>,
    scale_is_unknown: bool,
    image: Option<StoredImage>,
    parts: Vec<StoredPart>,
}

/// Layers go by the journal's numbers, here and in a part.
#[derive(Serialize, Deserialize)]
struct StoredImage {
    file: Option<String>,
    size: Option<[u32; 2]>,
    in_fractions: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
struct StoredPart {
    layer: u32,
    rects: Vec<[i64; 4]>,
    names: BTreeMap<usize, String>,
    rooms: BTreeMap<usize, u32>,
    skipped: Vec<String>,
}

pub fn entries(pages: &Pages, last: &Pages, number: &mut dyn FnMut(LayerId) -> u32) -> Vec<Entry> {
    let places: HashMap<_, _> = last.iter().map(Arc::as_ptr).zip(0..).collect();
    let mut entries = Vec::new();
    for page in pages.iter() {
        match (places.get(&Arc::as_ptr(page)), entries.last_mut()) {
            (Some(&place), Some(Entry::Kept(run))) if run.end == place => run.end += 1,
            (Some(&place), _) => entries.push(Entry::Kept(place..place + 1)),
            (None, _) => entries.push(Entry::New(Box::new(StoredPage::of(page, number)))),
        }
    }
    entries
}

/// The reverse of [`entries`]. `None` if they make no sense.
pub fn list(entries: Vec<Entry>, last: &[Arc<StoredPage>]) -> Option<Vec<Arc<StoredPage>>> {
    let mut pages = Vec::new();
    for entry in entries {
        match entry {
            Entry::Kept(run) => pages.extend_from_slice(last.get(run)?),
            Entry::New(page) => pages.push(page.into()),
        }
    }
    Some(pages)
}

impl StoredPage {
    fn of(page: &Page, number: &mut dyn FnMut(LayerId) -> u32) -> Self {
        let image = page.image.as_ref().map(|image| StoredImage {
            file: image.file.clone(),
            size: image.size,
            in_fractions: image.in_fractions.iter().map(|&it| number(it)).collect(),
        });
        let parts = page.parts.iter().map(|part| StoredPart {
            layer: number(part.layer),
            rects: part.rects.iter().map(|&it| it.into()).collect(),
            names: part.names.clone(),
            rooms: part.rooms.clone(),
            skipped: part.skipped.iter().map(ToString::to_string).collect(),
        });
        Self {
            name: page.name.clone(),
            underlay: page
                .underlay
                .as_ref()
                .map(|it| StoredUnderlay::of(it, true)),
            scale_is_unknown: page.scale_is_unknown,
            image,
            parts: parts.collect(),
        }
    }

    /// What it has on layers that are gone is left out. `None` if it makes no sense.
    pub fn to_page(&self, layers: &HashMap<u32, LayerId>) -> Option<Page> {
        let mut page = Page::new(&self.name);
        page.scale_is_unknown = self.scale_is_unknown;
        if let Some(stored) = &self.underlay {
            page.underlay = Some(stored.clone().into_underlay()?);
        }
        page.image = self.image.as_ref().map(|stored| {
            let mut image = Image::default();
            (image.file, image.size) = (stored.file.clone(), stored.size);
            image
                .in_fractions
                .extend(stored.in_fractions.iter().filter_map(|it| layers.get(it)));
            image
        });
        for (part, &id) in self
            .parts
            .iter()
            .filter_map(|it| Some((it, layers.get(&it.layer)?)))
        {
            let rects = part.rects.iter().map(|&it| Rect::try_from(it).ok());
            let mut layer = Layer::new(
                LayerStyle::new("", Color::for_layer(0)),
                rects.collect::<Option<_>>()?,
            );
            (layer.names, layer.rooms) = (part.names.clone(), part.rooms.clone());
            layer.style.skipped = part
                .skipped
                .iter()
                .map(|it| SkippedShapes::parse(it))
                .collect::<Option<_>>()?;
            page.add(id, layer);
        }
        Some(page)
    }
}
