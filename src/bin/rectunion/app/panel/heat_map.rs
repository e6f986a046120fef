//! The density map's cell size and legend.

use egui::{Id, Mesh, Sense, Ui, vec2};
use rectunion::document::Settings;

use super::field::Field;
use super::tool_title::tool_title;
use crate::app::command::Command;
use crate::app::tools::ToolCommand;
use crate::app::tools::heat_map::{self, HeatMap};
use crate::app::widgets::{caption, figure_row, row};
use crate::app::window_command::ToolSwitch;

const SHADES: u16 = 64;

pub fn show(
    ui: &mut Ui,
    map: &HeatMap,
    settings: &Settings,
    lost: u64,
    commands: &mut Vec<Command>,
) {
    tool_title(ui, "Density map", ToolSwitch::HeatMap, lost, commands);
    let status = map.status;
    let field = Field {
        id: Id::unique("cell size"),
        name: "Cell size",
        value: &settings.format_position(status.size),
        width: 110.0,
    };
    let name = if map.is_size_typed() {
        "Cell size"
    } else {
        "Cell size, by the zoom"
    };
    let typed = row(ui, caption(name), |ui| field.show(ui));
    commands.extend(typed.map(ToolCommand::SetCellSize).map(Command::Tool));
    if status.is_too_fine {
        ui.weak("Zoom in to see cells this small, or clear the size.");
        return;
    }
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), 8.0), Sense::hover());
    let mut mesh = Mesh::default();
    for shade in 0..SHADES {
        let [from, to] = [shade, shade + 1].map(|it| f32::from(it) / f32::from(SHADES));
        let part = egui::Rect::from_x_y_ranges(
            egui::lerp(bar.x_range(), from)..=egui::lerp(bar.x_range(), to),
            bar.y_range(),
        );
        mesh.add_colored_rect(part, heat_map::color(from.into()));
    }
    ui.painter().add(mesh);
    let range = status.range.map_or("…".to_owned(), |[low, high]| {
        format!("≈ {:.1} to {:.1} %", 100.0 * low, 100.0 * high)
    });
    figure_row(ui, "Density in view", &range, status.is_current);
}
