//! The `rectunion` binary: the editor, and the commands.

#[cfg(feature = "app")]
mod app;
mod cli;
mod density_scale;
mod density_windows;
mod fonts;
mod fraction;
mod licenses;
mod page_matching;
mod picture;
mod print;
mod region;
mod report;
mod sources;

use std::path::PathBuf;
use std::process::ExitCode;

use rectunion::formats::ReadOptions;

fn main() -> ExitCode {
    cli::run(open_editor)
}

#[cfg(feature = "app")]
fn open_editor(file: Option<PathBuf>, options: ReadOptions) -> Result<(), String> {
    app::run(file, options).map_err(|error| error.to_string())
}

#[cfg(not(feature = "app"))]
fn open_editor(_: Option<PathBuf>, _: ReadOptions) -> Result<(), String> {
    Err("this build has no editor; `rectunion --help` lists its commands".to_owned())
}
