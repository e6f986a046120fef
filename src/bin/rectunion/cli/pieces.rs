//! `rectunion pieces`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::Args;
use rectunion::Grid;
use rectunion::batch::{DEFAULT_MAX_EDGES, Piece};
use rectunion::geometry::Coord;
use serde_json::Value;

use super::choice::RegionFlags;
use super::failure::Failure;
use super::input;
use super::options::DrawingFlags;
use super::terminal::{warn, with_spinner};
use super::window::Window;
use crate::sources::{IMAGES_OVERLAID, skipped_in};

/// List the connected pieces of the union, largest first: bounds, area, perimeter and holes
#[derive(Args)]
#[command(after_help = "\
Shapes that meet only at a corner are separate pieces.

Examples:
  rectunion pieces chip.gds --layer 8/0 > metal1.csv
  rectunion pieces chip.gds --layer 1/0 --and 5/0 --json
  rectunion pieces boxes.csv --depth 2")]
pub struct Pieces {
    /// The rectangles, or - for standard input
    file: PathBuf,
    /// Print one JSON object instead of CSV
    #[arg(long)]
    json: bool,
    /// Cut the region off at this window's frame
    #[arg(long, value_name = "X0,Y0,X1,Y1", allow_hyphen_values = true)]
    window: Option<Window>,
    /// Refuse a region whose outline has more edges
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_EDGES)]
    max_edges: u64,
    #[command(flatten)]
    region: RegionFlags,
    #[command(flatten)]
    flags: DrawingFlags,
}

impl Pieces {
    pub fn run(self) -> Result<(), Failure> {
        let (mut import, choice) = self.region.read(&self.file, self.flags.into(), &[])?;
        let name = input::name(&self.file);
        let window = self.window.map(|window| window.fit(&mut import.drawing));
        let window = window.transpose()?;
        let drawing = choice.prepare(&import.drawing)?;
        let find = || choice.subject(&drawing).pieces(window, self.max_edges);
        let pieces = with_spinner("Measuring", find)
            .map_err(|error| Failure::too_many_edges(&name, &error))?;

        let listing = Listing {
            pieces: &pieces,
            grid: drawing.settings.grid,
            unit: drawing.settings.unit.as_deref(),
            skipped: skipped_in(choice.layers_of(&import.drawing)),
            images_overlaid: import.images_overlaid,
        };
        if listing.skipped > 0 {
            let extent = format!(
                "{} skipped, which may add, join or part some",
                listing.skipped
            );
            warn(&name, format!("the pieces are incomplete: {extent}"));
        }
        if listing.images_overlaid && !self.json {
            warn(&name, IMAGES_OVERLAID);
        }
        let mut out = BufWriter::new(io::stdout().lock());
        match self.json {
            true => listing.write_json(&mut out)?,
            false => listing.write_csv(&mut out)?,
        }
        Ok(out.flush()?)
    }
}

struct Listing<'a> {
    pieces: &'a [Piece],
    grid: Grid,
    unit: Option<&'a str>,
    skipped: u64,
    images_overlaid: bool,
}

impl Listing<'_> {
    fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let grid = self.grid;
        writeln!(out, "x0,y0,x1,y1,area,perimeter,holes")?;
        for piece in self.pieces {
            let [x0, y0, x1, y1] = <[Coord; 4]>::from(piece.bounds()).map(|at| grid.position(at));
            let (area, perimeter) = (grid.area(piece.area()), grid.length(piece.perimeter()));
            let holes = piece.holes();
            writeln!(out, "{x0},{y0},{x1},{y1},{area},{perimeter},{holes}")?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let grid = self.grid;
        write!(out, r#"{{"pieces": ["#)?;
        for (index, piece) in self.pieces.iter().enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            let [x0, y0, x1, y1] = <[Coord; 4]>::from(piece.bounds()).map(|at| grid.position(at));
            let (area, perimeter) = (grid.area(piece.area()), grid.length(piece.perimeter()));
            let holes = piece.holes();
            write!(
                out,
                r#"{comma}{{"x0": {x0}, "y0": {y0}, "x1": {x1}, "y1": {y1}, "area": {area}, "perimeter": {perimeter}, "holes": {holes}}}"#
            )?;
        }
        let (unit, skipped) = (Value::from(self.unit), self.skipped);
        write!(out, r#"], "unit": {unit}, "skipped": {skipped}"#)?;
        if self.images_overlaid {
            write!(out, r#", "images_overlaid": true"#)?;
        }
        writeln!(out, "}}")
    }
}
