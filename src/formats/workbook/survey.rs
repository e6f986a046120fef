//! What must be known of an OpenDocument workbook that its parser does not tell: the merged cells,
//! and the size once repeated rows and cells are spelled out.

use std::io::BufRead;

use calamine::Dimensions;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::damaged;
use crate::formats::Error;
use crate::formats::parsing::{ReadJob, memory};

/// The parser drops what lies beyond these, and does not say so.
const MAX_ROWS: u64 = 1 << 20;
const MAX_COLUMNS: u64 = 1 << 14;
/// What the parser holds for a cell: its value and its formula, and a copy of each.
const BYTES_PER_CELL: u64 = 112;

/// One sheet, as far as it has been read.
#[derive(Default)]
struct Sheet {
    row: u64,
    column: u64,
    /// How often the current row is repeated.
    row_repeats: u64,
    /// The rows and columns up to the last that have a value.
    height: u64,
    width: u64,
    text_bytes: u64,
    merges: Vec<Dimensions>,
}

/// The merged cells of each sheet, in order. Refuses a workbook that is too large to spell out.
pub fn merges(content: impl BufRead, job: &ReadJob<'_>) -> Result<Vec<Vec<Dimensions>>, Error> {
    let mut reader = Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut sheet = Sheet::default();
    let mut merges = Vec::new();
    let mut bytes = 0_u64;
    // How many cells the open one stands for.
    let mut copies = 0;
    loop {
        job.progress.check()?;
        buffer.clear();
        let text_bytes = match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => match tag.name().as_ref() {
                "table:table-row" => {
                    sheet.row = sheet.row.saturating_add(sheet.row_repeats);
                    sheet.row_repeats = count(&tag, "table:number-rows-repeated");
                    sheet.column = 0;
                    0
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    copies = sheet.add_cell(&tag)?;
                    tag.len() as u64
                }
                "text:s" => count(&tag, "text:c"),
                _ => 1,
            },
            Event::End(tag) if tag.name().as_ref() == "table:table" => {
                let cells = sheet.height * sheet.width * BYTES_PER_CELL;
                bytes = bytes.saturating_add(cells).saturating_add(sheet.text_bytes);
                job.limits().check_bytes(bytes)?;
                merges.push(std::mem::take(&mut sheet).merges);
                0
            }
            Event::Eof => break,
            Event::End(_) => 0,
            other => other.len() as u64,
        };
        sheet.text_bytes = sheet
            .text_bytes
            .saturating_add(text_bytes.saturating_mul(copies));
    }
    if sheet.height > 0 {
        return Err(damaged("a sheet has no end"));
    }
    Ok(merges)
}

impl Sheet {
    /// Gives how many cells with a value the tag stands for.
    fn add_cell(&mut self, tag: &BytesStart<'_>) -> Result<u64, Error> {
        let column = self.column;
        let repeats = count(tag, "table:number-columns-repeated");
        self.column = column.saturating_add(repeats);
        let mut attributes = tag.attributes().flatten();
        if !attributes.any(|found| {
            found.key.as_ref().contains("value") || found.key.as_ref() == "table:formula"
        }) {
            return Ok(0);
        }
        self.height = self.row.saturating_add(self.row_repeats);
        self.width = self.width.max(self.column);
        if self.height > MAX_ROWS || self.width > MAX_COLUMNS {
            return Err(Error::unsupported(format!(
                "a sheet has more than {MAX_ROWS} rows or {MAX_COLUMNS} columns; save it as CSV"
            )));
        }
        let rows = count(tag, "table:number-rows-spanned").min(MAX_ROWS);
        if rows > 1 {
            let start = (self.row as u32, column as u32);
            let end = ((self.row + rows - 1) as u32, column as u32);
            memory::push(&mut self.merges, Dimensions::new(start, end))?;
        }
        Ok(repeats * self.row_repeats)
    }
}

/// An attribute that counts, and is 1 unless it is given.
fn count(tag: &BytesStart<'_>, name: &str) -> u64 {
    let found = tag.try_get_attribute(name).ok().flatten();
    found
        .and_then(|found| found.value.parse().ok())
        .unwrap_or(1)
        .max(1)
}
