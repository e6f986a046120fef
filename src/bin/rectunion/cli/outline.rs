//! `rectunion outline`.

use std::path::PathBuf;

use clap::Args;
use rectunion::batch::{DEFAULT_MAX_EDGES, Polygon, Region};
use rectunion::document::{Color, Drawing, Layer, LayerStyle, SkippedShapes};
use rectunion::formats::Format;
use rectunion::{Error, Rect};

use super::choice::{Choice, RegionFlags};
use super::failure::Failure;
use super::input;
use super::options::DrawingFlags;
use super::output::{self, Destination};
use super::terminal::with_spinner;
use super::window::Window;
use crate::region::ChosenRegion;

/// What readers call the layer of a file that names none. A table gets no column for it.
const UNNAMED_LAYER: &str = "default";

/// Write the polygons of the union, with their holes, or the union as disjoint rectangles
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion outline rooms.csv --minus stairwell > floor.geojson
  rectunion outline chip.gds --layer 8/0 -o metal1.svg
  rectunion outline boxes.csv --depth 2 --to wkt
  rectunion outline boxes.csv --rects > disjoint.csv
  rectunion outline chip.gds --layer 8/0 -o merged.gds")]
pub struct Outline {
    /// The rectangles, or - for standard input
    file: PathBuf,
    /// A .geojson, .svg, .wkt or .gds file, or with --rects a .csv, .tsv or .rects file too; .gz compresses, and - is standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// The format on standard output: geojson, svg, wkt or gds, or with --rects csv or rects too [default: geojson, or csv with --rects]
    #[arg(long, value_name = "FORMAT", value_parser = output::format)]
    to: Option<Format>,
    /// Write rectangles that do not overlap instead of polygons; GDSII always gets those
    #[arg(long)]
    rects: bool,
    #[command(flatten)]
    trace: TraceFlags,
    #[command(flatten)]
    region: RegionFlags,
    #[command(flatten)]
    flags: DrawingFlags,
}

#[derive(Args)]
struct TraceFlags {
    /// Cut the polygons off at this window's frame
    #[arg(long, value_name = "X0,Y0,X1,Y1", allow_hyphen_values = true)]
    window: Option<Window>,
    /// Leave out the holes
    #[arg(long)]
    outer: bool,
    /// Refuse an outline with more edges
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_EDGES)]
    max_edges: u64,
}

impl Outline {
    pub fn run(self) -> Result<(), Failure> {
        let named = self.to.or_else(|| Format::from_path(&self.output));
        let as_rects = self.rects || named == Some(Format::Gdsii);
        let destination = if as_rects {
            Destination::new(&self.output, self.to, Format::Table, Format::holds_drawings)?
        } else {
            let fits = |format: Format| format.holds_outlines() || format == Format::Gdsii;
            Destination::new(&self.output, self.to, Format::GeoJson, fits)
                .map_err(|failure| suggest_rects(failure, named))?
        };
        let (mut import, choice) = self.region.read(&self.file, self.flags.into(), &[])?;
        let trace = &self.trace;
        let window = trace.window.map(|window| window.fit(&mut import.drawing));
        let window = window.transpose()?;
        let drawing = choice.prepare(&import.drawing)?;
        let subject = choice.subject(&drawing);
        let refusal = |error| Failure::too_many_edges(&input::name(&self.file), &error);
        if !as_rects {
            let polygons = with_spinner("Outlining", || trace.polygons(&subject, window));
            return destination.write_outline(&self.file, &import, &polygons.map_err(refusal)?);
        }

        let rects = with_spinner("Outlining", || trace.rects(&subject, window)).map_err(refusal)?;
        let mut style = style_of(&choice, &drawing, destination.format);
        if trace.outer {
            // A skipped shape may close a ring or open one, which counts far outside its own box.
            style.skipped = style.skipped.iter().map(SkippedShapes::anywhere).collect();
        }
        let region = Drawing::new(drawing.settings.clone(), vec![Layer::new(style, rects)]);
        destination.write_drawing(&self.file, &import, &region)
    }
}

impl TraceFlags {
    fn polygons(
        &self,
        subject: &ChosenRegion<'_>,
        window: Option<Rect>,
    ) -> Result<Vec<Polygon>, Error> {
        let mut polygons = subject.outline(window, self.max_edges)?;
        if self.outer {
            polygons = polygons.into_iter().map(Polygon::without_holes).collect();
        }
        Ok(polygons)
    }

    fn rects(&self, subject: &ChosenRegion<'_>, window: Option<Rect>) -> Result<Vec<Rect>, Error> {
        if !self.outer {
            return subject.disjoint(window, self.max_edges);
        }
        // A filled polygon overlaps the islands that lay in its holes, so it takes a second sweep.
        let polygons = self.polygons(subject, window)?.into_iter();
        let filled = Vec::from_iter(polygons.flat_map(|polygon| polygon.disjoint()));
        Region::new(&filled).disjoint(self.max_edges)
    }
}

/// The layer that the region is written on. If set A is one layer it keeps that name, and so its
/// GDSII numbers. In a table the name would only repeat on every row.
fn style_of(choice: &Choice, drawing: &Drawing, format: Format) -> LayerStyle {
    let mut style = match choice.layers_of_a(drawing)[..] {
        [only] if format != Format::Table => LayerStyle::new(&only.style.name, only.style.color),
        _ => LayerStyle::new(UNNAMED_LAYER, Color::for_layer(0)),
    };
    style.skipped = choice.skipped(drawing);
    style
}

fn suggest_rects(failure: Failure, named: Option<Format>) -> Failure {
    match (failure, named) {
        (Failure::Usage(message), Some(Format::Table | Format::Rects)) => Failure::Usage(format!(
            "{message}; --rects writes the region as rectangles"
        )),
        (failure, _) => failure,
    }
}
