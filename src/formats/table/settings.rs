//! What a table's header and first rows tell about the meaning of its numbers.

use super::cells::{Unit, needs_inches, split_unit};
use super::classify::is_totals_label;
use super::layout::Layout;
use super::records::Record;
use super::{PREVIEW_ROWS, header, spelling};
use crate::Grid;
use crate::document::{Settings, YAxis};
use crate::formats::Error;
use crate::formats::shapes::degrees::Evidence;

/// Starts the comment in which our own tables state a precision that would not be guessed.
pub const DECIMALS_COMMENT: &str = "# rectunion decimals: ";

pub fn stated_grid(text: &str) -> Option<Grid> {
    let decimals = text.strip_prefix(DECIMALS_COMMENT)?.lines().next()?;
    Grid::new(decimals.parse().ok()?).ok()
}

/// A `top` is an image's, unless it lies above its `bottom` as on a map.
pub fn y_axis(layout: &Layout<'_>) -> YAxis {
    let first_row = layout.records.ahead().next().unwrap_or_default();
    let side = |name: &str| {
        let is_named = |&&column: &&usize| {
            (layout.titles.get(column)).is_some_and(|title| title.key.ends_with(name))
        };
        let &column = layout.choice.geometry.columns.iter().find(is_named)?;
        Some(
            first_row
                .field(column)
                .raw
                .parse::<f64>()
                .unwrap_or(f64::NAN),
        )
    };
    match (side("top"), side("bottom")) {
        (None, _) => YAxis::Up,
        (Some(top), Some(bottom)) if top > bottom => YAxis::Up,
        (Some(_), _) => YAxis::Down,
    }
}

/// Passes over a row of units below the titles.
pub fn read_unit(layout: &mut Layout<'_>) -> Result<Unit, Error> {
    let stated = stated_unit(layout)?;
    let geometry = &layout.choice.geometry;
    let rows = layout.records.ahead().take(PREVIEW_ROWS);
    let rows: Vec<_> = rows
        .filter(|row| !row.looks_like_comment() && !is_totals_label(row.field(0).raw))
        .collect();
    let cells = || rows.iter().flat_map(|row| geometry.cells(row));
    let stated = stated.or_else(|| unit_in_column(layout, &rows));
    let mut in_cells = cells().filter_map(split_unit).map(|(_, unit)| unit);
    if !cells().any(|cell| needs_inches(cell, stated)) {
        return Ok(match in_cells.find(|&unit| Some(unit) != stated) {
            Some(unit) => Unit::InCells {
                symbol: stated.unwrap_or(unit),
                is_stated: stated.is_some(),
            },
            None => Unit::Stated(stated),
        });
    }
    Unit::feet_and_inches(stated)
        .ok_or_else(|| mixed_units(stated.unwrap_or_default(), "feet and inches"))
}

/// The unit that a column of units has in all of these rows.
fn unit_in_column(layout: &Layout<'_>, rows: &[Record<'_>]) -> Option<&'static str> {
    let column = header::unit_column(&layout.titles)?;
    let mut units = rows.iter().map(|row| spelling::unit(row.field(column).raw));
    let first = units.next()?;
    first.filter(|_| units.all(|unit| unit == first))
}

fn stated_unit(layout: &mut Layout<'_>) -> Result<Option<&'static str>, Error> {
    let mut units: Vec<_> = layout
        .used_titles()
        .filter_map(|title| title.unit)
        .collect();
    let (mut after, mut row) = (layout.records.clone(), Record::default());
    if !layout.titles.is_empty() && after.read(&mut row)? {
        let cells = || layout.choice.geometry.cells(&row);
        // Dashes stand for no unit, and also underline a header.
        let is_dashes = |cell: &str| cell.contains('-') && cell.trim_matches(['-', ':']).is_empty();
        if cells().all(|cell| is_dashes(cell) || spelling::unit(cell).is_some()) {
            units.extend(cells().filter_map(spelling::unit));
            layout.records = after;
        }
    }
    units.dedup();
    match units[..] {
        [one, other, ..] => Err(mixed_units(one, other)),
        _ => Ok(units.pop()),
    }
}

fn mixed_units(one: &str, other: &str) -> Error {
    Error::invalid(format!(
        "the coordinates have different units, {one} and {other}; convert them to one"
    ))
}

/// What speaks for longitude and latitude, unless something speaks against them.
pub fn evidence_of_degrees(layout: &Layout<'_>, settings: &Settings) -> Option<Evidence> {
    match settings.unit.as_deref() {
        Some("deg" | "degrees") => Some(Evidence::Strong),
        Some(_) => None,
        None if layout.used_titles().any(header::is_geographic) => Some(Evidence::Strong),
        // Our own tables have these titles.
        None if layout.used_titles().any(|title| title.key == "x0") => None,
        None => Some(Evidence::Weak),
    }
}
