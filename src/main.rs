//! The `rectunion` binary: the editor, and the commands.

#[cfg(feature = "app")]
mod app;
mod cli;

use std::path::PathBuf;
use std::process::ExitCode;

use rectunion::formats::ReadOptions;

/// glibc keeps what one thread frees from all others, which doubles the editor's memory over a few
/// edits of a large drawing.
#[cfg(all(feature = "app", target_os = "linux", target_env = "gnu"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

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
