//! `rectunion volume`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use rectunion::batch::{BoxTable, Solid};
use rectunion::formats::RowKind;

use super::failure::Failure;
use super::input::Table;
use super::options::TableFlags;
use super::terminal::with_spinner;

/// Print the volume and surface of a union of boxes in 1 to 8 dimensions
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion volume boxes.csv --json
  echo 0 0 0 2 3 4 | rectunion volume -")]
pub struct Volume {
    /// A table whose rows are the low corner and then the high corner, or - for standard input
    file: PathBuf,
    /// Print one JSON object, with exact decimal numbers
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    flags: TableFlags,
}

impl Volume {
    pub fn run(self) -> Result<(), Failure> {
        let table = Table::read(&self.file, RowKind::Box, &self.flags.into())?;
        let (grid, dimensions) = (table.rows.grid(), table.rows.width() / 2);
        let (count, solid) = match dimensions {
            0 => (0, Solid::default()),
            _ => measure(&table, dimensions)?,
        };
        let volume = grid.figure(solid.volume().clone(), dimensions as u8);
        let surface = grid.figure(solid.surface().clone(), dimensions.saturating_sub(1) as u8);
        let report = match self.json {
            true => format!(
                r#"{{"boxes": {count}, "dimensions": {dimensions}, "volume": {volume}, "surface": {surface}}}"#
            ),
            false => format!(
                "boxes       {count}\ndimensions  {dimensions}\nvolume      {volume}\nsurface     {surface}"
            ),
        };
        Ok(writeln!(io::stdout(), "{report}")?)
    }
}

fn measure(table: &Table, dimensions: usize) -> Result<(usize, Solid), Failure> {
    let mut boxes = BoxTable::new(dimensions).map_err(|cause| table.fault(0, cause))?;
    table.map(table.rows.grid(), |row| {
        boxes.push(&row[..dimensions], &row[dimensions..])
    })?;
    Ok((boxes.len(), with_spinner("Measuring", || boxes.measure())))
}
