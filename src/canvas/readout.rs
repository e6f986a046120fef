//! The area and perimeter, large, with their change since the gesture began.

use std::time::Duration;

use egui::{Align2, Color32, FontId, Response, Role, Sense, Ui, WidgetInfo, vec2};

use crate::Measure;
use crate::document::{Figure, Settings};

const ROW_HEIGHT: f32 = 56.0;
const POLL: Duration = Duration::from_millis(100);

pub fn show(
    ui: &mut Ui,
    settings: &Settings,
    figure: Figure,
    start: Option<Measure>,
    accent: Color32,
) -> Response {
    if !figure.is_current() {
        // The document wakes one viewport, and this may be another.
        ui.ctx().request_repaint_after(POLL);
    }
    let now = figure.measure();
    let area = |steps: u128| settings.format_area(steps);
    let length = |steps: u128| settings.format_length(steps);
    let rows = [
        Row::new(
            "Area",
            area,
            now.map(Measure::area),
            start.map(Measure::area),
        ),
        Row::new(
            "Perimeter",
            length,
            now.map(Measure::perimeter),
            start.map(Measure::perimeter),
        ),
    ];
    ui.vertical(|ui| rows.map(|row| row.show(ui, figure.is_current(), accent)))
        .response
}

struct Row {
    caption: &'static str,
    value: String,
    change: Option<String>,
}

impl Row {
    fn new(
        caption: &'static str,
        format: impl Fn(u128) -> String,
        now: Option<u128>,
        start: Option<u128>,
    ) -> Self {
        let change = (start.zip(now).filter(|(start, now)| start != now)).map(|(start, now)| {
            let sign = if now > start { '+' } else { '−' };
            format!("{sign}{}", format(now.abs_diff(start)))
        });
        Self {
            caption,
            value: now.map_or_else(|| "…".to_owned(), format),
            change,
        }
    }

    fn show(self, ui: &mut Ui, is_current: bool, accent: Color32) {
        let width = ui.available_width().min(400.0);
        let (area, response) = ui.allocate_exact_size(vec2(width, ROW_HEIGHT), Sense::hover());
        response.widget_info(|| {
            let change = self.change.as_ref().map(|change| format!(" ({change})"));
            let state = if is_current { "" } else { ", updating" };
            let text = format!(
                "{} {}{}{state}",
                self.caption,
                self.value,
                change.unwrap_or_default()
            );
            WidgetInfo::labeled(Role::Label, true, text)
        });
        let (painter, visuals) = (ui.painter(), ui.visuals());
        // Gradually, so that a figure that is late by one frame does not flicker.
        let opacity = egui::lerp(0.45..=1.0, ui.ctx().animate_bool(response.id, is_current));
        // Every digit is shown, so long figures get smaller type.
        let write = |text: &str, largest: f32, room: f32, pos, anchor: Align2, color: Color32| {
            let lay_out =
                |size| painter.layout_no_wrap(text.to_owned(), FontId::proportional(size), color);
            let size = (largest * room / lay_out(largest).size().x)
                .floor()
                .clamp(7.0, largest);
            let galley = lay_out(size);
            painter.galley(anchor.anchor_size(pos, galley.size()).min, galley, color);
        };
        write(
            self.caption,
            13.0,
            width,
            area.left_top(),
            Align2::LEFT_TOP,
            visuals.weak_text_color(),
        );
        if let Some(change) = &self.change {
            let color = accent.gamma_multiply(opacity);
            write(
                change,
                13.0,
                width - 70.0,
                area.right_top(),
                Align2::RIGHT_TOP,
                color,
            );
        }
        let color = visuals.strong_text_color().gamma_multiply(opacity);
        let pos = area.left_top() + vec2(0.0, 34.0);
        write(&self.value, 30.0, width, pos, Align2::LEFT_CENTER, color);
    }
}
