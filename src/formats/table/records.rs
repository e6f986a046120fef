//! Splits a table's text into records and fields.
//!
//! This is RFC 4180 with the liberties that people take. The `csv` crate is not used because it
//! lets an unclosed quote swallow the rows after it in silence, and cannot split at runs of blanks.

use std::borrow::Cow;
use std::ops::Range;

use super::spelling::is_number;
use crate::formats::Error;
use crate::geometry::Decimal;

/// Far more than any table has. A field takes more memory than its text, so there must be a bound.
const MAX_FIELDS: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Field<'t> {
    /// Without the quotes around it, or else without the blanks around it.
    pub raw: &'t str,
    pub is_quoted: bool,
}

impl<'t> Field<'t> {
    pub fn text(self) -> Cow<'t, str> {
        if self.is_quoted && self.raw.contains('"') {
            return self.raw.replace("\"\"", "\"").into();
        }
        self.raw.into()
    }
}

#[derive(Clone, Default)]
pub struct Record<'t> {
    pub fields: Vec<Field<'t>>,
    /// Where it starts, counted from 1.
    pub line: usize,
}

impl<'t> Record<'t> {
    /// A field past the end is empty.
    #[inline]
    pub fn field(&self, column: usize) -> Field<'t> {
        self.fields.get(column).copied().unwrap_or_default()
    }

    /// The fields that are not empty, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &'t str)> {
        let cells = self.fields.iter().map(|field| field.raw).enumerate();
        cells.filter(|(_, cell)| !cell.is_empty())
    }

    /// Whether it starts as a comment or a Markdown code fence does.
    #[inline]
    pub fn looks_like_comment(&self) -> bool {
        let first = self.field(0);
        !first.is_quoted && (first.raw.starts_with('#') || first.raw.starts_with("```"))
    }
}

/// A position in a table. Cloning it is how to look ahead.
#[derive(Clone)]
pub struct Records<'t> {
    text: &'t str,
    separator: Separator,
    at: usize,
    line: usize,
}

impl<'t> Records<'t> {
    pub fn new(text: &'t str, separator: Separator) -> Self {
        Self {
            text,
            separator,
            at: 0,
            line: 1,
        }
    }

