//! What menus, panels and keys ask the editor to do.

use rectunion::Rect;
use rectunion::canvas::Action;

use super::edit::DocumentEdit;
use super::intent::Intent;
use super::tools::ToolCommand;
use super::units::Unit;
use super::window_command::WindowCommand;
use crate::report::Paper;

pub enum Command {
    Window(WindowCommand),
    File(Intent),
    Canvas(Action),
    Edit(DocumentEdit),
    Tool(ToolCommand),
    /// Asks first what to do with the numbers, if there is a choice.
    ChangeUnit(Unit),
    ShowPage(usize),
    /// Goes to the page with this number or name.
    FindPage(String),
    /// An edit that waits for the commands before it, such as a turn of the page.
    EditInTurn(DocumentEdit),
    LookAt(Rect),
    SetPaper(Paper),
    CopyFigures,
    /// Whether a drag moves the picture.
    MovePicture(bool),
    /// The next line that is measured sets the picture's scale.
    MarkScale,
    /// Keeps the undo step open for another frame, as a slider that is held does.
    HoldStep,
}
