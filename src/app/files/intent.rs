//! What is to be read in, and what a path is wanted for.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{ColorImage, Event};
use percent_encoding::percent_decode_str;
use rectunion::formats::{Format, ReadOptions};

use super::loaded::Notices;
use crate::app::gallery::Gallery;
use crate::app::origin::Origin;
use crate::app::samples::Sample;
use crate::{picture, report};

const PICTURE_EXTENSIONS: [&str; 4] = ["pdf", "png", "jpg", "jpeg"];

pub enum Intent {
    New,
    Open(Reading),
    Sample(Sample),
    /// The image that this gallery is at, and what to tell once it shows.
    Image(Gallery, Notices),
    AllImages(Gallery),
    Picture(PathBuf),
    /// A picture from the clipboard.
    Pasted(Arc<ColorImage>),
    Quit,
}

/// A file, and how to read it.
#[derive(Clone)]
pub struct Reading {
    pub path: PathBuf,
    pub options: Box<ReadOptions>,
    /// Whether its layers join the open document.
    pub is_added: bool,
    /// Whether the user has seen the options, so that they are not asked for again.
    pub is_settled: bool,
}

impl Reading {
    pub fn of(path: PathBuf, mut options: Box<ReadOptions>) -> Self {
        options.for_display = true;
        Self {
            path,
            options,
            is_added: false,
            is_settled: false,
        }
    }
}

impl Intent {
    pub fn open(path: PathBuf) -> Self {
        Self::read(Reading::of(path, Box::default()))
    }

    /// A picture goes under the drawing.
    pub fn read(reading: Reading) -> Self {
        let extension = reading.path.extension().unwrap_or_default();
        let is_named_so = PICTURE_EXTENSIONS
            .iter()
            .any(|it| extension.eq_ignore_ascii_case(it));
        if is_named_so || picture::recognises(&reading.path) {
            return Self::Picture(reading.path);
        }
        Self::Open(reading)
    }

    /// Takes a paste of a picture, or of its file, from this frame's events.
    pub fn take_pasted_picture(ctx: &egui::Context) -> Option<Self> {
        let is_typing = ctx.text_edit_focused();
        let of_event = |event: &Event| match event {
            Event::PasteImage(image) => Some(Self::Pasted(Arc::clone(image))),
            Event::Paste(text) if !is_typing => pasted_path(text).map(Self::Picture),
            _ => None,
        };
        ctx.input_mut(|input| {
            let mut events = input.events.iter().enumerate();
            let (at, intent) = events.find_map(|(at, event)| Some((at, of_event(event)?)))?;
            input.events.remove(at);
            Some(intent)
        })
    }

    /// Whether it only adds to the document, so that no work can be lost.
    pub(super) fn keeps_document(&self) -> bool {
        match self {
            Self::Open(reading) => reading.is_added,
            other => matches!(other, Self::Picture(_) | Self::Pasted(_)),
        }
    }

    pub(super) fn opens(&self, origin: &Origin) -> bool {
        matches!(self, Self::Open(it) if !it.is_added && std::path::absolute(&it.path).ok() == origin.source)
    }
}

/// File managers copy a file as its path or its address.
fn pasted_path(text: &str) -> Option<PathBuf> {
    const LONGEST: usize = 4_096;
    let text = Some(text.trim()).filter(|it| it.len() <= LONGEST)?;
    let path = match text.strip_prefix("file://") {
        Some(address) => PathBuf::from(&*percent_decode_str(address).decode_utf8().ok()?),
        None => PathBuf::from(text),
    };
    (path.is_absolute() && picture::recognises(&path)).then_some(path)
}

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

    pub(super) fn button(&self) -> &'static str {
        match self {
            Self::Open | Self::OpenFolder => "Open",
            Self::Import | Self::ImportFolder => "Import",
            Self::Picture | Self::PictureFolder => "Choose",
            Self::Save(_) => "Save",
            Self::Export | Self::ExportOutline | Self::ExportReport => "Export",
        }
    }

    /// What to do with a path that is not to be written. `gallery` is the open one.
    pub(super) fn intent_to_read(self, path: PathBuf, gallery: Option<&Gallery>) -> Intent {
        match (self, gallery.cloned()) {
            (Self::Picture, _) => Intent::Picture(path),
            (Self::PictureFolder, Some(mut gallery)) => {
                gallery.folder = Some(path);
                Intent::Image(gallery, Notices::default())
            }
            (purpose, _) => Intent::read(Reading {
                is_added: matches!(purpose, Self::Import | Self::ImportFolder),
                ..Reading::of(path, Box::default())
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
