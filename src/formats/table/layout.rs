//! Works out a table's separator, its header, and where its data starts.
//!
//! Each separator is tried on the first rows, and the one that explains them best wins. Whatever
//! lies above the data is a header, a count, a comment, or else is mentioned in a notice.

use std::cmp::Reverse;

use super::classify::{counts_columns, is_all_numbers, is_note, is_remark, numbers, stated_count};
use super::columns::Choice;
use super::header::{self, Geometry, Title};
use super::records::{Record, Records, Separator};
use super::suggestions::{self, SHOWN_CELLS};
use super::{PREVIEW_ROWS, Source, box_cells};
use crate::formats::error::{listed, quoted};
use crate::formats::parsing::foreign;
use crate::formats::{Columns, Error, Message, ReadOption, RowKind};

/// Stands in for the title that a column of row labels lacks.
pub const ROW_LABELS: &str = "(row labels)";

#[derive(Clone)]
pub struct Layout<'t> {
    /// Stands before the first row of data.
    pub records: Records<'t>,
    pub choice: Choice,
    /// Empty without a header.
    pub titles: Vec<Title>,
    /// How many fields a row may fill.
    pub width: usize,
    /// The rows above the header, or above the data if there is none.
    pub preamble: Vec<Record<'t>>,
    /// Whether the titles meant nothing, so that the columns are taken in order.
    pub is_guess: bool,
}

impl Layout<'_> {
    /// The titles of the coordinates' columns.
    pub fn used_titles(&self) -> impl Iterator<Item = &Title> {
        let columns = self.choice.geometry.columns.iter();
        columns.filter_map(|&column| self.titles.get(column))
    }

    /// How many fields the header has, or else the first row, without empty ones at the end.
    pub fn usual_width(&self) -> usize {
        let last_title = self.titles.iter().rposition(|title| !title.text.is_empty());
        let last_cell = || Some(self.records.ahead().next()?.filled().last()?.0);
        last_title.or_else(last_cell).map_or(0, |last| last + 1)
    }

    /// Whether each of the first rows has all of its fields, and numbers where they belong.
    fn fits_every_row(&self) -> bool {
        let (geometry, widths) = (&self.choice.geometry, self.usual_width()..=self.width);
        let fits = |row: &Record<'_>| {
            widths.contains(&row.fields.len()) && geometry.count_numbers(row) == geometry.width()
        };
        self.records
            .preview(PREVIEW_ROWS)
            .iter()
            .all(|row| is_remark(row) || fits(row))
    }
}

/// How well a separator explains the rows, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// With the most fields that it finds in a row.
    Nothing(usize),
    SomeNumbers,
    HeaderOnly,
    /// With the row at which they start, so that the fewest are taken for titles.
    Numbers(Reverse<usize>),
    HeaderAndRows,
}

type Attempt<'t> = (Fit, Result<Layout<'t>, Error>);

/// `None` for a table with nothing in it.
pub fn detect<'t>(
    source: Source<'t>,
    kind: RowKind,
    columns: Option<&Columns>,
) -> Result<Option<Layout<'t>>, Error> {
    let mut best: Option<(Attempt<'t>, Preview<'t>)> = None;
    for records in source.splits() {
        let preview = Preview::new(records, kind);
        if preview.is_empty(columns) {
            return Ok(None);
        }
        let attempt = (preview.with_header(columns)).unwrap_or_else(|| match columns {
            Some(columns) => preview.by_position(columns),
            None => (preview.numbered_by_pandas()).unwrap_or_else(|| preview.without_header()),
        });
        if best
            .as_ref()
            .is_none_or(|(old, _)| attempt.0 > old.0 || mixes_tabs_and_blanks(old, &attempt))
        {
            best = Some((attempt, preview));
        }
    }
    let Some(((_, layout), preview)) = best else {
        return Ok(None);
    };
    layout.map(Some).map_err(|error| {
        foreign::table(source.text).unwrap_or_else(|| {
            // The separator that finds the most fields may have cut a list apart.
            let obstacle = (source.splits().into_iter()).find_map(|records| {
                suggestions::describe_obstacle(&records.preview(PREVIEW_ROWS), kind)
            });
            let choices = obstacle.unwrap_or_else(|| suggestions::describe(&preview.rows, kind));
            error.with_choices(choices)
        })
    })
}

/// Whether tabs explain only some rows of a table that is lined up with both.
fn mixes_tabs_and_blanks((_, tabs): &Attempt<'_>, (_, blanks): &Attempt<'_>) -> bool {
    let (Ok(tabs), Ok(blanks)) = (tabs, blanks) else {
        return false;
    };
    tabs.records.separator() == Separator::Byte(b'\t')
        && blanks.records.separator() == Separator::Blanks
        && blanks.preamble.len() <= tabs.preamble.len()
        && blanks.fits_every_row()
        && !tabs.fits_every_row()
}

/// The first rows, as one separator splits them.
struct Preview<'t> {
    kind: RowKind,
    rows: Vec<Record<'t>>,
    /// The position before each row, and after the last.
    starts: Vec<Records<'t>>,
}

