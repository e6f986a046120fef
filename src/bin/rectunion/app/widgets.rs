//! The pieces that panels and dialogs are made of.

use egui::{
    Align, ComboBox, Layout, Margin, Response, RichText, Role, Sense, TextEdit, Ui, Vec2,
    WidgetInfo,
};
use rectunion::document::{Figure, Settings};

use super::icon::Icon;

/// The height of a [`figure_row`], with the gap after it.
pub const FIGURE_ROW: f32 = 22.0;

/// A line with a caption on the left, and whatever `contents` adds from the right.
pub fn row<T>(ui: &mut Ui, caption: RichText, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let line = ui.horizontal(|ui| {
        ui.label(caption);
        ui.with_layout(Layout::right_to_left(Align::Center), contents)
            .inner
    });
    line.inner
}

pub fn title(text: &str) -> RichText {
    RichText::new(text.to_uppercase())
        .small()
        .weak()
        .extra_letter_spacing(0.8)
}

pub fn caption(text: &str) -> RichText {
    RichText::new(text).weak()
}

/// A caption and a figure, which is faded while it is out of date.
pub fn figure_row(ui: &mut Ui, name: &str, value: &str, is_current: bool) -> Response {
    let shown = ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        row(ui, caption(name), |ui| {
            let ink = ui
                .visuals()
                .text_color()
                .gamma_multiply(freshness(ui, is_current));
            ui.add(egui::Label::new(RichText::new(value).color(ink)).truncate());
        });
    });
    shown.response
}

/// Marks figures that lack shapes which could not be imported, if there are any.
pub fn loss_mark(ui: &mut Ui, lost: u64) {
    if lost == 0 {
        return;
    }
    let text = format!("Incomplete: {lost} skipped on import");
    let (area, response) = ui.allocate_exact_size(Vec2::splat(18.0), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &text));
    Icon::Warning.paint(ui.painter(), area.center(), ui.visuals().warn_fg_color);
    response.on_hover_text(text);
}

/// Lights a row of a list that is selected or pointed at.
pub fn row_ground(ui: &Ui, row: &Response, is_selected: bool) {
    let corner = (row.rect.height() / 4.0).min(7.0);
    if is_selected {
        let lit = ui.visuals().selection.bg_fill.gamma_multiply(0.6);
        ui.painter().rect_filled(row.rect, corner, lit);
    } else if row.contains_pointer() {
        ui.painter()
            .rect_filled(row.rect, corner, ui.visuals().faint_bg_color);
    }
}

/// The opacity of the next figure. It fades gradually, or a late frame would make it flicker.
pub fn freshness(ui: &Ui, is_current: bool) -> f32 {
    egui::lerp(
        0.4..=1.0,
        ui.ctx().animate_bool(ui.next_auto_id(), is_current),
    )
}

pub fn drop_down(id: &str, shown: &str, width: f32) -> ComboBox<'static> {
    let list = ComboBox::from_id_salt(id).icon(|ui, area, _, _| {
        Icon::Down.paint(ui.painter(), area.center(), ui.visuals().weak_text_color());
    });
    list.width(width)
        .height(400.0)
        .truncate()
        .selected_text(shown.to_owned())
}

pub const UNKNOWN: &str = "…";

/// The area and the perimeter.
pub fn texts(settings: &Settings, figure: Figure) -> Option<[String; 2]> {
    let measure = figure.measure()?;
    Some([
        settings.format_rounded_area(measure.area()),
        settings.format_length(measure.perimeter()),
    ])
}

/// `name` is for screen readers.
pub fn search_field(ui: &mut Ui, text: &mut String, name: &str, width: f32) {
    let field = TextEdit::singleline(text).hint_text("Search");
    let field = field.margin(Margin::symmetric(6, 4)).desired_width(width);
    ui.add(field).accessible_name(name);
}
