//! The underlay: its scale, place and opacity.

use egui::{Button, Slider, Ui};
use rectunion::document::{Settings, Underlay};
use rectunion::formats::Length;

use crate::app::command::Command;
use crate::app::edit::{DocumentEdit, PictureChange, SettingsChange};
use crate::app::icon::Icon;
use crate::app::text::capitalised;
use crate::app::underlay::{PAPER_SCALES, Scaling, UnderlayView};
use crate::app::widgets::{caption, drop_down, row, title};
use crate::app::window_command::WindowCommand;

pub fn show(
    ui: &mut Ui,
    underlay: &Underlay,
    settings: &Settings,
    view: &UnderlayView,
    commands: &mut Vec<Command>,
) {
    let mut changes = Vec::new();
    row(ui, title("Picture"), |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let (eye, name) = if underlay.visible {
            (Icon::Shown, "Hide the picture")
        } else {
            (Icon::Hidden, "Show the picture")
        };
        changes.extend(
            eye.button(ui, name)
                .clicked()
                .then_some(PictureChange::Visible(!underlay.visible)),
        );
        changes.extend(
            Icon::Bin
                .button(ui, "Remove the picture")
                .clicked()
                .then_some(PictureChange::Remove),
        );
        if view.is_loading() {
            ui.weak("Loading…  ");
        }
    });
    if settings.lacks_scale() {
        let text = "Not to scale. The figures mean nothing until you set the scale.";
        ui.colored_label(ui.visuals().warn_fg_color, text);
    }
    if let Some(cause) = view.failure() {
        ui.colored_label(
            ui.visuals().error_fg_color,
            format!("It cannot be shown: {cause}."),
        );
        let finds = ui.button("Find it…").clicked();
        commands.extend(finds.then_some(Command::Window(WindowCommand::ChoosePicture)));
    } else {
        for gap in view.gaps() {
            ui.colored_label(ui.visuals().warn_fg_color, format!("{}.", capitalised(gap)));
        }
        ui.add_enabled_ui(view.is_shown(), |ui| {
            if view.is_pdf() {
                commands.extend(
                    paper_scale(ui, underlay, settings, view)
                        .map(DocumentEdit::SetScale)
                        .map(Command::Edit),
                );
            }
            show_tools(ui, view, commands);
            let has_pixels =
                !view.is_pdf() && settings.unit.is_none() && underlay.scale == 1.into();
            if has_pixels && ui.button("Measure in pixels").clicked() {
                changes.push(PictureChange::UsePixels);
            }
            changes.extend(opacity(ui, underlay.opacity, commands).map(PictureChange::Opacity));
        });
    }
    let edits = changes
        .into_iter()
        .map(SettingsChange::Picture)
        .map(DocumentEdit::ChangeSettings);
    commands.extend(edits.map(Command::Edit));
}

/// The scale that a PDF was drawn at, as its title block says.
fn paper_scale(
    ui: &mut Ui,
    underlay: &Underlay,
    settings: &Settings,
    view: &UnderlayView,
) -> Option<Scaling> {
    let scaling = |length: &str| {
        let length = Length::parse(length, settings).ok()?;
        Some(Scaling {
            length,
            ..view.scaling(Scaling::inch_on(underlay))
        })
    };
    let is_present = |length: &str| {
        let factor = scaling(length).and_then(|it| it.factor(settings).ok());
        !settings.lacks_scale() && factor.is_some_and(|(_, it)| (it.to_f64() - 1.0).abs() < 1e-6)
    };
    let present = PAPER_SCALES
        .into_iter()
        .find(|(_, length)| is_present(length));
    let otherwise = if settings.lacks_scale() {
        "Choose…"
    } else {
        "Another"
    };
    let mut chosen = None;
    row(ui, caption("Drawn at"), |ui| {
        let list = drop_down("paper scale", present.map_or(otherwise, |it| it.0), 170.0)
            .height(460.0)
            .show_ui(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                for scale @ (name, length) in PAPER_SCALES {
                    if ui.selectable_label(present == Some(scale), name).clicked() {
                        chosen = scaling(length);
                    }
                }
            });
        list.response.accessible_name("Drawn at");
    });
    chosen
}

fn show_tools(ui: &mut Ui, view: &UnderlayView, commands: &mut Vec<Command>) {
    ui.horizontal(|ui| {
        if ui
            .add(Button::new("Set scale").selected(view.awaits_scale))
            .clicked()
        {
            commands.push(Command::MarkScale);
        }
        if ui
            .add(Button::new("Move the picture").selected(view.is_movable))
            .clicked()
        {
            commands.push(Command::MovePicture(!view.is_movable));
        }
    });
}

/// A drag of the slider is one step.
fn opacity(ui: &mut Ui, present: u8, commands: &mut Vec<Command>) -> Option<u8> {
    let mut opacity = present;
    let slider = row(ui, caption("Opacity"), |ui| {
        ui.spacing_mut().slider_width = 170.0;
        ui.add(Slider::new(&mut opacity, 5..=100).show_value(false))
    });
    if slider.is_pointer_button_down_on() {
        commands.push(Command::HoldStep);
    }
    slider
        .accessible_name("Opacity")
        .changed()
        .then_some(opacity)
}