impl<'t> Preview<'t> {
    fn new(mut records: Records<'t>, kind: RowKind) -> Self {
        let rows = records.preview(PREVIEW_ROWS);
        let (mut starts, mut record) = (vec![records.clone()], Record::default());
        while starts.len() <= rows.len() && records.read(&mut record).is_ok() {
            starts.push(records.clone());
        }
        Self { kind, rows, starts }
    }

    /// Whether there is nothing but comments and a count of zero.
    fn is_empty(&self, columns: Option<&Columns>) -> bool {
        // Rows may start with a colour or a number like `#12`.
        let may_be_data = |row: &Record<'_>| columns.is_some() && numbers(row) >= 2;
        let is_void =
            |row: &Record<'_>| is_remark(row) && !may_be_data(row) || stated_count(row) == Some(0);
        self.rows.iter().all(is_void) && matches!(self.read_next(), Ok(false))
    }

    /// Whether there is a row after the preview.
    fn read_next(&self) -> Result<bool, Error> {
        self.starts[self.rows.len()]
            .clone()
            .read(&mut Record::default())
    }

    /// The columns that the titles in this row name as the coordinates.
    fn recognise(&self, row: usize, titles: &[Title]) -> Result<Option<Choice>, Error> {
        let geometry = match header::recognise(self.kind, titles)? {
            None if self.kind == RowKind::Rect && numbers(&self.rows[row]) == 0 => {
                box_cells::recognise(titles, &self.rows[row + 1..])?
            }
            found => found,
        };
        Ok(geometry.map(Choice::from))
    }

    fn titles(&self, row: usize) -> Vec<Title> {
        let mut fields = &self.rows[row].fields[..];
        if self.starts[row].separator() == Separator::Blanks && fields[0].raw == "#" {
            fields = &fields[1..];
        }
        let label = self
            .has_row_labels(row, fields.len())
            .then(|| Title::new(ROW_LABELS));
        let titles = fields.iter().map(|field| Title::new(&field.text()));
        label.into_iter().chain(titles).collect()
    }

    /// Whether the rows below a header are numbered in a first column that has no title, as R and
    /// pandas print them. Between commas, that is more likely a decimal comma that needed quotes.
    fn has_row_labels(&self, header: usize, titles: usize) -> bool {
        let rows = &self.rows[header + 1..];
        let counts_from = |first: usize| {
            let mut numbered = rows.iter().zip(first..);
            numbered.all(|(row, number)| row.field(0).raw.parse() == Ok(number))
        };
        self.starts[header].separator() != Separator::Byte(b',')
            && rows.len() > 1
            && rows
                .iter()
                .all(|row| row.fields.len() == titles + 1 && !row.field(titles).raw.is_empty())
            && (counts_from(0) || counts_from(1))
    }

