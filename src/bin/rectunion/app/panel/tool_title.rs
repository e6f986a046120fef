//! The heading of a tool's section.

use egui::Ui;

use crate::app::command::Command;
use crate::app::icon::Icon;
use crate::app::tools::ToolCommand;
use crate::app::widgets::{loss_mark, row, title};
use crate::app::window_command::ToolSwitch;

/// The title of a tool's section, with a button that switches the tool off.
pub fn tool_title(
    ui: &mut Ui,
    text: &str,
    switch: ToolSwitch,
    lost: u64,
    commands: &mut Vec<Command>,
) {
    row(ui, title(text), |ui| {
        let closes = Icon::Close.button(ui, &format!("Close {text}")).clicked();
        commands.extend(closes.then_some(Command::Tool(ToolCommand::Toggle(switch))));
        loss_mark(ui, lost);
    });
}
