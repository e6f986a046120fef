//! The commands of the menus, with their names and keys.

use egui::{Key, KeyboardShortcut, Modifiers};

const COMMAND: Modifiers = Modifiers::COMMAND;
const SHIFTED: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// The commands for editing are the canvas's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindowCommand {
    New,
    Open,
    OpenFolder,
    Import,
    ImportFolder,
    ImportOptions,
    ChoosePicture,
    ChoosePictureFolder,
    Save,
    SaveAs,
    ExportReport,
    Export,
    ExportOutline,
    Toggle(ToolSwitch),
    NextPage,
    PreviousPage,
    AddPage,
    RemovePage,
    Quit,
    Help,
    About,
}

/// A tool that can be switched on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ToolSwitch {
    Schedule,
    Compare,
    Probe,
    HeatMap,
    PageList,
}

impl WindowCommand {
    /// A shortcut with Shift comes before the one without, which would match it too.
    const SHORTCUTS: [(Self, Modifiers, Key); 15] = [
        (Self::New, COMMAND, Key::N),
        (Self::Open, COMMAND, Key::O),
        (Self::Import, COMMAND, Key::I),
        (Self::SaveAs, SHIFTED, Key::S),
        (Self::Save, COMMAND, Key::S),
        (Self::ExportReport, COMMAND, Key::P),
        (Self::ExportOutline, SHIFTED, Key::E),
        (Self::Export, COMMAND, Key::E),
        (Self::Toggle(ToolSwitch::Schedule), COMMAND, Key::L),
        (Self::NextPage, Modifiers::NONE, Key::D),
        (Self::PreviousPage, Modifiers::NONE, Key::A),
        (Self::NextPage, COMMAND, Key::PageDown),
        (Self::PreviousPage, COMMAND, Key::PageUp),
        (Self::Quit, COMMAND, Key::Q),
        (Self::Help, Modifiers::NONE, Key::F1),
    ];

    pub fn of_key(key: Key, modifiers: Modifiers) -> Option<Self> {
        let is_pressed = |it: &(_, _, Key)| it.2 == key && modifiers.matches_logically(it.1);
        Self::SHORTCUTS.into_iter().find(is_pressed).map(|it| it.0)
    }

    pub fn turns_page(self) -> bool {
        matches!(self, Self::NextPage | Self::PreviousPage)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::New => "New",
            Self::Open => "Open…",
            Self::OpenFolder => "Open a folder of annotations…",
            Self::Import => "Import as new layers…",
            Self::ImportFolder => "Import a folder of annotations…",
            Self::ImportOptions => "Import options…",
            Self::ChoosePicture => "Put a picture under it…",
            Self::ChoosePictureFolder => "Picture folder…",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::ExportReport => "Export report…",
            Self::Export => "Export rectangles…",
            Self::ExportOutline => "Export outline…",
            Self::Toggle(ToolSwitch::Schedule) => "Schedule",
            Self::Toggle(ToolSwitch::Compare) => "Compare layers",
            Self::Toggle(ToolSwitch::Probe) => "Probe window",
            Self::Toggle(ToolSwitch::HeatMap) => "Density map",
            Self::Toggle(ToolSwitch::PageList) => "List of pages",
            Self::NextPage => "Next page",
            Self::PreviousPage => "Previous page",
            Self::AddPage => "Add a page",
            Self::RemovePage => "Delete the page",
            Self::Quit => "Quit",
            Self::Help => "Keys and gestures",
            Self::About => "About Rectunion",
        }
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let (_, modifiers, key) = Self::SHORTCUTS.into_iter().find(|it| it.0 == self)?;
        Some(KeyboardShortcut::new(modifiers, key))
    }
}
