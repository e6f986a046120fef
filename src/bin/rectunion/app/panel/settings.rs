//! The document's unit, precision and y direction.

use egui::{Id, PopupCloseBehavior, Ui};
use rectunion::Grid;
use rectunion::document::{Settings, YAxis};

use super::field::Field;
use crate::app::command::Command;
use crate::app::edit::{DocumentEdit, SettingsChange};
use crate::app::units::Unit;
use crate::app::widgets::{caption, drop_down, row, title};

/// Finer grids are listed only for a document that has one.
const USUAL_DECIMALS: u32 = 9;
const WIDTH: f32 = 170.0;

pub fn show(ui: &mut Ui, present: &Settings) -> Option<Command> {
    let mut unit = Unit::of(present);
    let mut chosen = present.clone();
    row(ui, title("Document"), |_| {});
    row(ui, caption("Unit"), |ui| unit_choice(ui, &mut unit));
    row(ui, caption("Precision"), |ui| {
        let step = |grid| {
            let mut settings = present.clone();
            settings.grid = grid;
            settings.format_length(1)
        };
        let finest = USUAL_DECIMALS.max(present.grid.decimals());
        choice(ui, "Precision", step(present.grid), |ui| {
            for grid in (0..=finest).flat_map(Grid::new) {
                ui.selectable_value(&mut chosen.grid, grid, step(grid));
            }
        });
    });
    row(ui, caption("Y axis points"), |ui| {
        let name = |y_axis| {
            if y_axis == YAxis::Up {
                "Upwards"
            } else {
                "Downwards"
            }
        };
        choice(ui, "Y axis points", name(present.y_axis).to_owned(), |ui| {
            for y_axis in [YAxis::Up, YAxis::Down] {
                ui.selectable_value(&mut chosen.y_axis, y_axis, name(y_axis));
            }
        });
    });
    let edit = |change| Command::Edit(DocumentEdit::ChangeSettings(change));
    let command = if unit != Unit::of(present) {
        Command::ChangeUnit(unit)
    } else if chosen.grid != present.grid {
        edit(SettingsChange::Precision(chosen.grid))
    } else if chosen.y_axis != present.y_axis {
        edit(SettingsChange::YAxis(chosen.y_axis))
    } else {
        return None;
    };
    egui::Popup::close_all(ui.ctx());
    Some(command)
}

fn unit_choice(ui: &mut Ui, unit: &mut Unit) {
    choice(ui, "Unit", unit.name().to_owned(), |ui| {
        for offered in Unit::offered() {
            ui.selectable_value(unit, offered.clone(), offered.name());
        }
        let other = Field {
            id: Id::unique("other unit"),
            name: "Another unit",
            value: "",
            width: WIDTH - 16.0,
        };
        if let Some(name) = other.show(ui).filter(|name| !name.trim().is_empty()) {
            *unit = Unit::Symbol(name.trim().to_owned());
        }
    });
}

/// It stays open after a click inside, which the field for another unit needs.
fn choice(ui: &mut Ui, name: &str, shown: String, items: impl FnOnce(&mut Ui)) {
    let list = drop_down(name, &shown, WIDTH)
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .show_ui(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            items(ui);
        });
    list.response.accessible_name(name);
}
