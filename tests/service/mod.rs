//! The service through its public interface. No test depends on how fast a thread runs: those that
//! need a busy worker hold it inside its waker.

mod edits;
mod ending;
mod listeners;
mod pair;
mod queue;
mod support;
