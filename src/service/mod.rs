//! A union on a worker thread, for programs whose own threads must not wait for it.
//!
//! Any thread sends [`Edit`]s to a [`Service`]. They are checked and get their handles at once,
//! and queue for the worker. It applies all that is queued, publishes a versioned snapshot, and
//! wakes whoever listens. A [`PairService`] does the same for two sets.

mod client;
mod pair;
mod publisher;
mod receipt;
mod single;
mod worker;

#[doc(inline)]
pub use crate::live::{Edit, PairEdit};
pub use pair::PairService;
pub use publisher::{Published, Subscription, Version};
pub use receipt::Receipt;
pub use single::Service;
