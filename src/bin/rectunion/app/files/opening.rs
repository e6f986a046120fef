//! The tasks that read: a document, another file's layers, or a picture.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{ColorImage, Context};
use rectunion::document::{Drawing, PagedDrawing, PictureSource, Scene, Settings};
use rectunion::formats::{self, ErrorKind, Format, Import, Progress};

use super::import::{self, notices_of};
use super::loaded::Loaded;
use super::work::{Failure, NewPages, Outcome};
use crate::app::colors::tell_layers_apart;
use crate::app::images::{self, PagePicture};
use crate::app::imports::Imports;
use crate::app::intent::ReadRequest;
use crate::app::journal::{Orphan, Recovered};

use crate::app::origin::Origin;
use crate::app::pages;
use crate::app::samples::Sample;
use crate::app::text::{file_name, imported_name};
use crate::app::underlay::Decoded;
use crate::picture;

type Done = Result<Outcome, Failure>;

pub fn blank(ctx: &Context) -> Done {
    Ok(Outcome::Loaded(Loaded::new(
        ctx,
        Drawing::default().into(),
        0,
        Origin::untitled(),
    )?))
}

pub fn sample(ctx: &Context, sample: Sample) -> Done {
    let mut drawing = PagedDrawing::from(sample.drawing()?);
    drawing.group_by_name();
    Ok(Outcome::Loaded(Loaded::new(
        ctx,
        drawing,
        0,
        Origin::named(sample.name()),
    )?))
}

pub fn recover(ctx: &Context, orphan: Orphan) -> Done {
    let Recovered {
        mut drawing,
        shown,
        origin,
    } = orphan.read()?;
    drawing.group_by_name();
    let mut loaded = Loaded::new(ctx, drawing, shown, origin)?;
    loaded.orphan = Some(orphan);
    Ok(Outcome::Loaded(loaded))
}

/// The picture of a page that is about to be shown.
pub fn page(ctx: &Context, scene: &Scene, index: usize) -> Done {
    Ok(Outcome::Page(
        index,
        PagePicture::load(ctx, &scene.stored_pages(), index),
    ))
}

pub fn picture_folder(ctx: &Context, scene: &Scene, folder: PathBuf, progress: &Progress) -> Done {
    let mut drawing = scene.to_pages();
    drawing.picture_folders.retain(|it| *it != folder);
    drawing.picture_folders.insert(0, folder);
    images::to_pixels(&mut drawing, progress)?;
    let picture = PagePicture::put_on(ctx, &mut drawing, scene.page_index());
    Ok(Outcome::Pages(Box::new(NewPages {
        drawing,
        picture,
        added: None,
    })))
}

pub fn picture(ctx: &Context, path: PathBuf) -> Done {
    let path = std::path::absolute(&path).unwrap_or(path);
    // A document could not spell any other path.
    let source = match path.to_str() {
        Some(_) => PictureSource::File(path),
        None => PictureSource::Embedded(picture::read(&path)?.into()),
    };
    Ok(Outcome::Picture(Decoded::load(ctx, source, 1)?))
}

pub fn pasted(ctx: &Context, image: &ColorImage) -> Done {
    let bytes: Vec<_> = image
        .pixels
        .iter()
        .flat_map(|it| it.to_srgba_unmultiplied())
        .collect();
    let [width, height] = image.size.map(|side| side as u32);
    let mut png = Vec::new();
    let out = &mut Cursor::new(&mut png);
    image::write_buffer_with_format(
        out,
        &bytes,
        width,
        height,
        image::ColorType::Rgba8,
        image::ImageFormat::Png,
    )
    .map_err(|error| picture::Error::Damaged(error.to_string()))?;
    Ok(Outcome::Picture(Decoded::load(
        ctx,
        PictureSource::Embedded(png.into()),
        1,
    )?))
}

/// `scene` is that of the open document, which an added file joins.
pub fn open(ctx: &Context, mut reading: ReadRequest, scene: &Scene, progress: &Progress) -> Done {
    if reading.path.as_os_str() == "-" {
        let name = "Standard input";
        let import = formats::read_from(std::io::stdin().lock(), name, &reading.options, progress)?;
        let mut loaded = whole(ctx, import, Origin::named(name), reading, progress)?;
        loaded.notices.suggest_options = false;
        return Ok(Outcome::Loaded(loaded));
    }
    let mut origin = Origin::file(&reading.path, false);
    let mut import = match formats::read(&reading.path, &reading.options, progress) {
        Ok(import) => import,
        Err(error) => return refused(ctx, error, reading, progress),
    };
    if let Some(column) = import
        .image_column
        .take()
        .filter(|_| reading.options.by.is_none() && reading.options.page_by.is_none())
    {
        reading.options.by = Some(column);
        import = formats::read(&reading.path, &reading.options, progress)?;
    }
    if !reading.is_settled && import::is_incomplete(&import) {
        return Ok(Outcome::NeedsOptions(reading));
    }
    if reading.is_added {
        return added(ctx, import, &reading.path, scene, progress);
    }
    // Saving goes by the extension, so a document under any other name counts as imported.
    origin.is_own = import.format == Format::Rects
        && Format::from_path(&reading.path) == Some(Format::Rects)
        && reading.options.layers.is_empty()
        && reading.options.pages.is_empty()
        && reading.options.unit.is_none()
        && reading.options.decimals.is_none();
    whole(ctx, import, origin, reading, progress).map(Outcome::Loaded)
}

