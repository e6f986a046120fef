//! What menus, panels and keys ask the editor to do.

use rectunion::canvas::Action;

use super::edit::DocumentEdit;
use super::intent::Intent;
use super::tools::ToolCommand;
use super::units::Unit;
use super::window_command::WindowCommand;

pub enum Command {
    Window(WindowCommand),
    File(Intent),
    Canvas(Action),
    Edit(DocumentEdit),
    Tool(ToolCommand),
    /// Asks first what to do with the numbers, if there is a choice.
    ChangeUnit(Unit),
    /// Goes to the image with this number or name.
    FindImage(String),
    CopyFigures,
    /// Whether a drag moves the picture.
    MovePicture(bool),
    /// The next line that is measured sets the picture's scale.
    MarkScale,
    /// Keeps the undo step open for another frame, as a slider that is held does.
    HoldStep,
}
