//! Pages that annotate images: making them of a file, and finding their pictures.

mod fit;
mod fractions;
mod search;

use std::path::Path;
use std::sync::Arc;

use egui::Context;
use percent_encoding::percent_decode_str;
use rectunion::Error;
use rectunion::document::{PagedDrawing, PictureSource, Underlay, YAxis};
use rectunion::formats::{Format, Import};

use super::text::file_name;
use super::underlay::Decoded;
use crate::picture::stem;
use fit::Fitted;
pub use fractions::to_pixels;
use search::{Finder, as_spelled};

/// The picture of a page that is about to be shown.
#[derive(Default)]
pub struct PagePicture {
    /// That of its image, if it had none and this has just been found.
    pub found: Option<Underlay>,
    /// `None` also if it cannot be decoded. The window tries once more, and then says why.
    pub decoded: Option<Decoded>,
    pub notices: Vec<String>,
}

impl PagePicture {
    pub fn load(ctx: &Context, drawing: &PagedDrawing, index: usize) -> Self {
        let Some(page) = drawing.pages.get(index) else {
            return Self::default();
        };
        if let Some(underlay) = &page.underlay {
            let decoded = Decoded::load(ctx, underlay.source.clone(), underlay.page).ok();
            return Self {
                decoded,
                ..Self::default()
            };
        }
        let Some(image) = &page.image else {
            return Self::default();
        };
        if !image.in_fractions.is_empty() {
            let notice = "Without the picture, the boxes are fractions of it, not pixels";
            return Self {
                notices: vec![notice.to_owned()],
                ..Self::default()
            };
        }
        let path = Finder::new(drawing)
            .find(page)
            .and_then(|it| std::path::absolute(as_spelled(it)).ok());
        path.map_or_else(Self::default, |path| {
            let Fitted {
                underlay,
                decoded,
                notices,
            } = Fitted::load(ctx, PictureSource::File(path), image.size);
            Self {
                found: Some(underlay),
                decoded,
                notices,
            }
        })
    }

    /// As [`Self::load`], and gives the page what has been found.
    pub fn put_on(ctx: &Context, drawing: &mut PagedDrawing, index: usize) -> Self {
        let mut picture = Self::load(ctx, drawing, index);
        if let Some(found) = picture.found.take() {
            Arc::make_mut(&mut drawing.pages_mut()[index]).underlay = Some(found);
        }
        picture
    }
}

pub fn has_images(drawing: &PagedDrawing) -> bool {
    drawing.pages.iter().any(|page| page.image.is_some())
}

/// What was read from `path`, as pages. Annotations get one for each image.
pub fn pages_of(import: &mut Import, path: &Path) -> Result<PagedDrawing, Error> {
    let is_by_image = import.layers_are_images;
    let mut drawing = import.take_pages();
    if import.format == Format::Rects || !has_images(&drawing) {
        return Ok(drawing);
    }
    let name = file_name(path);
    drawing
        .picture_folders
        .push(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
    drawing.settings.y_axis = YAxis::Down;
    if is_by_image {
        drawing
            .layers_mut()
            .for_each(|style| style.name.clone_from(&name));
    }
    for page in drawing.pages_mut().iter_mut().map(Arc::make_mut) {
        if page.name.is_empty() {
            page.name = stem(&name).to_owned();
        }
        if let Some(file) = page.image.as_mut().and_then(|it| it.file.as_mut()) {
            *file = as_path(file);
        }
    }
    if !fractions::mark(&mut drawing, import.format)? {
        drawing.settings.unit.get_or_insert_with(|| "px".to_owned());
    }
    Ok(drawing)
}

/// The path in a picture's name, which may be an address or be written for Windows.
fn as_path(name: &str) -> String {
    // Label Studio serves local files as `/data/local-files/?d=PATH`, and uploads by their paths.
    let encoded = match name.split_once("/?d=") {
        Some((_, path)) => path.split('&').next(),
        None if name.contains("://") || name.starts_with("/data/upload/") => name.split('?').next(),
        None => None,
    };
    let decoded = encoded.map(|it| percent_decode_str(it).decode_utf8_lossy());
    decoded.as_deref().unwrap_or(name).replace('\\', "/")
}
