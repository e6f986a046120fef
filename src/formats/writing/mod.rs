//! The way into every writer: choose the format, compress, and replace the file safely.

pub mod atomic;

use std::borrow::Cow;
use std::fs;
use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::format::{extension, is_compressed};
use super::output::Output;
use super::{
    Error, ErrorKind, Format, Limits, Progress, ReadOptions, gds, json, rects, svg, table, wkt,
};
use crate::batch::Polygon;
use crate::document::{Drawing, Layer, PagedDrawing, Settings};

/// Writes every layer of a drawing in the format that the extension names: `.rects`, `.csv`,
/// `.tsv`, `.gds`, `.svg` or `.geojson`, compressed if `.gz` follows. The write is
/// [atomic](super::write_atomically), and takes O(n) time.
///
/// Only `.rects` holds an underlay, cut-outs and openings. The others get the drawing
/// [with its cut-outs applied](Drawing::with_cut_outs_applied).
///
/// ```
/// use rectunion::formats::{self, Progress, ReadOptions};
///
/// let (options, progress) = (ReadOptions::default(), Progress::new());
/// let drawing = formats::read_from(&b"0,0,2.5,4"[..], "table", &options, &progress)?.drawing;
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("plan.rects");
/// formats::write(&path, &drawing, &progress)?;
/// assert_eq!(formats::read(&path, &options, &progress)?.drawing, drawing);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the extension names no such format, the coordinates need more than GDSII's 32 bits, the
/// system refuses the write, or `progress` is cancelled. Also if the path holds a `.rects` file
/// that is damaged or from a newer version, since it may be someone's only copy. The old file is
/// then as it was.
pub fn write(path: impl AsRef<Path>, drawing: &Drawing, progress: &Progress) -> Result<(), Error> {
    let path = path.as_ref();
    write_file(
        path,
        Content::Drawing,
        progress,
        |out, format| match format {
            Format::Rects => rects::write(out, drawing, Some(path), progress),
            Format::Table if has_tabs(path) => table::write(out, &*solid(drawing)?, "\t", progress),
            _ => write_to(out, format, drawing, progress),
        },
    )
}

/// As [`write()`], to a stream. A table is separated by commas.
///
/// # Errors
/// If the format does not [hold drawings](Format::holds_drawings) or these coordinates, the stream
/// fails, or `progress` is cancelled.
pub fn write_to(
    mut writer: impl Write,
    format: Format,
    drawing: &Drawing,
    progress: &Progress,
) -> Result<(), Error> {
    if format == Format::Rects {
        return rects::write(&mut writer, drawing, None, progress);
    }
    let drawing = &*solid(drawing)?;
    match format {
        Format::Table => table::write(&mut writer, drawing, ",", progress),
        Format::Svg => svg::write(&mut writer, drawing, progress),
        Format::GeoJson => json::write(&mut writer, drawing, progress),
        Format::Gdsii => gds::write(&mut writer, drawing, progress),
        _ => Err(Content::Drawing.refusal()),
    }
}

/// As [`write()`], for all pages. Only `.rects` and tables hold more than one, and a table names
/// each in its column `page`.
///
/// # Errors
/// As [`write()`].
pub fn write_pages(
    path: impl AsRef<Path>,
    paged: &PagedDrawing,
    progress: &Progress,
) -> Result<(), Error> {
    let path = path.as_ref();
    if !paged.has_pages() {
        return write(path, &paged.drawing(0), progress);
    }
    write_file(path, Content::Drawing, progress, |out, format| {
        write_several(out, format, paged, Some(path), progress)
    })
}

/// As [`write_pages`], to a stream.
///
/// # Errors
/// As [`write_to`].
pub fn write_pages_to(
    mut writer: impl Write,
    format: Format,
    paged: &PagedDrawing,
    progress: &Progress,
) -> Result<(), Error> {
    if !paged.has_pages() {
        return write_to(writer, format, &paged.drawing(0), progress);
    }
    write_several(&mut writer, format, paged, None, progress)
}

fn write_several(
    out: &mut dyn Write,
    format: Format,
    paged: &PagedDrawing,
    path: Option<&Path>,
    progress: &Progress,
) -> Result<(), Error> {
    match format {
        Format::Rects => rects::write_pages(out, paged, path, progress),
        Format::Table => {
            let drawings =
                (0..paged.pages.len()).map(|it| Ok(solid(&paged.filled(it).0)?.into_owned()));
            let drawings = drawings.collect::<Result<Vec<_>, Error>>()?;
            let names = paged.pages.iter().map(|it| Some(it.title()));
            let separator = if path.is_some_and(has_tabs) {
                "\t"
            } else {
                ","
            };
            table::write_pages(
                out,
                &Vec::from_iter(names.zip(&drawings)),
                separator,
                progress,
            )
        }
        _ => Err(Error::unsupported(
            "several pages can be written as .rects, .csv or .tsv",
        )),
    }
}

fn has_tabs(path: &Path) -> bool {
    matches!(extension(path).as_deref(), Some("tsv" | "tab"))
}

