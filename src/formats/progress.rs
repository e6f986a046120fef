//! Watching and cancelling a read or a write from another thread.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use parking_lot::Mutex;

use super::{Error, ErrorKind};

/// How far a read or a write has come, and the switch that cancels it. Clones share their state.
///
/// ```
/// use rectunion::formats::{self, ErrorKind, Progress, ReadOptions};
///
/// let progress = Progress::new();
/// progress.clone().cancel();
/// let result = formats::read_from(&b"0,0,1,1"[..], "a", &ReadOptions::default(), &progress);
/// assert!(matches!(result.unwrap_err().kind(), ErrorKind::Cancelled));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    stage: Mutex<&'static str>,
    done: AtomicU64,
    /// Zero when unknown.
    total: AtomicU64,
    cancelled: AtomicBool,
}

impl Progress {
    /// Nothing done, and not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the work stop soon with [`ErrorKind::Cancelled`]. A cancelled write leaves the old
    /// file as it was.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Whether [`Self::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.check().is_err()
    }

    /// What is being done, as a word to show, such as `Reading`. Empty before the work starts.
    pub fn stage(&self) -> &'static str {
        *self.0.stage.lock()
    }

    /// How much of the current stage is done, from 0 to 1, if its size is known.
    pub fn fraction(&self) -> Option<f32> {
        let (done, total) = (self.0.done.load(Relaxed), self.0.total.load(Relaxed));
        (total > 0).then(|| (done as f32 / total as f32).min(1.0))
    }

    pub(super) fn begin(&self, stage: &'static str, total: u64) {
        *self.0.stage.lock() = stage;
        self.0.done.store(0, Relaxed);
        self.0.total.store(total, Relaxed);
    }

    /// Records how much of the stage is done. Cheap enough to call for every row.
    #[inline]
    pub(super) fn reach(&self, done: u64) -> Result<(), Error> {
        self.0.done.store(done, Relaxed);
        self.check()
    }

    #[inline]
    pub(super) fn check(&self) -> Result<(), Error> {
        if self.0.cancelled.load(Relaxed) {
            return Err(ErrorKind::Cancelled.into());
        }
        Ok(())
    }
}
