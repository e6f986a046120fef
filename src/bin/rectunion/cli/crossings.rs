//! `rectunion crossings`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use rectunion::batch::{self, Segment};
use rectunion::formats::RowKind;

use super::failure::Failure;
use super::input::Table;
use super::options::TableFlags;
use super::terminal::with_spinner;

/// Print how many pairs of horizontal and vertical segments cross, touch or overlap
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion crossings wires.csv
  printf '0 1 2 1\\n1 0 1 2\\n' | rectunion crossings -")]
pub struct Crossings {
    /// A table whose rows are x0,y0,x1,y1, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    flags: TableFlags,
}

impl Crossings {
    pub fn run(self) -> Result<(), Failure> {
        let table = Table::read(&self.file, RowKind::Segment, &self.flags.into())?;
        let segments = table.map(table.rows.grid(), |row| {
            Segment::new(row[0], row[1], row[2], row[3])
        })?;
        let count = with_spinner("Counting", || batch::crossings(&segments));
        Ok(writeln!(io::stdout(), "{count}")?)
    }
}
