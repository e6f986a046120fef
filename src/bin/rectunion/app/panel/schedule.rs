//! The schedule, under the canvas.

use egui::{
    Align, Align2, Button, Frame, Layout, Margin, Panel, Response, Role, ScrollArea, Sense,
    TextEdit, TextStyle, Ui, WidgetInfo, vec2,
};
use rectunion::canvas::Canvas;
use rectunion::document::{Room, Scene};

use crate::app::command::Command;
use crate::app::edit::DocumentEdit;
use crate::app::icon::Icon;
use crate::app::toasts::Toasts;
use crate::app::tools::schedule::{Column, Listing, Query, ScheduleView};
use crate::app::visible::skipped_on_visible;
use crate::app::widgets::{freshness, loss_mark, row_ground, title};
use crate::app::window_command::{ToolSwitch, WindowCommand};

const ROW_HEIGHT: f32 = 21.0;
/// Each with its share of the width.
const COLUMNS: [(Column, &str, f32); 5] = [
    (Column::Name, "Name", 0.25),
    (Column::Layer, "Layer", 0.18),
    (Column::Size, "Size", 0.22),
    (Column::Area, "Net area", 0.19),
    (Column::Perimeter, "Perimeter", 0.16),
];

pub fn show(
    ui: &mut Ui,
    view: &mut ScheduleView,
    scene: &Scene,
    canvas: &Canvas,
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
            let copies = header(ui, &mut view.query, skipped_on_visible(scene), commands);
            titles(ui, &mut view.query);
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
            let selected = canvas
                .selection()
                .iter()
                .next()
                .and_then(|id| scene.get(id));
            let selected = selected.map(|it| (it.layer(), it.name().unwrap_or_default()));
            let rows = ScrollArea::vertical()
                .auto_shrink(false)
                .max_height(ui.available_height() - ROW_HEIGHT);
            rows.min_scrolled_height(ROW_HEIGHT).show_rows(
                ui,
                ROW_HEIGHT,
                listing.order.len(),
                |ui, rows| {
                    for room in listing.rooms().skip(rows.start).take(rows.len()) {
                        let layer = listing.measured.layers[room.layer];
                        let cells = cells(&listing, room);
                        if row(ui, &cells, selected == Some((layer, &room.name))).clicked() {
                            commands.push(Command::Edit(DocumentEdit::SelectRoom(
                                layer,
                                room.name.clone(),
                            )));
                        }
                    }
                },
            );
            ui.style_mut().visuals.override_text_color = Some(ui.visuals().strong_text_color());
            row(ui, &totals(&listing), false);
        });
}

/// Says whether Copy was clicked.
fn header(ui: &mut Ui, query: &mut Query, lost: u64, commands: &mut Vec<Command>) -> bool {
    let line = ui.horizontal(|ui| {
        ui.label(title("Schedule"));
        loss_mark(ui, lost);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if Icon::Close.button(ui, "Close the schedule").clicked() {
                commands.push(Command::Window(WindowCommand::Toggle(ToolSwitch::Schedule)));
            }
            let copies = Icon::Copy.button(ui, "Copy the schedule").clicked();
            if ui.add(Button::new("Export…")).clicked() {
                commands.push(Command::Window(WindowCommand::ExportReport));
            }
            let search = TextEdit::singleline(&mut query.search).hint_text("Search");
            ui.add(search.margin(Margin::symmetric(6, 4)).desired_width(160.0))
                .accessible_name("Search the schedule");
            copies
        })
    });
    line.inner.inner
}

/// A click sorts by a column, another reverses that, and a third undoes it.
fn titles(ui: &mut Ui, query: &mut Query) {
    let (line, _) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT + 2.0), Sense::hover());
    for ((column, name, _), (area, anchor)) in COLUMNS.into_iter().zip(cell_areas(line)) {
        let response = ui.interact(area, ui.scope_id().with(name), Sense::click());
        response.widget_info(|| {
            WidgetInfo::labeled(Role::ColumnHeader, true, format!("Sort by {name}"))
        });
        let descends = query.sorted_by.filter(|it| it.0 == column).map(|it| it.1);
        if response.clicked() {
            query.sorted_by = (descends != Some(true)).then_some((column, descends.is_some()));
        }
        let ink = if response.hovered() {
            ui.visuals().text_color()
        } else {
            ui.visuals().weak_text_color()
        };
        let font = TextStyle::Small.resolve(ui.style());
        let text = ui
            .painter()
            .text(anchor.pos_in_rect(&area), anchor, name, font, ink);
        if let Some(descends) = descends {
            let side = if anchor == Align2::LEFT_CENTER {
                text.right() + 10.0
            } else {
                text.left() - 10.0
            };
            (if descends { Icon::Down } else { Icon::Up }).paint(
                ui.painter(),
                egui::pos2(side, text.center().y),
                ink,
            );
        }
    }
    ui.painter()
        .hline(line.x_range(), line.bottom(), ui.visuals().window_stroke);
}

fn cells(listing: &Listing, room: &Room) -> [String; 5] {
    let measured = &listing.measured;
    let settings = &measured.drawing.settings;
    let mut layer = measured.layer_name(room).to_owned();
    let style = &measured.drawing.layers[room.layer].style;
    if style.cut_out {
        layer += " (cut out)";
    }
    if style.skipped_count() > 0 {
        layer += " (incomplete)";
    }
    [
        room.name_or_count().into_owned(),
        layer,
        settings.format_size(room.bounds),
        settings.format_area(room.measure.area()),
        settings.format_length(room.measure.perimeter()),
    ]
}

fn totals(listing: &Listing) -> [String; 5] {
    let settings = &listing.measured.drawing.settings;
    let schedule = &listing.measured.schedule;
    let gross = schedule
        .gross
        .map(|it| format!("gross {}", settings.format_area(it.area())));
    [
        "Total, overlaps once".to_owned(),
        String::new(),
        gross.unwrap_or_default(),
        settings.format_area(schedule.net.area()),
        settings.format_length(schedule.net.perimeter()),
    ]
}

fn row(ui: &mut Ui, cells: &[String; 5], is_selected: bool) -> Response {
    let (line, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Row, true, is_selected, cells.join(" | ")));
    row_ground(ui, &response, is_selected);
    for (cell, (area, anchor)) in cells.iter().zip(cell_areas(line)) {
        let font = TextStyle::Body.resolve(ui.style());
        let mut job =
            egui::text::LayoutJob::simple_singleline(cell.clone(), font, ui.visuals().text_color());
        job.wrap = egui::text::TextWrapping::truncate_at_width(area.width());
        let galley = ui.painter().layout_job(job);
        let place = anchor.align_size_within_rect(galley.size(), area);
        ui.painter()
            .galley(place.min, galley, ui.visuals().text_color());
    }
    response
}

/// Texts go to the left, and figures to the right.
fn cell_areas(line: egui::Rect) -> [(egui::Rect, Align2); 5] {
    let mut left = line.left();
    COLUMNS.map(|(column, _, share)| {
        let area = egui::Rect::from_x_y_ranges(left..=left + share * line.width(), line.y_range());
        left = area.right();
        let is_text = matches!(column, Column::Name | Column::Layer);
        (
            area.shrink2(vec2(6.0, 0.0)),
            if is_text {
                Align2::LEFT_CENTER
            } else {
                Align2::RIGHT_CENTER
            },
        )
    })
}
