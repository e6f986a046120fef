//! The frame, heading and buttons of a dialog.

use egui::{Align, Frame, Id, Key, Layout, Modal, Modifiers, Ui, vec2};

use super::theme;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Accept,
    Decline,
    Reload,
    Cancel,
}

pub fn show<T>(ctx: &egui::Context, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let frame = Frame::window(&ctx.global_style()).inner_margin(22);
    let shown = Modal::new(Id::unique("dialog"))
        .frame(frame)
        .show(ctx, |ui| {
            ui.set_width(room(ctx).x.min(440.0));
            contents(ui)
        });
    // egui centres it by its size in the frame before, which may have been another dialog's.
    let key = Id::unique("dialog size");
    let size = shown.response.rect.size();
    if ctx.data(|data| data.get_temp(key)) != Some(size) {
        ctx.data_mut(|data| data.insert_temp(key, size));
        ctx.request_repaint();
    }
    shown.inner
}

/// How large a dialog's contents may be, besides its heading and its buttons.
pub fn room(ctx: &egui::Context) -> egui::Vec2 {
    (ctx.content_rect().size() - vec2(80.0, 170.0)).max(vec2(200.0, 60.0))
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.label(egui::RichText::new(text).heading().strong());
    ui.add_space(6.0);
}

/// A row of buttons, from the right. The first is the main one, which Enter presses unless another
/// has the focus. Esc cancels.
pub fn buttons(ui: &mut Ui, choices: &[(&str, Answer)]) -> Option<Answer> {
    buttons_if(ui, true, choices)
}

/// As [`buttons`], with a main one that may be out of use.
pub fn buttons_if(ui: &mut Ui, is_ready: bool, choices: &[(&str, Answer)]) -> Option<Answer> {
    ui.add_space(14.0);
    let mut answer = None;
    let size = vec2(ui.available_width(), 30.0);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        for (at, &(text, choice)) in choices.iter().enumerate() {
            let button = if at == 0 {
                theme::main_button(ui, text)
            } else {
                egui::Button::new(text)
            };
            if ui
                .add_enabled(is_ready || at > 0, button.min_size(vec2(84.0, 30.0)))
                .clicked()
            {
                answer = Some(choice);
            }
        }
    });
    let is_pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
    answer
        .or_else(|| (is_ready && is_pressed(Key::Enter)).then(|| choices[0].1))
        .or_else(|| is_pressed(Key::Escape).then_some(Answer::Cancel))
}

/// A row with only Cancel, which Enter does not press. Returns whether it or Esc was pressed.
pub fn cancel_button(ui: &mut Ui) -> bool {
    ui.add_space(14.0);
    let size = vec2(ui.available_width(), 30.0);
    let button = egui::Button::new("Cancel").min_size(vec2(84.0, 30.0));
    let row = ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        ui.add(button)
    });
    row.inner.clicked() || ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape))
}
