//! The list of layers, top first: searching it, marking several, and their menu.

use egui::{Margin, Modifiers, ScrollArea, TextEdit, Ui};
use rectunion::Set;
use rectunion::document::{Document, LayerId, Scene};

use super::compare::with_group;
use super::layer_row::LayerRow;
use super::place::LayerPlace;
use crate::app::command::Command;
use crate::app::edit::{DocumentEdit, LayerChange, Layers};
use crate::app::icon::Icon;
use crate::app::tools::ToolCommand;
use crate::app::visible::skipped_on;
use crate::app::widgets::{row, title};

/// With more layers than this, each takes one line and the list can be searched.
const FEW: usize = 6;
/// What the list keeps however little room there is.
const LEAST_HEIGHT: f32 = 116.0;

#[derive(Default)]
pub struct LayerList {
    search: String,
    /// The layers besides the chosen one that a command is for.
    marked: Layers,
    /// The layer whose name is being typed.
    renaming: Option<LayerId>,
}

impl LayerList {
    /// Returns the place that it has left for the figures of each layer in view.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        chosen: LayerId,
        room_below: f32,
        commands: &mut Vec<Command>,
    ) -> Vec<LayerPlace> {
        let scene = document.scene();
        self.marked.retain(|&layer| scene.layer(layer).is_some());
        if !self.marked.contains(&chosen) {
            self.marked = Layers::from([chosen]);
        }
        let listed = self.listed(scene);
        row(ui, title("Layers"), |ui| {
            self.buttons(ui, scene, chosen, &listed, commands)
        });
        let is_compact = scene.layers().len() > FEW;
        if is_compact {
            let field = TextEdit::singleline(&mut self.search).hint_text("Search");
            let field = field
                .margin(Margin::symmetric(6, 4))
                .desired_width(f32::INFINITY);
            ui.add(field).accessible_name("Search the layers");
        } else {
            self.search.clear();
        }
        ui.spacing_mut().item_spacing.y = if is_compact { 0.0 } else { 2.0 };
        let height = (ui.available_height() - room_below).max(LEAST_HEIGHT);
        let list = ScrollArea::vertical()
            .id_salt("layers")
            .max_height(height)
            .min_scrolled_height(height);
        let mut places = Vec::new();
        list.show_rows(
            ui,
            LayerRow::height(is_compact),
            listed.len(),
            |ui, rows| {
                for &layer in &listed[rows] {
                    let Some(style) = scene.layer(layer) else {
                        continue;
                    };
                    let row = LayerRow {
                        layer,
                        style,
                        is_compact,
                        is_marked: self.marked.contains(&layer),
                    };
                    let shown = ui
                        .push_id(layer, |ui| row.show(ui, &mut self.renaming))
                        .inner;
                    let change = |change| {
                        DocumentEdit::ChangeLayers(self.subjects_of(layer, &change), change)
                    };
                    commands.extend(shown.changes.into_iter().map(change).map(Command::Edit));
                    if shown.response.clicked() {
                        let chosen =
                            self.click(layer, chosen, &listed, ui.input(|it| it.modifiers));
                        commands.push(Command::Edit(DocumentEdit::ChooseLayer(chosen)));
                    }
                    let mut renames =
                        shown.response.double_clicked() || shown.response.triple_clicked();
                    shown.response.context_menu(|ui| {
                        renames |= ui.button("Rename").clicked();
                        commands.extend(self.menu(ui, document, layer));
                    });
                    if renames {
                        row.begin_renaming(ui, &mut self.renaming);
                    }
                    places.push(shown.place);
                }
            },
        );
        places
    }

    fn listed(&self, scene: &Scene) -> Vec<LayerId> {
        let search = self.search.trim().to_lowercase();
        let found = scene
            .layers()
            .rev()
            .filter(|(_, it)| search.is_empty() || it.name.to_lowercase().contains(&search));
        found.map(|(layer, _)| layer).collect()
    }

    /// Ctrl adds or drops one, and Shift takes all from the chosen one on. Returns the one to choose.
    fn click(
        &mut self,
        layer: LayerId,
        chosen: LayerId,
        listed: &[LayerId],
        modifiers: Modifiers,
    ) -> LayerId {
        if modifiers.shift {
            let place = |layer| listed.iter().position(|&it| it == layer).unwrap_or(0);
            let [from, to] = [place(chosen), place(layer)];
            self.marked = listed[from.min(to)..=from.max(to)]
                .iter()
                .copied()
                .collect();
            return listed[from];
        }
        if !modifiers.command {
            self.marked.clear();
        } else if self.marked.len() > 1 && self.marked.remove(&layer) {
            return self.marked.first().copied().unwrap_or(layer);
        }
        self.marked.insert(layer);
        layer
    }

    /// The marked layers if this is one of them.
    fn with(&self, layer: LayerId) -> Layers {
        if self.marked.contains(&layer) {
            self.marked.clone()
        } else {
            Layers::from([layer])
        }
    }

    fn subjects_of(&self, layer: LayerId, change: &LayerChange) -> Layers {
        match change {
            LayerChange::Name(_) => Layers::from([layer]),
            _ => self.with(layer),
        }
    }

    fn menu(&self, ui: &mut Ui, document: &Document, layer: LayerId) -> Option<Command> {
        let layers = self.with(layer);
        let [these, its] = if layers.len() == 1 {
            ["this layer", "its"]
        } else {
            ["these layers", "their"]
        };
        let mut edit = None;
        if ui.button(format!("Select {its} rectangles")).clicked() {
            edit = Some(DocumentEdit::SelectLayers(layers.clone()));
        }
        if ui.button(format!("Show only {these}")).clicked() {
            edit = Some(DocumentEdit::ShowOnly(Some(layers.clone())));
        }
        if ui.button("Show all layers").clicked() {
            edit = Some(DocumentEdit::ShowOnly(None));
        }
        let mut is_cut_out = document.scene().layer(layer)?.cut_out;
        if ui
            .checkbox(&mut is_cut_out, "Cut out of the others")
            .changed()
        {
            edit = Some(DocumentEdit::ChangeLayers(
                layers.clone(),
                LayerChange::CutOut(is_cut_out),
            ));
        }
        let mut is_opening = document.scene().layer(layer)?.is_opening();
        if ui
            .checkbox(&mut is_opening, "Openings, such as doors")
            .changed()
        {
            edit = Some(DocumentEdit::ChangeLayers(
                layers.clone(),
                LayerChange::Opening(is_opening),
            ));
        }
        let is_incomplete = skipped_on(document.scene(), |it, _| layers.contains(&it)) > 0;
        if is_incomplete && ui.button("Mark as complete").clicked() {
            edit = Some(DocumentEdit::ChangeLayers(
                layers.clone(),
                LayerChange::Complete,
            ));
        }
        ui.separator();
        let mut groups = None;
        if layers.len() == 2 && ui.button("Compare these two").clicked() {
            groups = Some(layers.iter().rev().copied().zip(Set::BOTH).collect());
        }
        for (set, text) in [(Set::A, "Compare as A"), (Set::B, "Compare as B")] {
            if ui.button(text).clicked() {
                let watched = document.watched_groups();
                groups = Some(with_group(watched, set, layers.iter().copied()));
            }
        }
        edit.map(Command::Edit)
            .or(groups.map(ToolCommand::Compare).map(Command::Tool))
    }

    fn buttons(
        &mut self,
        ui: &mut Ui,
        scene: &Scene,
        layer: LayerId,
        listed: &[LayerId],
        commands: &mut Vec<Command>,
    ) {
        let layers = scene.layers().len();
        let rank = (scene.layers().position(|(other, _)| other == layer)).unwrap_or(0);
        ui.spacing_mut().item_spacing.x = 0.0;
        let mut is_clicked = |icon: Icon, name, is_enabled| {
            let button = ui.add_enabled_ui(is_enabled, |ui| icon.button(ui, name));
            button.inner.clicked()
        };
        let mut edit = None;
        if is_clicked(Icon::Plus, "Add a layer", true) {
            edit = Some(DocumentEdit::AddLayer);
            self.search.clear();
        }
        // Nothing happens to a layer that the search hides.
        let are_listed =
            listed.iter().filter(|it| self.marked.contains(it)).count() == self.marked.len();
        let deletion = if self.marked.len() > 1 {
            "Delete the layers"
        } else {
            "Delete the layer"
        };
        if is_clicked(
            Icon::Bin,
            deletion,
            are_listed && layers > self.marked.len(),
        ) {
            edit = Some(DocumentEdit::RemoveLayers(self.marked.clone()));
        }
        if is_clicked(Icon::Down, "Move the layer down", are_listed && rank > 0) {
            edit = Some(DocumentEdit::ReorderLayer(layer, rank - 1));
        }
        if is_clicked(
            Icon::Up,
            "Move the layer up",
            are_listed && rank + 1 < layers,
        ) {
            edit = Some(DocumentEdit::ReorderLayer(layer, rank + 1));
        }
        commands.extend(edit.map(Command::Edit));
    }
}
