//! The tests that need no feature. They are one program, since each would have to be linked.

mod batch;
mod geometry;
mod layout;
mod live;
mod serde;
mod service;
#[path = "common/workloads/mod.rs"]
mod workloads;
