//! The parts of the plane, and how rectangles look from inside them.

mod axis;
mod cell;
mod motion;
mod piece;

pub use axis::Axis;
pub use cell::{Cell, Cut, Grain, Key, keeps_lines_whole};
pub use motion::{Change, Motion, Seen, Sight, Sighted};
pub use piece::{Member, Piece, sample};