    pub fn separator(&self) -> Separator {
        self.separator
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    pub fn line(&self) -> usize {
        self.line
    }

    /// How many bytes are left.
    pub fn remaining(&self) -> usize {
        self.text.len() - self.at
    }

    pub fn is_at_end(&self) -> bool {
        self.remaining() == 0
    }

    pub fn is_at(&self, other: &Self) -> bool {
        (self.at, self.line) == (other.at, other.line)
    }

    /// Moves past the first line feed after so many bytes, and returns what it passed. Quotes and
    /// lone carriage returns are not looked for, so where it arrives is a guess.
    pub fn skip_lines(&mut self, bytes: usize) -> Range<usize> {
        let (start, rest) = (self.at, &self.text.as_bytes()[self.at..]);
        let line_end = rest
            .get(bytes..)
            .and_then(|tail| memchr::memchr(b'\n', tail));
        let length = line_end.map_or(rest.len(), |end| bytes + end + 1);
        self.at += length;
        self.line += memchr::memchr_iter(b'\n', &rest[..length]).count();
        start..self.at
    }

    /// As [`read`](Self::read) if the next record is just this many short numbers, which it also
    /// gives. That takes one look at each byte. Otherwise it returns false and stays where it is.
    #[inline(always)]
    pub fn read_numbers(
        &mut self,
        record: &mut Record<'t>,
        numbers: &mut [Decimal],
        mark: Option<u8>,
    ) -> bool {
        let separator = match self.separator {
            Separator::Byte(b'-' | b'0'..=b'9') => return false,
            Separator::Byte(byte) => byte,
            Separator::Blanks => b' ',
        };
        let (mark, count) = (mark.filter(|&mark| mark != separator), numbers.len());
        record.fields.resize(count, Field::default());
        let mut rest = &self.text[self.at..];
        for (column, (field, number)) in record.fields.iter_mut().zip(numbers).enumerate() {
            let Some((found, length)) = Decimal::parse_short_start(rest.as_bytes(), mark) else {
                return false;
            };
            let (raw, after) = rest.split_at(length);
            let ending = match (after.as_bytes(), column + 1 == count) {
                ([byte, ..], false) if *byte == separator => 1,
                ([b'\n', ..], true) => 1,
                ([b'\r', b'\n', ..], true) => 2,
                _ => return false,
            };
            let is_quoted = false;
            (*field, *number, rest) = (Field { raw, is_quoted }, found, &after[ending..]);
        }
        record.line = self.line;
        (self.at, self.line) = (self.text.len() - rest.len(), self.line + 1);
        true
    }

    /// Fills `record` with the next one that is not blank. False at the end.
    #[inline]
    pub fn read(&mut self, record: &mut Record<'t>) -> Result<bool, Error> {
        while self.at < self.text.len() {
            record.fields.clear();
            record.line = self.line;
            loop {
                let column = record.fields.len() + 1;
                if column > MAX_FIELDS {
                    return Err(too_many_fields(record.line));
                }
                let field = self.field().map_err(|error| error.in_column(column))?;
                record.fields.push(field);
                if !self.pass_separator() {
                    break;
                }
            }
            if record.filled().next().is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The records from here on, up to the end or the first broken one.
    pub fn ahead(&self) -> impl Iterator<Item = Record<'t>> + use<'t> {
        let mut records = self.clone();
        std::iter::from_fn(move || {
            let mut record = Record::default();
            records.read(&mut record).ok()?.then_some(record)
        })
    }

    /// The next `count` records, or fewer if they are very wide.
    pub fn preview(&self, count: usize) -> Vec<Record<'t>> {
        let mut fields = 0;
        let has_room = |row: &Record<'_>| {
            fields += row.fields.len();
            fields <= 2 * MAX_FIELDS
        };
        self.ahead().take(count).take_while(has_room).collect()
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    fn skip_blanks(&mut self) {
        while let Some(blank @ (b' ' | b'\t')) = self.peek()
            && self.separator != Separator::Byte(blank)
        {
            self.at += 1;
        }
    }

    /// Moves to the next separator or line end.
    #[inline]
    fn skip_text(&mut self) {
        let (one, other) = match self.separator {
            Separator::Byte(byte) => (byte, byte),
            Separator::Blanks => (b' ', b'\t'),
        };
        self.at += length_before(&self.text.as_bytes()[self.at..], [one, other, b'\n', b'\r']);
    }

    #[inline]
    fn field(&mut self) -> Result<Field<'t>, Error> {
        self.skip_blanks();
        if self.peek() == Some(b'"')
            && let Some(field) = self.quoted_field()?
        {
            return Ok(field);
        }
        let start = self.at;
        self.skip_text();
        Ok(self.plain_field(start))
    }

    /// `None` if the quote is part of the text. Many programs, Tesseract for one, write TSV with no
    /// quoting at all, so that a word which opens a quotation would swallow the rows after it.
    #[inline(never)]
    fn quoted_field(&mut self) -> Result<Option<Field<'t>>, Error> {
        let (before, field) = (self.clone(), self.up_to_closing_quote());
        let holds_row = |field: &Field<'_>| {
            let cells = field.raw.split(['\t', '\n', '\r']);
            self.line > before.line
                && field.raw.contains('\t')
                && cells.filter(|cell| is_number(cell)).count() >= 2
        };
        if self.separator == Separator::Byte(b'\t') && field.as_ref().map_or(true, holds_row) {
            *self = before;
            return Ok(None);
        }
        field.map(Some)
    }

    #[inline]
    fn plain_field(&self, start: usize) -> Field<'t> {
        Field {
            raw: self.text[start..self.at].trim_ascii_end(),
            is_quoted: false,
        }
    }

    fn up_to_closing_quote(&mut self) -> Result<Field<'t>, Error> {
        let line = self.line;
        let unclosed = || Error::invalid("a quote opens here and is not closed").on_line(line);
        let (bytes, start) = (self.text.as_bytes(), self.at);
        loop {
            self.at += 1;
            self.at += memchr::memchr(b'"', &bytes[self.at..]).ok_or_else(unclosed)? + 1;
            if self.peek() != Some(b'"') {
                break;
            }
        }
        let end = self.at;
        let raw = &self.text[start + 1..end - 1];
        let breaks = memchr::memchr2_iter(b'\n', b'\r', raw.as_bytes())
            .filter(|&at| !raw[at..].starts_with("\r\n"))
            .count();
        self.line += breaks;
        self.skip_text();
        if self.text[end..self.at].trim_ascii().is_empty() {
            let is_quoted = true;
            Ok(Field { raw, is_quoted })
        } else if breaks == 0 {
            // Text such as `"Big" room`, whose quotes are part of it.
            Ok(self.plain_field(start))
        } else {
            Err(unclosed())
        }
    }

    /// Moves past what ends a field. False if that also ends the record.
    #[inline]
    fn pass_separator(&mut self) -> bool {
        if self.separator == Separator::Blanks {
            self.skip_blanks();
        }
        match self.peek() {
            None => false,
            Some(end @ (b'\n' | b'\r')) => {
                self.at += 1;
                self.at += usize::from(end == b'\r' && self.peek() == Some(b'\n'));
                self.line += 1;
                false
            }
            Some(_) => {
                self.at += usize::from(self.separator != Separator::Blanks);
                true
            }
        }
    }
}

#[cold]
fn too_many_fields(line: usize) -> Error {
    Error::invalid(format!("this row has more than {MAX_FIELDS} fields")).on_line(line)
}

/// How many bytes come before the first of `ends`. Fields are too short for `memchr` to pay, so this
/// looks at eight bytes at a time.
#[inline]
fn length_before(bytes: &[u8], ends: [u8; 4]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let (words, tail) = bytes.as_chunks();
    for (index, &word) in words.iter().enumerate() {
        // The lowest bit that this sets is in the first byte that equals `end`.
        let marks = |end: u8| {
            let difference = u64::from_le_bytes(word) ^ (ONES * u64::from(end));
            difference.wrapping_sub(ONES) & !difference & (ONES << 7)
        };
        let found = ends.into_iter().fold(0, |found, end| found | marks(end));
        if found != 0 {
            return 8 * index + found.trailing_zeros() as usize / 8;
        }
    }
    let in_tail = tail.iter().take_while(|byte| !ends.contains(byte));
    8 * words.len() + in_tail.count()
}
