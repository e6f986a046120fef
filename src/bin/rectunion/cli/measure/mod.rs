//! `rectunion measure`.

mod report;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use clap::Args;
#[cfg(feature = "parallel")]
use rayon::prelude::*;
use rectunion::Rect;
use rectunion::document::Drawing;

use super::choice::{Choice, RegionFlags};
use super::failure::Failure;
use super::options::DrawingFlags;
use super::subject::{ChosenRegion, Rule};
use super::terminal::with_bar;
use super::window::Window;
use report::Report;

/// Print the area and perimeter of the union, in total and for each layer
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion measure rooms.csv
  rectunion measure plan.csv --minus stairwell
  rectunion measure labels.csv --by filename --json
  rectunion measure chip.gds --layer 66/20 --and 65/20 --window 0,0,100,100
  rectunion measure boxes.json --depth 2
  echo 0 0 2.5 4 | rectunion measure -")]
pub struct Measure {
    /// The rectangles, or - for standard input
    file: PathBuf,
    /// Print one JSON object, with exact decimal numbers
    #[arg(long)]
    json: bool,
    /// Measure only inside this window, whose own frame adds no perimeter
    #[arg(long, value_name = "X0,Y0,X1,Y1", allow_hyphen_values = true)]
    window: Option<Window>,
    #[command(flatten)]
    region: RegionFlags,
    #[command(flatten)]
    flags: DrawingFlags,
}

impl Measure {
    pub fn run(self) -> Result<(), Failure> {
        let (mut import, choice) = self.region.read(&self.file, self.flags.into(), None)?;
        let window = self.window.map(|window| window.fit(&mut import.drawing));
        let window = window.transpose()?;
        let prepared = choice.prepare(&import.drawing)?;
        let (total, layers) = measure_all(&import.drawing, &choice, &prepared, window);
        let gross = choice.gross(&prepared).map(|it| it.measure(window));
        let report = Report::new(&import, total, gross, &layers);
        let mut out = BufWriter::new(io::stdout().lock());
        if self.json {
            report.write_json(&mut out)?;
        } else {
            if matches!(choice.rule, Rule::Op(_)) {
                writeln!(out, "region      {}", choice.describe())?;
            }
            report.write_text(&mut out)?;
        }
        Ok(out.flush()?)
    }
}

/// The figures of the chosen region, and of each layer by itself.
fn measure_all(
    drawing: &Drawing,
    choice: &Choice,
    prepared: &Drawing,
    window: Option<Rect>,
) -> (rectunion::Measure, Vec<rectunion::Measure>) {
    let layers: Vec<_> = drawing
        .layers
        .iter()
        .map(|layer| &layer.rects[..])
        .collect();
    let count: usize = layers.iter().map(|rects| rects.len()).sum();
    let (layer_rule, same_as_total) = match choice.rule {
        Rule::Depth(_) => (
            choice.rule,
            layers
                .iter()
                .position(|rects| rects.len() == count)
                .filter(|_| !drawing.has_cut_outs()),
        ),
        Rule::Op(_) => (Rule::UNION, None),
    };
    let done = Arc::new(AtomicUsize::new(0));
    let measure_layer = |&rects: &&[Rect]| {
        let figures = ChosenRegion::new([vec![rects], Vec::new()], layer_rule).measure(window);
        done.fetch_add(rects.len(), Relaxed);
        figures
    };
    let shown = (layers.len() > 1).then(|| done.clone());
    let fraction = move |done: &AtomicUsize| done.load(Relaxed) as f32 / (2 * count.max(1)) as f32;
    with_bar(
        move || ("Measuring", shown.as_deref().map(fraction)),
        || {
            #[cfg(feature = "parallel")]
            let each = layers.par_iter();
            #[cfg(not(feature = "parallel"))]
            let each = layers.iter();
            let figures: Vec<_> = each.map(measure_layer).collect();
            let total = match same_as_total {
                Some(layer) => figures[layer],
                None => choice.subject(prepared).measure(window),
            };
            (total, figures)
        },
    )
}
