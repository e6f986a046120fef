//! The one-shot algorithms against brute force.

mod cases;
mod cells;
mod counts;
mod density;
mod live;
mod outline;
mod pair;
mod pieces;
mod region;
mod strategies;
#[path = "../../benches/common/textbook.rs"]
mod textbook;
mod volume;
