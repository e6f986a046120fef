//! What the readers of all formats share: the read in progress, its input, and what it leaves out.

pub mod foreign;
pub mod hierarchy;
pub mod input;
mod job;
pub mod marks;
pub mod memory;
pub mod page_key;
pub mod pictures;
pub mod skips;
pub mod units;
pub mod xml;

pub use job::ReadJob;
