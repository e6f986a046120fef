//! The schedule on a sheet.

use rectunion::document::{Color, Line, LineKind, PagedDrawing};

use super::sheets::Sheets;
use super::svg::{FAINT, INK, RULE, shortened, text_width};
use super::{MARGIN, MAX_ROWS, WIDTH};
use crate::print::Anchor;

const ROW_HEIGHT: f64 = 16.0;
const FONT_SIZE: f64 = 8.5;
const GAP: f64 = 12.0;
const SWATCH: f64 = 6.0;
/// The last is left out where there are no openings.
const COLUMNS: [(&str, Anchor); 7] = [
    ("No.", Anchor::End),
    ("Name", Anchor::Start),
    ("Layer", Anchor::Start),
    ("Size", Anchor::End),
    ("Net area", Anchor::End),
    ("Net perimeter", Anchor::End),
    ("Openings", Anchor::End),
];
/// Users' text is cut short at this width. No figure is.
const LONGEST_TEXT: f64 = 150.0;

#[derive(Default)]
struct Row {
    cells: [String; 7],
    color: Option<Color>,
    is_sum: bool,
}

pub struct Table {
    rows: Vec<Row>,
    widths: Vec<f64>,
    font_size: f64,
    pub is_cut_short: bool,
}

impl Table {
    /// A summary lists pages where another table lists rooms.
    pub fn of(drawing: &PagedDrawing, lines: &[&Line], is_summary: bool) -> Self {
        let listed = if is_summary {
            LineKind::PageTotal
        } else {
            LineKind::Room
        };
        let has_gross = lines.iter().any(|it| it.kind == LineKind::Gross);
        let unlisted = lines
            .iter()
            .filter(|it| it.kind == listed)
            .count()
            .saturating_sub(MAX_ROWS);
        let mut rows = Vec::new();
        let mut number = 0;
        for line in lines {
            number += usize::from(line.kind == listed);
            if line.kind != listed || number <= MAX_ROWS {
                rows.push(row(
                    drawing,
                    line,
                    (line.kind == listed).then_some(number),
                    has_gross,
                ));
            } else if number == MAX_ROWS + 1 {
                let mut row = Row {
                    is_sum: true,
                    ..Row::default()
                };
                row.cells[1] = format!("and {unlisted} more");
                rows.push(row);
            }
        }
        let has_openings = drawing.layers().any(|(_, it)| it.is_opening());
        let widest = |column: usize| {
            let cells = rows
                .iter()
                .map(|row| &*row.cells[column])
                .chain([COLUMNS[column].0]);
            GAP + cells
                .map(|it| text_width(it, FONT_SIZE))
                .fold(0.0, f64::max)
        };
        let widths = Vec::from_iter((0..COLUMNS.len() - usize::from(!has_openings)).map(widest));
        let stretch = WIDTH / widths.iter().sum::<f64>();
        Self {
            rows,
            widths: widths.iter().map(|width| width * stretch).collect(),
            font_size: FONT_SIZE * stretch.min(1.0),
            is_cut_short: unlisted > 0,
        }
    }

    pub fn draw(&self, sheets: &mut Sheets) {
        // A summary has no sizes.
        let title = |at: usize| {
            if self.rows.iter().all(|it| it.cells[at].is_empty()) {
                ""
            } else {
                COLUMNS[at].0
            }
        };
        let titles = std::array::from_fn(title);
        self.draw_cells(sheets, titles, FAINT, INK);
        for row in &self.rows {
            if !sheets.has_room_for(ROW_HEIGHT) {
                sheets.start_another();
                self.draw_cells(sheets, titles, FAINT, INK);
            }
            if row.is_sum {
                sheets.svg.rect(
                    [MARGIN, sheets.top],
                    [WIDTH, ROW_HEIGHT],
                    r##"fill="#f1f3f7""##,
                );
            }
            if let Some(color) = row.color {
                let left = MARGIN + self.widths[..2].iter().sum::<f64>() - SWATCH / 2.0;
                sheets.svg.rect(
                    [left, sheets.top + 5.0],
                    [SWATCH; 2],
                    &format!(r#"fill="{color}""#),
                );
            }
            self.draw_cells(sheets, row.cells.each_ref().map(String::as_str), INK, RULE);
        }
    }

    fn draw_cells(&self, sheets: &mut Sheets, cells: [&str; 7], ink: &str, rule: &str) {
        let mut left = MARGIN;
        for ((cell, width), (_, anchor)) in cells.into_iter().zip(&self.widths).zip(COLUMNS) {
            let x = if anchor == Anchor::End {
                left + width - GAP / 2.0
            } else {
                left + GAP / 2.0
            };
            if !cell.is_empty() {
                sheets
                    .svg
                    .text([x, sheets.top + 11.0], cell, self.font_size, ink, anchor);
            }
            left += width;
        }
        sheets.top += ROW_HEIGHT;
        sheets.svg.rect(
            [MARGIN, sheets.top - 0.4],
            [WIDTH, 0.4],
            &format!(r#"fill="{rule}""#),
        );
    }
}

/// `number` is that of a line which is listed, and is no sum of those above it.
fn row(drawing: &PagedDrawing, line: &Line, number: Option<usize>, has_gross: bool) -> Row {
    let settings = &drawing.settings;
    let short = |text: &str| shortened(text, FONT_SIZE, LONGEST_TEXT);
    let mut name = match (line.kind, line.page) {
        (LineKind::Room, _) => short(&line.name_or_count()),
        (LineKind::PageTotal, Some(page)) if number.is_some() => short(drawing.pages[page].title()),
        (LineKind::Subtotal, _) => "Subtotal".to_owned(),
        (LineKind::Gross, _) => "Gross, overlaps once".to_owned(),
        (_, None) => "Total of all pages".to_owned(),
        _ if has_gross => "Net total".to_owned(),
        _ => "Total, overlaps once".to_owned(),
    };
    if line.lacks_scale && line.kind != LineKind::Room {
        name += " (not to scale)";
    }
    let style = line.layer.and_then(|it| drawing.layer(it));
    let mut layer = style.map(|it| short(&it.name)).unwrap_or_default();
    if style.is_some_and(|it| it.cut_out) {
        layer += " (cut out)";
    }
    if line.skipped > 0 && (style.is_some() || number.is_some()) {
        layer += &format!(" (incomplete: {} skipped)", line.skipped);
    }
    let size = line.bounds.filter(|_| line.kind == LineKind::Room);
    let openings = Some(line.totals.openings).filter(|&it| it > 0);
    Row {
        cells: [
            number.map(|it| it.to_string()).unwrap_or_default(),
            name,
            layer,
            size.map(|it| settings.format_size(it)).unwrap_or_default(),
            settings.format_rounded_area(line.totals.area.clone()),
            settings.format_length(line.totals.perimeter),
            openings
                .map(|it| settings.format_length(it))
                .unwrap_or_default(),
        ],
        color: style.map(|it| it.color),
        is_sum: number.is_none(),
    }
}
