//! `rectunion measure`.

mod plane;
mod report;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use clap::Args;

use super::choice::RegionFlags;
use super::failure::Failure;
use super::input;
use super::openings::OpeningsFlag;
use super::options::DrawingFlags;
use super::terminal::with_bar;
use super::window::Window;
use crate::region::Rule;
use plane::Plane;
use report::Report;

/// Print the area and perimeter of the union, in total and for each layer
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion measure rooms.csv
  rectunion measure plan.csv --minus stairwell
  rectunion measure labels.csv --by filename --json
  rectunion measure house.csv --page-by Floor --openings doors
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
    openings: OpeningsFlag,
    #[command(flatten)]
    region: RegionFlags,
    #[command(flatten)]
    flags: DrawingFlags,
}

impl Measure {
    pub fn run(self) -> Result<(), Failure> {
        let options = self.flags.with_pages();
        let (mut import, choice) =
            self.region
                .read(&self.file, options, &self.openings.openings)?;
        let name = input::name(&self.file);
        self.openings.mark(&name, &mut import)?;
        let window = self.window.map(|window| window.fit(&mut import.drawing));
        let window = window.transpose()?;
        let mut count = import.drawing.rects().count();
        if let Some(paged) = &mut import.pages {
            paged.rescale(1.into(), import.drawing.settings.grid)?;
            count = paged
                .pages
                .iter()
                .flat_map(|it| &it.parts)
                .map(|it| it.rects.len())
                .sum();
        }

        let done = Arc::new(AtomicUsize::new(0));
        let shown = (import.drawing.layers.len() > 1).then(|| done.clone());
        let fraction =
            move |done: &AtomicUsize| done.load(Relaxed) as f32 / (2 * count.max(1)) as f32;
        let measure = |drawing: &_| Plane::of(drawing, &choice, window, &done);
        let report = with_bar(
            move || ("Measuring", shown.as_deref().map(fraction)),
            || match &import.pages {
                Some(paged) => Report::of_pages(&import, paged, measure),
                None => measure(&import.drawing).map(|plane| Report::new(&import, plane)),
            },
        )?;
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