    /// Data starts at row `first`, after a header if `titles` has any.
    fn layout(&self, first: usize, titles: Vec<Title>, choice: Choice, width: usize) -> Layout<'t> {
        Layout {
            records: self.starts[first].clone(),
            preamble: self.rows[..first - usize::from(!titles.is_empty())].to_vec(),
            choice,
            titles,
            width,
            is_guess: false,
        }
    }

    /// A header in a comment, as NumPy writes it, counts unless a real one follows.
    fn with_header(&self, columns: Option<&Columns>) -> Option<Attempt<'t>> {
        let mut attempt = None;
        let above_data = self.rows.iter().take_while(|row| !is_all_numbers(row));
        for (index, row) in above_data.enumerate() {
            let titles = self.titles(index);
            let choice = match columns {
                Some(columns) => columns.by_name(self.kind, &titles),
                None => self.recognise(index, &titles),
            };
            let Some(choice) = choice.transpose() else {
                continue;
            };
            let next = self.rows[index + 1..].iter().find(|row| !is_remark(row));
            let fit = match next {
                Some(next) if next.fields.len() == 1 && titles.len() > 1 => Fit::HeaderOnly,
                _ if choice.is_err() && row.looks_like_comment() => Fit::HeaderOnly,
                _ => Fit::HeaderAndRows,
            };
            let width = titles.len();
            let layout = choice.map(|choice| self.layout(index + 1, titles, choice, width));
            attempt = Some((fit, layout.map_err(|error| error.on_line(row.line))));
            if !row.looks_like_comment() {
                break;
            }
        }
        attempt
    }

    fn by_position(&self, columns: &Columns) -> Attempt<'t> {
        let choice = match columns.by_position(self.kind) {
            Ok(Some(choice)) => choice,
            Ok(None) => {
                let titles = self.widest_titles();
                let error = header::not_found(columns.missing(&titles), &titles);
                return (Fit::Nothing(titles.len()), Err(error));
            }
            Err(error) => return (Fit::Nothing(0), Err(error)),
        };
        let wanted = choice.geometry.width();
        let count = |row: &Record<'_>| choice.geometry.count_numbers(row);
        // A comment with all of the numbers is left for the scan to judge and count.
        let is_data =
            |row: &Record<'_>| count(row) == wanted || !is_note(row) && 2 * count(row) >= wanted;
        let Some(first) = self.rows.iter().position(is_data) else {
            return self.failure(
                Message::new("no row has numbers ")
                    .remedy("where ", ReadOption::Columns, " says")
                    .plainly("in the chosen columns"),
            );
        };
        let fit = match self.rows.iter().any(|row| count(row) == wanted) {
            true => Fit::Numbers(Reverse(first)),
            false => Fit::SomeNumbers,
        };
        let titles = self.titles_above(first);
        (fit, Ok(self.layout(first, titles, choice, usize::MAX)))
    }

    /// pandas titles unnamed columns `0,1,2,3`, after an empty title over its index.
    fn numbered_by_pandas(&self) -> Option<Attempt<'t>> {
        let [header, first, ..] = &self.rows[..] else {
            return None;
        };
        let width = header.fields.len();
        let has_index = header.field(0).raw.is_empty() && !first.field(0).raw.is_empty();
        (has_index && counts_columns(&header.fields[1..]) && self.kind.takes(width - 1)).then(
            || {
                let layout =
                    self.layout(1, self.titles(0), Geometry::corners(1..width).into(), width);
                let is_guess = true;
                (Fit::HeaderAndRows, Ok(Layout { is_guess, ..layout }))
            },
        )
    }

    fn without_header(&self) -> Attempt<'t> {
        let is_mostly_numbers = |row: &Record<'_>| {
            !is_remark(row) && numbers(row) >= 2 && 2 * numbers(row) > row.filled().count()
        };
        let is_model = |row: &Record<'_>| is_all_numbers(row) && self.kind.takes(numbers(row));
        let clean = (self.rows.iter().position(is_model))
            .or_else(|| self.rows.iter().position(is_all_numbers));
        let Some(model) = clean.or_else(|| self.rows.iter().position(is_mostly_numbers)) else {
            let (expectation, titles) = (self.kind.expectation(), self.widest_titles());
            let names: Vec<_> = titles
                .iter()
                .map(|title| quoted(&title.text))
                .take(SHOWN_CELLS)
                .collect();
            return self.failure(format!(
                "expected a known format or a table with {expectation}, found {}",
                names.join(", ")
            ));
        };
        let geometry = Geometry::corners(self.rows[model].filled().map(|(column, _)| column));
        let size = geometry.columns.len();
        // A row above that is half numbers is bad data, and must not pass for a title.
        let is_data = |row: &Record<'_>| !is_note(row) && 2 * numbers(row) >= size;
        let first = self.rows[..model].iter().position(is_data).unwrap_or(model);
        let titles = self.titles_above(first);
        let fits = self.kind.takes(size);
        let fit = match clean {
            Some(_) if fits => Fit::Numbers(Reverse(first)),
            _ => Fit::SomeNumbers,
        };
        let expectation = self.kind.expectation();
        // Unknown titles over four numbers may well mean a corner and a size.
        let may_be_sizes = self.kind == RowKind::Rect || titles.iter().any(header::is_size);
        if !titles.is_empty() && (!fits || may_be_sizes) {
            let names: Vec<_> = titles.iter().map(|title| &title.text).collect();
            let cause = format!("the columns {} do not name {expectation}", listed(&names));
            return (
                fit,
                Err(needs_columns(cause).on_line(self.rows[first - 1].line)),
            );
        }
        if !fits {
            let cause = format!("expected {expectation}, found {size} values and no header");
            return (
                fit,
                Err(needs_columns(cause).on_line(self.rows[model].line)),
            );
        }
        let width = geometry.columns[size - 1] + 1;
        let mut layout = self.layout(first, titles, geometry.into(), width);
        layout.is_guess = !layout.titles.is_empty();
        (fit, Ok(layout))
    }

    /// The row above the data, if it is text in the same columns.
    fn titles_above(&self, first: usize) -> Vec<Title> {
        let is_header = |&above: &usize| {
            let (above, data) = (&self.rows[above], &self.rows[first]);
            let is_as_wide = match self.starts[first].separator() {
                Separator::Blanks => above.fields.len() == data.fields.len(),
                Separator::Byte(_) => above.filled().count() + 1 >= data.filled().count().max(3),
            };
            is_as_wide && !is_remark(above)
        };
        let header = first.checked_sub(1).filter(is_header);
        header.map_or_else(Vec::new, |row| self.titles(row))
    }

    fn widest_titles(&self) -> Vec<Title> {
        let rows = (0..self.rows.len()).rev();
        let widest = rows.max_by_key(|&row| self.rows[row].fields.len());
        widest.map_or_else(Vec::new, |row| self.titles(row))
    }

    fn failure(&self, cause: impl Into<Message>) -> Attempt<'t> {
        let error = match self.read_next() {
            Err(broken) => broken,
            Ok(_) => needs_columns(cause),
        };
        (Fit::Nothing(self.widest_titles().len()), Err(error))
    }
}

pub fn needs_columns(cause: impl Into<Message>) -> Error {
    let advice = "; say which columns to read with ";
    Error::ambiguous(cause.into().remedy(advice, ReadOption::Columns, ""))
}
