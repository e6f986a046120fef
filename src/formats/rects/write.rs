//! Writes `.rects`. No line is blank or padded, so the checksum is that of the bytes.

use std::io::Write;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::CrcWriter;

use super::{MAGIC, paths};
use crate::document::{Drawing, PictureSource, Underlay};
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
    let mut summed = CrcWriter::new(writer);
    let mut out = Output::new(
        &mut summed,
        settings.grid,
        drawing.rects().count(),
        progress,
    );
    out.text(&format!("{MAGIC} {}\n", version_for(drawing)));
    if let Some(unit) = &settings.unit {
        out.text("unit ").string(unit).text("\n");
    }
    out.text(&format!("decimals {}\n", settings.grid.decimals()));
    out.text(&format!("y-axis {}\n", direction(settings.y_axis)));
    if settings.feet_and_inches {
        out.text("feet-and-inches\n");
    }
    if let Some(underlay) = &settings.underlay {
        write_underlay(&mut out, underlay, path);
    }
    for layer in &drawing.layers {
        let style = &layer.style;
        out.text("layer ").string(&style.name);
        out.text(&format!(" {}", style.color));
        out.text(if style.cut_out { " cut-out" } else { "" });
        out.text(if style.visible { "" } else { " hidden" });
        out.text(if style.locked { " locked\n" } else { "\n" });
        for skipped in &style.skipped {
            out.text(&format!("skipped {skipped}\n"));
        }
        for (rect, name) in named_rects(layer) {
            out.numbers(&<[_; 4]>::from(rect), " ");
            if let Some(name) = name {
                out.text(" ").string(name);
            }
            out.text("\n").advance()?;
        }
    }
    out.finish()?;
    let checksum = summed.crc().sum();
    writeln!(summed, "end {checksum:08x}")?;
    Ok(summed.flush()?)
}

/// The oldest version that holds it, so that as many releases as possible can open it.
fn version_for(drawing: &Drawing) -> u32 {
    let settings = &drawing.settings;
    if drawing.layers.iter().any(|it| !it.style.skipped.is_empty()) {
        3
    } else if settings.feet_and_inches || settings.underlay.is_some() || drawing.has_cut_outs() {
        2
    } else {
        1
    }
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