/// Sentences on what writing this drawing in this format changes, which should be shown to the
/// user. GDSII, for one, numbers its layers and is in micrometres.
pub fn write_notices(format: Format, drawing: &Drawing) -> Vec<String> {
    let Some(Ok(written)) = (format != Format::Rects).then(|| solid(drawing)) else {
        return Vec::new();
    };
    let mut notices = match format {
        Format::Gdsii => gds::write_notices(&written),
        Format::Svg => svg::write_notices(&written),
        _ => Vec::new(),
    };
    if drawing.has_cut_outs() {
        let count = written.rects().count();
        notices.push(format!(
            "the format cannot hold cut-outs, so the rectangles were cut around them, which left {count}"
        ));
    }
    if drawing.has_openings() {
        notices.push("the format cannot hold openings, so they were left out".to_owned());
    }
    if loses_rooms(drawing) {
        notices.push(LOST_ROOMS.to_owned());
    }
    notices
}

/// As [`write_notices`], for [`write_pages`].
pub fn write_pages_notices(format: Format, paged: &PagedDrawing) -> Vec<String> {
    if format == Format::Rects {
        return Vec::new();
    }
    let mut notices = Vec::new();
    let pages = || (0..paged.pages.len()).map(|index| paged.filled(index).0);
    if pages().any(|page| !page.is_all_solid()) {
        notices.push("a table holds no cut-outs and no openings, so the rectangles were cut around the first and the second were left out".to_owned());
    }
    if pages().any(|page| loses_rooms(&page)) {
        notices.push(LOST_ROOMS.to_owned());
    }
    notices
}

const LOST_ROOMS: &str = "the format tells rooms only by their names, so those that share a name or have none are no longer apart";

fn loses_rooms(drawing: &Drawing) -> bool {
    let is_lost = |layer: &Layer| !layer.rooms.is_empty() && !layer.names_tell_its_rooms();
    drawing.layers.iter().any(is_lost)
}

/// The same region, for a format that has no cut-outs.
fn solid(drawing: &Drawing) -> Result<Cow<'_, Drawing>, Error> {
    if drawing.is_all_solid() {
        return Ok(Cow::Borrowed(drawing));
    }
    let cut = drawing.with_cut_outs_applied();
    (cut.map(Cow::Owned)).map_err(|error| Error::unsupported(error.to_string()))
}

/// Writes an outline from [`batch`](crate::batch) in the format that the extension names:
/// `.geojson`, `.svg` or `.wkt`, compressed if `.gz` follows. `settings` are those of its drawing.
/// The write is [atomic](super::write_atomically).
///
/// # Errors
/// If the extension names no such format, the system refuses the write, or `progress` is
/// cancelled. The old file is then as it was.
pub fn write_outline(
    path: impl AsRef<Path>,
    polygons: &[Polygon],
    settings: &Settings,
    progress: &Progress,
) -> Result<(), Error> {
    write_file(path.as_ref(), Content::Outline, progress, |out, format| {
        write_outline_to(out, format, polygons, settings, progress)
    })
}

/// As [`write_outline`], to a stream.
///
/// # Errors
/// If the format does not [hold outlines](Format::holds_outlines), the stream fails, or `progress`
/// is cancelled.
pub fn write_outline_to(
    mut writer: impl Write,
    format: Format,
    polygons: &[Polygon],
    settings: &Settings,
    progress: &Progress,
) -> Result<(), Error> {
    let rings = polygons.iter().map(|polygon| 1 + polygon.holes().len());
    let mut out = Output::new(&mut writer, settings.grid, rings.sum(), progress);
    match format {
        Format::GeoJson => json::write_outline(&mut out, polygons, settings)?,
        Format::Svg => svg::write_outline(&mut out, polygons, settings)?,
        Format::Wkt => wkt::write_outline(&mut out, polygons)?,
        _ => return Err(Content::Outline.refusal()),
    }
    out.finish()
}

#[derive(Clone, Copy)]
enum Content {
    Drawing,
    Outline,
}

impl Content {
    fn fits(self, format: Format) -> bool {
        match self {
            Self::Drawing => format.holds_drawings(),
            Self::Outline => format.holds_outlines(),
        }
    }

    fn refusal(self) -> Error {
        Error::unsupported(match self {
            Self::Drawing => {
                "rectangles can be written as .rects, .csv, .tsv, .gds, .svg or .geojson"
            }
            Self::Outline => "an outline can be written as .geojson, .svg or .wkt",
        })
    }
}

fn write_file(
    path: &Path,
    content: Content,
    progress: &Progress,
    fill: impl FnOnce(&mut dyn Write, Format) -> Result<(), Error>,
) -> Result<(), Error> {
    let write = || {
        let format = Format::from_path(path).filter(|&format| content.fits(format));
        let format = format.ok_or_else(|| content.refusal())?;
        if format == Format::Rects {
            protect_unreadable(path, progress)?;
        }
        atomic::replace(path, |out| {
            if !is_compressed(path) {
                return fill(out, format);
            }
            let mut encoder = GzEncoder::new(out, Compression::default());
            fill(&mut encoder, format)?;
            Ok(encoder.try_finish()?)
        })
    };
    write().map_err(|error| error.in_file(path.display()))
}

/// An empty file holds nothing to protect, and some file dialogs make one.
fn protect_unreadable(path: &Path, progress: &Progress) -> Result<(), Error> {
    if !fs::metadata(path).is_ok_and(|old| old.is_file() && old.len() > 0) {
        return Ok(());
    }
    let options = ReadOptions {
        limits: Limits::NONE,
        keep_pages: true,
        ..ReadOptions::default()
    };
    let Err(error) = super::read(path, &options, progress) else {
        return Ok(());
    };
    match error.kind() {
        ErrorKind::Cancelled | ErrorKind::Io(_) => Err(error),
        cause => Err(Error::invalid(format!(
            "not overwritten, since the file there cannot be read ({cause}); choose another name"
        ))),
    }
}
