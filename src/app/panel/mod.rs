//! The sidebar: the figures, the layers, the selection and the document's settings.
//!
//! Its controls come before the canvas in a frame, so that what is typed takes effect before a
//! click there does. They leave places for the figures, which are filled in after the canvas.

mod field;
mod figures;
mod inspector;
mod layers;
mod settings;
mod widgets;

use egui::{Frame, Margin, ScrollArea, Sense, Ui, vec2};

use super::command::Command;
use super::edit::Edit;
use super::workspace::Workspace;
pub use figures::show_figures;
use figures::{Place, Places};
use layers::LayerList;

const MARGIN: i8 = 16;
const FIGURES_HEIGHT: f32 = 226.0;

#[derive(Default)]
pub struct Sidebar {
    layers: LayerList,
}

impl Sidebar {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        commands: &mut Vec<Command>,
    ) -> Places {
        ui.spacing_mut().item_spacing.y = 0.0;
        let size = vec2(ui.available_width(), FIGURES_HEIGHT);
        let (area, _) = ui.allocate_exact_size(size, Sense::hover());
        let mut places = Places {
            union: Place::at(ui, "union", area.shrink2(vec2(MARGIN.into(), 8.0))),
            layers: Vec::new(),
            selection: None,
        };
        let scene = workspace.scene();
        let canvas = &workspace.canvas;
        let mut edits = Vec::<Edit>::new();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let chosen = canvas.layer(&workspace.document);
            places.layers = section(ui, |ui| self.layers.show(ui, scene, chosen, &mut edits));
            if canvas.selection().is_empty() {
                section(ui, |ui| edits.extend(settings::show(ui, scene.settings())));
            } else {
                places.selection = section(ui, |ui| inspector::show(ui, scene, canvas, &mut edits));
            }
        });
        commands.extend(edits.into_iter().map(Command::Edit));
        places
    }
}

fn section<T>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> T) -> T {
    ui.add(egui::Separator::default().spacing(1.0));
    let frame = Frame::NONE.inner_margin(Margin::symmetric(MARGIN, 10));
    let shown = frame.show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 6.0;
        contents(ui)
    });
    shown.inner
}
