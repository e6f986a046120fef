//! The columns that set some rows apart: scores, flags, and the levels of Tesseract's output.

use super::PREVIEW_ROWS;
use super::header::{self, Title};
use super::records::{Record, Records};
use crate::formats::Message;
use crate::formats::ReadOption;
use crate::formats::reading::Job;
use crate::formats::reading::marks::{Mark, Marks};

/// Tesseract's levels 1 to 4 are the page, block, paragraph and line around the words.
const WORD_LEVEL: &str = "5";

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
        job: &mut Job<'_>,
    ) -> Self {
        let named = named.iter().map(|(name, column)| (name, *column));
        let titled = titles.iter().map(|title| &title.key).zip(0..);
        let marked = |(name, column): (&String, usize)| Some((Mark::named(name)?, column));
        let words = Words::find(titles, rows).filter(|words| Some(words.level) != layer_column);
        if words.is_some() {
            let cause = "only Tesseract's words were read, and not the pages, blocks and lines \
                         around them";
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
    pub fn admits(&self, row: &Record<'_>, area: impl FnOnce() -> f64, job: &mut Job<'_>) -> bool {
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
        let first = rows.first()?.field(words.level).raw;
        // An empty page has nothing but the row of the page itself.
        let is_whole = first == "1" || rows.iter().any(|row| row.field(words.level).raw != first);
        is_whole.then_some(words)
    }

    /// Rules and pictures come as words without text.
    fn has(self, row: &Record<'_>) -> bool {
        row.field(self.level).raw == WORD_LEVEL
            && (self.text).is_none_or(|text| !row.field(text).raw.trim().is_empty())
    }
}
