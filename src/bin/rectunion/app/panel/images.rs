//! Going through a file's images.

use egui::{Id, Label, Ui};

use super::field::Field;
use crate::app::command::Command;
use crate::app::gallery::Gallery;
use crate::app::icon::Icon;
use crate::app::intent::Intent;
use crate::app::text::count;
use crate::app::widgets::{caption, row, title};
use crate::app::window_command::WindowCommand;

pub fn show(ui: &mut Ui, gallery: &Gallery, lacks_picture: bool, commands: &mut Vec<Command>) {
    let number = gallery.index() + 1;
    let heading = format!("Image {} of {}", count(number), count(gallery.len()));
    row(ui, title(&heading), |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let steps = [
            (
                Icon::Right,
                WindowCommand::NextImage,
                number < gallery.len(),
            ),
            (Icon::Left, WindowCommand::PreviousImage, number > 1),
        ];
        for (icon, command, is_possible) in steps.into_iter().filter(|_| gallery.len() > 1) {
            let button = ui.add_enabled_ui(is_possible, |ui| icon.button(ui, command.name()));
            commands.extend(button.inner.clicked().then_some(Command::Window(command)));
        }
    });
    if gallery.len() > 1 {
        let field = Field {
            id: Id::unique("image"),
            name: "Go to an image's name or number",
            value: gallery.image_name(),
            width: ui.available_width(),
        };
        commands.extend(field.show(ui).map(Command::FindImage));
    }
    if lacks_picture {
        ui.add(Label::new(caption("Its picture is not beside the file.")));
    }
    ui.horizontal(|ui| {
        let command = WindowCommand::ChoosePictureFolder;
        commands.extend(
            ui.button(command.name())
                .clicked()
                .then_some(Command::Window(command)),
        );
        if gallery.len() > 1 {
            let button = ui
                .button("All as layers")
                .on_hover_text("To edit or export the whole file");
            commands.extend(
                button
                    .clicked()
                    .then(|| Command::File(Intent::AllImages(gallery.clone()))),
            );
        }
    });
}
