//! Every folder of tests, as one program, since each would compile the same generic code again.
//! A folder that needs a feature says so itself.

mod batch;
mod canvas;
mod cli;
#[cfg(feature = "document")]
#[path = "common/counted.rs"]
mod counted;
mod document;
mod formats;
mod geometry;
mod layout;
mod live;
mod serde;
mod service;
#[path = "common/workloads/mod.rs"]
mod workloads;
