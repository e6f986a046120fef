//! The command line. Results go to standard output, and everything else to standard error.

mod choice;
mod columns;
mod compare;
mod convert;
mod count;
mod crossings;
mod density;
mod failure;
mod grids;
mod input;
mod measure;
mod openings;
mod options;
mod originals;
mod outline;
mod output;
mod pieces;
mod replay;
mod report;
mod skipped;
mod terminal;
mod units;
mod volume;
mod window;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use rectunion::formats::ReadOptions;

use crate::licenses;
use failure::Failure;
use options::DrawingFlags;

/// The exact area and perimeter of a union of rectangles: an editor, and commands for files.
///
/// Reads .rects documents, tables (CSV, TSV, blank-separated, .xlsx, .ods), GDSII, SVG, image
/// annotations (COCO, Pascal VOC, YOLO, CVAT, LabelMe, Label Studio), GeoJSON and WKT,
/// plain or gzip. `-` is standard input.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true)]
#[command(after_help = "\
Examples:
  rectunion                             open the editor
  rectunion plan.rects                  open a file in the editor
  rectunion measure boxes.csv           print its area and perimeter
  rectunion help measure                see a command's flags and examples

The exit status is 0 on success, 1 for bad data, 2 for bad usage and 3 for a figure outside a limit.")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// A file to open in the editor
    file: Option<PathBuf>,
    #[command(flatten)]
    flags: DrawingFlags,
}

#[derive(Parser)]
#[command(name = "rectunion")]
struct CommandOnly {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Measure(measure::Measure),
    Report(report::Report),
    Compare(compare::Compare),
    Density(Box<density::Density>),
    Replay(replay::Replay),
    Outline(outline::Outline),
    Pieces(pieces::Pieces),
    Convert(convert::Convert),
    Volume(volume::Volume),
    Crossings(crossings::Crossings),
    Count(count::Count),
    /// Print the licences of rectunion, and of the code and fonts in it
    Licenses,
}

impl Command {
    fn run(self) -> Result<(), Failure> {
        match self {
            Self::Measure(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Density(command) => command.run(),
            Self::Replay(command) => command.run(),
            Self::Outline(command) => command.run(),
            Self::Pieces(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Volume(command) => command.run(),
            Self::Crossings(command) => command.run(),
            Self::Count(command) => command.run(),
            Self::Licenses => Ok(io::stdout().write_all(licenses::TEXT.as_bytes())?),
        }
    }
}

/// Does what the arguments say. Without a command, that is to call `open_editor`.
pub fn run(open_editor: fn(Option<PathBuf>, ReadOptions) -> Result<(), String>) -> ExitCode {
    let outcome = if starts_with_command() {
        CommandOnly::parse().command.run()
    } else {
        let arguments = Arguments::parse();
        match arguments.command {
            Some(command) => command.run(),
            None => open_editor(arguments.file, arguments.flags.into()).map_err(Failure::Data),
        }
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

/// A bare word that names no file is meant as a command, even if it is mistyped.
fn starts_with_command() -> bool {
    let first = std::env::args_os().nth(1).unwrap_or_default();
    let word = first.to_str().unwrap_or_default();
    word.starts_with(char::is_alphabetic)
        && !word.contains(['.', '/', '\\'])
        && !Path::new(word).exists()
}
