//! A sheet's cells as CSV. A row's line is its number, and only numbers and comments lack quotes.

use std::collections::{BTreeMap, HashMap};

use calamine::{Data, Dimensions};

use super::damaged;
use crate::formats::Error;
use crate::formats::parsing::{ReadJob, memory};

pub struct Csv<'j> {
    job: &'j ReadJob<'j>,
    text: Vec<u8>,
    /// How many lines `text` has.
    lines: u32,
    /// The row that is being filled, and its fields by column.
    row: u32,
    fields: BTreeMap<u32, String>,
    /// The last row of each merged cell, by its first row and its column.
    merges: HashMap<(u32, u32), u32>,
    /// By column, the field that a merged cell gives to the rows below, and the last of those.
    carried: BTreeMap<u32, (String, u32)>,
}

impl<'j> Csv<'j> {
    pub fn new(merges: &[Dimensions], job: &'j ReadJob<'j>) -> Self {
        Self {
            job,
            text: Vec::new(),
            lines: 0,
            row: 0,
            fields: BTreeMap::new(),
            merges: merges
                .iter()
                .map(|merge| (merge.start, merge.end.0))
                .collect(),
            carried: BTreeMap::new(),
        }
    }

    /// Cells must come row by row.
    pub fn add(&mut self, (row, column): (u32, u32), value: &Data) -> Result<(), Error> {
        let Some(field) = field(value) else {
            return Ok(());
        };
        if row < self.row {
            return Err(damaged("its rows are out of order"));
        }
        if row > self.row {
            self.end_row()?;
            self.row = row;
        }
        if let Some(&last_row) = self.merges.get(&(row, column)) {
            self.carried.insert(column, (field.clone(), last_row));
        }
        self.fields.insert(column, field);
        Ok(())
    }

    pub fn finish(mut self) -> Result<String, Error> {
        self.end_row()?;
        String::from_utf8(self.text).map_err(damaged)
    }

    fn end_row(&mut self) -> Result<(), Error> {
        let mut fields = std::mem::take(&mut self.fields);
        if fields.is_empty() {
            return Ok(());
        }
        self.carried
            .retain(|_, (_, last_row)| *last_row >= self.row);
        for (&column, (field, _)) in &self.carried {
            fields.insert(column, field.clone());
        }
        self.append("\n".repeat((self.row - self.lines) as usize))?;
        self.lines = self.row;
        let mut commas = 0;
        for (column, field) in fields {
            self.append(",".repeat((column - commas) as usize))?;
            self.append(field)?;
            commas = column;
        }
        self.job.progress.check()
    }

    /// Many cells can share one long text, so a small workbook may still make too much.
    fn append(&mut self, text: String) -> Result<(), Error> {
        self.job
            .limits()
            .check_bytes((self.text.len() + text.len()) as u64)?;
        memory::reserve(&mut self.text, text.len())?;
        self.text.extend_from_slice(text.as_bytes());
        Ok(())
    }
}

/// `None` for an empty cell.
fn field(value: &Data) -> Option<String> {
    let text = match value {
        Data::Empty => return None,
        // The shortest decimal that gives the float, which is what was typed.
        Data::Int(_) | Data::Float(_) => return Some(value.to_string()),
        // What a spreadsheet took for a date is no coordinate, although it is stored as a number.
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let full = format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}");
            full.trim_end_matches("T00:00:00").to_owned()
        }
        _ => value.to_string(),
    };
    let text = text.trim().replace("\r\n", " ").replace(['\r', '\n'], " ");
    if text.starts_with('#') && !text.contains([',', '"']) {
        return Some(text);
    }
    (!text.is_empty()).then(|| format!("\"{}\"", text.replace('"', "\"\"")))
}
