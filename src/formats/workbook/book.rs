//! The sheets and cells of either kind of workbook.

use std::io::{BufReader, Cursor};

use calamine::{Data, DataRef, Dimensions, Ods, OdsError, Reader, SheetType, SheetVisible, Xlsx};

use super::csv::Csv;
use super::{archive, damaged, survey};
use crate::formats::Error;
use crate::formats::parsing::ReadJob;

/// Stands in a cell whose formula no spreadsheet has worked out, as a script leaves it.
const NO_RESULT: &str = "a formula with no saved result: open and save the workbook";

pub enum Book<'b> {
    Excel(Box<Xlsx<Cursor<&'b [u8]>>>),
    /// With the merged cells of each sheet.
    OpenDocument(Box<Ods<Cursor<&'b [u8]>>>, Vec<Vec<Dimensions>>),
}

impl<'b> Book<'b> {
    pub fn open(bytes: &'b [u8], job: &ReadJob<'_>) -> Result<Self, Error> {
        let mut archive = archive::open(bytes, job)?;
        job.progress.begin("Parsing", 0);
        let Ok(content) = archive.by_name("content.xml") else {
            return Ok(Self::Excel(Box::new(
                Xlsx::new(Cursor::new(bytes)).map_err(damaged)?,
            )));
        };
        let merges = survey::merges(BufReader::new(content), job)?;
        let book = Ods::new(Cursor::new(bytes)).map_err(|error| match error {
            OdsError::Password => {
                Error::unsupported("the workbook has a password: save it without")
            }
            other => damaged(other),
        })?;
        Ok(Self::OpenDocument(Box::new(book), merges))
    }

    fn sheets(&self) -> &[calamine::Sheet] {
        match self {
            Self::Excel(book) => book.sheets_metadata(),
            Self::OpenDocument(book, _) => book.sheets_metadata(),
        }
    }

    /// Of those that have cells, unlike a chart's.
    pub fn sheet_names(&self) -> Vec<String> {
        let with_cells = self
            .sheets()
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet);
        with_cells.map(|sheet| sheet.name.clone()).collect()
    }

    pub fn is_hidden(&self, name: &str) -> bool {
        (self.sheets().iter())
            .any(|sheet| sheet.name == name && sheet.visible != SheetVisible::Visible)
    }

    pub fn csv(&mut self, name: &str, job: &ReadJob<'_>) -> Result<String, Error> {
        match self {
            Self::Excel(book) => {
                let merges = book.merge_cells_by_sheet_name(name).map_err(damaged)?;
                let mut csv = Csv::new(&merges, job);
                // Cell by cell, since one stray value far away would make a whole range huge.
                let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
                while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
                    let value = match cell.value {
                        DataRef::Empty if cell.formula.is_some() => {
                            Data::String(NO_RESULT.to_owned())
                        }
                        value => value.into(),
                    };
                    csv.add(cell.pos, &value)?;
                }
                csv.finish()
            }
            Self::OpenDocument(book, merges) => {
                let index = book.sheet_names().iter().position(|known| known == name);
                let merges = index.and_then(|index| merges.get(index));
                let mut csv = Csv::new(merges.map_or(&[], Vec::as_slice), job);
                let range = book.worksheet_range(name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells() {
                    csv.add((top + row as u32, left + column as u32), value)?;
                }
                csv.finish()
            }
        }
    }
}
