//! A document's pages. Only the one on show has handles and live figures.
//!
//! Looking at other pages is no edit, so it leaves the history alone. Only once one of them is
//! edited does the turn become a step, which undo passes over on its way to the edit before.

use std::path::PathBuf;
use std::sync::Arc;

use super::Store;
use super::step::Step;
use crate::document::header::StoredPages;
use crate::document::scene::unique_number;
use crate::document::{
    Document, Page, PagedDrawing, Pages, Revision, Scene, Shape, Underlay, paged,
};
use crate::geometry::Decimal;
use crate::{Error, Grid};

/// # Pages
impl Document {
    /// As [`Self::from_drawing`], with the page at this index on show.
    ///
    /// # Errors
    /// [`Error::NoSuchPage`].
    pub fn from_pages(drawing: PagedDrawing, shown: usize) -> Result<Self, Error> {
        let mut state = Store::empty();
        state.scene = state.showing(drawing, shown, 0, state.scene.revision)?;
        Ok(Self::start(state))
    }

    /// Shows another page, on `underlay` if that is given. It is no edit, and takes O(n log n) in
    /// the rectangles of the two pages. Those of the new one may have other handles than before.
    ///
    /// ```
    /// use rectunion::Rect;
    /// use rectunion::document::{Document, Page};
    ///
    /// let mut document = Document::new()?;
    /// document.insert(document.scene().top_layer(), Rect::new(0, 0, 4, 3)?)?;
    /// let mut drawing = document.scene().to_pages();
    /// drawing.pages_mut().push(Page::new("First floor").into());
    /// document.set_pages(drawing, 1)?;
    /// assert_eq!(document.measure()?.area(), 0);
    /// document.turn_to(0, None)?;
    /// assert_eq!(document.measure()?.area(), 12);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchPage`].
    pub fn turn_to(&mut self, index: usize, underlay: Option<Underlay>) -> Result<(), Error> {
        if index >= self.scene().pages().len().max(1) {
            return Err(Error::NoSuchPage);
        }
        if index != self.scene().page_index() || underlay.is_some() {
            self.between_steps(|state| state.turned(index, underlay));
        }
        Ok(())
    }

    /// Replaces the settings, the layers and all pages as one step, and shows one of them. With
    /// [`Scene::to_pages`] this adds, removes, renames and reorders pages.
    ///
    /// # Errors
    /// [`Error::NoSuchPage`].
    pub fn set_pages(&mut self, drawing: PagedDrawing, shown: usize) -> Result<(), Error> {
        let before = &self.scene().header.pages;
        let stays = shown == before.shown && drawing.pages.len() >= before.list.len();
        let visit = if stays { before.visit } else { unique_number() };
        self.change_state(|state| {
            state.open_step();
            let scene = state.showing(drawing, shown, visit, Revision::fresh());
            if let (Ok(scene), Some(open)) = (&scene, &mut state.open) {
                scene.iter().for_each(|shape| open.issued.push(shape.id));
                state.scene = scene.clone();
            }
            state.close_step_unless_held();
            scene.map(drop)
        })
    }
}

/// # Pages
impl Scene {
    /// The document's pages, or none if it has never had any. The one on show is as it was when it
    /// was last put away, and the scene itself has what it holds now.
    pub fn pages(&self) -> &Pages {
        &self.header.pages.list
    }

    /// The index of the page on show.
    pub fn page_index(&self) -> usize {
        self.header.pages.shown
    }

    /// As in a [`PagedDrawing`].
    pub fn picture_folders(&self) -> &[PathBuf] {
        &self.header.pages.picture_folders
    }

    /// Whether no page has been turned since an earlier scene of the same document.
    pub fn is_on_page_of(&self, other: &Self) -> bool {
        self.header.pages.visit == other.header.pages.visit
    }

