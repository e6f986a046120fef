//! The editor's allocator where the system's is glibc's.
//!
//! glibc keeps what one thread frees from all others, which doubles the editor's memory over a few
//! edits of a large drawing.

use std::time::Duration;

use crossbeam_channel::Sender;
use rectunion::background::Job;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A little more than mimalloc holds freed memory for.
const HOLD: Duration = Duration::from_millis(1_100);
/// Each round gives back a part, of at least a quarter.
const ROUNDS: usize = 4;

/// Has freed memory given back to the system once the window is idle. mimalloc does that only while
/// the program is allocating, or when a thread ends.
pub struct IdleRelease(Sender<()>);

impl IdleRelease {
    pub fn start() -> Self {
        let (sender, frames) = crossbeam_channel::bounded(1);
        Job::spawn("idle", move |_| {
            while frames.recv().is_ok() {
                while frames.recv_timeout(HOLD).is_ok() {}
                for _ in 0..ROUNDS {
                    Job::spawn("release", |_| ()).and_then(Job::wait);
                }
            }
        });
        Self(sender)
    }

    pub fn note_frame(&self) {
        // If the channel is full, the thread will hear of a frame anyway.
        let _ = self.0.try_send(());
    }
}
