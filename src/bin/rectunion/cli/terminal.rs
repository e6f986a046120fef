//! Standard error: warnings, and a progress bar when it is a terminal.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use rectunion::background::Job;
use rectunion::formats::Progress;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);
const REFRESH: Duration = Duration::from_millis(80);
const BAR_STEPS: f32 = 1000.0;

/// Unlike `eprintln!`, this survives a closed standard error.
pub fn tell(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn warn(file: &str, warning: impl Display) {
    tell(format_args!("warning: {file}: {warning}"));
}

/// A file's text without the control characters that a terminal would obey.
pub fn printable(text: &str) -> String {
    let shown = |character: char| match character.is_control() {
        true => character.escape_default().to_string(),
        false => character.to_string(),
    };
    text.chars().map(shown).collect()
}

/// Shows the progress of a read or a write.
pub fn with_progress<T>(work: impl FnOnce(&Progress) -> T) -> T {
    let progress = Progress::new();
    let shown = progress.clone();
    with_bar(
        move || (shown.stage(), shown.fraction()),
        || work(&progress),
    )
}

/// Shows that work of unknown length is going on.
pub fn with_spinner<T>(stage: &'static str, work: impl FnOnce() -> T) -> T {
    with_bar(move || (stage, None), work)
}

/// Shows the stage and the fraction that `state` gives while `work` runs.
pub fn with_bar<T>(
    state: impl Fn() -> (&'static str, Option<f32>) + Send + 'static,
    work: impl FnOnce() -> T,
) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (working, finished) = mpsc::channel::<()>();
    let is_going = move |wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    let shown = Job::spawn("progress", move |_| {
        if !is_going(PATIENCE) {
            return;
        }
        let bar = ProgressBar::new(BAR_STEPS as u64);
        while is_going(REFRESH) {
            draw(&bar, state());
        }
        bar.finish_and_clear();
    });
    let result = work();
    drop(working);
    // The bar must be gone before the result is printed.
    shown.and_then(Job::wait);
    result
}

fn draw(bar: &ProgressBar, (stage, fraction): (&'static str, Option<f32>)) {
    let template = match fraction {
        Some(_) => "{msg:10} {bar:40} {percent:>3}% {elapsed}",
        None => "{msg:10} {spinner} {elapsed}",
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style);
    }
    bar.set_message(stage);
    bar.set_position((fraction.unwrap_or(0.0) * BAR_STEPS) as u64);
    bar.tick();
}
