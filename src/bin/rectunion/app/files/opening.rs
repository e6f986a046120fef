//! The tasks that read: a document, another file's layers, an image of a gallery or a picture.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use egui::{ColorImage, Context};
use rectunion::document::{Drawing, PictureSource};
use rectunion::formats::{self, ErrorKind, Format, Import, Progress};

use super::import::{self, notices_of};
use super::loaded::Loaded;
use super::work::{Failure, Outcome};
use crate::app::colors::tell_layers_apart;
use crate::app::gallery::{self, Annotations, Fitted, Gallery};
use crate::app::imports::Imports;
use crate::app::intent::ReadRequest;
use crate::app::journal::Orphan;
use crate::app::notices::Notices;
use crate::app::origin::Origin;
use crate::app::samples::Sample;
use crate::app::text::{count, file_name};
use crate::app::tools;
use crate::app::underlay::Decoded;
use crate::picture;

type Done = Result<Outcome, Failure>;

pub fn blank(ctx: &Context) -> Done {
    Ok(Outcome::Loaded(Loaded::new(
        ctx,
        Drawing::default(),
        Origin::untitled(),
        None,
    )?))
}

pub fn sample(ctx: &Context, sample: Sample) -> Done {
    let origin = Origin::named(sample.name());
    Ok(Outcome::Loaded(Loaded::new(
        ctx,
        sample.drawing()?,
        origin,
        None,
    )?))
}

pub fn recover(ctx: &Context, orphan: Orphan) -> Done {
    let (drawing, origin) = orphan.read()?;
    let mut loaded = Loaded::new(ctx, drawing, origin, None)?;
    loaded.orphan = Some(orphan);
    Ok(Outcome::Loaded(loaded))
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

/// `gallery` is the open one, which an added file of images joins.
pub fn open(
    ctx: &Context,
    mut reading: ReadRequest,
    gallery: Option<Gallery>,
    progress: &Progress,
) -> Done {
    if reading.path.as_os_str() == "-" {
        let name = "Standard input";
        let import = formats::read_from(std::io::stdin().lock(), name, &reading.options, progress)?;
        let mut loaded = whole(ctx, import, Origin::named(name), reading)?;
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
        .filter(|_| reading.options.by.is_none())
    {
        reading.options.by = Some(column);
        import = formats::read(&reading.path, &reading.options, progress)?;
    }
    if !reading.is_settled && import::is_incomplete(&import) {
        return Ok(Outcome::NeedsOptions(reading));
    }
    if reading.is_added {
        return Ok(added(import, &reading.path, gallery));
    }
    if gallery::annotates_images(&import) {
        let notices = notices_of(&import, true);
        origin.imports = Imports::of(&import);
        let annotations = Annotations::new(import, origin.source.clone().unwrap_or(reading.path));
        return image(
            ctx,
            Gallery::new(annotations, origin, reading.options),
            notices,
        );
    }
    // Saving goes by the extension, so a document under any other name counts as imported.
    origin.is_own = import.format == Format::Rects
        && Format::from_path(&reading.path) == Some(Format::Rects)
        && reading.options.layers.is_empty()
        && reading.options.unit.is_none()
        && reading.options.decimals.is_none();
    find_moved_picture(&mut import.drawing, &reading.path);
    whole(ctx, import, origin, reading).map(Outcome::Loaded)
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
            whole(ctx, import, origin, reading).map(Outcome::HandEdited)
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
) -> Result<Box<Loaded>, Failure> {
    if import.format != Format::Rects {
        tell_layers_apart(&mut import.drawing);
    }
    origin.imports = Imports::of(&import);
    let notices = notices_of(&import, false);
    let mut loaded = Loaded::new(ctx, import.drawing, origin, None)?;
    loaded.read_with = reading.options;
    loaded.notices = notices;
    Ok(loaded)
}

/// The image that a gallery is at, on its picture.
pub fn image(ctx: &Context, gallery: Gallery, notices: Notices) -> Done {
    let source = gallery.find_picture().map(PictureSource::File);
    let fitted = source.map(|it| Fitted::load(ctx, it, gallery.stated_size()));
    let mut boxes = gallery.boxes(fitted.as_ref().and_then(Fitted::size))?;
    let picture = fitted.and_then(|fitted| {
        boxes.drawing.settings.underlay = Some(fitted.underlay);
        boxes.notices.extend(fitted.notices);
        fitted.decoded
    });
    let mut loaded = Loaded::new(ctx, boxes.drawing, gallery.origin_of_image(), picture)?;
    loaded.notices = notices;
    loaded.notices.lines.extend(boxes.notices);
    if boxes.own_layers < loaded.document.scene().layers().len() {
        let groups = tools::split_at(loaded.document.scene(), boxes.own_layers);
        loaded.document.watch_groups(Some(groups));
    }
    loaded.read_with = gallery.read_with.clone();
    loaded.gallery = Some(gallery);
    Ok(Outcome::Loaded(loaded))
}

pub fn all_images(ctx: &Context, gallery: Gallery) -> Done {
    let mut loaded = Loaded::new(ctx, gallery.all_images(), *gallery.origin, None)?;
    loaded.read_with = gallery.read_with;
    let notice = "This is the first file alone. Open it again to see one image at a time.";
    loaded.notices.lines.push(notice.to_owned());
    Ok(Outcome::Loaded(loaded))
}

fn added(mut import: Import, path: &Path, gallery: Option<Gallery>) -> Outcome {
    let name = file_name(path);
    let gallery = gallery.filter(|_| gallery::annotates_images(&import));
    let mut notices = notices_of(&import, gallery.is_some());
    // That offer is for the file that is open.
    notices.suggest_options = false;
    let imports = Imports::of_added(&import, path, &name);
    if let Some(mut gallery) = gallery {
        gallery.origin.imports.add(imports);
        let before = gallery.len();
        let gallery = gallery.with(Annotations::new(import, path.to_owned()));
        let [shared, all] = gallery.shared().map(count);
        if shared != all {
            notices
                .lines
                .push(format!("{name} has {shared} of the {all} images"));
        }
        if gallery.len() > before {
            let more = count(gallery.len() - before);
            notices
                .lines
                .push(format!("Images that only {name} has come last: {more}"));
        }
        return Outcome::Joined(gallery, notices);
    }
    let is_alone = import.drawing.layers.len() == 1;
    for layer in &mut import.drawing.layers {
        layer.style.name = if is_alone && layer.style.gdsii_numbers().is_none() {
            name.clone()
        } else {
            format!("{name}: {}", layer.style.name)
        };
    }
    Outcome::Added(import.drawing, imports, notices)
}

/// A picture that has gone from its place may have been sent along with the document.
fn find_moved_picture(drawing: &mut Drawing, document: &Path) {
    if let Some(underlay) = &mut drawing.settings.underlay
        && let PictureSource::File(path) = &mut underlay.source
        && !path.exists()
    {
        let beside = document.with_file_name(picture::without_folders(&path.to_string_lossy()));
        if beside.is_file() {
            *path = std::path::absolute(&beside).unwrap_or(beside);
        }
    }
}
