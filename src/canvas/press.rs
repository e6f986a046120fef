//! Where and how the pointer went down.

use egui::{Modifiers, Pos2};

use super::view::Spot;

#[derive(Clone, Copy, Debug)]
pub struct Press {
    pub pos: Pos2,
    pub spot: [Spot; 2],
    pub modifiers: Modifiers,
}
