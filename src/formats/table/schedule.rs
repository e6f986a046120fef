//! Writes a schedule as a table for a spreadsheet.

use super::write::field;
use crate::Rect;
use crate::document::unit::FOOT;
use crate::document::{
    Drawing, LayerStyle, Line, LineKind, PagedDrawing, Room, Schedule, Settings, Totals,
};
use crate::geometry::Amount;

/// How a table gives its figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ScheduleFigures {
    /// With every digit, in the drawing's unit.
    Exact,
    /// In the [unit to order in](Settings::ordering_unit) with two decimals, and then once more
    /// exactly. Without such a unit they are exact.
    ToOrder,
}

/// Rooms of a drawing's schedule and then its totals, with `separator` between the cells.
///
/// The columns are `layer`, `name`, `rects`, `width`, `height`, `area` and `perimeter`, exact and
/// with the unit in their titles. A drawing in feet and inches has two more, in feet, and one with
/// openings has a column for them. No name is a formula to a spreadsheet.
pub fn schedule_table<'a>(
    drawing: &Drawing,
    schedule: &Schedule,
    rooms: impl IntoIterator<Item = &'a Room>,
    separator: &str,
) -> String {
    let columns = Columns {
        settings: &drawing.settings,
        rounded_to: None,
        has_openings: schedule.openings.is_some(),
    };
    let mut rows = vec![columns.titles()];
    for room in rooms {
        if let Some(layer) = drawing.layers.get(room.layer) {
            let totals = Totals::new(room.measure, room.openings);
            let texts = [&*layer_title(&layer.style), &room.name];
            rows.push(columns.cells(texts, room.rects, Some(room.bounds), &totals));
        }
    }
    let gross = schedule.gross.map(|it| ("Gross", Totals::new(it, 0)));
    let net = (
        "Total",
        Totals::new(schedule.net, schedule.openings.unwrap_or(0)),
    );
    for (title, totals) in gross.into_iter().chain([net]) {
        rows.push(columns.cells([title, ""], schedule.rects, Some(schedule.bounds), &totals));
    }
    rows.iter()
        .map(|cells| cells.join(separator) + "\n")
        .collect()
}

/// As [`schedule_table`], for lines of [`PagedDrawing::schedule`].
///
/// With several pages the column `page` follows. So does `note`, there or in figures to order
/// from, if a line is not to scale or lacks shapes.
pub fn lines_table<'a>(
    drawing: &PagedDrawing,
    lines: impl IntoIterator<Item = &'a Line>,
    figures: ScheduleFigures,
    separator: &str,
) -> String {
    let lines = Vec::from_iter(lines);
    let is_to_order = figures == ScheduleFigures::ToOrder;
    let columns = Columns {
        settings: &drawing.settings,
        rounded_to: drawing.settings.ordering_unit().filter(|_| is_to_order),
        has_openings: drawing.layers().any(|(_, it)| it.is_opening()),
    };
    let has_notes =
        (is_to_order || drawing.has_pages()) && lines.iter().any(|it| !note(it).is_empty());
    let mut titles = columns.titles();
    titles.extend(drawing.has_pages().then(|| "page".to_owned()));
    titles.extend(has_notes.then(|| "note".to_owned()));
    let row = |line: &Line| {
        let layer = line
            .layer
            .and_then(|it| drawing.layer(it))
            .map(layer_title)
            .unwrap_or_default();
        let texts = match line.kind {
            LineKind::Room => [&*layer, &line.name],
            LineKind::Subtotal => ["Subtotal", &layer],
            LineKind::Gross => ["Gross", ""],
            LineKind::PageTotal => ["Page total", ""],
            LineKind::Total => ["Total", ""],
        };
        let mut cells = columns.cells(texts, line.rects, line.bounds, &line.totals);
        let page = line.page.and_then(|it| drawing.pages.get(it));
        cells.extend(
            drawing
                .has_pages()
                .then(|| page.map(|it| field(it.title())).unwrap_or_default()),
        );
        cells.extend(has_notes.then(|| note(line)));
        cells
    };
    let rows = [titles].into_iter().chain(lines.iter().copied().map(row));
    rows.map(|cells| cells.join(separator) + "\n").collect()
}

fn layer_title(style: &LayerStyle) -> String {
    let mark = if style.cut_out { " (cut out)" } else { "" };
    format!("{}{mark}", style.name)
}

fn note(line: &Line) -> String {
    let notes = [
        (line.lacks_scale, "not to scale"),
        (line.skipped > 0, "incomplete"),
    ];
    Vec::from_iter(notes.into_iter().filter(|it| it.0).map(|it| it.1)).join(" and ")
}

struct Columns<'a> {
    settings: &'a Settings,
    rounded_to: Option<&'static str>,
    has_openings: bool,
}

impl Columns<'_> {
    fn titles(&self) -> Vec<String> {
        let own = self.settings.unit.as_deref();
        let title = |text: &str, unit: Option<&str>, power: &str| match unit {
            Some(unit) => field(&format!("{text} ({unit}{power})")),
            None => text.to_owned(),
        };
        let unit = self.rounded_to.or(own);
        let mut titles = ["layer", "name", "rects"].map(String::from).to_vec();
        let measured = [
            ("width", ""),
            ("height", ""),
            ("area", "²"),
            ("perimeter", ""),
        ];
        titles.extend(measured.map(|(text, power)| title(text, unit, power)));
        if self.rounded_to.is_some() {
            titles.extend([
                title("exact area", own, "²"),
                title("exact perimeter", own, ""),
            ]);
        } else if self.settings.is_feet_and_inches() {
            titles.extend(["rounded area (ft²)", "rounded perimeter (ft)"].map(String::from));
        }
        titles.extend(self.has_openings.then(|| title("openings", unit, "")));
        titles
    }

    fn cells(
        &self,
        [layer, name]: [&str; 2],
        rects: usize,
        bounds: Option<Rect>,
        totals: &Totals,
    ) -> Vec<String> {
        let figure = |amount: Amount, power: u8, unit: Option<&str>| match unit {
            Some(unit) => self
                .settings
                .in_unit(unit, amount, power.into())
                .0
                .to_string(),
            None => self.settings.grid.figure(amount, power).to_string(),
        };
        let length = |steps: u128| figure(steps.into(), 1, self.rounded_to);
        let both = |unit| {
            [
                figure(totals.area.clone(), 2, unit),
                figure(totals.perimeter.into(), 1, unit),
            ]
        };
        let name = if name.is_empty() {
            String::new()
        } else {
            field(name)
        };
        let mut cells = vec![field(layer), name, rects.to_string()];
        let size = bounds.map(|it| [it.width(), it.height()].map(|side| length(side.into())));
        cells.extend(size.unwrap_or_default());
        cells.extend(both(self.rounded_to));
        if self.rounded_to.is_some() {
            cells.extend(both(None));
        } else if self.settings.is_feet_and_inches() {
            cells.extend(both(Some(FOOT)));
        }
        cells.extend(self.has_openings.then(|| length(totals.openings)));
        cells
    }
}
