//! The probe window: where it is, and what lies inside.

use egui::{Id, Ui};
use rectunion::Rect;
use rectunion::document::{Figure, Scene, Settings};

use super::inspector::number_fields;
use super::place::Place;
use super::tool_title::tool_title;
use crate::app::command::Command;
use crate::app::text::share;
use crate::app::tools::ToolCommand;
use crate::app::visible::skipped_on_visible;
use crate::app::widgets::{FIGURE_ROW, UNKNOWN, figure_row, texts};
use crate::app::window_command::ToolSwitch;

/// Returns the place that it has left for the figures.
pub fn show(ui: &mut Ui, window: Rect, scene: &Scene, commands: &mut Vec<Command>) -> Place {
    let (lost, settings) = (skipped_on_visible(scene), scene.settings());
    tool_title(ui, "Probe window", ToolSwitch::Probe, lost, commands);
    let typed = number_fields(ui, Id::unique("probe"), "Probe: ", settings, window, true);
    commands.extend(
        typed.map(|(dimension, text)| Command::Tool(ToolCommand::SetProbe(dimension, text))),
    );
    Place::reserve(ui, "probe", 3.0 * FIGURE_ROW)
}

pub fn show_figures(ui: &mut Ui, measured: Option<(Rect, Figure)>, settings: &Settings) {
    let (window, figure) = measured.unwrap_or_default();
    let [area, perimeter] = texts(settings, figure).unwrap_or([UNKNOWN; 2].map(String::from));
    let density = figure
        .measure()
        .map_or(UNKNOWN.into(), |it| share(it.area(), window.area()));
    for (name, text) in [
        ("Area inside", area),
        ("Perimeter inside", perimeter),
        ("Density", density),
    ] {
        figure_row(ui, name, &text, figure.is_current());
    }
}
