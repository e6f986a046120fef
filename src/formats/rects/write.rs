//! Writes `.rects`. No line is blank or padded, so the checksum is that of the bytes.

use std::collections::HashMap;
use std::io::Write;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::CrcWriter;

use super::{MAGIC, VERSION, paths};
use crate::document::{
    Drawing, Image, Layer, LayerId, LayerStyle, PagedDrawing, PictureSource, Settings, Underlay,
};
use crate::formats::output::{Output, direction, named_rects};
use crate::formats::{Error, Progress};

/// `path` is where it is going, if that is a file.
pub fn write(
    writer: &mut dyn Write,
    drawing: &Drawing,
    path: Option<&Path>,
    progress: &Progress,
) -> Result<(), Error> {
    let settings = &drawing.settings;
    let has_numbers = drawing
        .layers
        .iter()
        .any(|it| needs_room_numbers(it, settings));
    let is_marked = settings.scale_is_unknown && !settings.has_untouched_picture();
    let version = if has_numbers || is_marked {
        VERSION
    } else {
        version_for(drawing)
    };
    let rects = drawing.rects().count();
    write_whole(writer, version, settings, (rects, progress), |out| {
        write_picture(out, settings.underlay.as_ref(), is_marked, path);
        drawing.layers.iter().try_for_each(|layer| {
            write_style(out, &layer.style);
            write_contents(out, layer, has_numbers)
        })
    })
}

pub fn write_pages(
    writer: &mut dyn Write,
    paged: &PagedDrawing,
    path: Option<&Path>,
    progress: &Progress,
) -> Result<(), Error> {
    let numbers: HashMap<_, _> = paged.layers().map(|(id, _)| id).zip(1..).collect();
    let parts = paged.pages.iter().flat_map(|page| &page.parts);
    let rects = parts.map(|part| part.rects.len()).sum();
    write_whole(writer, VERSION, &paged.settings, (rects, progress), |out| {
        for folder in &paged.picture_folders {
            out.text("picture-folder ")
                .string(&paths::stored(folder, path))
                .text("\n");
        }
        paged
            .layers()
            .for_each(|(_, style)| write_style(out, style));
        for (index, page) in paged.pages.iter().enumerate() {
            out.text("page ").string(&page.name).text("\n");
            write_picture(out, page.underlay.as_ref(), page.scale_is_unknown, path);
            page.image
                .iter()
                .for_each(|image| write_image(out, image, &numbers));
            let (drawing, ids) = paged.filled(index);
            for (layer, id) in drawing.layers.iter().zip(ids) {
                out.text(&format!("on {}\n", numbers[&id]));
                write_contents(out, layer, true)?;
            }
        }
        Ok(())
    })
}

/// The settings that all pages share, what `body` writes, and the end line.
fn write_whole(
    writer: &mut dyn Write,
    version: u32,
    settings: &Settings,
    (rects, progress): (usize, &Progress),
    body: impl FnOnce(&mut Output<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut summed = CrcWriter::new(writer);
    let mut out = Output::new(&mut summed, settings.grid, rects, progress);
    out.text(&format!("{MAGIC} {version}\n"));
    if let Some(unit) = &settings.unit {
        out.text("unit ").string(unit).text("\n");
    }
    out.text(&format!("decimals {}\n", settings.grid.decimals()));
    out.text(&format!("y-axis {}\n", direction(settings.y_axis)));
    if settings.feet_and_inches {
        out.text("feet-and-inches\n");
    }
    if let Some(title) = &settings.title {
        out.text("title ").string(title).text("\n");
    }
    body(&mut out)?;
    out.finish()?;
    let checksum = summed.crc().sum();
    writeln!(summed, "end {checksum:08x}")?;
    Ok(summed.flush()?)
}

/// The oldest version that holds its layers and settings, so that as many releases as possible can
/// open it.
fn version_for(drawing: &Drawing) -> u32 {
    let settings = &drawing.settings;
    let is_new = |layer: &Layer| !layer.style.skipped.is_empty() || layer.style.opening;
    if settings.title.is_some() || drawing.layers.iter().any(is_new) {
        3
    } else if settings.feet_and_inches || settings.underlay.is_some() || drawing.has_cut_outs() {
        2
    } else {
        1
    }
}

/// The editor groups by name as it opens a file, so most rooms need no number.
fn needs_room_numbers(layer: &Layer, settings: &Settings) -> bool {
    !layer.rooms.is_empty() && (settings.is_in_pixels() || !layer.names_tell_its_rooms())
}

fn write_style(out: &mut Output<'_>, style: &LayerStyle) {
    out.text("layer ").string(&style.name);
    out.text(&format!(" {}", style.color));
    out.text(if style.cut_out { " cut-out" } else { "" });
    out.text(if style.opening { " openings" } else { "" });
    out.text(if style.visible { "" } else { " hidden" });
    out.text(if style.locked { " locked\n" } else { "\n" });
}

fn write_contents(out: &mut Output<'_>, layer: &Layer, has_numbers: bool) -> Result<(), Error> {
    for skipped in &layer.style.skipped {
        out.text(&format!("skipped {skipped}\n"));
    }
    for (index, (rect, name)) in named_rects(layer).enumerate() {
        out.numbers(&<[_; 4]>::from(rect), " ");
        if let Some(name) = name {
            out.text(" ").string(name);
        }
        if let Some(room) = layer.rooms.get(&index).filter(|_| has_numbers) {
            out.text(&format!(" room {room}"));
        }
        out.text("\n").advance()?;
    }
    Ok(())
}

fn write_image(out: &mut Output<'_>, image: &Image, numbers: &HashMap<LayerId, usize>) {
    out.text("image");
    if let Some(file) = &image.file {
        out.text(" file ").string(file);
    }
    if let Some([width, height]) = image.size {
        out.text(&format!(" size {width} {height}"));
    }
    for number in image.in_fractions.iter().filter_map(|it| numbers.get(it)) {
        out.text(&format!(" fractions-on {number}"));
    }
    out.text("\n");
}

fn write_picture(
    out: &mut Output<'_>,
    underlay: Option<&Underlay>,
    lacks_scale: bool,
    document: Option<&Path>,
) {
    if let Some(underlay) = underlay {
        write_underlay(out, underlay, document);
    }
    out.text(if lacks_scale { "not-to-scale\n" } else { "" });
}

fn write_underlay(out: &mut Output<'_>, underlay: &Underlay, document: Option<&Path>) {
    let Underlay {
        page,
        origin: [x, y],
        scale,
        opacity,
        ..
    } = underlay;
    let upright = direction(underlay.y_axis);
    let shown = if underlay.visible { "shown" } else { "hidden" };
    out.text(&format!(
        "underlay page {page} at {x} {y} scale {scale} y-axis {upright} opacity {opacity} {shown} "
    ));
    match &underlay.source {
        PictureSource::File(path) => out.text("file ").string(&paths::stored(path, document)),
        PictureSource::Embedded(bytes) => {
            out.text("data ").string(&BASE64_STANDARD.encode(&**bytes))
        }
    };
    out.text("\n");
}
