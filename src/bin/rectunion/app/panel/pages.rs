//! Going through the pages, and the total of them all.

use egui::{Id, Label, Ui};
use rectunion::document::{Document, Figures, Scene};

use super::field::Field;
use super::place::Place;
use crate::app::command::Command;
use crate::app::edit::DocumentEdit;
use crate::app::icon::Icon;
use crate::app::pages::{PageEdit, PageFigures, PageList};
use crate::app::text::{count, share};
use crate::app::widgets::{FIGURE_ROW, UNKNOWN, caption, figure_row, row, title};
use crate::app::window_command::WindowCommand;

/// Whether there is anything to show: several pages, or an image that lacks its picture.
pub fn is_needed(scene: &Scene) -> bool {
    scene.pages().len() > 1 || lacks_picture(scene)
}

/// Returns the place that it has left for the total.
pub fn show(ui: &mut Ui, document: &Document, commands: &mut Vec<Command>) -> Option<Place> {
    let scene = document.scene();
    let (page, all) = (scene.pages().get(scene.page_index())?, scene.pages().len());
    let kind = if page.image.is_some() {
        "Image"
    } else {
        "Page"
    };
    row(
        ui,
        title(&format!(
            "{kind} {} of {}",
            count(scene.page_index() + 1),
            count(all)
        )),
        |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            let steps = [
                (Icon::Right, WindowCommand::NextPage),
                (Icon::Left, WindowCommand::PreviousPage),
            ];
            let edits = [
                (Icon::Plus, WindowCommand::AddPage),
                (Icon::Bin, WindowCommand::RemovePage),
            ];
            let buttons = steps
                .into_iter()
                .chain(edits.into_iter().filter(|_| page.image.is_none()));
            for (icon, command) in buttons.filter(|_| all > 1) {
                commands.extend(
                    icon.button(ui, command.name())
                        .clicked()
                        .then_some(Command::Window(command)),
                );
            }
        },
    );
    if all > 1 {
        let name = if page.image.is_some() {
            "Go to an image's name or number"
        } else {
            "Name of the page"
        };
        let field = Field {
            id: Id::unique(("page", scene.page_index())),
            name,
            value: page.title(),
            width: ui.available_width(),
        };
        let typed = field
            .show(ui)
            .map(|it| it.trim().to_owned())
            .filter(|it| !it.is_empty());
        commands.extend(typed.map(|text| match page.image {
            Some(_) => Command::FindPage(text),
            None => Command::Edit(DocumentEdit::Page(PageEdit::Rename(text))),
        }));
    }
    if lacks_picture(scene) {
        ui.add(Label::new(caption("Its picture is not beside the file.")));
    }
    if page.image.is_some() {
        let command = WindowCommand::ChoosePictureFolder;
        commands.extend(
            ui.button(command.name())
                .clicked()
                .then_some(Command::Window(command)),
        );
    }
    let rows = 2 + usize::from(document.watched_groups().is_some());
    (all > 1).then(|| Place::reserve(ui, "all pages", rows as f32 * FIGURE_ROW))
}

pub fn show_total(ui: &mut Ui, document: &Document, figures: &Figures, list: &PageList) {
    let (scene, settings) = (document.scene(), document.scene().settings());
    let total = PageFigures::of_shown(scene, figures).and_then(|it| list.total(scene, &it));
    // A sum of pages with a scale and pages without one means nothing.
    let text = |format: &dyn Fn(&PageFigures) -> String| match &total {
        None => UNKNOWN.to_owned(),
        Some(PageFigures { unscaled: 1, .. }) => "1 page has no scale".to_owned(),
        Some(PageFigures {
            unscaled: pages @ 2..,
            ..
        }) => format!("{} pages have no scale", count(*pages)),
        Some(total) if total.skipped > 0 => format!("{}, incomplete", format(total)),
        Some(total) => format(total),
    };
    let is_current = figures.visible().is_current();
    let area = figure_row(
        ui,
        "All pages, area",
        &text(&|it| settings.format_rounded_area(it.totals.area.clone())),
        is_current,
    );
    if let Some(total) = total.as_ref().filter(|it| it.unscaled == 0) {
        area.on_hover_text(format!(
            "Exactly {}",
            settings.format_exact_area(total.totals.area.clone())
        ));
    }
    figure_row(
        ui,
        "All pages, perimeter",
        &text(&|it| settings.format_length(it.totals.perimeter)),
        is_current,
    );
    if document.watched_groups().is_some() {
        figure_row(
            ui,
            "All pages, IoU",
            &text(&iou),
            figures.comparison().is_current(),
        );
    }
}

/// The intersection over union.
pub fn iou(figures: &PageFigures) -> String {
    match figures.compared.each_ref().map(|it| it.to_u128()) {
        [Some(both), Some(either)] => share(both, either),
        _ => format!("≈ {:.2} %", 100.0 * figures.iou().unwrap_or(0.0)),
    }
}

fn lacks_picture(scene: &Scene) -> bool {
    let page = scene.pages().get(scene.page_index());
    page.is_some_and(|it| it.image.is_some()) && scene.settings().underlay.is_none()
}
