//! The field in which a rectangle's name, or its size and name, are typed in place.

use egui::text::{CCursor, CCursorRange};
use egui::{Align2, Id, Key, Margin, Modifiers, TextEdit, Ui, UiBuilder, Vec2, vec2};

use super::destination::Destination;
use super::notice::paint_pill;
use super::task::Task;
use super::typed_line::TypedLine;
use super::view::View;
use super::{Draft, EditKind, KeyCommand, Keys, Style, Tool, edits, toolbar};
use crate::document::Scene;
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
    /// Whether the text starts out selected. Otherwise the typing goes on from it.
    replaces_text: bool,
    /// As [`Options::rooms`](super::Options::rooms).
    has_rooms: bool,
    /// Why Enter was refused.
    refusal: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub enum Purpose {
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
    pub fn for_name(id: RectId, name: &str, around: Rect, has_rooms: bool) -> Self {
        Self {
            replaces_text: true,
            ..Self::from_keys(name.to_owned(), Purpose::Name(id), around, has_rooms)
        }
    }

    /// One whose `text` has been typed already.
    pub fn from_keys(text: String, purpose: Purpose, around: Rect, has_rooms: bool) -> Self {
        Self {
            text,
            purpose,
            around,
            is_new: true,
            replaces_text: false,
            has_rooms,
            refusal: None,
        }
    }

    /// The tool whose key is all that has been typed. A click then takes it for that key.
    pub fn tool_typed(&self, keys: &Keys) -> Option<Tool> {
        let is_letter = self.text.len() == 1 && self.text.starts_with(char::is_lowercase);
        let key = Key::from_name(&self.text).filter(|_| is_letter && !self.replaces_text)?;
        match keys.command(key, Modifiers::NONE)? {
            KeyCommand::Tool(tool) => Some(tool),
            _ => None,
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
        keys: &Keys,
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
        let name = match self.purpose {
            Purpose::Name(_) => "Rectangle name",
            Purpose::Size(_) => "Size and name",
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
            None => (self.hint(scene, keys), style.selection),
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

    /// How the line is being read.
    fn hint(&self, scene: &Scene, keys: &Keys) -> Option<String> {
        if let Some(tool) = self.tool_typed(keys) {
            return Some(format!(
                "Go on with the name, or click to use the {} tool",
                toolbar::name_of(tool)
            ));
        }
        let Purpose::Size(sizing) = self.purpose else {
            return None;
        };
        let line = self.read(sizing, scene).ok();
        let reading = line.and_then(|it| it.describe(scene.settings()));
        Some(reading.unwrap_or_else(|| "width x height  name".to_owned()))
    }

    fn read(&self, sizing: Sizing, scene: &Scene) -> Result<TypedLine<'_>, Error> {
        let needs_size = !self.has_rooms || matches!(sizing.target, Target::New(_));
        TypedLine::read(&self.text, needs_size, scene.settings())
    }

    fn take_focus(&self, ui: &Ui, id: Id) {
        let end = CCursor::new(self.text.chars().count());
        let start = if self.replaces_text {
            CCursor::new(0)
        } else {
            end
        };
        let mut state = egui::text_edit::TextEditState::default();
        state
            .cursor
            .set_char_range(Some(CCursorRange::two(start, end)));
        state.store(ui.ctx(), id);
        ui.memory_mut(|memory| memory.request_focus(id));
    }

    fn task(&self, scene: &Scene) -> Result<Task, Error> {
        let has_rooms = self.has_rooms;
        let rename = |id, name: &str| {
            let name = name.to_owned();
            let size = scene
                .get(id)
                .filter(|it| it.room.is_some())
                .map_or(0, |it| scene.layer_len(it.layer));
            let work = move |draft: &mut Draft<'_>| edits::rename(draft, id, &name, has_rooms);
            Task::one_step(size, work).of_kind(EditKind::Rename)
        };
        let sizing = match self.purpose {
            Purpose::Name(id) => return Ok(rename(id, self.text.trim())),
            Purpose::Size(sizing) => sizing,
        };
        let TypedLine { size, name } = self.read(sizing, scene)?;
        let kind = match (sizing.target, size) {
            (Target::Existing(id), None) => return Ok(rename(id, name)),
            (Target::Existing(_), _) => EditKind::Resize,
            (Target::New(_), _) => EditKind::Draw,
        };
        let name = name.to_owned();
        let work = move |draft: &mut Draft<'_>| {
            let id = sizing.apply(draft, size.unwrap_or_default())?;
            if name.is_empty() {
                Ok(())
            } else {
                edits::rename(draft, id, &name, has_rooms)
            }
        };
        // A finer precision rewrites every rectangle.
        Ok(Task::one_step(scene.len(), work).of_kind(kind))
    }
}

impl Sizing {
    fn apply(self, draft: &mut Draft<'_>, size: [Length; 2]) -> Result<RectId, Error> {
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

        draft.select([id]);
        draft.keep_selection_in_view();
        Ok(id)
    }
}
