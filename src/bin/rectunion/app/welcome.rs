//! What an untouched, empty document shows: how to begin. The canvas under it stays live.

use std::path::PathBuf;
use std::sync::LazyLock;

use egui::{
    Align, Align2, FontId, Layout, Rect, RichText, Role, Sense, Stroke, StrokeKind, Ui, UiBuilder,
    Vec2, WidgetInfo, vec2,
};

use super::command::Command;
use super::intent::Intent;
use super::miniature::Miniature;
use super::samples::Sample;
use super::text::file_name;
use super::window_command::WindowCommand;

const CARD: Vec2 = vec2(148.0, 142.0);
const GAP: f32 = 12.0;
const MAX_RECENT: usize = 3;

static MINIATURES: LazyLock<[Miniature; 3]> = LazyLock::new(|| {
    Sample::ALL.map(|sample| Miniature::of(&sample.miniature().unwrap_or_default()))
});

pub fn show(ui: &mut Ui, canvas: Rect, recent: &[PathBuf]) -> Option<Command> {
    let mut command = None;
    let size = vec2(3.0 * CARD.x + 2.0 * GAP, 400.0).min(canvas.size() - vec2(40.0, 110.0));
    let area = Rect::from_center_size(canvas.center() + vec2(10.0, 20.0), size);
    let clearing = egui::Shadow {
        offset: [0, 0],
        blur: 110,
        spread: 70,
        color: ui.visuals().extreme_bg_color,
    };
    let below_tools = Rect::from_min_max(canvas.min + vec2(20.0, 80.0), canvas.max);
    ui.painter_at(below_tools)
        .add(clearing.as_shape(area.shrink2(vec2(0.0, 20.0)), 60.0));
    let ui = &mut ui.new_child(
        UiBuilder::new()
            .max_rect(area)
            .layout(Layout::top_down(Align::Center)),
    );
    let is_roomy = size.y >= 400.0;
    if is_roomy {
        ui.label(RichText::new("Rectunion").size(40.0).strong());
        ui.label(
            RichText::new("The exact area and perimeter of whatever you draw")
                .size(15.0)
                .weak(),
        );
        ui.add_space(18.0);
    }
    ui.label(
        RichText::new("Drag anywhere to draw a rectangle")
            .size(17.0)
            .color(super::theme::accent(ui)),
    );
    ui.weak("or start from a sample");
    ui.add_space(10.0);
    let (row, _) = ui.allocate_exact_size(vec2(size.x, CARD.y), Sense::hover());
    let card = vec2((size.x - 2.0 * GAP) / 3.0, CARD.y);
    for (at, sample) in Sample::ALL.into_iter().enumerate() {
        let place = Rect::from_min_size(row.min + vec2(at as f32 * (card.x + GAP), 0.0), card);
        if sample_card(ui, place, sample, &MINIATURES[at]) {
            command = Some(Command::File(Intent::Sample(sample)));
        }
    }
    ui.add_space(14.0);
    if ui.button("Open a file…").clicked() {
        command = Some(Command::Window(WindowCommand::Open));
    }
    if !is_roomy {
        return command;
    }
    ui.label(
        RichText::new("or drop one here: a plan to trace, CSV, GDSII, SVG, COCO, GeoJSON")
            .small()
            .weak(),
    );
    ui.add_space(6.0);
    for path in recent.iter().take(MAX_RECENT) {
        if ui
            .link(file_name(path))
            .on_hover_text(path.display().to_string())
            .clicked()
        {
            command = Some(Command::File(Intent::open(path.clone())));
        }
    }
    command
}

/// Covers the canvas while a file is dragged over the window.
pub fn show_drop_target(ui: &Ui, canvas: Rect) {
    if ui.input(|input| input.raw.hovered_files.is_empty()) {
        return;
    }
    let accent = super::theme::accent(ui);
    let veil = ui.visuals().panel_fill.gamma_multiply(0.88);
    let stroke = Stroke::new(2.0, accent);
    let font = FontId::proportional(24.0);
    let painter = ui.painter();
    painter.rect(canvas.shrink(28.0), 14.0, veil, stroke, StrokeKind::Inside);
    painter.text(
        canvas.center(),
        Align2::CENTER_CENTER,
        "Drop to open",
        font,
        accent,
    );
}

fn sample_card(ui: &Ui, area: Rect, sample: Sample, miniature: &Miniature) -> bool {
    let response = ui.interact(area, ui.scope_id().with(sample.name()), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, sample.name()));
    let (painter, visuals) = (ui.painter(), ui.visuals());
    let is_lit = response.hovered() || response.has_focus();
    let stroke = if is_lit {
        visuals.selection.stroke
    } else {
        visuals.window_stroke
    };
    painter.rect(area, 10.0, visuals.window_fill, stroke, StrokeKind::Inside);
    miniature.paint(painter, area.with_max_y(area.max.y - 42.0).shrink(12.0));
    for (text, up, size, color) in [
        (sample.name(), 28.0, 14.0, visuals.strong_text_color()),
        (sample.summary(), 11.0, 11.5, visuals.weak_text_color()),
    ] {
        let line = painter.layout_no_wrap(text.to_owned(), FontId::proportional(size), color);
        if line.size().x < area.width() {
            let pos = area.center_bottom() - vec2(line.size().x / 2.0, up + line.size().y);
            painter.galley(pos, line, color);
        }
    }
    response
        .on_hover_cursor(egui::CursorIcon::PointingHand)
        .clicked()
}
