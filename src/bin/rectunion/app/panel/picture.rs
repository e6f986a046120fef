//! The underlay: its scale, place, opacity and page.

use egui::{Button, Id, Slider, Ui};
use rectunion::document::Underlay;

use super::field::Field;
use crate::app::command::Command;
use crate::app::edit::{DocumentEdit, PictureChange, SettingsChange};
use crate::app::icon::Icon;
use crate::app::text::capitalised;
use crate::app::underlay::UnderlayView;
use crate::app::widgets::{caption, row, title};
use crate::app::window_command::WindowCommand;

pub fn show(ui: &mut Ui, underlay: &Underlay, view: &UnderlayView, commands: &mut Vec<Command>) {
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
    if view.pages() > 1 || underlay.page > 1 {
        let field = Field {
            id: Id::unique("page"),
            name: "Page",
            value: &underlay.page.to_string(),
            width: 60.0,
        };
        let typed = row(ui, caption(&format!("Page, of {}", view.pages())), |ui| {
            field.show(ui)
        });
        let page = typed.and_then(|it| it.trim().parse::<usize>().ok());
        changes.extend(page.map(|it| PictureChange::Page(it.clamp(1, view.pages().max(1)) as u32)));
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
            show_tools(ui, view, commands);
            changes.extend(opacity(ui, underlay.opacity, commands).map(PictureChange::Opacity));
        });
    }
    let edits = changes
        .into_iter()
        .map(SettingsChange::Picture)
        .map(DocumentEdit::ChangeSettings);
    commands.extend(edits.map(Command::Edit));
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
