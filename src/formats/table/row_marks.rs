//! The columns that set some rows apart: scores, flags, and the levels of Tesseract's output.

use super::PREVIEW_ROWS;
use super::cells::any_number;
use super::header::{self, Title};
use super::records::{Record, Records};
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::marks::{Mark, Marks};
use crate::formats::{Message, ReadOption};
use crate::geometry::Decimal;

/// Tesseract's levels 1 to 4 are the page, block, paragraph and line around the words.
const WORD_LEVEL: i64 = 5;
const PAGE_LEVEL: i64 = 1;

#[derive(Clone, Default)]
pub struct RowMarks {
    columns: Vec<(Mark, usize)>,
    words: Option<Words>,
}

/// The columns that tell Tesseract's words from its other rows.
#[derive(Clone, Copy)]
struct Words {
    level: usize,
    text: Option<usize>,
}

impl RowMarks {
    /// `named` has the columns that `--columns` gives names to, and `rows` stands before the data.
    pub fn find(
        titles: &[Title],
        named: &[(String, usize)],
        rows: &Records<'_>,
        layer_column: Option<usize>,
        job: &mut ReadJob<'_>,
    ) -> Self {
        let named = named.iter().map(|(name, column)| (name, *column));
        let titled = titles.iter().map(|title| &title.key).zip(0..);
        let marked = |(name, column): (&String, usize)| Some((Mark::named(name)?, column));
        let words = Words::find(titles, rows).filter(|words| Some(words.level) != layer_column);
        if words.is_some() {
            let cause = "only Tesseract's words that have a text were read, and not the pages, \
                         blocks and lines around them";
            let remedy = ReadOption::By.with("level");
            job.notice(Message::new(cause).remedy("; ", remedy, " measures each level"));
        }
        Self {
            columns: named.chain(titled).filter_map(marked).collect(),
            words,
        }
    }

    /// Whether a row of data counts.
    #[inline(always)]
    pub fn admits(
        &self,
        row: &Record<'_>,
        area: impl FnOnce() -> f64,
        job: &mut ReadJob<'_>,
    ) -> bool {
        let cell = |&(mark, column): &(Mark, usize)| (mark, row.field(column).raw);
        self.words.is_none_or(|words| words.has(row))
            && (self.columns.is_empty()
                || job.admits(Marks::of(self.columns.iter().map(cell)), area))
    }
}

impl Words {
    /// `None` also for a table that has been cut down to one level.
    fn find(titles: &[Title], rows: &Records<'_>) -> Option<Self> {
        header::position(titles, "wordnum")?;
        let words = Self {
            level: header::position(titles, "level")?,
            text: header::position(titles, "text"),
        };
        let rows = rows.preview(PREVIEW_ROWS);
        let first = words.level_of(rows.first()?);
        // An empty page has nothing but the row of the page itself.
        let is_whole =
            first == Some(PAGE_LEVEL.into()) || rows.iter().any(|row| words.level_of(row) != first);
        is_whole.then_some(words)
    }

    /// As a number, since pandas may have saved it as `5.0`.
    fn level_of(self, row: &Record<'_>) -> Option<Decimal> {
        any_number(row.field(self.level).raw)
    }

    /// Rules and pictures come as words without text.
    fn has(self, row: &Record<'_>) -> bool {
        self.level_of(row) == Some(WORD_LEVEL.into())
            && (self.text).is_none_or(|text| !row.field(text).raw.trim().is_empty())
    }
}
