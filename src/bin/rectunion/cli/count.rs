//! `rectunion count`.
//!
//! Points and windows share one grid, the finest that the points allow, so that a number means the
//! same in both files and a huge window costs the points no precision.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::Args;
use rectunion::batch::PointIndex;
use rectunion::formats::{Columns, ReadOptions, RowKind};
use rectunion::geometry::{Decimal, GridFitter};
use rectunion::{Error, Grid, Rect};

use super::failure::Failure;
use super::input::{self, Table, clamped};
use super::options::DrawingFlags;
use super::terminal::with_spinner;

/// Print, for each window, how many points lie in it or on its border
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion count points.csv windows.csv
  rectunion count trees.csv plots.csv --point-columns easting,northing")]
pub struct Count {
    /// A table whose rows are x,y, or - for standard input
    points: PathBuf,
    /// The windows, as rectangles in any format, or - for standard input
    windows: PathBuf,
    /// Which columns of POINTS hold x and y; --columns is for WINDOWS
    #[arg(long, value_name = "LIST")]
    point_columns: Option<Columns>,
    /// Which sheet of POINTS holds them; --sheet is for WINDOWS
    #[arg(long, value_name = "NAME")]
    point_sheet: Option<String>,
    #[command(flatten)]
    flags: DrawingFlags,
}

impl Count {
    pub fn run(self) -> Result<(), Failure> {
        input::check_apart(&self.points, &self.windows)?;
        let options = ReadOptions::from(self.flags);
        let mut for_points = options.clone();
        (for_points.columns, for_points.by) = (self.point_columns, None);
        for_points.sheet = self.point_sheet;
        for_points.layers.clear();
        let points = Table::read(&self.points, RowKind::Point, &for_points)?;
        let windows = Table::read(&self.windows, RowKind::Rect, &options)?;

        let grid = options
            .decimals
            .unwrap_or(finest_grid(points.rows.numbers())?);
        let points = points.map(grid, |row| Ok([row[0], row[1]]))?;
        let sides = windows.rows.numbers();
        let is_rounded =
            |&&side: &&Decimal| grid.snap(side).is_ok_and(|at| grid.position(at) != side);
        windows.note_rounding(sides.iter().filter(is_rounded).count(), grid);

        let counts = with_spinner("Counting", || {
            let index = PointIndex::new(&points);
            let count = |sides: &[Decimal; 4]| {
                Ok(index.count(Rect::try_from(sides.map(|side| clamped(grid, side)))?))
            };
            sides
                .as_chunks()
                .0
                .iter()
                .map(count)
                .collect::<Result<Vec<_>, Error>>()
        })?;
        let mut out = BufWriter::new(io::stdout().lock());
        for count in counts {
            writeln!(out, "{count}")?;
        }
        Ok(out.flush()?)
    }
}

fn finest_grid(numbers: &[Decimal]) -> Result<Grid, Error> {
    let mut fitter = GridFitter::default();
    fitter.include(Grid::new(Grid::MAX_DECIMALS)?.position(1));
    numbers.iter().for_each(|&number| fitter.include(number));
    Ok(fitter.grid())
}
