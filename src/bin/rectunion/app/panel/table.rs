//! A table whose titles sort it.

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Response, Role, Sense, TextStyle, Ui, WidgetInfo, vec2};

use crate::app::icon::Icon;
use crate::app::widgets::row_ground;

pub const ROW_HEIGHT: f32 = 21.0;

pub struct Heading<C> {
    pub column: C,
    pub title: &'static str,
    /// Its width, in proportion to those of the others.
    pub share: f32,
    /// Texts go to the left, and figures to the right.
    pub is_text: bool,
}

pub struct Table<C>(pub Vec<Heading<C>>);

impl<C> Heading<C> {
    pub fn text(column: C, title: &'static str, share: f32) -> Self {
        Self {
            column,
            title,
            share,
            is_text: true,
        }
    }

    pub fn figure(column: C, title: &'static str, share: f32) -> Self {
        Self {
            is_text: false,
            ..Self::text(column, title, share)
        }
    }
}

impl<C: Copy + PartialEq> Table<C> {
    /// A click sorts by a column, another reverses that, and a third undoes it. For a screen reader,
    /// each title follows `verb`.
    pub fn titles(&self, ui: &mut Ui, verb: &str, sorted_by: &mut Option<(C, bool)>) {
        let (line, _) =
            ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT + 2.0), Sense::hover());
        for (&Heading { column, title, .. }, area, anchor) in self.cells(line) {
            let response = ui.interact(area, ui.scope_id().with(title), Sense::click());
            response.widget_info(|| {
                WidgetInfo::labeled(Role::ColumnHeader, true, format!("{verb} {title}"))
            });
            let descends = sorted_by.filter(|it| it.0 == column).map(|it| it.1);
            if response.clicked() {
                *sorted_by = (descends != Some(true)).then_some((column, descends.is_some()));
            }
            let ink = if response.hovered() {
                ui.visuals().text_color()
            } else {
                ui.visuals().weak_text_color()
            };
            let font = TextStyle::Small.resolve(ui.style());
            let text = ui
                .painter()
                .text(anchor.pos_in_rect(&area), anchor, title, font, ink);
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

    /// A row that is a sum stands out.
    pub fn row(
        &self,
        ui: &mut Ui,
        is_selected: bool,
        is_sum: bool,
        text_of: impl Fn(C) -> String,
    ) -> Response {
        let (line, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        let texts = Vec::from_iter(self.0.iter().map(|it| text_of(it.column)));
        response
            .widget_info(|| WidgetInfo::selected(Role::Row, true, is_selected, texts.join(" | ")));
        if is_sum {
            ui.painter().rect_filled(
                line.shrink2(vec2(0.0, 0.5)),
                4.0,
                ui.visuals().faint_bg_color,
            );
        }
        row_ground(ui, &response, is_selected);
        let ink = if is_sum {
            ui.visuals().strong_text_color()
        } else {
            ui.visuals().text_color()
        };
        for (text, (_, area, anchor)) in texts.into_iter().zip(self.cells(line)) {
            let mut job =
                LayoutJob::simple_singleline(text, TextStyle::Body.resolve(ui.style()), ink);
            job.wrap = TextWrapping::truncate_at_width(area.width());
            let galley = ui.painter().layout_job(job);
            ui.painter().galley(
                anchor.align_size_within_rect(galley.size(), area).min,
                galley,
                ink,
            );
        }
        response
    }

    fn cells(&self, line: egui::Rect) -> impl Iterator<Item = (&Heading<C>, egui::Rect, Align2)> {
        let unit = line.width() / self.0.iter().map(|it| it.share).sum::<f32>();
        let mut left = line.left();
        self.0.iter().map(move |heading| {
            let area =
                egui::Rect::from_x_y_ranges(left..=left + heading.share * unit, line.y_range());
            left = area.right();
            let anchor = if heading.is_text {
                Align2::LEFT_CENTER
            } else {
                Align2::RIGHT_CENTER
            };
            (heading, area.shrink2(vec2(5.0, 0.0)), anchor)
        })
    }
}
