//! The sheet with the version and the licences.

use egui::{Frame, Label, RichText, ScrollArea, TextStyle, Ui};

use super::modal::{self, Answer};
use crate::licenses;

/// What the longest line of the licences needs.
const WIDTH: f32 = 820.0;

/// Returns whether the user has closed it.
pub fn show(ctx: &egui::Context) -> bool {
    modal::show(ctx, |ui| {
        ui.set_width(modal::room(ctx).x.min(WIDTH));
        modal::heading(ui, concat!("Rectunion ", env!("CARGO_PKG_VERSION")));
        Frame::group(ui.style()).show(ui, licence_text);
        modal::buttons(ui, &[("Close", Answer::Accept)]).is_some()
    })
}

/// There are thousands of lines, so only those in view are laid out.
fn licence_text(ui: &mut Ui) {
    let lines: Vec<_> = licenses::TEXT.lines().collect();
    let height = modal::room(ui.ctx()).y - 20.0;
    let line_height = ui.text_style_height(&TextStyle::Monospace);
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::both()
        .auto_shrink(false)
        .max_height(height)
        .min_scrolled_height(height)
        .show_rows(ui, line_height, lines.len(), |ui, shown| {
            for &line in &lines[shown] {
                ui.add(Label::new(RichText::new(line).monospace()).extend());
            }
        });
}
