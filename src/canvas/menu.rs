//! Menu entries for actions, and the context menu.

use egui::{Button, Response, Ui};

use super::action::Allowed;
use super::request::Request;
use super::{Action, Selection};
use crate::RectId;
use crate::document::Scene;

/// How many of the rectangles under the pointer the context menu lists.
pub const MAX_LISTED: usize = 10;

pub fn item(ui: &mut Ui, action: Action, allowed: Allowed) -> Response {
    let shortcut = ui.ctx().format_shortcut(&action.shortcut());
    let button = Button::new(action.name()).shortcut_text(shortcut);
    ui.add_enabled(allowed.includes(action), button)
}

#[derive(Debug, Default)]
pub struct ContextMenu {
    /// The shapes that were under the pointer when it opened, from the top down.
    pub under: Vec<RectId>,
}

#[derive(Default)]
pub struct Choice {
    pub request: Option<Request>,
    pub hovered: Option<RectId>,
}

impl ContextMenu {
    pub fn show(
        &self,
        ui: &mut Ui,
        allowed: Allowed,
        scene: &Scene,
        selection: &Selection,
    ) -> Choice {
        use Action::*;
        let mut choice = Choice::default();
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
                if item(ui, action, allowed).clicked() {
                    choice.request = Some(Request::Action(action));
                }
            }
        }
        if self.under.len() < 2 {
            return choice;
        }
        ui.separator();
        ui.weak("Under the pointer");
        for shape in self.under.iter().filter_map(|&id| scene.get(id)) {
            let name = shape.name().unwrap_or("Rectangle");
            let button = Button::selectable(selection.contains(shape), name);
            let response = ui.add(button.shortcut_text(scene.settings().format_size(shape.rect)));
            if response.hovered() {
                choice.hovered = Some(shape.id);
            }
            if response.clicked() {
                choice.request = Some(Request::SelectOnly(shape.id));
            }
        }
        choice
    }
}
