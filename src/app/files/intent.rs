//! What would replace the document, and what a path is wanted for.

use std::path::PathBuf;

use rectunion::formats::{Format, ReadOptions};

use crate::app::origin::Origin;
use crate::app::samples::Sample;

pub enum Intent {
    New,
    Open(PathBuf, Box<ReadOptions>),
    Sample(Sample),
    Quit,
}

impl Intent {
    pub fn open(path: PathBuf) -> Self {
        Self::Open(path, Box::default())
    }

    pub(super) fn opens(&self, origin: &Origin) -> bool {
        matches!(self, Self::Open(path, _) if std::path::absolute(path).ok() == origin.source)
    }
}

pub enum Purpose {
    Open,
    /// With what to do afterwards.
    Save(Option<Intent>),
    Export,
    ExportOutline,
}

impl Purpose {
    pub(super) fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a file",
            Self::Save(_) => "Save as",
            Self::Export => "Export the visible rectangles",
            Self::ExportOutline => "Export the outline",
        }
    }

    pub(super) fn button(&self) -> &'static str {
        match self {
            Self::Open => "Open",
            Self::Save(_) => "Save",
            Self::Export | Self::ExportOutline => "Export",
        }
    }

    /// The first is the one suggested.
    pub(super) fn formats(&self) -> Vec<Format> {
        let suits = |format: &Format| match self {
            Self::Open => true,
            Self::Save(_) => *format == Format::Rects,
            Self::Export => format.holds_drawings() && *format != Format::Rects,
            Self::ExportOutline => format.holds_outlines(),
        };
        Format::ALL.iter().copied().filter(suits).collect()
    }

    pub(super) fn extensions(&self) -> Vec<&'static str> {
        let formats = self.formats().into_iter();
        formats.flat_map(Format::extensions).copied().collect()
    }
}
