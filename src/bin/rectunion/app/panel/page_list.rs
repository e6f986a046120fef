//! The list of pages, each with its figures.

use std::time::Duration;

use egui::{Id, ScrollArea, Ui};
use rectunion::document::{Document, Settings};

use super::pages::iou;
use super::table::{Heading, ROW_HEIGHT, Table};
use super::tool_title::tool_title;
use crate::app::command::Command;
use crate::app::pages::{Column, PageFigures, PageList};
use crate::app::tools::ToolCommand;
use crate::app::widgets::{freshness, search_field};
use crate::app::window_command::ToolSwitch;

/// More pages than this can be searched.
const FEW: usize = 12;

pub fn show(ui: &mut Ui, document: &Document, list: &PageList, commands: &mut Vec<Command>) {
    let scene = document.scene();
    tool_title(ui, "Pages", ToolSwitch::PageList, 0, commands);
    let mut query = list.query.clone();
    if scene.pages().len() > FEW || !query.search.is_empty() {
        search_field(ui, &mut query.search, "Search the pages", f32::INFINITY);
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    let last = match document.watched_groups() {
        Some(_) => Heading::figure(Column::Iou, "IoU", 0.8),
        None => Heading::figure(Column::Perimeter, "Perimeter", 0.9),
    };
    let table = Table(vec![
        Heading::text(Column::Name, "Name", 1.0),
        Heading::figure(Column::Area, "Area", 1.1),
        last,
    ]);
    table.titles(ui, "Sort the pages by", &mut query.sorted_by);
    if query != list.query {
        commands.push(Command::Tool(ToolCommand::ListPages(query)));
    }
    let Some((listing, is_current)) = list.listing(scene) else {
        ui.weak("Measuring…");
        return;
    };
    ui.multiply_opacity(freshness(ui, is_current));
    let shown = scene.page_index();
    let live = document
        .figures(Duration::ZERO)
        .ok()
        .and_then(|it| PageFigures::of_shown(scene, &it));
    let mut rows = ScrollArea::vertical().auto_shrink(false);
    if let Some(offset) = offset_after_turn(ui, shown, &listing.order) {
        rows = rows.vertical_scroll_offset(offset);
    }
    let output = rows.show_rows(ui, ROW_HEIGHT, listing.order.len(), |ui, rows| {
        for &index in &listing.order[rows] {
            let figures = live
                .as_ref()
                .filter(|_| index == shown)
                .unwrap_or(&listing.figures[index]);
            let name = scene.pages()[index].title();
            let row = table.row(ui, index == shown, false, |column| {
                cell(name, figures, column, scene.settings())
            });
            if row.on_hover_text(name).clicked() {
                commands.push(Command::ShowPage(index));
            }
        }
    });
    let place = (shown, output.state.clamped_offset().y);
    ui.data_mut(|data| data.insert_temp(Id::unique("page list"), place));
}

/// Where to scroll to, if the page has been turned to one whose row is out of view.
fn offset_after_turn(ui: &Ui, shown: usize, order: &[usize]) -> Option<f32> {
    let (before, offset): (usize, f32) = ui.data(|data| data.get_temp(Id::unique("page list")))?;
    let row = (before != shown).then(|| order.iter().position(|&it| it == shown))??;
    let top = row as f32 * ROW_HEIGHT;
    let least = top + ROW_HEIGHT - ui.available_height();
    Some(offset.max(least).min(top))
}

fn cell(name: &str, figures: &PageFigures, column: Column, settings: &Settings) -> String {
    match column {
        Column::Name => name.to_owned(),
        Column::Iou => iou(figures),
        Column::Area if figures.unscaled > 0 => "no scale".to_owned(),
        Column::Perimeter if figures.unscaled > 0 => String::new(),
        Column::Perimeter if figures.skipped > 0 => "incomplete".to_owned(),
        Column::Area => settings.format_rounded_area(figures.totals.area.clone()),
        Column::Perimeter => settings.format_length(figures.totals.perimeter),
    }
}
