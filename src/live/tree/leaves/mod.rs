//! The kinds of leaf. Each keeps the figures of its members through an edit, in its own way.

mod filling;
mod flat;
mod line;
mod roster;
pub mod trellis;

pub use filling::{coverage, roster};
pub use flat::Flat;
pub use line::Line;
pub use roster::{Marks, Roster};
pub use trellis::Trellis;
