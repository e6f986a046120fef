//! The menu bar.

use egui::{Align, Button, Label, Layout, MenuBar, RichText, ScrollArea, ThemePreference, Ui};
use rectunion::canvas::{Action, Canvas};
use rectunion::document::Document;

use super::command::Command;
use super::icon::Icon;
use super::intent::Intent;
use super::origin::Origin;
use super::preferences::{Preferences, SWITCHES};
use super::samples::Sample;
use super::text::file_name;
use super::tools::Tools;
use super::window_command::{ToolSwitch, WindowCommand};

const MENU_WIDTH: f32 = 230.0;

/// What the menus show, and what they change directly.
pub struct Menus<'a> {
    pub canvas: &'a mut Canvas,
    pub document: &'a mut Document,
    pub preferences: &'a mut Preferences,
    pub origin: &'a Origin,
    pub tools: &'a Tools,
    pub is_modified: bool,
}

pub fn show(ui: &mut Ui, menus: &mut Menus<'_>, commands: &mut Vec<Command>) {
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        menu(ui, "File", |ui| file_menu(ui, menus, commands));
        menu(ui, "Edit", |ui| edit_menu(ui, menus, commands));
        menu(ui, "View", |ui| view_menu(ui, menus));
        menu(ui, "Tools", |ui| tools_menu(ui, menus, commands));
        menu(ui, "Help", |ui| {
            items(ui, &[WindowCommand::Help, WindowCommand::About], commands);
        });
        ui.add_space(12.0);
        let document = &menus.document;
        for (icon, name, action, is_possible) in [
            (
                Icon::Undo,
                "Undo the last step",
                Action::Undo,
                document.can_undo(),
            ),
            (
                Icon::Redo,
                "Redo the step undone",
                Action::Redo,
                document.can_redo(),
            ),
        ] {
            let button = ui.add_enabled_ui(is_possible, |ui| icon.button(ui, name));
            commands.extend(button.inner.clicked().then_some(Command::Canvas(action)));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 8.0;
            ui.add_space(8.0);
            if menus.is_modified {
                ui.weak("Edited");
            }
            ui.add(Label::new(RichText::new(&menus.origin.name).strong()).truncate());
        });
    });
}

fn menu(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    ui.menu_button(name, |ui| {
        ui.set_min_width(MENU_WIDTH);
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.spacing_mut().button_padding.x = 8.0;
        let room = ui.ctx().content_rect().height() - 56.0;
        ScrollArea::vertical()
            .max_height(room)
            .min_scrolled_height(room)
            .show(ui, contents);
    });
}

fn file_menu(ui: &mut Ui, menus: &mut Menus<'_>, commands: &mut Vec<Command>) {
    use WindowCommand::*;
    items(ui, &[New, Open, OpenFolder], commands);
    let recent = &mut menus.preferences.recent;
    ui.add_enabled_ui(!recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| {
            for path in recent.iter() {
                let button = ui.button(file_name(path));
                if button.on_hover_text(path.display().to_string()).clicked() {
                    commands.push(Command::File(Intent::open(path.clone())));
                }
            }
            ui.separator();
            if ui.button("Clear the list").clicked() {
                recent.clear();
            }
        });
    });
    ui.menu_button("Open a sample", |ui| {
        for sample in Sample::ALL {
            if ui.button(sample.name()).clicked() {
                commands.push(Command::File(Intent::Sample(sample)));
            }
        }
    });
    ui.separator();
    items(ui, &[ChoosePicture, Import, ImportFolder], commands);
    let is_import = menus.origin.source.is_some() && !menus.origin.is_own;
    ui.add_enabled_ui(is_import, |ui| items(ui, &[ImportOptions], commands));
    for group in [
        &[Save, SaveAs][..],
        &[ExportReport, Export, ExportOutline],
        &[Quit],
    ] {
        ui.separator();
        items(ui, group, commands);
    }
}

fn edit_menu(ui: &mut Ui, menus: &mut Menus<'_>, commands: &mut Vec<Command>) {
    use Action::*;
    action_items(ui, &[Undo, Redo], menus);
    action_items(
        ui,
        &[Cut, Copy, Paste, PasteInPlace, Duplicate, Delete],
        menus,
    );
    action_items(
        ui,
        &[SelectAll, SelectConnected, SelectNext, SelectPrevious],
        menus,
    );
    action_items(
        ui,
        &[Rename, JoinRoom, SplitRoom, BringToFront, SendToBack],
        menus,
    );
    items(ui, &[WindowCommand::AddPage], commands);
    if menus.document.scene().pages().len() > 1 {
        items(ui, &[WindowCommand::RemovePage], commands);
    }
    ui.separator();
    if ui.button("Copy the figures").clicked() {
        commands.push(Command::CopyFigures);
    }
}

fn view_menu(ui: &mut Ui, menus: &mut Menus<'_>) {
    use Action::*;
    action_items(ui, &[ZoomIn, ZoomOut, FitAll, FitSelection], menus);
    for (name, switch) in SWITCHES {
        ui.checkbox(switch(menus.canvas.options_mut()), name);
    }
    ui.checkbox(&mut menus.canvas.options_mut().borders, "Layers as borders");
    ui.separator();
    for (theme, name) in [
        (ThemePreference::System, "Follow the desktop"),
        (ThemePreference::Light, "Light"),
        (ThemePreference::Dark, "Dark"),
    ] {
        if (ui.radio_value(&mut menus.preferences.theme, theme, name)).clicked() {
            ui.ctx().set_theme(theme);
        }
    }
}

fn tools_menu(ui: &mut Ui, menus: &Menus<'_>, commands: &mut Vec<Command>) {
    for switch in [
        ToolSwitch::Schedule,
        ToolSwitch::Compare,
        ToolSwitch::Probe,
        ToolSwitch::HeatMap,
    ] {
        item(
            ui,
            WindowCommand::Toggle(switch),
            menus.tools.is_on(switch, menus.document),
            commands,
        );
    }
    if menus.document.scene().pages().len() > 1 {
        ui.separator();
        item(
            ui,
            WindowCommand::Toggle(ToolSwitch::PageList),
            !menus.tools.pages.is_hidden,
            commands,
        );
        items(
            ui,
            &[WindowCommand::NextPage, WindowCommand::PreviousPage],
            commands,
        );
    }
}

fn items(ui: &mut Ui, group: &[WindowCommand], commands: &mut Vec<Command>) {
    group
        .iter()
        .for_each(|&command| item(ui, command, false, commands));
}

fn item(ui: &mut Ui, command: WindowCommand, is_on: bool, commands: &mut Vec<Command>) {
    let mut button = Button::new(command.name());
    if let Some(shortcut) = command.shortcut() {
        button = button.shortcut_text(ui.ctx().format_shortcut(&shortcut));
    }
    if is_on {
        button = button.selected(true);
    }
    commands.extend(ui.add(button).clicked().then_some(Command::Window(command)));
}

/// A group of the canvas's entries, and the line under it.
fn action_items(ui: &mut Ui, actions: &[Action], menus: &mut Menus<'_>) {
    for &action in actions {
        (menus.canvas).menu_item(ui, action, menus.document);
    }
    ui.separator();
}
