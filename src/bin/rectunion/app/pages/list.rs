//! The list of pages with their figures, measured, searched and sorted off the UI thread.
//!
//! It measures the pages as they are stored. The one on show has live figures, which take the place
//! of its stored ones in the list and in the total.

use std::collections::HashMap;
use std::sync::Arc;

use rectunion::document::{Document, Groups, LayerId, PagedDrawing, Pages, Scene};

use super::figures::PageFigures;
use crate::app::derived::Derived;
use crate::app::text::natural;

#[derive(Default)]
pub struct PageList {
    pub is_hidden: bool,
    pub query: Query,
    listing: Derived<(Basis, Query), Listing>,
    /// Whether the listing is of the document as it is.
    is_current: bool,
}

#[derive(Clone, Default, PartialEq)]
pub struct Query {
    pub search: String,
    /// The column, and whether the greatest comes first.
    pub sorted_by: Option<(Column, bool)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Name,
    Area,
    Perimeter,
    Iou,
}

/// All that the stored pages' figures depend on.
#[derive(Clone, PartialEq)]
struct Basis {
    pages: Pages,
    /// Whether each layer is visible, a cut-out, and one of openings.
    switches: Vec<(LayerId, [bool; 3])>,
    groups: Option<Groups>,
}

#[derive(Clone)]
pub struct Listing {
    basis: Basis,
    pub figures: Arc<Vec<Arc<PageFigures>>>,
    sum: PageFigures,
    /// The indices of the pages that match, in order.
    pub order: Arc<Vec<usize>>,
}

impl PageList {
    pub fn follow(&mut self, ctx: &egui::Context, document: &Document) {
        let scene = document.scene();
        if scene.pages().len() < 2 {
            return self.is_current = false;
        }
        self.listing.poll();
        let switches = scene
            .layers()
            .map(|(id, it)| (id, [it.visible, it.cut_out, it.opening]));
        let basis = Basis {
            pages: Arc::clone(scene.pages()),
            switches: switches.collect(),
            groups: document.watched_groups().cloned(),
        };
        self.is_current = self.listing.value().is_some_and(|it| it.basis == basis);
        let (earlier, scene, query) = (
            self.listing.value().cloned(),
            scene.clone(),
            self.query.clone(),
        );
        self.listing
            .request(ctx, (basis.clone(), query.clone()), move || {
                Listing::new(&scene.stored_pages(), basis, &query, earlier)
            });
    }

    /// The latest listing that has as many pages as the scene, and whether its figures are current.
    pub fn listing(&self, scene: &Scene) -> Option<(&Listing, bool)> {
        let listing = self
            .listing
            .value()
            .filter(|it| it.figures.len() == scene.pages().len());
        listing.map(|it| (it, self.is_current))
    }

    /// The sum over all pages, given the live figures of the one on show.
    pub fn total(&self, scene: &Scene, shown: &PageFigures) -> Option<PageFigures> {
        let (listing, _) = self.listing(scene).filter(|_| self.is_current)?;
        let mut total = listing.sum.less(&listing.figures[scene.page_index()])?;
        total.add(shown);
        Some(total)
    }

    /// The page so many places from the one on show, in the order of the list.
    pub fn neighbour(&self, scene: &Scene, places: isize) -> Option<usize> {
        let shown = scene.page_index();
        let Some((Listing { order, .. }, _)) = self
            .listing(scene)
            .filter(|_| self.query != Query::default())
        else {
            return shown
                .checked_add_signed(places)
                .filter(|&it| it < scene.pages().len());
        };
        let place = order.iter().position(|&it| it == shown);
        order
            .get(place.map_or(Some(0), |it| it.checked_add_signed(places))?)
            .copied()
    }

    /// The page with this name or number, or else the next whose name contains the text.
    pub fn find(scene: &Scene, text: &str) -> Option<usize> {
        let (pages, text) = (scene.pages(), text.trim());
        let numbered = text.parse::<usize>().ok().and_then(|it| it.checked_sub(1));
        let mut from_here = (scene.page_index() + 1..pages.len()).chain(0..pages.len());
        (pages.iter().position(|it| it.title() == text))
            .or(numbered.filter(|&it| it < pages.len()))
            .or_else(|| from_here.find(|&at| pages[at].title().contains(text)))
    }
}

impl Listing {
    /// Measures only the pages that an earlier listing does not have as they are.
    fn new(drawing: &PagedDrawing, basis: Basis, query: &Query, earlier: Option<Self>) -> Self {
        let earlier = earlier
            .filter(|it| it.basis.switches == basis.switches && it.basis.groups == basis.groups);
        let known = earlier.iter().flat_map(|it| {
            it.basis
                .pages
                .iter()
                .map(Arc::as_ptr)
                .zip(it.figures.iter())
        });
        let known: HashMap<_, _> = known.collect();
        let figures = drawing.pages.iter().enumerate().map(|(index, page)| {
            match known.get(&Arc::as_ptr(page)) {
                Some(figures) => Arc::clone(figures),
                None => Arc::new(PageFigures::of_stored(
                    drawing,
                    index,
                    basis.groups.as_ref(),
                )),
            }
        });
        let figures = Vec::from_iter(figures);
        let mut sum = PageFigures::default();
        figures.iter().for_each(|it| sum.add(it));
        let order = Arc::new(query.order(&drawing.pages, &figures));
        Self {
            basis,
            figures: Arc::new(figures),
            sum,
            order,
        }
    }
}

impl Query {
    fn order(&self, pages: &Pages, figures: &[Arc<PageFigures>]) -> Vec<usize> {
        let search = self.search.trim().to_lowercase();
        let matches =
            |&at: &usize| search.is_empty() || pages[at].title().to_lowercase().contains(&search);
        let mut order = Vec::from_iter((0..pages.len()).filter(matches));
        let Some((column, is_descending)) = self.sorted_by else {
            return order;
        };
        match column {
            Column::Name => {
                order.sort_by_cached_key(|&at| Vec::from_iter(natural(pages[at].title())))
            }
            Column::Area => order.sort_by_key(|&at| &figures[at].totals.area),
            Column::Perimeter => order.sort_by_key(|&at| figures[at].totals.perimeter),
            // The bits of floats that are not negative are in their order. Empty pages come last.
            Column::Iou => {
                order.sort_by_cached_key(|&at| figures[at].iou().map_or(u64::MAX, f64::to_bits))
            }
        }
        if is_descending {
            order.reverse();
        }
        order
    }
}
