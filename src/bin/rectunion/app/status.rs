//! The status bar: a hint or a task's progress, the pointer's place, switches and zoom.

use egui::{Align, Button, Label, Layout, RichText, Ui};
use rectunion::canvas::{Action, Canvas, Tool};
use rectunion::document::Settings;
use rectunion::geometry::Coord;

use super::command::Command;
use super::files::Files;
use super::icon::Icon;
use super::preferences::SWITCHES;
use super::underlay::UnderlayView;

pub fn show(
    ui: &mut Ui,
    canvas: &mut Canvas,
    underlay: &UnderlayView,
    settings: &Settings,
    files: &Files,
    pointed_at: Option<[Coord; 2]>,
    commands: &mut Vec<Command>,
) {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for (icon, name, action) in [
            (Icon::Plus, "Zoom in", Action::ZoomIn),
            (Icon::Fit, "Fit all", Action::FitAll),
            (Icon::Minus, "Zoom out", Action::ZoomOut),
        ] {
            if icon.button(ui, name).clicked() {
                commands.push(Command::Canvas(action));
            }
        }
        ui.separator();
        for (name, switch) in SWITCHES[..3].iter().rev() {
            let is_in_use = *name != "Grid" || !underlay.is_shown();
            let is_on = switch(canvas.options_mut());
            let button = ui.add_enabled(is_in_use, Button::selectable(*is_on && is_in_use, *name));
            if button
                .on_disabled_hover_text("There is no grid on a picture")
                .clicked()
            {
                *is_on = !*is_on;
                ui.ctx().request_repaint();
            }
        }
        if let Some(point) = pointed_at {
            let [x, y] = point.map(|coord| settings.format_position(coord));
            ui.add_space(8.0);
            ui.label(RichText::new(format!("x {x}   y {y}")).weak().size(13.0));
            ui.add_space(8.0);
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add_space(4.0);
            status(ui, hint(canvas, underlay), files);
        });
    });
}

fn status(ui: &mut Ui, hint: &str, files: &Files) {
    if let Some(task) = files.task().filter(|task| !task.replaces_document()) {
        ui.spacing_mut().item_spacing.x = 8.0;
        task.progress_bar(ui, 160.0);
        if ui.button("Cancel").clicked() {
            task.cancel();
        }
        ui.add(Label::new(task.title()).truncate());
        return;
    }
    let text = match files.journal_failure() {
        Some(cause) => RichText::new(format!(
            "Save soon: unsaved work cannot be backed up ({cause})"
        ))
        .color(ui.visuals().error_fg_color),
        None => RichText::new(hint).weak().size(13.0),
    };
    ui.add(Label::new(text).truncate());
}

fn hint(canvas: &Canvas, underlay: &UnderlayView) -> &'static str {
    match canvas.tool() {
        _ if canvas.is_typing() => "Enter applies  ·  Esc abandons",
        _ if canvas.is_dragging() => "Shift constrains  ·  Ctrl inverts snapping  ·  Esc cancels",
        _ if underlay.is_movable => "Drag the picture, and then switch Move off",
        Tool::Measure if underlay.awaits_scale => {
            "Click both ends of a length that you know  ·  Zoom in to be exact"
        }
        Tool::Measure => "Drag, or click both ends  ·  Shift keeps to one axis",
        Tool::Room if canvas.is_tracing() => {
            "Click the next corner  ·  After the last, type the name or press Enter  ·  Backspace takes one back"
        }
        Tool::Room if canvas.awaits_name() => {
            "Type the room's name, or click the first corner of the next"
        }
        Tool::Room => {
            "Click a room's corners in turn, then type its name  ·  Ctrl turns snapping off"
        }
        Tool::Opening => {
            "Drag a box over a door, so that it reaches the edges of the rooms beside it"
        }
        Tool::Rectangle | Tool::CutOut if canvas.awaits_name() => {
            "Type a name, or a size and a name as in 4 x 3 Kitchen  ·  Esc to select and move"
        }
        Tool::CutOut => "Drag to cut a hole in every other layer",
        Tool::Rectangle => {
            "Drag to draw  ·  Shift for a square  ·  L for other shapes  ·  V to select and move"
        }
        Tool::Hand => "Drag to pan  ·  Ctrl+wheel zooms  ·  Shift+1 fits all",
        _ if canvas.selection().is_empty() => {
            "Click or drag to select  ·  R to draw  ·  Space+drag pans  ·  Ctrl+wheel zooms  ·  F1 for help"
        }
        _ => {
            "Drag to move  ·  Alt+drag duplicates  ·  Alt+click selects what is under  ·  Arrows nudge"
        }
    }
}
