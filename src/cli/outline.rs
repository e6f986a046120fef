//! `rectunion outline`.

use std::path::PathBuf;

use clap::Args;
use rectunion::batch::{DEFAULT_MAX_EDGES, Polygon};
use rectunion::formats::Format;

use super::choice::RegionFlags;
use super::failure::Failure;
use super::input;
use super::options::DrawingFlags;
use super::output::{self, Destination};
use super::terminal::with_spinner;
use super::window::Window;

/// Write the polygons of the union, with their holes
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion outline rooms.csv --minus stairwell > floor.geojson
  rectunion outline chip.gds --layer 8/0 -o metal1.svg
  rectunion outline boxes.csv --depth 2 --to wkt")]
pub struct Outline {
    /// The rectangles, or - for standard input
    file: PathBuf,
    /// A .geojson, .svg or .wkt file, with .gz to compress, or - for standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// The format on standard output: geojson, svg or wkt [default: geojson]
    #[arg(long, value_name = "FORMAT", value_parser = output::format)]
    to: Option<Format>,
    /// Cut the polygons off at this window's frame
    #[arg(long, value_name = "X0,Y0,X1,Y1", allow_hyphen_values = true)]
    window: Option<Window>,
    /// Leave out the holes
    #[arg(long)]
    outer: bool,
    /// Refuse an outline with more edges
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_EDGES)]
    max_edges: u64,
    #[command(flatten)]
    region: RegionFlags,
    #[command(flatten)]
    flags: DrawingFlags,
}

impl Outline {
    pub fn run(self) -> Result<(), Failure> {
        let destination = Destination::new(
            &self.output,
            self.to,
            Format::GeoJson,
            Format::holds_outlines,
        )?;
        let (mut import, choice) = self.region.read(&self.file, self.flags.into(), None)?;
        let window = self
            .window
            .map(|window| window.fit(&mut import.drawing))
            .transpose()?;
        let drawing = choice.prepare(&import.drawing)?;
        let trace = || choice.subject(&drawing).outline(window, self.max_edges);
        let mut polygons = with_spinner("Outlining", trace).map_err(|error| {
            let name = input::name(&self.file);
            Failure::Data(format!("{name}: {error}; --max-edges raises it"))
        })?;
        if self.outer {
            polygons = polygons.into_iter().map(Polygon::without_holes).collect();
        }
        destination.write_outline(&self.file, &import, &polygons)
    }
}
