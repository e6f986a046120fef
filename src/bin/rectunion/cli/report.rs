//! `rectunion report`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use rectunion::document::Schedule;
use rectunion::formats::Progress;

use super::failure::Failure;
use super::input;
use super::options::DrawingFlags;
use super::originals::Originals;
use super::terminal::{warn, with_spinner};
use crate::report;

/// Write the schedule: the size, net area and perimeter of each name in each layer, and the totals
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion report plan.rects > rooms.csv
  rectunion report plan.rects -o plan.pdf")]
pub struct Report {
    /// The rectangles, or - for standard input
    file: PathBuf,
    /// A .csv or .tsv file, a .svg, .png or .pdf page with the picture too, or - for standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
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
        let import = input::drawing_to_measure(&self.file, &self.flags.into())?;
        let drawing = &import.drawing;
        let schedule = &with_spinner("Measuring", || Schedule::of(drawing));
        let title = input::name(Path::new(self.file.file_name().unwrap_or_default()));
        let report = report::Report {
            title: &title,
            drawing,
            schedule,
            images_overlaid: import.images_overlaid,
        };
        if is_standard {
            return Ok(io::stdout()
                .lock()
                .write_all(report.table(",").as_bytes())?);
        }
        let notices = Originals::of(&self.file, drawing).keep_while(&self.output, || {
            with_spinner("Writing", || report.save(&self.output, &Progress::new()))
                .map_err(|error| Failure::Data(error.to_string()))
        })?;
        for notice in notices {
            warn(&self.output.to_string_lossy(), notice);
        }
        Ok(())
    }
}
