//! What a host can choose about a canvas.

use egui::Color32;

use crate::document::Settings;

/// What a drag with the primary button does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tool {
    /// Selects, moves and resizes.
    #[default]
    Select,
    /// Draws, over other rectangles too.
    Rectangle,
    /// Pans.
    Hand,
    /// Draws on a cut-out layer, which it adds if need be.
    CutOut,
    /// Measures from one point to another.
    Measure,
    /// Makes a room of corners that are clicked in turn.
    Room,
    /// Draws on a layer of openings, which it adds if need be.
    Opening,
}

impl Tool {
    /// Whether a drag draws a rectangle.
    pub(super) fn draws(self) -> bool {
        matches!(self, Self::Rectangle | Self::CutOut | Self::Opening)
    }

    /// Whether it adds to the document.
    pub(super) fn adds(self) -> bool {
        self.draws() || self == Self::Room
    }

    pub(super) fn is_offered(self, options: &Options) -> bool {
        match self {
            Self::CutOut | Self::Measure => options.take_off_tools,
            Self::Room | Self::Opening => options.rooms,
            Self::Select | Self::Rectangle | Self::Hand => true,
        }
    }
}

/// A canvas's switches. Change them through [`Canvas::options_mut`](super::Canvas::options_mut).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The user can pan, zoom, select and copy, but not edit. Off by default.
    pub read_only: bool,
    /// Drags snap to nearby edges, and to the grid if it is shown. On by default.
    pub snap: bool,
    /// Fills the background. Without that, whatever the host has painted there shows through, such
    /// as an image to annotate. On by default.
    pub paper: bool,
    /// Shows a grid that adapts to the zoom. On by default.
    pub grid: bool,
    /// Shows rulers along the top and the left. On by default.
    pub rulers: bool,
    /// Shows the tools' buttons, and one that leads back from empty paper. On by default.
    pub toolbar: bool,
    /// Draws the boundary of the union. On by default.
    pub outline: bool,
    /// Highlights what two or more rectangles cover. Off by default.
    pub overlaps: bool,
    /// Writes names in the rectangles that have room. On by default.
    pub names: bool,
    /// The colours. By default they follow egui's light or dark theme.
    pub style: Option<Style>,
    /// Close up, draws each layer as its border and fills only the chosen one, which keeps a deep
    /// stack of up to 256 readable. Off by default.
    pub borders: bool,
    /// Offers the cut-out tool and the measuring tool, with the keys C and M. Off by default.
    pub take_off_tools: bool,
    /// A digit starts a size, Enter, F2 or a double click renames in place, and N selects the next
    /// rectangle. Off by default.
    pub typing: bool,
    /// Offers the room tool and the opening tool, with the keys L and O, and the actions on rooms.
    /// A rectangle that has just been drawn can be resized by its sides. With `typing`, a letter
    /// then starts its name, and a named rectangle is a room of its own. Off by default.
    pub rooms: bool,
    /// Shows areas [in m² or ft²](crate::document::Settings::format_rounded_area). Off by default.
    pub rounds_areas: bool,
    /// When the canvas changes size, the drawing stays where it is on screen, and not in the
    /// middle. Off by default.
    pub holds_still: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            read_only: false,
            snap: true,
            paper: true,
            grid: true,
            rulers: true,
            toolbar: true,
            outline: true,
            overlaps: false,
            names: true,
            style: None,
            borders: false,
            take_off_tools: false,
            typing: false,
            rooms: false,
            rounds_areas: false,
            holds_still: false,
        }
    }
}

impl Options {
    pub(super) fn format_area(&self, settings: &Settings, square_steps: u128) -> String {
        match self.rounds_areas {
            true => settings.format_rounded_area(square_steps),
            false => settings.format_area(square_steps),
        }
    }
}

/// A canvas's colours. Rectangles take theirs from their layers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Style {
    /// The paper.
    pub background: Color32,
    /// The main grid lines. Those between them are fainter.
    pub grid: Color32,
    /// Names, and more faintly the rulers' numbers.
    pub text: Color32,
    /// The boundary of the union.
    pub outline: Color32,
    /// Selected rectangles, their handles and the marquee.
    pub selection: Color32,
    /// The lines that show what a drag has snapped to.
    pub guide: Color32,
    /// What two or more rectangles cover, when that is highlighted.
    pub overlap: Color32,
    /// The opacity of one rectangle's fill, from 0 to 1.
    pub fill_opacity: f32,
    /// What only group A covers, only group B, and both, while a document
    /// [watches groups](crate::document::Document::watch_groups).
    pub compared: [Color32; 3],
}

impl Style {
    /// Dark ink on light paper.
    pub const LIGHT: Self = Self {
        background: Color32::from_rgb(0xfc, 0xfc, 0xfd),
        grid: Color32::from_rgb(0xe0, 0xe3, 0xea),
        text: Color32::from_rgb(0x14, 0x18, 0x22),
        outline: Color32::from_rgb(0x1e, 0x29, 0x3b),
        selection: Color32::from_rgb(0x63, 0x4f, 0xf0),
        guide: Color32::from_rgb(0xf4, 0x3f, 0x5e),
        overlap: Color32::from_rgb(0xfb, 0x71, 0x85),
        fill_opacity: 0.26,
        compared: [
            Color32::from_rgb(0x25, 0x63, 0xeb),
            Color32::from_rgb(0xf5, 0x9e, 0x0b),
            Color32::from_rgb(0xdb, 0x27, 0x77),
        ],
    };

    /// Light ink on dark paper.
    pub const DARK: Self = Self {
        background: Color32::from_rgb(0x12, 0x14, 0x19),
        grid: Color32::from_rgb(0x27, 0x2b, 0x35),
        text: Color32::from_rgb(0xee, 0xf0, 0xf5),
        outline: Color32::from_rgb(0xe2, 0xe8, 0xf0),
        selection: Color32::from_rgb(0xa5, 0x9a, 0xff),
        guide: Color32::from_rgb(0xfb, 0x71, 0x85),
        overlap: Color32::from_rgb(0xd6, 0x33, 0x54),
        fill_opacity: 0.32,
        compared: Self::LIGHT.compared,
    };
}
