//! What a path is wanted for.

use std::path::PathBuf;

use rectunion::formats::Format;

use crate::app::intent::{Intent, PICTURE_EXTENSIONS, ReadRequest};

use crate::report;

pub enum Purpose {
    Open,
    OpenFolder,
    Import,
    ImportFolder,
    Picture,
    PictureFolder,
    /// With what to do afterwards.
    Save(Option<Intent>),
    Export,
    ExportOutline,
    ExportReport,
}

impl Purpose {
    pub(super) fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a file",
            Self::OpenFolder => "Open a folder of annotations",
            Self::Import => "Import a file as new layers",
            Self::ImportFolder => "Import a folder of annotations",
            Self::Picture => "Choose a picture",
            Self::PictureFolder => "Choose the folder with the pictures",
            Self::Save(_) => "Save as",
            Self::Export => "Export the visible rectangles",
            Self::ExportOutline => "Export the outline",
            Self::ExportReport => "Export a report",
        }
    }

    /// What to do with a path that is not to be written.
    pub(super) fn intent_to_read(self, path: PathBuf) -> Intent {
        match self {
            Self::Picture => Intent::Picture(path),
            Self::PictureFolder => Intent::PictureFolder(path),
            purpose => Intent::read(ReadRequest {
                is_added: matches!(purpose, Self::Import | Self::ImportFolder),
                ..ReadRequest::of(path, Box::default())
            }),
        }
    }

    pub(super) fn writes(&self) -> bool {
        matches!(
            self,
            Self::Save(_) | Self::Export | Self::ExportOutline | Self::ExportReport
        )
    }

    pub(super) fn is_for_folder(&self) -> bool {
        matches!(
            self,
            Self::OpenFolder | Self::ImportFolder | Self::PictureFolder
        )
    }

    /// The kinds of file that it takes, each with its extensions. The first is the one suggested.
    pub(super) fn kinds(&self) -> Vec<(String, Vec<&'static str>)> {
        let formats = |suits: fn(Format) -> bool| {
            let formats = Format::ALL.iter().filter(|&&it| suits(it));
            formats
                .map(|it| (it.to_string(), it.extensions().to_vec()))
                .collect()
        };
        let readable = |name: &str, more: &[&'static str]| {
            let known = Format::ALL
                .iter()
                .flat_map(|it| it.extensions())
                .chain(more)
                .chain(&["gz"]);
            vec![
                (name.into(), known.copied().collect()),
                ("All files".into(), vec!["*"]),
            ]
        };
        match self {
            Self::Open => readable("Drawings and pictures", &PICTURE_EXTENSIONS),
            Self::Import => readable("Drawings", &[]),
            Self::Picture => vec![("Pictures".into(), PICTURE_EXTENSIONS.into())],
            Self::OpenFolder | Self::ImportFolder | Self::PictureFolder => Vec::new(),
            Self::Save(_) => formats(|it| it == Format::Rects),
            Self::Export => formats(|it| it.holds_drawings() && it != Format::Rects),
            Self::ExportOutline => formats(Format::holds_outlines),
            Self::ExportReport => report::EXTENSIONS
                .map(|it| (it.to_uppercase(), vec![it]))
                .into(),
        }
    }

    pub(super) fn extensions(&self) -> Vec<&'static str> {
        self.kinds()
            .into_iter()
            .flat_map(|(_, extensions)| extensions)
            .collect()
    }
}
