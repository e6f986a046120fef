//! The schedule, under the canvas.

use egui::{Align, Frame, Id, Layout, Margin, Panel, ScrollArea, Ui};
use rectunion::canvas::Canvas;
use rectunion::document::{Line, LineKind, Scene, Shape};

use super::field::Field;
use super::table::{Heading, ROW_HEIGHT, Table};
use crate::app::command::Command;
use crate::app::edit::{DocumentEdit, SettingsChange};
use crate::app::icon::Icon;
use crate::app::toasts::Toasts;
use crate::app::tools::schedule::{Column, Listing, Measured, Query, ScheduleView};
use crate::app::visible::skipped_on_visible;
use crate::app::widgets::{drop_down, freshness, loss_mark, search_field, title};
use crate::app::window_command::{ToolSwitch, WindowCommand};
use crate::report::Paper;

/// In a narrower panel, the report's title and paper have a line of their own.
const WIDE: f32 = 660.0;

pub fn show(
    ui: &mut Ui,
    view: &mut ScheduleView,
    scene: &Scene,
    canvas: &Canvas,
    paper: Paper,
    toasts: &mut Toasts,
    commands: &mut Vec<Command>,
) {
    let frame = Frame::NONE
        .fill(ui.visuals().panel_fill)
        .inner_margin(Margin::symmetric(12, 6));
    let room = ui.available_height();
    let panel = Panel::bottom("schedule")
        .resizable(true)
        .default_size(room * 0.3);
    panel
        .size_range(110.0..=(room * 0.7).max(110.0))
        .frame(frame)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let copies = header(ui, &mut view.query, scene, paper, commands);
            let table = table_for(scene);
            table.titles(ui, "Sort by", &mut view.query.sorted_by);
            let (Some(listing), is_current) = view.listing(ui.ctx(), scene, canvas.is_dragging())
            else {
                ui.weak("Measuring…");
                return ui.take_available_space();
            };
            if copies && is_current {
                ui.ctx().copy_text(listing.table());
                toasts.tell("Copied the schedule");
            } else if copies {
                toasts.tell("The schedule is being brought up to date. Try again in a moment.");
            }
            ui.multiply_opacity(freshness(ui, is_current));
            let first = canvas.selection().iter().next();
            let selected = first.and_then(|id| Some((scene.page_index(), scene.get(id)?)));
            if let Some(line) = lines(ui, &table, &listing, selected) {
                commands.extend(line.page.map(Command::ShowPage));
                if line.kind == LineKind::Room {
                    let select = DocumentEdit::SelectRoom(Box::new(line.clone()));
                    commands.push(Command::EditInTurn(select));
                }
            }
        });
}

fn table_for(scene: &Scene) -> Table<Column> {
    let mut headings = Vec::from_iter(
        (scene.pages().len() > 1).then(|| Heading::text(Column::Page, "Page", 0.14)),
    );
    headings.extend([
        Heading::text(Column::Name, "Name", 0.25),
        Heading::text(Column::Layer, "Layer", 0.16),
        Heading::figure(Column::Size, "Size", 0.24),
        Heading::figure(Column::Area, "Net area", 0.18),
        Heading::figure(Column::Perimeter, "Net perimeter", 0.16),
    ]);
    if scene.layers().any(|(_, it)| it.visible && it.is_opening()) {
        headings.push(Heading::figure(Column::Openings, "Openings", 0.13));
    }
    Table(headings)
}

/// Returns the one that was clicked. `selected` is a selected shape, with the index of its page.
fn lines<'a>(
    ui: &mut Ui,
    table: &Table<Column>,
    listing: &'a Listing,
    selected: Option<(usize, &Shape)>,
) -> Option<&'a Line> {
    let measured = &*listing.measured;
    let settings = &measured.drawing.settings;
    let mut clicked = None;
    let mut show = |ui: &mut Ui, line: &'a Line| {
        let is_selected =
            selected.is_some_and(|(page, shape)| line.page == Some(page) && holds(line, shape));
        let row = table.row(ui, is_selected, line.kind != LineKind::Room, |column| {
            cell(measured, line, column)
        });
        let row = row.on_hover_ui(|ui| {
            let area = settings.format_exact_area(line.totals.area.clone());
            ui.label(format!("Exactly {area}"));
        });
        clicked = clicked.or(row.clicked().then_some(line));
    };
    let rows = ScrollArea::vertical()
        .auto_shrink(false)
        .min_scrolled_height(ROW_HEIGHT)
        .max_height(ui.available_height() - ROW_HEIGHT);
    rows.show_rows(ui, ROW_HEIGHT, listing.order.len(), |ui, rows| {
        for &at in &listing.order[rows] {
            show(ui, &measured.lines[at]);
        }
    });
    if let Some(total) = measured.lines.last() {
        show(ui, total);
    }
    clicked
}

