//! The area and perimeter, large, with their change since the gesture began.

use std::time::Duration;

use egui::{Align2, Color32, FontId, Response, Role, Sense, Ui, WidgetInfo, vec2};

use super::Options;
use crate::Measure;
use crate::document::{Figure, Settings};

const ROW_HEIGHT: f32 = 56.0;
const POLL: Duration = Duration::from_millis(100);

/// `gross` is given if there are cut-outs or openings.
pub fn show(
    ui: &mut Ui,
    settings: &Settings,
    options: &Options,
    figure: Figure,
    gross: Option<Figure>,
    start: Option<Measure>,
    accent: Color32,
) -> Response {
    if !figure.is_current() {
        // The document wakes one viewport, and this may be another.
        ui.ctx().request_repaint_after(POLL);
    }
    let now = figure.measure();
    let area = |steps: u128| options.format_area(settings, steps);
    let length = |steps: u128| settings.format_length(steps);
    let [area_caption, perimeter_caption] = match gross.and_then(Figure::measure) {
        _ if settings.lacks_scale() => {
            ["Area", "Perimeter"].map(|it| format!("{it}, not to scale"))
        }
        None => ["Area", "Perimeter"].map(String::from),
        Some(gross) => [
            format!("Net area  ·  gross {}", area(gross.area())),
            format!("Net perimeter  ·  gross {}", length(gross.perimeter())),
        ],
    };
    let rows = [
        Row::new(
            area_caption,
            area,
            now.map(Measure::area),
            start.map(Measure::area),
        ),
        Row::new(
            perimeter_caption,
            length,
            now.map(Measure::perimeter),
            start.map(Measure::perimeter),
        ),
    ];
    let shown = ui.vertical(|ui| {
        ui.multiply_opacity(if settings.lacks_scale() { 0.6 } else { 1.0 });
        rows.map(|row| row.show(ui, figure.is_current(), accent))
    });
    if let (Some(now), [area, _], true) = (now, shown.inner, options.rounds_areas) {
        area.on_hover_text(format!(
            "Exactly {}",
            settings.format_exact_area(now.area())
        ));
    }
    shown.response
}

struct Row {
    caption: String,
    value: String,
    change: Option<String>,
}

impl Row {
    fn new(
        caption: String,
        format: impl Fn(u128) -> String,
        now: Option<u128>,
        start: Option<u128>,
    ) -> Self {
        let change = (start.zip(now).filter(|(start, now)| start != now)).map(|(start, now)| {
            let sign = if now > start { '+' } else { '−' };
            let amount = format(now.abs_diff(start));
            match amount.strip_prefix("≈ ") {
                Some(rounded) => format!("≈ {sign}{rounded}"),
                None => format!("{sign}{amount}"),
            }
        });
        Self {
            caption,
            value: now.map_or_else(|| "…".to_owned(), format),
            change,
        }
    }

    fn show(self, ui: &mut Ui, is_current: bool, accent: Color32) -> Response {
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
            let place = anchor.anchor_size(pos, galley.size());
            painter.galley(place.min, galley, color);
            place.width()
        };
        let taken = self.change.as_ref().map_or(0.0, |change| {
            let color = accent.gamma_multiply(opacity);
            8.0 + write(
                change,
                13.0,
                width * 0.45,
                area.right_top(),
                Align2::RIGHT_TOP,
                color,
            )
        });
        let color = visuals.weak_text_color();
        write(
            &self.caption,
            13.0,
            width - taken,
            area.left_top(),
            Align2::LEFT_TOP,
            color,
        );
        let color = visuals.strong_text_color().gamma_multiply(opacity);
        let pos = area.left_top() + vec2(0.0, 34.0);
        write(&self.value, 30.0, width, pos, Align2::LEFT_CENTER, color);
        response
    }
}
