//! The way into every reader: load, tell the format from the content, parse, select layers.

mod conversion;
mod folder;
mod json;
mod json_boxes;
mod pages;
pub mod preview;
pub mod rows;
mod syntax;

use std::io::Read;
use std::path::Path;

use super::annotations::{self, yolo};
use super::error::quoted;
use super::parsing::xml::Xml;
use super::parsing::{ReadJob, foreign, input};
use super::shapes::collector::default_layer;
use super::workbook::{self, Sheet};
use super::{
    Error, Format, Import, Message, Progress, ReadOption, ReadOptions, RowKind, gds, rects, svg,
    table, wkt,
};
use crate::document::{Drawing, Layer, LayerStyle};
use syntax::Syntax;

/// Reads a file of any [`Format`], plain or gzip. The content decides the format.
///
/// A folder of Pascal VOC, YOLO or LabelMe files, or of tables, gives a layer for each of them.
///
/// Takes time and memory in proportion to the file's size and its rectangles.
///
/// # Errors
/// If the file cannot be read, is invalid or ambiguous, goes past the limits, or lacks something
/// that `options` names, or if `progress` is cancelled. See [`ErrorKind`](super::ErrorKind).
pub fn read(
    path: impl AsRef<Path>,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Import, Error> {
    let path = path.as_ref();
    let name = path.display().to_string();
    let unconverted = conversion::before_conversion(options);
    let open = || {
        let mut job = ReadJob::new(&unconverted, progress);
        if path.is_dir() {
            let (format, drawing) = folder::read(path, &mut job)?;
            return finish(format, drawing, job);
        }
        job.path = Some(path);
        let bytes = input::load_file(path, &job)?;
        let mut import = parse(bytes, &name, job)?;
        rects::resolve_pictures(&mut import, path);
        if import.format == Format::Yolo
            && let Some(image) = yolo::find_image(path)
        {
            let names = import
                .drawing
                .layers
                .iter()
                .map(|layer| layer.style.name.clone());
            import.images = names.map(|name| (name, image.clone())).collect();
        }
        Ok(import)
    };
    (open().and_then(|import| conversion::converted(import, options, progress)))
        .map_err(|error| error.in_file(&name))
}

/// As [`read`], from a stream or a slice of bytes. Messages call it `name`.
///
/// ```
/// use rectunion::formats::{self, Progress, ReadOptions};
///
/// let table = "Room;X;Y;Width;Height\nHall;0;0;2,5;4\n";
/// let options = ReadOptions::default();
/// let import = formats::read_from(table.as_bytes(), "rooms", &options, &Progress::new())?;
/// let grid = import.drawing.settings.grid;
/// assert_eq!(import.drawing.layers[0].rects, [grid.rect(0.0, 0.0, 2.5, 4.0)?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`read`].
pub fn read_from(
    reader: impl Read,
    name: &str,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Import, Error> {
    let unconverted = conversion::before_conversion(options);
    let job = ReadJob::new(&unconverted, progress);
    (input::load(reader, 0, &job).and_then(|bytes| parse(bytes, name, job)))
        .and_then(|import| conversion::converted(import, options, progress))
        .map_err(|error| error.in_file(name))
}

fn parse(bytes: Vec<u8>, name: &str, mut job: ReadJob<'_>) -> Result<Import, Error> {
    let (format, drawing) = if gds::recognises(&bytes) {
        (Format::Gdsii, gds::read(&bytes, &mut job)?)
    } else if workbook::recognises(&bytes) {
        let sheet = Sheet::choose(&bytes, RowKind::Rect, &mut job)?;
        (
            Format::Workbook,
            sheet.read(|source| table::read(source, &mut job))?,
        )
    } else {
        let text = input::decode(&bytes, &mut job)?;
        parse_text(&text, name, &mut job).map_err(|error| input::blame_encoding(error, &job))?
    };
    finish(format, drawing, job)
}

fn finish(format: Format, mut drawing: Drawing, mut job: ReadJob<'_>) -> Result<Import, Error> {
    note_unused_options(format, &mut job);
    job.notices.extend(job.sieve.notices(job.options));
    if drawing.layers.is_empty() {
        drawing.layers.push(default_layer());
    }
    job.skips.hand_over(&mut drawing.layers);
    let mut pages = pages::gather(format, &mut drawing, &mut job)?;
    let wanted = &job.options.layers;
    let is_wanted = |style: &LayerStyle| wanted.is_empty() || wanted.contains(&style.name);
    let styles = drawing.layers.iter().map(|layer| &layer.style);
    for left_out in styles.filter(|it| !it.is_solid() && !is_wanted(it)) {
        let cause = match left_out.cut_out {
            true => "a cut-out layer is not among those chosen, so it cuts nothing",
            false => "a layer of openings is not among those chosen, so the perimeter is whole",
        };
        job.notice(Message::new(cause).remedy("; ", ReadOption::Layers, " adds it"));
    }
    select_layers(&mut drawing.layers, &mut job)?;
    (job.images).retain(|layer, _| wanted.is_empty() || wanted.contains(layer));
    pages.iter_mut().for_each(|it| it.retain_layers(is_wanted));
    if let Some(paged) = pages.take_if(|_| !job.options.keep_pages) {
        drawing = pages::only_page(paged)?;
    }
    let mut parts = pages
        .iter()
        .flat_map(|it| it.pages.iter())
        .flat_map(|it| &it.parts);
    let is_empty = drawing.rects().next().is_none() && parts.all(|it| it.rects.is_empty());
    if format != Format::Rects && is_empty {
        job.notice("there are no rectangles");
    }
    if job.layers_are_images && drawing.layers.len() > 1 {
        let cause = format!(
            "the {} layers are images, and the total overlays them on one plane",
            drawing.layers.len()
        );
        job.notice(Message::new(cause).about_whole_file());
    }
    Ok(Import {
        drawing,
        format,
        skipped: job.skips.finish(wanted)?,
        notices: job.notices.iter().map(Message::to_string).collect(),
        messages: job.notices,
        layers_are_images: job.layers_are_images,
        images: job.images,
        image_sizes: job.image_sizes,
        image_column: job.image_column,
        images_overlaid: job.images_overlaid,
        unread: job.unread,
        pages,
    })
}

fn parse_text(text: &str, name: &str, job: &mut ReadJob<'_>) -> Result<(Format, Drawing), Error> {
    job.progress.begin("Parsing", text.len() as u64);
    match Syntax::of(text, job.options) {
        Syntax::Rects => Ok((Format::Rects, rects::read(text, job)?)),
        Syntax::Xml => {
            foreign::refuse_hocr(text)?;
            let xml = Xml::parse(text, job.limits())?;
            if svg::recognises(&xml) {
                return Ok((Format::Svg, svg::read(&xml, job)?));
            }
            annotations::read_xml(&xml, name, job)
        }
        Syntax::Json => json::read(text, name, job),
        Syntax::Wkt => Ok((Format::Wkt, wkt::read(text, job)?)),
        Syntax::Yolo => annotations::read_yolo(text, name, job),
        Syntax::Table => {
            foreign::refuse_text(text)?;
            check_extension(text, name, job)?;
            Ok((
                Format::Table,
                table::read(syntax::as_table(text, job.options), job)?,
            ))
        }
    }
}

/// Text without the mark that its extension promises is a damaged file, and no table. Programs
/// often save tables as `.xlsx` or `.xml`, though.
fn check_extension(text: &str, name: &str, job: &mut ReadJob<'_>) -> Result<(), Error> {
    let claimed = match Format::from_path(name) {
        Some(Format::Rects) => return rects::read(text, job).map(drop),
        Some(Format::GeoJson) => "JSON".to_owned(),
        Some(other @ (Format::Gdsii | Format::Svg | Format::Wkt)) => other.to_string(),
        Some(other) if other != Format::Table && text.trim().is_empty() => "a document".to_owned(),
        _ => return Ok(()),
    };
    let what = format!("the start of {claimed}, as the extension says");
    Err(Error::expected(what, text.trim_start()).on_line(1))
}

fn note_unused_options(format: Format, job: &mut ReadJob<'_>) {
    let options = job.options;
    let is_table = matches!(format, Format::Table | Format::Workbook);
    let (is_gdsii, is_svg) = (format == Format::Gdsii, format == Format::Svg);
    let has_attributes = !is_gdsii && !is_svg && !matches!(format, Format::Rects | Format::Wkt);
    let has_box_form = format == Format::Coco && options.box_form().is_some();
    let unused = [
        (ReadOption::By, options.by.is_some() && !has_attributes),
        (
            ReadOption::PageBy,
            options.page_by.is_some() && format == Format::Rects,
        ),
        (ReadOption::Cell, options.cell.is_some() && !is_gdsii),
        (ReadOption::SkipMissing, options.skip_missing && !is_gdsii),
        (ReadOption::Paths, options.paths && !is_svg),
        (
            ReadOption::SkipBackground,
            options.skip_background && !is_svg,
        ),
        (ReadOption::PageUnits, options.page_units && !is_svg),
        (
            ReadOption::Columns,
            options.columns.is_some() && !is_table && !has_box_form,
        ),
        (
            ReadOption::DecimalMark,
            options.decimal_mark.is_some() && !is_table,
        ),
        (
            ReadOption::Sheet,
            options.sheet.is_some() && format != Format::Workbook,
        ),
    ];
    for (option, _) in unused.into_iter().filter(|&(_, unused)| unused) {
        let subject = Message::about(option, "", "one of the options");
        job.notice(subject.text(format!(" has no effect on this format ({format})")));
    }
}

fn select_layers(layers: &mut Vec<Layer>, job: &mut ReadJob<'_>) -> Result<(), Error> {
    let wanted = &job.options.layers;
    if wanted.is_empty() {
        return Ok(());
    }
    let names: Vec<_> = layers.iter().map(|layer| &layer.style.name).collect();
    for missing in wanted.iter().filter(|name| !names.contains(name)) {
        if !job.options.optional_layers.contains(missing) {
            return Err(Error::not_found("layer", missing, &names));
        }
        job.notice(format!(
            "there is no layer {}, so it counts as empty",
            quoted(missing)
        ));
    }
    layers.retain(|layer| wanted.contains(&layer.style.name));
    Ok(())
}
