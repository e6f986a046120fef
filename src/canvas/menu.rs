//! Menu entries for actions, and the context menu.

use egui::{Button, Response, Ui};

use super::action::Allowed;
use super::request::Request;
use super::task::Task;
use super::{Action, Draft, Keys, Selection};
use crate::document::Scene;
use crate::{Error, RectId};

/// How many of the rectangles under the pointer the context menu lists.
pub const MAX_LISTED: usize = 10;

pub fn item(ui: &mut Ui, action: Action, allowed: Allowed, keys: &Keys) -> Response {
    let shortcut = keys.shortcut(action);
    let shortcut = shortcut.map(|it| ui.ctx().format_shortcut(&it));
    let button = Button::new(action.name()).shortcut_text(shortcut.unwrap_or_default());
    ui.add_enabled(allowed.includes(action), button)
}

/// The open context menu, for [`Host::menu`](super::Host::menu) to fill. Any egui widgets can stand
/// between its entries.
#[derive(Debug)]
pub struct Menu<'a> {
    pub(super) scene: &'a Scene,
    pub(super) selection: &'a Selection,
    pub(super) under: &'a [RectId],
    pub(super) keys: &'a Keys,
    pub(super) allowed: Allowed,
    pub(super) requests: Vec<Request>,
    pub(super) hovered: Option<RectId>,
}

impl<'a> Menu<'a> {
    /// The document.
    pub fn scene(&self) -> &'a Scene {
        self.scene
    }

    /// The selection, which takes in what was clicked.
    pub fn selection(&self) -> &'a Selection {
        self.selection
    }

    /// The top ten rectangles that were under the pointer when it opened, from the top down.
    pub fn under(&self) -> &'a [RectId] {
        self.under
    }

    /// Adds the entry of an action, with its name and its key.
    pub fn action(&mut self, ui: &mut Ui, action: Action) -> Response {
        let response = item(ui, action, self.allowed, self.keys);
        if response.clicked() {
            self.requests.push(Request::Action(action));
        }
        response
    }

    /// Makes an edit of the host's own, as [`Canvas::edit`](super::Canvas::edit) does.
    pub fn edit(
        &mut self,
        size: usize,
        edit: impl Fn(&mut Draft<'_>) -> Result<(), Error> + Send + Sync + 'static,
    ) {
        (self.requests).push(Request::Edit(Task::one_step(size, edit)));
    }

    /// Adds what the menu has by default: the commonest actions, and a list to select from where
    /// several rectangles are under the pointer.
    pub fn usual_entries(&mut self, ui: &mut Ui) {
        use Action::*;
        ui.set_min_width(190.0);
        let groups: [&[Action]; 3] = [
            &[Cut, Copy, Paste, PasteInPlace, Duplicate, Delete],
            &[Rename, BringToFront, SendToBack],
            &[SelectAll, FitAll],
        ];
        for (at, group) in groups.into_iter().enumerate() {
            if at > 0 {
                ui.separator();
            }
            for &action in group {
                self.action(ui, action);
            }
        }
        if self.under.len() > 1 {
            ui.separator();
            self.list_under(ui);
        }
    }

    fn list_under(&mut self, ui: &mut Ui) {
        let scene = self.scene;
        ui.weak("Under the pointer");
        for shape in self.under.iter().filter_map(|&id| scene.get(id)) {
            let name = shape.name().unwrap_or("Rectangle");
            let button = Button::selectable(self.selection.contains(shape), name);
            let response = ui.add(button.shortcut_text(scene.settings().format_size(shape.rect)));
            if response.hovered() {
                self.hovered = Some(shape.id);
            }
            if response.clicked() {
                self.requests.push(Request::SelectOnly(shape.id));
            }
        }
    }
}
