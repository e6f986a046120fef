//! The field in which a rectangle's name, or its size and name, are typed in place.

use egui::text::{CCursor, CCursorRange};
use egui::{Align2, Id, Key, Margin, TextEdit, Ui, UiBuilder, Vec2, vec2};

use super::destination::Destination;
use super::notice::paint_pill;
use super::task::Task;
use super::view::View;
use super::{Draft, EditKind, Style, edits};
use crate::document::{Scene, Settings};
use crate::formats::Length;
use crate::geometry::{Coord, Decimal};
use crate::{Error, Rect, RectId};

const SIZE: Vec2 = vec2(220.0, 28.0);

#[derive(Debug)]
pub struct Entry {
    text: String,
    purpose: Purpose,
    /// What the field is shown over.
    around: Rect,
    is_new: bool,
    /// Why Enter was refused.
    refusal: Option<String>,
}

#[derive(Clone, Copy, Debug)]
enum Purpose {
    Name(RectId),
    Size(Sizing),
}

/// A rectangle that is to get a typed size.
#[derive(Clone, Copy, Debug)]
pub struct Sizing {
    pub target: Target,
    /// The corner that stays, in the drawing's unit, since typing may change the precision.
    pub corner: [Decimal; 2],
    /// 1 or -1: the way in which it extends from there along each axis.
    pub toward: [Coord; 2],
}

#[derive(Clone, Copy, Debug)]
pub enum Target {
    Existing(RectId),
    New(Destination),
}

/// How the typing has ended.
pub struct Ending {
    pub result: Option<Result<Task, Error>>,
    /// Whether a key ended it, so that the canvas should have the keys again.
    pub is_by_key: bool,
}

impl Entry {
    pub fn for_name(id: RectId, name: &str, around: Rect) -> Self {
        Self::new(name.to_owned(), Purpose::Name(id), around)
    }

    pub fn for_size(start: String, sizing: Sizing, around: Rect) -> Self {
        Self::new(start, Purpose::Size(sizing), around)
    }

    fn new(text: String, purpose: Purpose, around: Rect) -> Self {
        Self {
            text,
            purpose,
            around,
            is_new: true,
            refusal: None,
        }
    }

    /// Enter or a press elsewhere ends the typing, and Esc abandons it.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        id: Id,
        view: &View,
        scene: &Scene,
        style: &Style,
    ) -> Option<Ending> {
        let is_new = std::mem::take(&mut self.is_new);
        if is_new {
            self.take_focus(ui, id);
        }
        let room = view
            .frame
            .shrink2((SIZE / 2.0 + vec2(4.0, 34.0)).min(view.frame.size() / 2.0));
        let centre = room.clamp(view.screen_rect(self.around).center());
        let area = egui::Rect::from_center_size(centre, SIZE);
        let (name, hint) = match self.purpose {
            Purpose::Name(_) => ("Rectangle name", None),
            Purpose::Size(_) => ("Size and name", Some("width x height  name")),
        };
        let field = TextEdit::singleline(&mut self.text).id(id).hint_text(name);
        let field = field.return_key(None).margin(Margin::symmetric(8, 5));
        let ui = &mut ui.new_child(UiBuilder::new().max_rect(area));
        let response = ui.put(area, field).accessible_name(name);
        if is_new && !response.has_focus() {
            // The click that opened it counts as one beside it.
            response.request_focus();
        }
        self.refusal.take_if(|_| response.changed());
        let (text, ground) = match &self.refusal {
            Some(refusal) => (Some(refusal.clone()), style.guide),
            None => (hint.map(str::to_owned), style.selection),
        };
        if let Some(text) = text {
            let painter = ui.painter().with_clip_rect(view.frame);
            let pos = area.center_bottom() + vec2(0.0, 4.0);
            paint_pill(&painter, text, Align2::CENTER_TOP, pos, ground, style);
        }

        let is_pressed = |key| ui.input(|input| input.key_pressed(key));
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        let is_by_key = is_pressed(Key::Enter) || is_pressed(Key::Escape);
        if has_focus && !is_by_key {
            return None;
        }
        ui.ctx().request_repaint();
        let result = (!is_pressed(Key::Escape)).then(|| self.task(scene));
        if let Some(Err(error)) = result.as_ref().filter(|_| has_focus) {
            self.refusal = Some(error.to_string());
            return None;
        }
        Some(Ending { result, is_by_key })
    }

    /// A name starts out selected, and a size goes on from its first digit.
    fn take_focus(&self, ui: &Ui, id: Id) {
        let end = CCursor::new(self.text.chars().count());
        let start = match self.purpose {
            Purpose::Name(_) => CCursor::new(0),
            Purpose::Size(_) => end,
        };
        let mut state = egui::text_edit::TextEditState::default();
        state
            .cursor
            .set_char_range(Some(CCursorRange::two(start, end)));
        state.store(ui.ctx(), id);
        ui.memory_mut(|memory| memory.request_focus(id));
    }

    fn task(&self, scene: &Scene) -> Result<Task, Error> {
        match self.purpose {
            Purpose::Name(id) => {
                let name = self.text.trim().to_owned();
                let rename = Task::new(0, move |draft| edits::rename(draft, id, &name));
                Ok(rename.of_kind(EditKind::Rename))
            }
            Purpose::Size(sizing) => {
                let (size, name) = Length::parse_size(&self.text, scene.settings())?;
                check_size(size, scene.settings())?;
                let name = name.to_owned();
                // A finer precision rewrites every rectangle.
                let work = move |draft: &mut Draft<'_>| sizing.apply(draft, size, &name);
                let kind = match sizing.target {
                    Target::Existing(_) => EditKind::Resize,
                    Target::New(_) => EditKind::Draw,
                };
                Ok(Task::one_step(scene.len(), work).of_kind(kind))
            }
        }
    }
}

fn check_size(size: [Length; 2], settings: &Settings) -> Result<(), Error> {
    let settings = super::draft::settings_for(&size, settings);
    for length in size {
        if length.value(&settings)? <= Decimal::default() {
            return Err(Error::BadLength("a size must be more than zero".to_owned()));
        }
    }
    Ok(())
}

impl Sizing {
    fn apply(self, draft: &mut Draft<'_>, size: [Length; 2], name: &str) -> Result<(), Error> {
        let [width, height] = draft.steps_of(size)?;
        let grid = draft.document.scene().settings().grid;
        let x = grid.snap(self.corner[0])?;
        let y = grid.snap(self.corner[1])?;
        let rect = Rect::new(
            x,
            y,
            x + self.toward[0] * width,
            y + self.toward[1] * height,
        )?;
        let id = match self.target {
            Target::Existing(id) => draft.document.set(id, rect).map(|()| id)?,
            Target::New(destination) => {
                let layer = destination.layer(draft.document)?;
                draft.document.insert(layer, rect)?
            }
        };
        if !name.is_empty() {
            draft.document.rename(id, name)?;
        }
        draft.select([id]);
        draft.keep_selection_in_view();
        Ok(())
    }
}
