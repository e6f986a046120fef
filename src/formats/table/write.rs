//! Writes a table that reads back exactly, and in which no name is a formula to a spreadsheet.

use std::io::Write;

use super::settings::DECIMALS_COMMENT;
use crate::Grid;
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
    write_pages(writer, &[(None, drawing)], separator, progress)
}

/// The drawings are on one grid. Their names, if they have any, go in the column `page`.
pub fn write_pages(
    writer: &mut dyn Write,
    pages: &[(Option<&str>, &Drawing)],
    separator: &str,
    progress: &Progress,
) -> Result<(), Error> {
    let grid = pages
        .first()
        .map(|(_, it)| it.settings.grid)
        .unwrap_or_default();
    let layers = || pages.iter().flat_map(|(_, it)| &it.layers);
    let has_layers = layers().any(|layer| layer.style.name != DEFAULT_LAYER);
    let has_names = layers().any(|layer| !layer.names.is_empty());
    let has_pages = pages.iter().any(|(name, _)| name.is_some());
    let mut out = Output::new(
        writer,
        grid,
        layers().map(|it| it.rects.len()).sum(),
        progress,
    );
    if would_be_rounded(grid, || {
        layers()
            .flat_map(|it| &it.rects)
            .flat_map(|&it| <[Coord; 4]>::from(it))
    }) {
        out.text(&format!("{DECIMALS_COMMENT}{}\n", grid.decimals()));
    }
    let mut titles = vec!["x0", "y0", "x1", "y1"];
    titles.extend(has_layers.then_some("layer"));
    titles.extend(has_names.then_some("name"));
    titles.extend(has_pages.then_some("page"));
    out.text(&titles.join(separator)).text("\n");
    for (page, drawing) in pages {
        let page_field = page
            .map(|it| separator.to_owned() + &field(it))
            .unwrap_or_default();
        for layer in &drawing.layers {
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
                out.text(&page_field).text("\n").advance()?;
            }
        }
    }
    out.finish()
}

/// Whether a reader would take the last digits for the noise of printed floats.
fn would_be_rounded<I: Iterator<Item = Coord>>(grid: Grid, coords: impl Fn() -> I) -> bool {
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
