//! `rectunion report`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use rectunion::formats::{Progress, ScheduleFigures};

use super::failure::Failure;
use super::input;
use super::openings::OpeningsFlag;
use super::options::DrawingFlags;
use super::originals::Originals;
use super::terminal::{warn, with_spinner};
use crate::report::{self, Paper};

/// Write the schedule: the size, net area and perimeter of each room in each layer, and the totals
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion report plan.rects > rooms.csv
  rectunion report plan.rects -o plan.pdf --paper letter")]
pub struct Report {
    /// The rectangles, or - for standard input
    file: PathBuf,
    /// A .csv or .tsv file, a .svg, .png or .pdf page with the picture too, or - for standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// The title of a page [default: the document's, or the file's name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The size of a page
    #[arg(long, value_name = "SIZE", default_value = "a4", ignore_case = true)]
    paper: Paper,
    #[command(flatten)]
    openings: OpeningsFlag,
    #[command(flatten)]
    flags: DrawingFlags,
}

impl Report {
    pub fn run(self) -> Result<(), Failure> {
        let is_standard = input::is_standard(&self.output);
        if !is_standard && !report::can_write(&self.output) {
            let name = self.output.display();
            let endings = report::EXTENSIONS.join(", .");
            return Err(Failure::Usage(format!(
                "{name} must end in one of .{endings}"
            )));
        }
        let mut options = self.flags.with_pages();
        if !options.layers.is_empty() {
            options.layers.extend_from_slice(&self.openings.openings);
        }
        let mut import = input::drawing_to_measure(&self.file, &options)?;
        self.openings.mark(&input::name(&self.file), &mut import)?;
        let originals = Originals::of(&self.file, &import);
        let drawing = &import.pages.unwrap_or_else(|| import.drawing.into());
        let file_name = || input::name(Path::new(self.file.file_name().unwrap_or_default()));
        let report = report::Report {
            title: &self
                .title
                .or(drawing.settings.title.clone())
                .unwrap_or_else(file_name),
            drawing,
            lines: &with_spinner("Measuring", || drawing.schedule()),
            figures: ScheduleFigures::Exact,
            paper: self.paper,
            images_overlaid: import.images_overlaid,
        };
        if is_standard {
            return Ok(io::stdout()
                .lock()
                .write_all(report.table(",").as_bytes())?);
        }
        let notices = originals.keep_while(&self.output, || {
            with_spinner("Writing", || report.save(&self.output, &Progress::new()))
                .map_err(|error| Failure::Data(error.to_string()))
        })?;
        for notice in notices {
            warn(&self.output.to_string_lossy(), notice);
        }
        Ok(())
    }
}
