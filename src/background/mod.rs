//! Work off the calling thread. Every thread that this crate starts, besides rayon's, is a [`Job`].
//!
//! Where no thread can be started, as on the web, the work is done in place.

#[cfg(feature = "document")]
mod follower;
mod job;

#[cfg(feature = "document")]
pub(crate) use follower::{Follower, Outbox, Waker, Worker};
pub use job::{Cancel, Job};

/// Drops a value that takes longer to free than a frame can wait.
#[cfg(feature = "document")]
pub(crate) fn discard(value: impl Send + 'static) {
    Job::start("discard", || {}, move |_| drop(value));
}
