//! Tells what one row of a table is: data, something else that is known, or an error.

use super::cells::is_length;
use super::classify::{is_missing, is_remark, is_totals_label};
use super::layout::needs_columns;
use super::records::{Record, Separator};
use super::scan::{Sink, Table};
use super::{box_cells, layer_name, spelling};
use crate::formats::error::quoted;
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::skips::Skip;
use crate::formats::shapes::form::{Form, area, is_placeholder};
use crate::formats::{Error, ErrorKind, Message, ReadOption};
use crate::geometry::Decimal;

pub const NO_COORDINATES: &str = "rows without coordinates";
const COMMENTED: &str = "rows that start with # and were taken for comments";

impl<'t> Table<'t> {
    /// Hands a row to the sink if it is data. Its numbers may have been read already.
    #[inline(always)]
    pub(super) fn take(
        &mut self,
        record: &Record<'t>,
        (numbers, are_read): (&mut [Decimal], bool),
        job: &mut ReadJob<'_>,
        sink: &mut impl Sink<'t>,
    ) -> Result<(), Error> {
        if (are_read || self.parse(record, numbers, job)?) && self.admit(record, numbers, job)? {
            self.count += 1;
            job.limits().check_rects(self.count)?;
            let area = || numbers.first_chunk().map_or(1.0, |&corners| area(corners));
            if self.marks.admits(record, area, job) {
                sink.add(record, numbers)?;
            }
        }
        Ok(())
    }

    /// False for a row that is not data.
    fn parse(
        &mut self,
        record: &Record<'t>,
        numbers: &mut [Decimal],
        job: &mut ReadJob<'_>,
    ) -> Result<bool, Error> {
        let first = record.field(0).raw;
        if !first.starts_with(|first: char| first.is_ascii_digit()) && self.is_aside(record, job) {
            return Ok(false);
        }
        self.read_numbers(record, numbers, job)
    }

    /// Checks a row that has its numbers, and makes corners of them. False for a placeholder.
    #[inline(always)]
    fn admit(
        &mut self,
        record: &Record<'t>,
        numbers: &mut [Decimal],
        job: &mut ReadJob<'_>,
    ) -> Result<bool, Error> {
        if record.fields.len() != self.usual_width || self.usual_width > self.layout.width {
            self.check_width(record)?;
        }
        if let Some(&gap) = self
            .gaps
            .iter()
            .find(|&&gap| is_length(record.field(gap).raw))
        {
            let cause = "a number stands in a column that the first row leaves empty";
            return Err(needs_columns(cause).in_column(gap + 1));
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
            self.doubtful.observe(form, four, record);
            if form != Form::Corners {
                *four = form.corners(*four);
            }
        }
        Ok(true)
    }

    /// False for a row that has none.
    #[inline]
    fn read_numbers(
        &mut self,
        record: &Record<'t>,
        numbers: &mut [Decimal],
        job: &mut ReadJob<'_>,
    ) -> Result<bool, Error> {
        let geometry = &self.layout.choice.geometry;
        if geometry.is_one_cell {
            let column = geometry.columns[0];
            let cell = record.field(column).raw;
            match spelling::box_numbers(cell) {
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
    fn is_aside(&self, record: &Record<'t>, job: &mut ReadJob<'_>) -> bool {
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
            job.skips.add(None, "a last row of totals", Skip::NOWHERE);
        }
        is_totals
    }

    /// Counts a comment that would be a row of data without its `#`.
    #[cold]
    pub(super) fn count_commented(&self, comment: &Record<'t>, job: &mut ReadJob<'_>) {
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
            // The `#` may or may not belong to a name in the first column.
            let layer = match self.layer_column {
                _ if self.page_column.is_some() => None,
                None => Some(DEFAULT_LAYER.into()),
                Some(0) => None,
                Some(column) => Some(layer_name(comment, column)),
            };
            job.skips.add(layer.as_deref(), COMMENTED, Skip::ANYWHERE);
        }
    }

    /// Whether the row is blank where the coordinates go, or is the header again.
    #[cold]
    fn lacks_coordinates(&self, record: &Record<'t>, job: &mut ReadJob<'_>) -> bool {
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
            let message = Message::new(format!(
                "expected {width} fields, found {found}; a value with the separator in it must be \
                 in quotes"
            ))
            .remedy(
                ", and ",
                ReadOption::Columns,
                " with numbers ignores extra fields",
            );
            return Err(Error::new(ErrorKind::Invalid, message).in_column(column + 1));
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

/// Counts a row that covers nothing. A note between the rows of several layers is on none of them.
pub fn skip(
    record: &Record<'_>,
    layer_column: Option<usize>,
    reason: &'static str,
    job: &mut ReadJob<'_>,
) {
    match layer_column {
        None => job.skip(DEFAULT_LAYER, reason, Skip::NOWHERE),
        Some(column) if record.field(column).raw.is_empty() => {
            job.skips.add(None, reason, Skip::NOWHERE)
        }
        Some(column) => job.skip(&layer_name(record, column), reason, Skip::NOWHERE),
    }
}
