//! The selection: its name, exact position and size, and layer.

use egui::{Id, Ui};
use rectunion::Rect;
use rectunion::canvas::Canvas;
use rectunion::document::{LayerId, Scene, Settings};

use super::field::Field;
use super::place::Place;
use crate::app::command::Command;
use crate::app::edit::DocumentEdit;
use crate::app::number::Dimension;
use crate::app::text::count;
use crate::app::visible::{skipped_on_visible, visible_len};
use crate::app::widgets::{caption, drop_down, loss_mark, row, title};

/// Each with its caption and its name.
const NUMBERS: [(Dimension, &str, &str); 4] = [
    (Dimension::X, "X", "Least x"),
    (Dimension::Y, "Y", "Least y"),
    (Dimension::Width, "W", "Width"),
    (Dimension::Height, "H", "Height"),
];
const WIDE: f32 = 212.0;
const FIGURES_HEIGHT: f32 = 40.0;
/// The characters that fit a field which shares its row.
const SHORT: usize = 13;

/// Returns the place that it has left for the selection's figures.
pub fn show(
    ui: &mut Ui,
    scene: &Scene,
    canvas: &Canvas,
    commands: &mut Vec<Command>,
) -> Option<Place> {
    let mut edits = Vec::new();
    let selection = canvas.selection();
    let first = scene.get(selection.iter().next()?)?;
    let id = Id::unique(("inspector", first.id(), selection.len()));
    let is_single = selection.len() == 1;
    row(ui, title("Selection"), |ui| {
        // Part of a layer says nothing of what the layer lost.
        let whole = selection
            .layer()
            .filter(|&it| scene.layer_len(it) == selection.len());
        if let Some(layer) = whole {
            loss_mark(ui, scene.layer(layer).map_or(0, |it| it.skipped_count()));
        } else if selection.len() == visible_len(scene) {
            loss_mark(ui, skipped_on_visible(scene));
        }
        if !is_single {
            let room = if selection.is_one_room() {
                "A room of "
            } else {
                ""
            };
            ui.weak(format!("{room}{} rectangles", count(selection.len())));
        }
    });
    if selection.is_one_room() {
        let field = Field {
            id: id.with("name"),
            name: "Name",
            value: first.name().unwrap_or_default(),
            width: WIDE,
        };
        let typed = row(ui, caption("Name"), |ui| field.show(ui));
        edits.extend(typed.map(|name| DocumentEdit::Rename(first.id(), name.trim().to_owned())));
    }
    let bounds = selection.bounds()?;
    ui.add_enabled_ui(!canvas.is_ahead_of_document(), |ui| {
        let typed = number_fields(ui, id, "", scene.settings(), bounds, is_single);
        edits.extend(typed.map(|(dimension, text)| DocumentEdit::SetNumber(dimension, text)));
    });
    let chosen = row(ui, caption("Layer"), |ui| {
        layer_choice(ui, scene, selection.layer())
    });
    edits.extend(chosen.map(DocumentEdit::MoveToLayer));
    ui.add_space(6.0);
    commands.extend(edits.into_iter().map(Command::Edit));
    Some(Place::reserve(ui, "selection", FIGURES_HEIGHT))
}

/// A rectangle's position and size. `prefix` starts the name of each field.
pub fn number_fields(
    ui: &mut Ui,
    id: Id,
    prefix: &str,
    settings: &Settings,
    bounds: Rect,
    is_resizable: bool,
) -> Option<(Dimension, String)> {
    let mut entered = None;
    let text = |dimension: Dimension| settings.format_position(dimension.of(bounds));
    let are_short = NUMBERS.iter().all(|it| text(it.0).len() <= SHORT);
    let across = if are_short { 2 } else { 1 };
    for line in NUMBERS.chunks(across) {
        ui.columns(across, |columns| {
            for (ui, &(dimension, letter, name)) in columns.iter_mut().zip(line) {
                let field = Field {
                    id: id.with(name),
                    name: &format!("{prefix}{name}"),
                    value: &text(dimension),
                    width: ui.available_width() - 22.0,
                };
                if dimension.is_size() && !is_resizable {
                    ui.disable();
                }
                let typed = row(ui, caption(letter), |ui| field.show(ui));
                entered = typed.map(|text| (dimension, text)).or(entered.take());
            }
        });
    }
    entered
}

fn layer_choice(ui: &mut Ui, scene: &Scene, present: Option<LayerId>) -> Option<LayerId> {
    let name = (present.and_then(|layer| scene.layer(layer))).map_or("Several", |it| &it.name);
    let list = drop_down("layer", name, WIDE).show_ui(ui, |ui| layer_list(ui, scene, present));
    list.response.accessible_name("Layer");
    list.inner?
}

/// The layers from the top down, and the one that is clicked.
pub fn layer_list(ui: &mut Ui, scene: &Scene, present: Option<LayerId>) -> Option<LayerId> {
    let mut chosen = None;
    for (layer, style) in scene.layers().rev() {
        if (ui.selectable_label(present == Some(layer), &style.name)).clicked() {
            chosen = Some(layer);
        }
    }
    chosen
}
