//! Goes through a table's rows. Each is data, is known to be something else, or is an error.

use super::assumptions;
use super::cells::{CellReader, Unit, is_length};
use super::classify::{is_missing, is_remark, is_totals_label, stated_count};
use super::columns::layer_column;
use super::doubts::DoubtfulRows;
use super::layout::{self, Layout};
use super::records::{Record, Separator};
use super::{Source, box_cells, header, layer_name, settings};
use crate::document::Settings;
use crate::formats::error::quoted;
use crate::formats::reading::Job;
use crate::formats::reading::skips::Tally;
use crate::formats::shapes::collector::DEFAULT_LAYER;
use crate::formats::shapes::form::{Form, is_placeholder};
use crate::formats::{Error, RowKind};
use crate::geometry::Decimal;

pub const NO_COORDINATES: &str = "rows without coordinates";
const COMMENTED: &str = "rows that start with # and were taken for comments";

/// A table whose layout is known.
pub struct Table<'t> {
    pub(super) layout: Layout<'t>,
    /// Columns that were passed over only because the first row has nothing in them.
    gaps: Vec<usize>,
    /// How many fields the first row has, be it the header or data.
    usual_width: usize,
    /// In a sheet, a cell stays in its column whatever the others hold.
    is_sheet: bool,
    cells: CellReader,
    doubtful: DoubtfulRows,
    /// What the header tells. Its grid is the coarsest allowed.
    pub settings: Settings,
    pub layer_column: Option<usize>,
    pub name_column: Option<usize>,
}

