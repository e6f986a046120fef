//! `rectunion convert`.

use std::path::PathBuf;

use clap::Args;
use rectunion::batch::DEFAULT_MAX_EDGES;
use rectunion::formats::Format;

use super::failure::Failure;
use super::input;
use super::options::DrawingFlags;
use super::output::{self, Destination};
use super::terminal::{warn, with_spinner};

/// Write a file's rectangles in another format
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion convert plan.svg plan.rects
  rectunion convert chip.gds metal1.csv.gz --layer 8/0
  rectunion convert metal1.rects metal1.gds
  rectunion convert boxes.json - --to geojson")]
pub struct Convert {
    /// The file to read, or - for standard input
    #[arg(value_name = "IN")]
    source: PathBuf,
    /// A .rects, .csv, .tsv, .gds, .svg, .geojson or .wkt file, with .gz to compress, or - for standard output
    #[arg(value_name = "OUT")]
    target: PathBuf,
    /// The format on standard output: rects, csv, gds, svg, geojson or wkt [default: csv]
    #[arg(long, value_name = "FORMAT", value_parser = output::format)]
    to: Option<Format>,
    #[command(flatten)]
    flags: DrawingFlags,
}

impl Convert {
    pub fn run(self) -> Result<(), Failure> {
        let is_writable = |format: Format| format.holds_drawings() || format.holds_outlines();
        let destination = Destination::new(&self.target, self.to, Format::Table, is_writable)?;
        let mut options = self.flags.with_pages();
        options.keep_pages = matches!(destination.format, Format::Rects | Format::Table);
        let mut import = input::drawing(&self.source, &options)?;
        if destination.format != Format::Rects {
            input::fill_lone_cut_outs(&mut import);
        }
        if let Some(paged) = &import.pages {
            return destination.write_pages(&self.source, &import, paged);
        }
        if !destination.format.holds_drawings() {
            let format = destination.format;
            warn(
                &input::name(&self.source),
                format!("{format} keeps only the union's outline"),
            );
            let polygons = with_spinner("Outlining", || import.drawing.outline(DEFAULT_MAX_EDGES))?;
            return destination.write_outline(&self.source, &import, &polygons);
        }
        destination.write_drawing(&self.source, &import, &import.drawing)
    }
}
