//! What an edit works on, on whichever thread it runs.

use super::Selection;
use super::clipboard::Copied;
use crate::document::{Document, Scene, Shape};
use crate::{Error, Rect, RectId};

/// The document and the selection, as an edit given to [`Canvas::edit`](super::Canvas::edit) has
/// them.
#[derive(Debug)]
pub struct Draft<'a> {
    /// The document to edit. For a large edit it is a copy, which then takes the original's place.
    pub document: &'a mut Document,
    selection: Selection,
    /// The scene that the selection is of.
    selected_in: Scene,
    pub(super) effects: Effects,
}

/// What the canvas is to do once the edit has taken effect.
#[derive(Debug, Default)]
pub(super) struct Effects {
    pub notices: Vec<String>,
    pub look_at: Option<Rect>,
    /// Whether to bring the selection into view if none of it is.
    pub reveals_selection: bool,
    pub copied: Option<(String, Copied)>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(document: &'a mut Document, selection: Selection) -> Self {
        Self {
            selected_in: document.scene().clone(),
            document,
            selection,
            effects: Effects::default(),
        }
    }

    /// The selection, with every edit so far.
    pub fn selection(&mut self) -> Selection {
        let selection = (self.selection).carried(&self.selected_in, self.document.scene());
        self.set_selection(selection.clone());
        selection
    }

    /// Selects those of the rectangles that exist on visible, unlocked layers.
    pub fn select(&mut self, ids: impl IntoIterator<Item = RectId>) {
        self.set_selection(Selection::of_ids(self.document.scene(), ids));
    }

    /// Shows a sentence on the canvas for a few seconds, if the edit succeeds.
    pub fn say(&mut self, text: impl Into<String>) {
        self.effects.notices.push(text.into());
    }

    /// Brings `bounds` into view, if the edit succeeds.
    pub fn look_at(&mut self, bounds: Rect) {
        self.effects.look_at = Some(bounds);
    }

    pub(super) fn scene(&self) -> Scene {
        self.document.scene().clone()
    }

    /// For a selection in the present scene.
    pub(super) fn set_selection(&mut self, selection: Selection) {
        self.selection = selection;
        self.selected_in = self.scene();
    }

    /// Inserts copies of the shapes, the last on top, and selects them.
    pub(super) fn add(&mut self, shapes: impl Iterator<Item = Shape>) -> Result<(), Error> {
        let ids = self.document.insert_shapes(shapes)?;
        self.select(ids);
        Ok(())
    }
}
