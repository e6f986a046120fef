//! Goes through a table's rows.

use super::cells::{CellReader, Unit};
use super::classify::stated_count;
use super::columns::{layer_column, name_column, page_column};
use super::doubts::DoubtfulRows;
use super::layout::{self, Layout};
use super::records::{Record, Records};
use super::row_marks::RowMarks;
use super::{Source, assumptions, header, settings};
use crate::document::Settings;
use crate::formats::parsing::ReadJob;
use crate::formats::{DecimalMark, Error, RowKind};
use crate::geometry::Decimal;

/// Rows with more fields are seldom numbers alone.
const MAX_PLAIN_FIELDS: usize = 16;

/// What a table's rows go to.
pub trait Sink<'t>: Send + Sized {
    /// Takes a row of data, with its numbers as two corners if it gives a size.
    fn add(&mut self, record: &Record<'t>, numbers: &[Decimal]) -> Result<(), Error>;

    /// Hears that there will be about so many times the rows that it has.
    fn expect(&mut self, times: f64);

    /// An empty one for later rows.
    fn fork(&self, job: &ReadJob<'_>) -> Self;

    fn append(&mut self, later: Self) -> Result<(), Error>;
}

/// What earlier rows can teach a scan, which changes how it reads later ones.
pub(super) type Premises = (Option<DecimalMark>, Option<&'static str>);

/// A table whose layout is known.
pub struct Table<'t> {
    pub(super) layout: Layout<'t>,
    /// Columns that were passed over only because the first row has nothing in them.
    pub(super) gaps: Vec<usize>,
    /// How many fields the first row has, be it the header or data.
    pub(super) usual_width: usize,
    /// In a sheet, a cell stays in its column whatever the others hold.
    pub(super) is_sheet: bool,
    pub(super) cells: CellReader,
    pub(super) doubtful: DoubtfulRows,
    pub(super) marks: RowMarks,
    /// The rows of data so far.
    pub(super) count: u64,
    /// What the header tells. Its grid is the coarsest allowed.
    pub settings: Settings,
    pub layer_column: Option<usize>,
    pub page_column: Option<usize>,
    pub name_column: Option<usize>,
}

impl<'t> Table<'t> {
    /// `None` for a table with nothing in it.
    pub fn open(
        source: Source<'t>,
        kind: RowKind,
        job: &mut ReadJob<'_>,
    ) -> Result<Option<Self>, Error> {
        let Some(mut layout) = layout::detect(source, kind, job.options.columns.as_ref())? else {
            return Ok(None);
        };
        assumptions::note_layout(source, &layout, kind, job);
        let unit = settings::read_unit(&mut layout)?;
        let settings = Settings {
            grid: settings::stated_grid(source.text).unwrap_or_default(),
            unit: unit.symbol().map(str::to_owned),
            y_axis: settings::y_axis(&layout),
            feet_and_inches: job.options.for_display && matches!(unit, Unit::FeetAndInches { .. }),
            ..Settings::default()
        };
        check_row_count(source, &layout, job)?;
        let (titles, choice) = (&layout.titles, &layout.choice);
        let label_column = (["class", "label", "category"].into_iter())
            .find_map(|key| header::position(titles, key))
            .filter(|_| job.options.for_display);
        let is_unnamed = titles.is_empty() && job.options.columns.is_none();
        let gaps = 0..if is_unnamed { layout.width } else { 0 };
        let (rows, named) = (&layout.records, &choice.named);
        let layer_column = layer_column(titles, rows, choice.layer, named, job.options)?;
        Ok(Some(Self {
            page_column: page_column(titles, rows, named, job.options)?,
            gaps: gaps
                .filter(|gap| !choice.geometry.columns.contains(gap))
                .collect(),
            usual_width: layout.usual_width(),
            is_sheet: source.is_sheet,
            cells: CellReader::new(job.options.decimal_mark, unit, source.is_sheet),
            doubtful: DoubtfulRows::new(&layout, kind, job),
            count: 0,
            marks: RowMarks::find(titles, named, rows, layer_column, job),
            name_column: choice
                .name
                .or_else(|| name_column(titles, layer_column))
                .or(label_column),
            layer_column,
            settings,
            layout,
        }))
    }

    /// How many numbers a row has.
    pub fn width(&self) -> usize {
        self.layout.choice.geometry.width()
    }

    /// Hands the sink each row of data.
    pub fn scan(mut self, job: &mut ReadJob<'_>, sink: &mut impl Sink<'t>) -> Result<(), Error> {
        if self.layout.titles.is_empty() {
            for row in self
                .layout
                .preamble
                .iter()
                .filter(|row| row.looks_like_comment())
            {
                self.count_commented(row, job);
            }
        }
        self.scan_in_parts(job, sink)?;
        let count = self.count;
        let stated = self.layout.preamble.iter().rev().find_map(stated_count);
        if let Some(stated) = stated.filter(|&stated| stated != count) {
            job.notice(format!(
                "the count at the top is {stated}, but there are {count} rows"
            ));
        }
        self.doubtful.report(job);
        Ok(())
    }

    /// Goes on until it has passed an offset, and reports its progress.
    pub(super) fn scan_until(
        &mut self,
        end: usize,
        job: &mut ReadJob<'_>,
        sink: &mut impl Sink<'t>,
    ) -> Result<(), Error> {
        job.progress.check()?;
        self.scan_rows(end, job, sink)?;
        job.progress.reach(self.layout.records.offset() as u64)
    }

    pub(super) fn scan_rows(
        &mut self,
        end: usize,
        job: &mut ReadJob<'_>,
        sink: &mut impl Sink<'t>,
    ) -> Result<(), Error> {
        let mut numbers = vec![Decimal::default(); self.width()];
        let mut all_numbers = vec![Decimal::default(); self.plain_width()];
        let mut record = Record::default();
        while self.layout.records.offset() < end {
            let mark = self.cells.plain_mark().filter(|_| !all_numbers.is_empty());
            let records = &mut self.layout.records;
            let is_plain =
                mark.is_some_and(|mark| records.read_numbers(&mut record, &mut all_numbers, mark));
            if is_plain {
                for (number, &column) in
                    numbers.iter_mut().zip(&self.layout.choice.geometry.columns)
                {
                    *number = all_numbers[column];
                }
            } else if !records.read(&mut record)? {
                break;
            }
            let taken = self.take(&record, (&mut numbers, is_plain), job, sink);
            taken.map_err(|error| error.on_line(record.line))?;
        }
        Ok(())
    }

    /// How many fields a row has that is numbers alone, or zero if that is no row of data.
    fn plain_width(&self) -> usize {
        let (geometry, width) = (&self.layout.choice.geometry, self.usual_width);
        let has_all = geometry.columns.iter().all(|&column| column < width);
        let may_be_plain = has_all && !geometry.is_one_cell && width <= MAX_PLAIN_FIELDS;
        if may_be_plain { width } else { 0 }
    }

    pub(super) fn premises(&self) -> Premises {
        (self.cells.mark(), self.doubtful.first_unit())
    }

    /// One for the rows from a later place on.
    pub(super) fn fork(&self, records: Records<'t>) -> Self {
        Self {
            layout: Layout {
                records,
                ..self.layout.clone()
            },
            gaps: self.gaps.clone(),
            cells: self.cells.clone(),
            doubtful: self.doubtful.fork(),
            marks: self.marks.clone(),
            count: 0,
            settings: Settings::default(),
            ..*self
        }
    }

    /// Goes on from where a fork has stopped, which started where this is.
    pub(super) fn append(&mut self, later: Self) {
        (self.layout.records, self.cells) = (later.layout.records, later.cells);
        self.doubtful.append(later.doubtful);
        self.count += later.count;
    }
}

/// Refuses a table with too many rows before they fill the memory.
fn check_row_count(
    source: Source<'_>,
    layout: &Layout<'_>,
    job: &ReadJob<'_>,
) -> Result<(), Error> {
    let (bytes, limits) = (source.text.as_bytes(), job.limits());
    let lines = |end| memchr::memchr_iter(end, bytes).count() as u64;
    if bytes.len() as u64 / 2 <= limits.max_rects
        || lines(b'\n').max(lines(b'\r')) <= limits.max_rects
    {
        return Ok(());
    }
    let column = layout.choice.geometry.columns[0];
    let (mut records, mut record) = (layout.records.clone(), Record::default());
    let mut count = 0;
    while records.read(&mut record)? {
        job.progress.check()?;
        // The last row may be one of totals, so each is judged before it is counted.
        limits.check_rects(count)?;
        let has_digit = record
            .field(column)
            .raw
            .bytes()
            .any(|byte| byte.is_ascii_digit());
        count += u64::from(has_digit && !record.looks_like_comment());
    }
    Ok(())
}
