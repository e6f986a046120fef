//! What a reader had to tell.

use super::toasts::Toasts;
use super::window_command::WindowCommand;

#[derive(Default)]
pub struct Notices {
    pub lines: Vec<String>,
    /// Whether other import options might settle any of it.
    pub suggest_options: bool,
}

impl Notices {
    pub fn tell(self, toasts: &mut Toasts) {
        if self.suggest_options {
            toasts.offer(self.lines.join("\n"), WindowCommand::ImportOptions);
        } else if !self.lines.is_empty() {
            toasts.warn(self.lines.join("\n"));
        }
    }
}
