//! The schedule on a page.

use rectunion::Measure;
use rectunion::document::{Color, Room};

use super::svg::{FAINT, INK, RULE, Svg, shortened, text_width};
use super::{MARGIN, MAX_ROWS, Report, WIDTH};
use crate::print::Anchor;

pub const ROW_HEIGHT: f64 = 16.0;
const FONT_SIZE: f64 = 8.5;
const GAP: f64 = 12.0;
const SWATCH: f64 = 6.0;
const COLUMNS: [(&str, Anchor); 6] = [
    ("No.", Anchor::End),
    ("Name", Anchor::Start),
    ("Layer", Anchor::Start),
    ("Size", Anchor::End),
    ("Net area", Anchor::End),
    ("Perimeter", Anchor::End),
];
/// The columns of users' text, which may be cut short. No figure is.
const TEXTS: [usize; 2] = [1, 2];
const LONGEST_TEXT: f64 = 150.0;

pub struct Row {
    cells: [String; 6],
    color: Option<Color>,
}

pub struct Table {
    rows: Vec<Row>,
    widths: [f64; 6],
    font_size: f64,
}

impl Table {
    pub fn of(report: &Report<'_>) -> Self {
        let rooms = (1..).zip(&report.schedule.rooms).take(MAX_ROWS);
        let mut rows: Vec<_> = rooms
            .map(|(number, room)| room_row(report, number, room))
            .collect();
        let unlisted = report.schedule.rooms.len() - rows.len();
        if unlisted > 0 {
            rows.push(total_row(report, &format!("and {unlisted} more"), None));
        }
        let net = Some(report.schedule.net);
        match report.schedule.gross {
            None => rows.push(total_row(report, "Total, overlaps once", net)),
            gross => rows.extend([
                total_row(report, "Gross, overlaps once", gross),
                total_row(report, "Net total", net),
            ]),
        }
        let widest = |column: usize| {
            let cells = rows
                .iter()
                .map(|row| &*row.cells[column])
                .chain([COLUMNS[column].0]);
            GAP + cells
                .map(|it| text_width(it, FONT_SIZE))
                .fold(0.0, f64::max)
        };
        let widths: [f64; 6] = std::array::from_fn(widest);
        let stretch = WIDTH / widths.iter().sum::<f64>();
        Self {
            rows,
            widths: widths.map(|width| width * stretch),
            font_size: FONT_SIZE * stretch.min(1.0),
        }
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Returns the top of the next row.
    pub fn draw_titles(&self, svg: &mut Svg, top: f64) -> f64 {
        self.draw_cells(svg, COLUMNS.map(|(title, _)| title), top, FAINT, INK)
    }

    /// Returns the top of the next row.
    pub fn draw_row(&self, svg: &mut Svg, row: &Row, top: f64) -> f64 {
        match row.color {
            Some(color) => {
                let left = MARGIN + self.widths[..2].iter().sum::<f64>() - SWATCH / 2.0;
                let style = format!(r#"fill="{color}""#);
                svg.rect([left, top + 5.0], [SWATCH; 2], &style);
            }
            None => svg.rect([MARGIN, top], [WIDTH, ROW_HEIGHT], r##"fill="#f1f3f7""##),
        }
        self.draw_cells(
            svg,
            row.cells.each_ref().map(String::as_str),
            top,
            INK,
            RULE,
        )
    }

    fn draw_cells(&self, svg: &mut Svg, cells: [&str; 6], top: f64, ink: &str, rule: &str) -> f64 {
        let mut left = MARGIN;
        for ((cell, width), (_, anchor)) in cells.into_iter().zip(self.widths).zip(COLUMNS) {
            let x = if anchor == Anchor::End {
                left + width - GAP / 2.0
            } else {
                left + GAP / 2.0
            };
            if !cell.is_empty() {
                svg.text([x, top + 11.0], cell, self.font_size, ink, anchor);
            }
            left += width;
        }
        let bottom = top + ROW_HEIGHT;
        svg.rect(
            [MARGIN, bottom - 0.4],
            [WIDTH, 0.4],
            &format!(r#"fill="{rule}""#),
        );
        bottom
    }
}

fn room_row(report: &Report<'_>, number: usize, room: &Room) -> Row {
    let style = &report.drawing.layers[room.layer].style;
    let mut row = total_row(report, room.name_or_count().as_ref(), Some(room.measure));
    row.cells[0] = number.to_string();
    row.cells[2] = style.name.clone();
    row.cells[3] = report.drawing.settings.format_size(room.bounds);
    for column in TEXTS {
        row.cells[column] = shortened(&row.cells[column], FONT_SIZE, LONGEST_TEXT);
    }
    if style.cut_out {
        row.cells[2] += " (cut out)";
    }
    if let lost @ 1.. = style.skipped_count() {
        row.cells[2] += &format!(" (incomplete: {lost} skipped)");
    }
    row.color = Some(style.color);
    row
}

fn total_row(report: &Report<'_>, name: &str, measure: Option<Measure>) -> Row {
    let settings = &report.drawing.settings;
    let mut cells = <[String; 6]>::default();
    cells[1] = name.to_owned();
    if let Some(measure) = measure {
        cells[4] = settings.format_area(measure.area());
        cells[5] = settings.format_length(measure.perimeter());
    }
    Row { cells, color: None }
}