impl<'t> Table<'t> {
    /// `None` for a table with nothing in it.
    pub fn open(
        source: Source<'t>,
        kind: RowKind,
        job: &mut Job<'_>,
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
            underlay: None,
        };
        check_row_count(source, &layout, job)?;
        let (titles, choice) = (&layout.titles, &layout.choice);
        let label_column = (["class", "label", "category"].into_iter())
            .find_map(|key| header::position(titles, key))
            .filter(|_| job.options.for_display);
        let is_unnamed = titles.is_empty() && job.options.columns.is_none();
        let gaps = 0..if is_unnamed { layout.width } else { 0 };
        Ok(Some(Self {
            gaps: gaps
                .filter(|gap| !choice.geometry.columns.contains(gap))
                .collect(),
            usual_width: layout.usual_width(),
            is_sheet: source.is_sheet,
            cells: CellReader::new(job.options.decimal_mark, unit, source.is_sheet),
            doubtful: DoubtfulRows::new(&layout, kind, job),
            name_column: choice
                .name
                .or_else(|| header::position(titles, "name"))
                .or(label_column),
            layer_column: layer_column(
                titles,
                &layout.records,
                choice.layer,
                &choice.named,
                job.options,
            )?,
            settings,
            layout,
        }))
    }

    /// How many numbers a row has.
    pub fn width(&self) -> usize {
        self.layout.choice.geometry.width()
    }

    /// Hands `visit` each row of data, with its numbers as two corners if it gives a size.
    pub fn scan(
        mut self,
        job: &mut Job<'_>,
        mut visit: impl FnMut(&Record<'t>, &[Decimal]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut numbers = vec![Decimal::default(); self.width()];
        let mut record = Record::default();
        let mut count = 0;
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
        while self.layout.records.read(&mut record)? {
            job.progress.reach(self.layout.records.offset() as u64)?;
            let mut take = || {
                if self.parse(&record, &mut numbers, job)? {
                    count += 1;
                    job.limits().check_rects(count)?;
                    visit(&record, &numbers)?;
                }
                Ok(())
            };
            take().map_err(|error: Error| error.on_line(record.line))?;
        }
        let stated = self.layout.preamble.iter().rev().find_map(stated_count);
        if let Some(stated) = stated.filter(|&stated| stated != count) {
            job.notice(format!(
                "the count at the top is {stated}, but there are {count} rows"
            ));
        }
        self.doubtful.report(job);
        Ok(())
    }

    /// False for a row that is not data.
    #[inline]
    fn parse(
        &mut self,
        record: &Record<'t>,
        numbers: &mut [Decimal],
        job: &mut Job<'_>,
    ) -> Result<bool, Error> {
        let starts_with_digit = record
            .field(0)
            .raw
            .starts_with(|first: char| first.is_ascii_digit());
        if !starts_with_digit && self.is_aside(record, job)
            || !self.read_numbers(record, numbers, job)?
        {
            return Ok(false);
        }
        if record.fields.len() != self.usual_width || self.usual_width > self.layout.width {
            self.check_width(record)?;
        }
        if let Some(&gap) = self
            .gaps
            .iter()
            .find(|&&gap| is_length(record.field(gap).raw))
        {
            let message = "a number stands in a column that the first row leaves empty; say which \
                           columns to read with --columns";
            return Err(Error::ambiguous(message).in_column(gap + 1));
        }
        if let Ok(four) = <&mut [Decimal; 4]>::try_from(numbers) {
            let form = self.layout.choice.geometry.form;
            if form != Form::Corners && is_placeholder(*four) {
                skip(
                    record,
                    self.layer_column,
                    "placeholders with a negative size",
                    job,
                );
                return Ok(false);
            }
            self.doubtful.observe(form, *four, record);
            *four = form.corners(*four);
        }
        Ok(true)
    }

    /// False for a row that has none.
    #[inline]
    fn read_numbers(
        &mut self,
        record: &Record<'t>,
        numbers: &mut [Decimal],
        job: &mut Job<'_>,
    ) -> Result<bool, Error> {
        let geometry = &self.layout.choice.geometry;
        if geometry.is_one_cell {
            let column = geometry.columns[0];
            let cell = record.field(column).raw;
            match box_cells::numbers(cell) {
                Some([y0, x0, y1, x1]) if geometry.is_y_first => {
                    numbers.copy_from_slice(&[x0, y0, x1, y1]);
                }
                Some(found) => numbers.copy_from_slice(&found),
                None if self.lacks_coordinates(record, job) => return Ok(false),
                None => return Err(self.bad_cell("the four numbers of a box", cell, column)),
            }
            return Ok(true);
        }
        for (number, &column) in numbers.iter_mut().zip(&geometry.columns) {
            let field = record.field(column);
            if let Some(found) = self.cells.number(field) {
                *number = found;
                continue;
            }
            if self.lacks_coordinates(record, job) {
                return Ok(false);
            }
            (self.cells.learn_mark(
                field.raw,
                (record, &self.layout.records),
                &geometry.columns,
                job,
            ))
            .map_err(|error| error.in_column(column + 1))?;
            *number = (self.cells.number(field)).ok_or_else(|| {
                self.bad_cell(self.cells.expectation(field.raw), &field.text(), column)
            })?;
        }
        Ok(true)
    }

    /// Whether it is a comment or the row of totals, which may both have numbers where data does.
    fn is_aside(&self, record: &Record<'t>, job: &mut Job<'_>) -> bool {
        let first = record.field(0).raw;
        let geometry = &self.layout.choice.geometry;
        if record.looks_like_comment() && is_remark(record) {
            // A first column of text may hold values like `#12`.
            let is_value = first.len() > 1
                && !first.starts_with("# ")
                && !geometry.columns.contains(&0)
                && geometry.count_numbers(record) > 0;
            if !is_value {
                self.count_commented(record, job);
            }
            return !is_value;
        }
        // A sheet's table need not start in its first column.
        let start = (self.layout.titles.iter()).position(|title| !title.text.is_empty());
        let label = if first.is_empty() {
            record.field(start.unwrap_or(0)).raw
        } else {
            first
        };
        let is_totals =
            is_totals_label(label) && self.layout.records.ahead().all(|row| is_remark(&row));
        if is_totals {
            job.skips.add(None, "a last row of totals", Tally::ONE);
        }
        is_totals
    }

    /// Counts a comment that would be a row of data without its `#`.
    #[cold]
    fn count_commented(&self, comment: &Record<'t>, job: &mut Job<'_>) {
        let mut row = comment.clone();
        let Some(first) = row.fields.first_mut() else {
            return;
        };
        first.raw = first.raw.trim_start_matches('#').trim_start();
        if first.raw.is_empty() && self.layout.records.separator() == Separator::Blanks {
            row.fields.remove(0);
        }
        let geometry = &self.layout.choice.geometry;
        let is_data = |row| geometry.count_numbers(row) == geometry.width();
        if is_data(&row) || is_data(comment) {
            skip(
                comment,
                self.layer_column.filter(|&column| column > 0),
                COMMENTED,
                job,
            );
        }
    }

    /// Whether the row is blank where the coordinates go, or is the header again.
    #[cold]
    fn lacks_coordinates(&self, record: &Record<'t>, job: &mut Job<'_>) -> bool {
        let geometry = &self.layout.choice.geometry;
        let is_blank =
            |cell: &str| is_missing(cell) || geometry.is_one_cell && box_cells::is_empty(cell);
        if geometry.cells(record).all(is_blank) {
            skip(record, self.layer_column, NO_COORDINATES, job);
            return true;
        }
        geometry
            .cells(record)
            .eq(self.layout.used_titles().map(|title| title.text.as_str()))
    }

    #[cold]
    fn bad_cell(&self, what: &str, cell: &str, column: usize) -> Error {
        let error = match self.layout.titles.get(column) {
            Some(title) => Error::expected(format!("{what} for {}", quoted(&title.text)), cell),
            None => Error::expected(what, cell),
        };
        error.in_column(column + 1)
    }

    /// A row with other fields than the header promises may have its numbers in the wrong columns.
    fn check_width(&mut self, record: &Record<'t>) -> Result<(), Error> {
        if self.is_sheet && !self.layout.titles.is_empty() {
            return Ok(());
        }
        let (found, width) = (record.fields.len(), self.layout.width);
        if let Some((column, _)) = record.filled().find(|&(column, _)| column >= width) {
            return Err(Error::invalid(format!(
                "expected {width} fields, found {found}; a value with the separator in it must be \
                 in quotes, and --columns with numbers ignores extra fields"
            ))
            .in_column(column + 1));
        }
        let geometry = &self.layout.choice.geometry;
        let count = geometry.columns.len();
        let come_first = geometry.columns.iter().all(|&column| column < count);
        // Between blanks, an empty field vanishes and moves those after it.
        let has_blanks = self.layout.records.separator() == Separator::Blanks;
        if has_blanks && !come_first && found < width && width != usize::MAX {
            return Err(Error::invalid(format!(
                "expected {width} fields, found {found}"
            )));
        }
        // Names are often left off the end. Nor could one take a missing coordinate's place.
        let is_followed_by_text = self.layout.titles.is_empty()
            || [self.name_column, self.layer_column].contains(&Some(count));
        let is_longer = record
            .filled()
            .any(|(column, _)| column >= self.usual_width);
        let is_uneven = found < self.usual_width || is_longer && !come_first;
        if is_uneven && !geometry.is_one_cell && !(come_first && is_followed_by_text) {
            self.doubtful.uneven.add(record.line);
        }
        Ok(())
    }
}

/// Counts a row that is left out. A note between the rows of several layers is on none of them.
pub fn skip(
    record: &Record<'_>,
    layer_column: Option<usize>,
    reason: &'static str,
    job: &mut Job<'_>,
) {
    match layer_column {
        None => job.skip(DEFAULT_LAYER, reason),
        Some(column) if record.field(column).raw.is_empty() => {
            job.skips.add(None, reason, Tally::ONE)
        }
        Some(column) => job.skip(&layer_name(record, column), reason),
    }
}

/// Refuses a table with too many rows before they fill the memory.
fn check_row_count(source: Source<'_>, layout: &Layout<'_>, job: &Job<'_>) -> Result<(), Error> {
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