fn holds(line: &Line, shape: &Shape) -> bool {
    line.kind == LineKind::Room
        && line.layer == Some(shape.layer())
        && line.name == shape.name().unwrap_or_default()
        && line.room.is_some() == shape.room().is_some()
        && line.bounds.is_some_and(|it| it.contains(shape.rect()))
}

/// Says whether Copy was clicked.
fn header(
    ui: &mut Ui,
    query: &mut Query,
    scene: &Scene,
    paper: Paper,
    commands: &mut Vec<Command>,
) -> bool {
    let is_wide = ui.available_width() >= WIDE;
    let line = ui.horizontal(|ui| {
        ui.label(title("Schedule"));
        loss_mark(ui, skipped_on_visible(scene));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if Icon::Close.button(ui, "Close the schedule").clicked() {
                commands.push(Command::Window(WindowCommand::Toggle(ToolSwitch::Schedule)));
            }
            let copies = Icon::Copy.button(ui, "Copy the schedule").clicked();
            if ui.button("Export…").clicked() {
                commands.push(Command::Window(WindowCommand::ExportReport));
            }
            if is_wide {
                report_settings(ui, scene, paper, commands);
            }
            search_field(ui, &mut query.search, "Search the schedule", 120.0);
            copies
        })
    });
    if !is_wide {
        ui.add_space(4.0);
        ui.horizontal(|ui| report_settings(ui, scene, paper, commands));
    }
    line.inner.inner
}

fn report_settings(ui: &mut Ui, scene: &Scene, paper: Paper, commands: &mut Vec<Command>) {
    let list = drop_down("paper", &format!("{paper:?}"), 72.0).show_ui(ui, |ui| {
        for offered in [Paper::A4, Paper::Letter] {
            if ui
                .selectable_label(offered == paper, format!("{offered:?}"))
                .clicked()
            {
                commands.push(Command::SetPaper(offered));
            }
        }
    });
    list.response.accessible_name("Paper");
    let field = Field {
        id: Id::unique("title"),
        name: "Title of the report",
        value: scene.settings().title.as_deref().unwrap_or_default(),
        width: 170.0,
    };
    let typed = field
        .show(ui)
        .map(|it| SettingsChange::Title(it.trim().to_owned()));
    commands.extend(typed.map(DocumentEdit::ChangeSettings).map(Command::Edit));
}

fn cell(measured: &Measured, line: &Line, column: Column) -> String {
    let settings = &measured.drawing.settings;
    let is_room = line.kind == LineKind::Room;
    match column {
        Column::Page if line.page.is_none() => "All pages".to_owned(),
        Column::Page => measured.page_name(line).to_owned(),
        Column::Name => match line.kind {
            LineKind::Room => line.name_or_count().into_owned(),
            LineKind::Subtotal => "Subtotal".to_owned(),
            LineKind::Gross => "Before cut-outs".to_owned(),
            LineKind::PageTotal => "Page total".to_owned(),
            _ => "Total".to_owned(),
        },
        Column::Layer => {
            let is_cut_out = line
                .layer
                .and_then(|it| measured.drawing.layer(it))
                .is_some_and(|it| it.cut_out);
            let marks = [
                (is_cut_out, " (cut out)"),
                (line.skipped > 0, " (incomplete)"),
            ];
            let marks = marks.into_iter().filter(|it| it.0).map(|it| it.1);
            measured.layer_name(line).to_owned() + &String::from_iter(marks)
        }
        Column::Size if line.lacks_scale => "not to scale".to_owned(),
        Column::Size => line
            .bounds
            .filter(|_| is_room)
            .map(|it| settings.format_size(it))
            .unwrap_or_default(),
        // Feet and a picture's points do not add up.
        Column::Area | Column::Perimeter | Column::Openings
            if line.lacks_scale && line.page.is_none() && measured.drawing.has_pages() =>
        {
            String::new()
        }
        Column::Area => settings.format_rounded_area(line.totals.area.clone()),
        Column::Perimeter => settings.format_length(line.totals.perimeter),
        Column::Openings if line.totals.openings == 0 => String::new(),
        Column::Openings => settings.format_length(line.totals.openings),
    }
}
