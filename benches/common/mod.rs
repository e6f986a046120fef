//! What the `live` and `batch` benchmarks share.
#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod harness;
pub mod rounds;
pub mod scene_file;
pub mod textbook;
#[path = "../../tests/common/workloads/mod.rs"]
pub mod workloads;
