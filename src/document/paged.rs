//! Several pages as plain data.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::{Drawing, Layer, LayerId, LayerStyle, Page, Pages, Settings};
use crate::geometry::Decimal;
use crate::{Error, Grid};

/// Pages that share their layers and their settings. A clone costs O(1) in the pages.
///
/// ```
/// use rectunion::Rect;
/// use rectunion::document::{Color, Layer, LayerStyle, Page, PagedDrawing};
///
/// let mut house = PagedDrawing::new(Default::default());
/// let style = LayerStyle::new("rooms", Color::for_layer(0));
/// let rooms = house.add_layer(style.clone());
/// for name in ["Ground", "First"] {
///     let mut page = Page::new(name);
///     page.add(rooms, Layer::new(style.clone(), vec![Rect::new(0, 0, 9, 3)?]));
///     house.pages_mut().push(page.into());
/// }
/// assert_eq!(house.schedule().last().unwrap().totals.area, 54.into());
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PagedDrawing {
    /// What all pages share. The underlay and whether its scale is unknown are each page's own.
    pub settings: Settings,
    /// The pages.
    pub pages: Pages,
    /// Where to look for the pages' images: folders, and files of annotations that they lie near.
    pub picture_folders: Vec<PathBuf>,
    layers: Vec<(LayerId, LayerStyle)>,
    ranks: HashMap<LayerId, usize>,
    /// No layer and no part has a handle from this on.
    pub(super) next_layer: u32,
}

impl PagedDrawing {
    /// One with no layers and no pages.
    pub fn new(settings: Settings) -> Self {
        let settings = Settings {
            underlay: None,
            scale_is_unknown: false,
            ..settings
        };
        Self {
            settings,
            ..Self::default()
        }
    }

    /// Whether it has more than one page.
    pub fn has_pages(&self) -> bool {
        self.pages.len() > 1
    }

    /// The pages, to change. [`Arc::make_mut`] gives one of them.
    pub fn pages_mut(&mut self) -> &mut Vec<Arc<Page>> {
        Arc::make_mut(&mut self.pages)
    }

    /// The layers, from the bottom up.
    pub fn layers(&self) -> impl ExactSizeIterator<Item = (LayerId, &LayerStyle)> + Clone {
        self.layers.iter().map(|(id, style)| (*id, style))
    }

    /// The layers' names, colours and switches, to change.
    pub fn layers_mut(&mut self) -> impl Iterator<Item = &mut LayerStyle> {
        self.layers.iter_mut().map(|(_, style)| style)
    }

    /// A layer's name, colour and switches, if the layer exists.
    pub fn layer(&self, layer: LayerId) -> Option<&LayerStyle> {
        self.ranks.get(&layer).map(|&rank| &self.layers[rank].1)
    }

    /// Adds a layer on top. Its skipped shapes belong on a page, and are not kept here.
    pub fn add_layer(&mut self, style: LayerStyle) -> LayerId {
        let layer = LayerId(self.next_layer);
        self.put_layer(layer, style);
        layer
    }

    /// Removes the other layers. What the pages have on them no longer counts.
    pub fn retain_layers(&mut self, mut is_kept: impl FnMut(&LayerStyle) -> bool) {
        self.layers.retain(|(_, style)| is_kept(style));
        self.ranks = self.layers.iter().map(|(id, _)| *id).zip(0..).collect();
    }

    /// A page with every layer. An index past the end gives an empty one.
    pub fn drawing(&self, index: usize) -> Drawing {
        self.drawing_of(
            self.pages
                .get(index)
                .map_or_else(Page::default, |it| Page::clone(it)),
        )
    }

    /// As [`Self::drawing`], but only with the layers that the page uses, and their handles.
    pub fn filled(&self, index: usize) -> (Drawing, Vec<LayerId>) {
        let Some(page) = self.pages.get(index) else {
            return (Drawing::new(self.settings.clone(), Vec::new()), Vec::new());
        };
        let ranked = page
            .parts
            .iter()
            .filter_map(|it| Some((*self.ranks.get(&it.layer)?, it)));
        let mut ranked = Vec::from_iter(ranked);
        ranked.sort_by_key(|&(rank, _)| rank);
        let layers = ranked
            .iter()
            .map(|&(rank, it)| it.clone().into_layer(&self.layers[rank].1));
        let drawing = Drawing::new(self.settings_of(page), layers.collect());
        (drawing, ranked.iter().map(|(_, it)| it.layer).collect())
    }

    /// Multiplies every position by `factor` and puts it on a grid. Returns how many rectangles had
    /// to be rounded.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if a coordinate does not fit the grid.
    pub fn rescale(&mut self, factor: Decimal, grid: Grid) -> Result<usize, Error> {
        let rounded = rescale(&mut self.pages, factor, [self.settings.grid, grid])?;
        self.settings.grid = grid;
        Ok(rounded)
    }

    /// As [`Layer::group_by_name`] on every page, unless the names are labels of boxes.
    pub fn group_by_name(&mut self) {
        let Some((_, style)) = self
            .layers
            .first()
            .filter(|_| !self.settings.is_in_pixels())
        else {
            return;
        };
        let has_names = |page: &&mut Arc<Page>| {
            page.image.is_none() && page.parts.iter().any(|it| !it.names.is_empty())
        };
        for page in Arc::make_mut(&mut self.pages).iter_mut().filter(has_names) {
            let page = Arc::make_mut(page);
            for part in std::mem::take(&mut page.parts) {
                let (id, mut layer) = (part.layer, part.into_layer(style));
                layer.group_by_name();
                page.add(id, layer);
            }
        }
    }

    pub(super) fn put_layer(&mut self, layer: LayerId, mut style: LayerStyle) {
        style.skipped.clear();
        self.next_layer = self.next_layer.max(layer.0 + 1);
        self.ranks.insert(layer, self.layers.len());
        self.layers.push((layer, style));
    }

    pub(crate) fn drawing_of(&self, page: Page) -> Drawing {
        let empty = |(_, style): (_, &LayerStyle)| Layer::new(style.clone(), Vec::new());
        let mut drawing = Drawing::new(self.settings_of(&page), self.layers().map(empty).collect());
        for part in page.parts {
            if let Some(&rank) = self.ranks.get(&part.layer) {
                drawing.layers[rank] = part.into_layer(&self.layers[rank].1);
            }
        }
        drawing
    }

    fn settings_of(&self, page: &Page) -> Settings {
        Settings {
            underlay: page.underlay.clone(),
            scale_is_unknown: page.scale_is_unknown,
            ..self.settings.clone()
        }
    }
}

/// One page with no name.
impl From<Drawing> for PagedDrawing {
    fn from(drawing: Drawing) -> Self {
        let mut page = Page {
            underlay: drawing.settings.underlay.clone(),
            scale_is_unknown: drawing.settings.lacks_scale(),
            ..Page::default()
        };
        let mut paged = Self::new(drawing.settings);
        for layer in drawing.layers {
            page.add(paged.add_layer(layer.style.clone()), layer);
        }
        paged.pages_mut().push(page.into());
        paged
    }
}

/// Changes nothing if it fails.
pub(super) fn rescale(
    pages: &mut Pages,
    factor: Decimal,
    grids: [Grid; 2],
) -> Result<usize, Error> {
    let mut rounded = 0;
    if grids[0] != grids[1] || factor != Decimal::from(1) {
        let mut rescaled = Vec::clone(pages);
        for page in &mut rescaled {
            rounded += Arc::make_mut(page).rescale(factor, grids)?;
        }
        *pages = rescaled.into();
    }
    Ok(rounded)
}
