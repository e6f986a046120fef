//! The pieces that the sidebar is made of.

use egui::{Align, ComboBox, Layout, RichText, Ui};

use crate::app::icon::Icon;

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
pub fn figure_row(ui: &mut Ui, name: &str, value: &str, is_current: bool) {
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        row(ui, caption(name), |ui| {
            let ink = ui
                .visuals()
                .text_color()
                .gamma_multiply(freshness(ui, is_current));
            ui.add(egui::Label::new(RichText::new(value).color(ink)).truncate());
        });
    });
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