fn refused(
    ctx: &Context,
    error: formats::Error,
    reading: ReadRequest,
    progress: &Progress,
) -> Done {
    let is_document = Format::from_path(&reading.path) == Some(Format::Rects);
    match error.kind() {
        ErrorKind::SeveralTopCells(cells) => Ok(Outcome::Ambiguous(reading, cells.clone())),
        ErrorKind::Invalid(_) if is_document && !reading.is_added => {
            let mut lenient = reading.options.clone();
            lenient.ignore_checksum = true;
            let import = formats::read(&reading.path, &lenient, progress)?;
            let origin = Origin::file(&reading.path, false);
            whole(ctx, import, origin, reading, progress).map(Outcome::HandEdited)
        }
        _ if !reading.is_settled && import::may_help(&error, &reading, progress) => {
            Ok(Outcome::NeedsOptions(reading))
        }
        _ => Err(error.into()),
    }
}

/// The file as one document.
fn whole(
    ctx: &Context,
    mut import: Import,
    mut origin: Origin,
    reading: ReadRequest,
    progress: &Progress,
) -> Result<Box<Loaded>, Failure> {
    let mut drawing = images::pages_of(&mut import, &reading.path)?;
    if import.format == Format::Rects {
        find_moved_pictures(&mut drawing, &reading.path);
    } else {
        tell_layers_apart(&mut drawing);
        images::to_pixels(&mut drawing, progress)?;
    }
    if has_rooms(import.format, &drawing.settings) {
        drawing.group_by_name();
    }
    origin.imports = Imports::of(&import);
    let mut notices = notices_of(&import, images::has_images(&drawing));
    let mut loaded = Loaded::new(ctx, drawing, 0, origin)?;
    notices.lines.append(&mut loaded.notices.lines);
    loaded.read_with = reading.options;
    loaded.notices = notices;
    Ok(loaded)
}

/// Whether a file's names are those of rooms. In other tables they may as well be classes.
fn has_rooms(format: Format, settings: &Settings) -> bool {
    (format == Format::Rects || settings.has_known_unit()) && !settings.is_in_pixels()
}

/// Pages join the document's, and so do images if it has some. Any other file is laid on the page
/// on show.
fn added(
    ctx: &Context,
    mut import: Import,
    path: &Path,
    scene: &Scene,
    progress: &Progress,
) -> Done {
    let name = file_name(path);
    let is_annotations =
        import.layers_are_images || !import.images.is_empty() || import.format == Format::Yolo;
    let joins_images = is_annotations && scene.pages().iter().any(|it| it.image.is_some());
    let mut notices = notices_of(&import, joins_images);
    // That offer is for the file that is open.
    notices.suggest_options = false;
    let imports = Imports::of_added(&import, path, &name);
    let has_rooms = has_rooms(import.format, &import.drawing.settings);
    if joins_images || import.pages.is_some() {
        let (mut drawing, mut other) = (scene.to_pages(), images::pages_of(&mut import, path)?);
        if has_rooms {
            other.group_by_name();
        }
        notices
            .lines
            .extend(pages::join(&mut drawing, other, &name)?);
        images::to_pixels(&mut drawing, progress)?;
        let picture = PagePicture::put_on(ctx, &mut drawing, scene.page_index());
        return Ok(Outcome::Pages(Box::new(NewPages {
            drawing,
            picture,
            added: Some((imports, notices)),
        })));
    }
    let is_alone = import.drawing.layers.len() == 1;
    for layer in &mut import.drawing.layers {
        layer.style.name = imported_name(&name, &layer.style, is_alone);
        if has_rooms {
            layer.group_by_name();
        }
    }
    Ok(Outcome::Added(import.drawing, imports, notices))
}

/// A picture that has gone from its place may have been sent along with the document.
fn find_moved_pictures(drawing: &mut PagedDrawing, document: &Path) {
    for page in drawing
        .pages_mut()
        .iter_mut()
        .filter(|it| it.underlay.is_some())
    {
        if let Some(underlay) = &mut Arc::make_mut(page).underlay
            && let PictureSource::File(path) = &mut underlay.source
            && !path.exists()
        {
            let beside = document.with_file_name(picture::without_folders(&path.to_string_lossy()));
            if beside.is_file() {
                *path = std::path::absolute(&beside).unwrap_or(beside);
            }
        }
    }
}
