//! The notes at the foot of the canvas that report what has happened.

use egui::{Align2, Area, Frame, Id, Label, Ui, vec2};

use super::icon::Icon;
use super::window_command::WindowCommand;

const TOAST_SECONDS: f64 = 4.0;
const MAX_TOASTS: usize = 4;

#[derive(Default)]
pub struct Toasts(Vec<Toast>);

struct Toast {
    text: String,
    /// Set when it is first shown, unless it waits to be dismissed.
    until: Option<f64>,
    /// What a button under it does.
    offer: Option<WindowCommand>,
}

impl Toasts {
    /// Shows a line for a few seconds.
    pub fn tell(&mut self, text: impl Into<String>) {
        self.push(text.into(), None, None);
    }

    /// Shows a text until it is dismissed.
    pub fn warn(&mut self, text: impl Into<String>) {
        self.push(text.into(), Some(f64::INFINITY), None);
    }

    /// As [`Self::warn`], with a button for a command.
    pub fn offer(&mut self, text: String, command: WindowCommand) {
        self.push(text, Some(f64::INFINITY), Some(command));
    }

    pub fn show(
        &mut self,
        ctx: &egui::Context,
        canvas: egui::Rect,
        commands: &mut Vec<WindowCommand>,
    ) {
        let now = ctx.time();
        self.0
            .retain_mut(|toast| *toast.until.get_or_insert(now + TOAST_SECONDS) > now);
        let Some(next) = self
            .0
            .iter()
            .filter_map(|toast| toast.until)
            .reduce(f64::min)
        else {
            return;
        };
        if next.is_finite() {
            ctx.request_repaint_after_secs((next - now) as f32);
        }
        let area = Area::new(Id::unique("toasts")).pivot(Align2::LEFT_BOTTOM);
        area.fixed_pos(canvas.left_bottom() + vec2(32.0, -12.0))
            .show(ctx, |ui| {
                ui.set_max_width((canvas.width() - 64.0).min(520.0));
                self.0.retain(|toast| !toast.is_dismissed(ui, commands));
            });
    }

    fn push(&mut self, text: String, until: Option<f64>, offer: Option<WindowCommand>) {
        self.0.retain(|toast| toast.text != text);
        if self.0.len() == MAX_TOASTS {
            self.0.remove(0);
        }
        self.0.push(Toast { text, until, offer });
    }
}

impl Toast {
    fn is_dismissed(&self, ui: &mut Ui, commands: &mut Vec<WindowCommand>) -> bool {
        let line = |ui: &mut Ui| {
            let close = Icon::Close.button(ui, "Dismiss");
            ui.vertical(|ui| {
                ui.add_space(3.0);
                ui.add(Label::new(&self.text).wrap());
                let taken = self
                    .offer
                    .filter(|command| ui.button(command.name()).clicked());
                commands.extend(taken);
            });
            close.clicked()
        };
        let frame = Frame::popup(ui.style()).inner_margin(egui::Margin::symmetric(10, 6));
        frame.show(ui, |ui| ui.horizontal_top(line).inner).inner
    }
}
