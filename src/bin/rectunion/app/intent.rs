//! What would replace the document or add to it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{ColorImage, Event};
use percent_encoding::percent_decode_str;
use rectunion::formats::ReadOptions;

use super::origin::Origin;
use super::samples::Sample;
use crate::picture;

pub const PICTURE_EXTENSIONS: [&str; 4] = ["pdf", "png", "jpg", "jpeg"];

pub enum Intent {
    New,
    Open(ReadRequest),
    Sample(Sample),
    /// A page whose picture has to be loaded first.
    Page(usize),
    /// Where the pages' images are.
    PictureFolder(PathBuf),
    Picture(PathBuf),
    /// A picture from the clipboard.
    Pasted(Arc<ColorImage>),
    Quit,
}

/// A file, and how to read it.
#[derive(Clone)]
pub struct ReadRequest {
    pub path: PathBuf,
    pub options: Box<ReadOptions>,
    /// Whether its layers join the open document.
    pub is_added: bool,
    /// Whether the user has seen the options, so that they are not asked for again.
    pub is_settled: bool,
}

impl ReadRequest {
    pub fn of(path: PathBuf, mut options: Box<ReadOptions>) -> Self {
        options.for_display = true;
        options.keep_pages = true;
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
        Self::read(ReadRequest::of(path, Box::default()))
    }

    /// A picture goes under the drawing.
    pub fn read(reading: ReadRequest) -> Self {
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
    pub fn keeps_document(&self) -> bool {
        match self {
            Self::Open(reading) => reading.is_added,
            other => matches!(
                other,
                Self::Picture(_) | Self::Pasted(_) | Self::Page(_) | Self::PictureFolder(_)
            ),
        }
    }

    pub fn opens(&self, origin: &Origin) -> bool {
        matches!(self, Self::Open(it) if !it.is_added && std::path::absolute(&it.path).ok() == origin.source)
    }
}

/// File managers copy a file as its path, which Windows puts in quotes, or as its address.
fn pasted_path(text: &str) -> Option<PathBuf> {
    const LONGEST: usize = 4_096;
    let text = Some(text.trim().trim_matches('"')).filter(|it| it.len() <= LONGEST)?;
    let path = match text.strip_prefix("file://") {
        Some(address) => {
            let path = percent_decode_str(address).decode_utf8().ok()?;
            // In `file:///C:/plan.png`, the last slash before the drive is no part of the path.
            let on_drive = path
                .strip_prefix('/')
                .filter(|it| Path::new(it).is_absolute());
            PathBuf::from(on_drive.unwrap_or(&path))
        }
        None => PathBuf::from(text),
    };
    (path.is_absolute() && picture::recognises(&path)).then_some(path)
}
