//! What an edit works on, on whichever thread it runs.

use super::Selection;
use super::clipboard::Copied;
use crate::document::{Document, Scene, Settings, Shape};
use crate::formats::Length;
use crate::geometry::{Coord, Decimal};
use crate::{Error, Grid, Rect, RectId};

/// What the precision is refined to for a length such as a third, which none would hold.
const ENDLESS_DECIMALS: u32 = 3;
/// Nobody types this many decimals, so they come from a division that does not end.
const ENDLESS_FROM: u32 = 24;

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
    /// Whether to do so too if it is a speck, or larger than the view.
    pub frames_selection: bool,
    pub copied: Option<(String, Copied)>,
    /// What the host is to be asked about, if not the selection that results.
    pub edited: Option<Selection>,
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

    /// Pans and zooms to the selection, if the edit succeeds and leaves it out of view, a speck or
    /// larger than the view.
    pub fn keep_selection_in_view(&mut self) {
        self.effects.frames_selection = true;
    }

    /// Names a rectangle's room. One that is in none becomes a room of its own, so that it does not
    /// join another of that name. A box on an image only gets the label.
    ///
    /// # Errors
    /// As [`Document::rename`].
    pub fn name_room(&mut self, id: RectId, name: &str) -> Result<(), Error> {
        let scene = self.scene();
        let is_new = scene
            .get(id)
            .is_some_and(|it| it.room.is_none() && it.name() != Some(name));
        self.document.rename(id, name)?;
        if is_new && !name.is_empty() && !scene.settings().is_in_pixels() {
            self.document.join_into_room([id])?;
        }
        Ok(())
    }

    /// Typed lengths in coordinate steps. The precision becomes as fine as they need, and a
    /// document without a unit takes the first that they name. The user is told of either, and of
    /// any rounding.
    ///
    /// # Errors
    /// As [`Length::value`], and [`Error::OutOfRange`].
    pub fn steps_of<const N: usize>(&mut self, lengths: [Length; N]) -> Result<[Coord; N], Error> {
        let before = self.document.scene().settings().clone();
        let settings = settings_for(&lengths, &before);
        let mut values = [Decimal::default(); N];
        for (value, length) in values.iter_mut().zip(lengths) {
            *value = length.value(&settings)?;
        }
        if settings != before {
            self.say(format!(
                "The document's unit is now {}",
                settings.unit_name()
            ));
            self.document.set_settings(settings)?;
        }
        let worth_keeping = |value: Decimal| {
            let is_endless = value.decimals() > ENDLESS_FROM;
            value.rounded(if is_endless {
                ENDLESS_DECIMALS
            } else {
                Grid::MAX_DECIMALS
            })
        };
        let grid = self.document.refine_for(values.map(worth_keeping));
        let mut steps = [0; N];
        for (steps, value) in steps.iter_mut().zip(values) {
            *steps = grid.snap(value)?;
        }
        let step = self.document.scene().settings().format_length(1);
        if steps.map(|steps| grid.position(steps)) != values {
            self.say(format!("Rounded to the document's precision of {step}"));
        } else if grid != before.grid {
            self.say(format!("The document's precision is now {step}"));
        }
        Ok(steps)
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

/// These settings, with the first unit that the lengths name if they have none.
pub(super) fn settings_for(lengths: &[Length], settings: &Settings) -> Settings {
    let mut settings = settings.clone();
    for length in lengths {
        if settings.unit.is_none() {
            length.lend_unit(&mut settings);
            settings.grid = settings.grid.max(settings.usual_grid());
        }
    }
    settings
}
