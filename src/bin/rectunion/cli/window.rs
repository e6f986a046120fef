//! The `--window` and `--bounds` flags.

use std::str::FromStr;

use rectunion::document::Drawing;
use rectunion::geometry::Decimal;
use rectunion::{Error, Grid, Rect};

use super::grids;
use super::input::clamped;

#[derive(Clone, Copy)]
pub struct Window(pub [Decimal; 4]);

impl FromStr for Window {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let sides = numbers(text).and_then(|sides| sides.try_into().ok());
        sides
            .map(Self)
            .ok_or("expected four numbers, as in 0,0,10,7.5")
    }
}

impl Window {
    /// The window on the drawing's grid, which is first made finer if the window needs that.
    pub fn fit(self, drawing: &mut Drawing) -> Result<Rect, Error> {
        grids::make_room(drawing, &[("--window", &self.0)])?;
        self.on(drawing.settings.grid)
    }

    pub fn on(self, grid: Grid) -> Result<Rect, Error> {
        Rect::try_from(self.0.map(|side| clamped(grid, side)))
    }
}

/// The numbers of a flag, between commas.
pub fn numbers(text: &str) -> Option<Vec<Decimal>> {
    text.split(',')
        .map(|number| number.trim().parse().ok())
        .collect()
}
