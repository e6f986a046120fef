//! The parts of the plane, and how rectangles look from inside them.

mod cell;
mod piece;

pub use cell::{Axis, Cell, Cut, Grain, Key, keeps_lines_whole};
pub use piece::{Member, Piece};