    /// The whole document as plain data, with at least one page.
    pub fn to_pages(&self) -> PagedDrawing {
        let mut all = self.stored_pages();
        let stored = all.pages.get(self.page_index());
        let mut page = Page {
            name: stored.map(|it| it.name.clone()).unwrap_or_default(),
            underlay: self.settings().underlay.clone(),
            scale_is_unknown: self.settings().lacks_scale(),
            image: stored.and_then(|it| it.image.clone()),
            parts: Vec::new(),
        };
        for ((id, _), layer) in self.layers().zip(self.to_drawing().layers) {
            page.add(id, layer);
        }
        match all.pages_mut().get_mut(self.page_index()) {
            Some(stored) => *stored = page.into(),
            None => all.pages_mut().push(page.into()),
        }
        all
    }

    /// As [`Self::to_pages`] but with [`Self::pages`] as they are, which takes no time.
    pub fn stored_pages(&self) -> PagedDrawing {
        let mut all = PagedDrawing::new(self.settings().clone());
        all.pages = Arc::clone(self.pages());
        all.picture_folders = self.picture_folders().to_vec();
        all.next_layer = self.header.pages.next_layer;
        self.layers()
            .for_each(|(id, style)| all.put_layer(id, style.clone()));
        all
    }
}

impl Store {
    /// Ends a look at other pages, and gives the scene that the history leads to.
    pub(super) fn turn_back(&mut self) -> Scene {
        let Some(from) = self.turned_from.take() else {
            return self.scene.clone();
        };
        self.ids
            .release(&self.scene.iter().map(Shape::id).collect());
        from
    }

    /// Makes a step of the turn to a page that has just been edited.
    pub(super) fn record_turn(&mut self, turned_to: &Scene) {
        let turn = (self.turned_from.take()).and_then(|from| Step::between(turned_to, &from));
        if let Some(mut turn) = turn {
            turn.is_turn = true;
            self.history.record(turn, &mut self.ids);
        }
    }

    fn turned(&mut self, index: usize, underlay: Option<Underlay>) -> Option<Scene> {
        let all = match self.turned_from {
            Some(_) => self.scene.stored_pages(),
            None => self.scene.to_pages(),
        };
        let from = self.turn_back();
        if index == from.page_index() && underlay.is_none() {
            return Some(from);
        }
        let mut revision = from.revision;
        revision.visit = unique_number();
        let mut scene = self.showing(all, index, revision.visit, revision).ok()?;
        if underlay.is_some() {
            Arc::make_mut(&mut scene.header).settings.underlay = underlay;
        }
        self.turned_from = Some(from);
        Some(scene)
    }

    fn showing(
        &mut self,
        mut all: PagedDrawing,
        shown: usize,
        visit: u64,
        revision: Revision,
    ) -> Result<Scene, Error> {
        let page = Arc::clone(all.pages.get(shown).ok_or(Error::NoSuchPage)?);
        if !all.has_pages() && page.name.is_empty() && page.image.is_none() && revision.visit == 0 {
            // A plain drawing, which need not be held twice.
            all.pages = Pages::default();
        }
        let drawing = all.drawing_of(Arc::unwrap_or_clone(page));
        let ids = all.layers().map(|(id, _)| id).collect();
        self.layers_made = self.layers_made.max(all.next_layer);
        let pages = StoredPages {
            list: all.pages,
            shown,
            visit,
            picture_folders: all.picture_folders,
            next_layer: self.layers_made,
        };
        Ok(self.load(drawing, ids, pages, revision))
    }
}

impl StoredPages {
    /// Those that are not on show. Returns how many rectangles had to be rounded.
    pub(super) fn rescale(&mut self, factor: Decimal, grids: [Grid; 2]) -> Result<usize, Error> {
        let changes = grids[0] != grids[1] || factor != Decimal::from(1);
        if !changes || self.list.is_empty() {
            return Ok(0);
        }
        // What the page on show once held must neither be counted nor be found too large.
        Arc::make_mut(&mut Arc::make_mut(&mut self.list)[self.shown])
            .parts
            .clear();
        paged::rescale(&mut self.list, factor, grids)
    }
}
