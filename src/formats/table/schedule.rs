//! Writes a schedule as a table for a spreadsheet.

use std::fmt::Write;

use super::write::field;
use crate::document::{Drawing, Room, Schedule, Settings};
use crate::{Measure, Rect};

/// Rooms of a drawing's schedule and then its totals, with `separator` between the cells.
///
/// The columns are `layer`, `name`, `rects`, `width`, `height`, `area` and `perimeter`, exact and
/// with the unit in their titles. A drawing in feet and inches has two more, in feet. No name is a
/// formula to a spreadsheet.
pub fn schedule_table<'a>(
    drawing: &Drawing,
    schedule: &Schedule,
    rooms: impl IntoIterator<Item = &'a Room>,
    separator: &str,
) -> String {
    let settings = &drawing.settings;
    let mut table = titles(settings).join(separator) + "\n";
    let mut row = |layer: &str, name: &str, rects: usize, bounds: Rect, measure: Measure| {
        let name = if name.is_empty() { "" } else { &field(name) };
        let figures = figures(settings, bounds, measure).join(separator);
        let cells = [&field(layer), name, &rects.to_string(), &figures];
        // Writing to a string cannot fail.
        let _ = writeln!(table, "{}", cells.join(separator));
    };
    for room in rooms {
        let Some(layer) = drawing.layers.get(room.layer) else {
            continue;
        };
        let mark = if layer.style.cut_out {
            " (cut out)"
        } else {
            ""
        };
        let layer = format!("{}{mark}", layer.style.name);
        row(&layer, &room.name, room.rects, room.bounds, room.measure);
    }
    if let Some(gross) = schedule.gross {
        row("Gross", "", schedule.rects, schedule.bounds, gross);
    }
    row("Total", "", schedule.rects, schedule.bounds, schedule.net);
    table
}

fn titles(settings: &Settings) -> Vec<String> {
    let mut titles = ["layer", "name", "rects"].map(String::from).to_vec();
    let measured = [
        ("width", ""),
        ("height", ""),
        ("area", "²"),
        ("perimeter", ""),
    ];
    titles.extend(measured.map(|(title, power)| match &settings.unit {
        Some(unit) => field(&format!("{title} ({unit}{power})")),
        None => title.to_owned(),
    }));
    if settings.is_feet_and_inches() {
        titles.extend(["rounded area (ft²)", "rounded perimeter (ft)"].map(String::from));
    }
    titles
}

fn figures(settings: &Settings, bounds: Rect, measure: Measure) -> Vec<String> {
    let grid = settings.grid;
    let mut figures = vec![
        grid.length(bounds.width().into()),
        grid.length(bounds.height().into()),
        grid.area(measure.area()),
        grid.length(measure.perimeter()),
    ];
    if settings.is_feet_and_inches() {
        figures.push(settings.in_feet(measure.area().into(), 2).0);
        figures.push(settings.in_feet(measure.perimeter().into(), 1).0);
    }
    figures.iter().map(ToString::to_string).collect()
}
