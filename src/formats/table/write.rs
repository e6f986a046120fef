//! Writes a table that reads back exactly, and in which no name is a formula to a spreadsheet.

use std::io::Write;

use super::settings::DECIMALS_COMMENT;
use crate::document::Drawing;
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::output::{Output, named_rects};
use crate::formats::shapes::numbers::coarsest_grid;
use crate::formats::{Error, Progress};
use crate::geometry::{Coord, GridFitter};

pub fn write(
    writer: &mut dyn Write,
    drawing: &Drawing,
    separator: &str,
    progress: &Progress,
) -> Result<(), Error> {
    let (grid, layers) = (drawing.settings.grid, &drawing.layers);
    let has_layers = layers.iter().any(|layer| layer.style.name != DEFAULT_LAYER);
    let has_names = layers.iter().any(|layer| !layer.names.is_empty());
    let mut out = Output::new(writer, grid, drawing.rects().count(), progress);
    if would_be_rounded(drawing) {
        out.text(&format!("{DECIMALS_COMMENT}{}\n", grid.decimals()));
    }
    let mut titles = vec!["x0", "y0", "x1", "y1"];
    titles.extend(has_layers.then_some("layer"));
    titles.extend(has_names.then_some("name"));
    out.text(&titles.join(separator)).text("\n");
    for layer in layers {
        let layer_field = field(&layer.style.name);
        for (rect, name) in named_rects(layer) {
            out.numbers(&<[Coord; 4]>::from(rect), separator);
            if has_layers {
                out.text(separator).text(&layer_field);
            }
            if has_names {
                out.text(separator)
                    .text(&name.map(field).unwrap_or_default());
            }
            out.text("\n").advance()?;
        }
    }
    out.finish()
}

/// Whether a reader would take the last digits for the noise of printed floats.
fn would_be_rounded(drawing: &Drawing) -> bool {
    let grid = drawing.settings.grid;
    let coords = || drawing.rects().flat_map(<[Coord; 4]>::from);
    let needed = coarsest_grid(grid, coords());
    let mut fitter = GridFitter::default();
    fitter.include(needed.position(1));
    fitter.include(grid.position(coords().map(Coord::abs).max().unwrap_or(0)));
    fitter.grid() < needed
}

pub(super) fn field(text: &str) -> String {
    let guard = if needs_guard(text) { "'" } else { "" };
    if text.contains([',', ';', '\t', '|', '"', '\r', '\n']) || text != text.trim() {
        return format!("\"{guard}{}\"", text.replace('"', "\"\""));
    }
    format!("{guard}{text}")
}

/// An apostrophe in front makes a spreadsheet take a cell as text. It also marks an empty name,
/// and one that would look guarded already.
fn needs_guard(text: &str) -> bool {
    const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let bare = text.trim_start_matches('\'');
    bare.is_empty()
        || bare.starts_with(['\t', '\r'])
        || bare.trim_start().starts_with(FORMULA_STARTS)
}

/// The reverse of the guard that [`field`] adds.
pub fn unguarded(text: &str) -> &str {
    let bare = text.strip_prefix('\'');
    bare.filter(|bare| needs_guard(bare)).unwrap_or(text)
}
