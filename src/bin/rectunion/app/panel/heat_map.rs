//! The density map's windows, limits and legend, and the worst windows.

use egui::{Button, Id, Mesh, Sense, Ui, vec2};
use rectunion::Rect;
use rectunion::document::{Scene, Settings};
use rectunion::geometry::Decimal;

use super::field::Field;
use super::tool_title::tool_title;
use crate::app::command::Command;
use crate::app::text::{capitalised, count};
use crate::app::tools::ToolCommand;
use crate::app::tools::density::{Bounds, Layout, LayoutChange, Survey};
use crate::app::tools::heat_map::{self, HeatMap, Status};
use crate::app::widgets::{caption, figure_row, freshness, row};
use crate::app::window_command::ToolSwitch;

const SHADES: u16 = 64;
const WIDE: f32 = 120.0;
const NARROW: f32 = 92.0;

pub fn show(ui: &mut Ui, map: &HeatMap, scene: &Scene, lost: u64, commands: &mut Vec<Command>) {
    tool_title(ui, "Density map", ToolSwitch::HeatMap, lost, commands);
    for change in fields(ui, map, scene) {
        commands.push(Command::Tool(ToolCommand::Density(change)));
    }
    if map.status.is_too_fine {
        ui.weak("Zoom in to see windows this small.");
    } else {
        legend(ui, map.status);
    }
    ui.multiply_opacity(freshness(ui, map.status.is_current));
    match map.survey() {
        Some(Err(cause)) => drop(ui.colored_label(ui.visuals().error_fg_color, capitalised(cause))),
        Some(Ok(survey)) if map.layout.size.is_some() => {
            ui.label(verdict(&map.layout, survey, lost));
            commands.extend(worst(ui, survey, scene.settings()).map(Command::LookAt));
        }
        _ => drop(ui.weak("Type a size to check the whole drawing against limits.")),
    }
}

fn fields(ui: &mut Ui, map: &HeatMap, scene: &Scene) -> Vec<LayoutChange> {
    let (layout, settings) = (&map.layout, scene.settings());
    let number = |length: Decimal| {
        settings
            .grid
            .snap(length)
            .map_or(length.to_string(), |it| settings.format_position(it))
    };
    let lengths = |lengths: Option<[Decimal; 2]>| match lengths {
        Some([x, y]) if x != y => format!("{} x {}", number(x), number(y)),
        both => both.map(|it| number(it[0])).unwrap_or_default(),
    };
    let mut changes = Vec::new();
    if layout.size.is_none() {
        let value = settings.format_position(map.status.size);
        let typed = field(ui, ["Size, by the zoom", "Window size"], &value, WIDE);
        return Vec::from_iter(typed.map(LayoutChange::Size));
    }
    let [size, step] = [layout.size, layout.step].map(lengths);
    ui.columns_const(|[left, right]| {
        let typed = field(left, ["Size", "Window size"], &size, NARROW);
        changes.extend(typed.map(LayoutChange::Size));
        let typed = field(right, ["Step", "The size"], &step, NARROW);
        changes.extend(typed.map(LayoutChange::Step));
    });
    let bounds = match layout.bounds {
        Bounds::Covered => None,
        Bounds::Layer(layer) => scene.layer(layer).map(|it| it.name.clone()),
        Bounds::Corners(corners) => Some(corners.map(number).join(", ")),
    };
    let names = ["Bounds", "A layer, or x0, y0, x1, y1"];
    let typed = field(ui, names, &bounds.unwrap_or_default(), 2.0 * WIDE - 40.0);
    changes.extend(typed.map(LayoutChange::Bounds));
    let mut shifts = layout.shifts_last;
    ui.checkbox(&mut shifts, "Keep the last windows whole");
    changes.extend((shifts != layout.shifts_last).then_some(LayoutChange::ShiftsLast(shifts)));
    let ends = [["Min", "Least, as 25%"], ["Max", "Most, as 75%"]];
    ui.columns(2, |columns| {
        for (end, ui) in columns.iter_mut().enumerate() {
            let value = layout.limits[end].as_ref().map(ToString::to_string);
            let typed = field(ui, ends[end], &value.unwrap_or_default(), NARROW);
            changes.extend(typed.map(|it| LayoutChange::Limit(end, it)));
        }
    });
    changes
}

/// A field with a caption beside it and a name inside.
fn field(ui: &mut Ui, [text, name]: [&str; 2], value: &str, width: f32) -> Option<String> {
    let field = Field {
        id: Id::unique(("density", name)),
        name,
        value,
        width,
    };
    row(ui, caption(text), |ui| field.show(ui))
}

fn verdict(layout: &Layout, survey: &Survey, lost: u64) -> String {
    let all = count(survey.windows.len());
    let doubt = if lost > 0 { ", by what was read" } else { "" };
    match survey.broken {
        _ if !layout.has_limits() => format!("The emptiest and fullest of {all} windows:"),
        0 => format!("All {all} windows keep to the limits{doubt}."),
        broken => format!(
            "{} of {all} windows break the limits{doubt}. The worst:",
            count(broken)
        ),
    }
}

/// Returns what to look at, if a window is clicked.
fn worst(ui: &mut Ui, survey: &Survey, settings: &Settings) -> Option<Rect> {
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut clicked = None;
    for (window, density) in &survey.worst {
        let [x0, y0, x1, y1] = <[_; 4]>::from(*window).map(|it| settings.format_position(it));
        let button =
            Button::selectable(false, format!("At {x0}, {y0}")).right_text(density.to_string());
        let row = ui.add(button.truncate().min_size(vec2(ui.available_width(), 20.0)));
        if row
            .on_hover_text(format!("From {x0}, {y0} to {x1}, {y1}"))
            .clicked()
        {
            clicked = Some(*window);
        }
    }
    clicked
}

fn legend(ui: &mut Ui, status: Status) {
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
