//! Frame times of the real window, written to the file that `RECTUNION_FRAME_LOG` names.

use std::fs::File;
use std::io::Write;
use std::time::Instant;

pub struct FrameLog {
    file: File,
    opened: Instant,
}

impl FrameLog {
    pub fn from_environment() -> Option<Self> {
        let path = std::env::var_os("RECTUNION_FRAME_LOG")?;
        let file = File::create(&path)
            .inspect_err(|error| eprintln!("warning: cannot write {}: {error}", path.display()))
            .ok()?;
        let opened = Instant::now();
        Some(Self { file, opened })
    }

    /// One line, in milliseconds: when the frame began, the editor's share of it, and all of the
    /// previous frame up to the swap of buffers.
    pub fn record(&mut self, started: Instant, previous_seconds: Option<f32>) {
        let [at, own] = [started - self.opened, started.elapsed()].map(|it| it.as_secs_f64() * 1e3);
        let previous = previous_seconds.unwrap_or(0.0) * 1e3;
        // A log that cannot be written is no reason to disturb the user's work.
        drop(
            self.file
                .write_all(format!("{at:.2} {own:.2} {previous:.2}\n").as_bytes()),
        );
    }
}
