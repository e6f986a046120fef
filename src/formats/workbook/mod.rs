//! Excel and OpenDocument workbooks. A sheet becomes CSV, so that one set of rules reads all tables.

mod archive;
mod book;
mod csv;
mod survey;

use memchr::memmem;

use super::error::{listed, quoted};
use super::parsing::ReadJob;
use super::table::{self, Source};
use super::{Error, Message, ReadOption, RowKind};
use book::Book;

const OPEN_DOCUMENT: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";

/// A zip archive keeps the names of its parts as plain text, and OpenDocument its type too.
pub(super) fn recognises(bytes: &[u8]) -> bool {
    let has = |part: &[u8]| memmem::find(bytes, part).is_some();
    bytes.starts_with(b"PK\x03\x04") && (has(b"xl/work") || has(OPEN_DOCUMENT))
}

/// The sheet to read.
#[derive(Default)]
pub(super) struct Sheet {
    /// Only if the workbook has others.
    name: Option<String>,
    csv: String,
}

impl Sheet {
    /// The one that `--sheet` names, or else the only visible one that holds a table.
    pub fn choose(bytes: &[u8], kind: RowKind, job: &mut ReadJob<'_>) -> Result<Self, Error> {
        let mut book = Book::open(bytes, job)?;
        let names = book.sheet_names();
        if let Some(wanted) = &job.options.sheet {
            let exact = names.iter().find(|name| *name == wanted);
            // Spreadsheets themselves take no notice of a name's letter case.
            let alike = names
                .iter()
                .find(|name| name.to_lowercase() == wanted.to_lowercase());
            let name = exact
                .or(alike)
                .ok_or_else(|| Error::not_found("sheet", wanted, &names))?;
            return Ok(Self {
                name: None,
                csv: book.csv(name, job)?,
            });
        }

        let mut tables = Vec::new();
        let mut chosen: Option<(String, String)> = None;
        let mut left_out = Vec::new();
        for name in &names {
            if book.is_hidden(name) {
                left_out.push(name.clone());
                continue;
            }
            let csv = book.csv(name, job)?;
            if csv.is_empty() {
                continue;
            }
            let is_table = table::is_table(Source::sheet(&csv), kind, job.options);
            if is_table {
                tables.push(name);
            }
            // Where no sheet holds a table, the error about the longest helps most.
            let is_longest = chosen.as_ref().is_none_or(|(_, old)| old.len() < csv.len());
            if is_table || tables.is_empty() && is_longest {
                left_out.extend(chosen.replace((name.clone(), csv)).map(|(old, _)| old));
            } else {
                left_out.push(name.clone());
            }
        }
        if tables.len() > 1 {
            let cause = Message::new(format!("{} sheets hold tables", tables.len()));
            let names = format!(": {}", listed(&tables));
            return Err(Error::ambiguous(cause.remedy(
                "; choose one with ",
                ReadOption::Sheet,
                &names,
            )));
        }
        if !left_out.is_empty() {
            let cause = Message::new(format!(
                "sheets that are hidden or hold no known table were not read: {}",
                listed(&left_out)
            ));
            job.notice(cause.remedy("; ", ReadOption::Sheet, " reads one"));
        }
        Ok(chosen.map_or_else(Self::default, |(name, csv)| Self {
            name: Some(name).filter(|_| names.len() > 1),
            csv,
        }))
    }

    /// The one that `--sheet` names or else the first, and the names of all.
    pub fn chosen_or_first(bytes: &[u8], job: &ReadJob<'_>) -> Result<(Self, Vec<String>), Error> {
        let mut book = Book::open(bytes, job)?;
        let names = book.sheet_names();
        let wanted = job.options.sheet.as_ref();
        let name = wanted.filter(|it| names.contains(it)).or(names.first());
        let csv = name.map(|name| book.csv(name, job)).transpose()?;
        let csv = csv.unwrap_or_default();
        Ok((Self { name: None, csv }, names))
    }

    /// Hands its table to `read`. An error's line and column are those of the sheet.
    pub fn read<T>(&self, read: impl FnOnce(Source<'_>) -> Result<T, Error>) -> Result<T, Error> {
        read(Source::sheet(&self.csv)).map_err(|error| match &self.name {
            Some(name) => {
                let place = Message::new(format!("in sheet {}", quoted(name)));
                error.with_hint(place.remedy("; ", ReadOption::Sheet, " reads another"))
            }
            None => error,
        })
    }
}

fn damaged(cause: impl ToString) -> Error {
    let cause = cause.to_string().replace(char::is_control, "?");
    let cause = &cause[..cause.floor_char_boundary(200)];
    Error::invalid(format!("the workbook is truncated or damaged ({cause})"))
}
