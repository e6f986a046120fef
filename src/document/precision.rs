//! Changing what a document's coordinates mean.

use std::sync::Arc;

use super::{Document, Settings};
use crate::geometry::Decimal;
use crate::{Error, Grid, Rect};

/// Digits beyond this are more likely a float's noise than meant.
const MAX_REFINED_DECIMALS: u32 = 9;

/// # Settings
impl Document {
    /// Changes the unit, precision and y direction, as one step, and returns how many rectangles
    /// had to be rounded.
    ///
    /// The unit and the y direction only label the numbers. Another precision keeps every position
    /// in the user's unit as near as it can, on locked layers too, and costs O(n).
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if a coordinate does not fit the finer grid.
    pub fn set_settings(&mut self, settings: Settings) -> Result<usize, Error> {
        let before = self.scene().clone();
        let from = before.settings().grid;
        let to = settings.grid;
        self.edit(|scene| {
            Arc::make_mut(&mut scene.header).settings = settings;
            let mut rounded = 0;
            for shape in before.iter().take_while(|_| from != to) {
                let (rect, is_exact) = to.take_rect(shape.rect, from)?;
                rounded += usize::from(!is_exact);
                scene.shapes.put(shape.with_rect(rect));
            }
            Ok(rounded)
        })
    }

    /// Makes the precision as fine as these positions need once rounded to nine decimals, as one
    /// step. It stops where they or the drawing would no longer fit.
    ///
    /// Returns the precision that it then has.
    pub fn refine_for(&mut self, numbers: impl IntoIterator<Item = Decimal>) -> Grid {
        let mut settings = self.scene().settings().clone();
        let present = settings.grid;
        let bounds = <[_; 4]>::from(self.scene().bounds().unwrap_or_default());
        let mut needed = 0;
        let mut extremes = [Decimal::default(); 2];
        for number in numbers
            .into_iter()
            .chain(bounds.map(|it| present.position(it)))
        {
            needed = needed.max(number.rounded(MAX_REFINED_DECIMALS).decimals());
            extremes = [extremes[0].min(number), extremes[1].max(number)];
        }
        let finer = (present.decimals() + 1..=needed).flat_map(Grid::new);
        let fits = |grid: &Grid| extremes.iter().all(|&number| grid.snap(number).is_ok());
        if let Some(grid) = finer.rev().find(fits) {
            settings.grid = grid;
            // Everything fits, so it cannot be refused.
            drop(self.set_settings(settings));
        }
        self.scene().settings().grid
    }
}

impl Grid {
    /// A rectangle of another grid on this one, and whether it needed no rounding.
    pub(crate) fn take_rect(self, rect: Rect, from: Self) -> Result<(Rect, bool), Error> {
        let exact = <[_; 4]>::from(rect).map(|coord| from.position(coord));
        let rect = self.rect(exact[0], exact[1], exact[2], exact[3])?;
        let is_exact = self > from || <[_; 4]>::from(rect).map(|at| self.position(at)) == exact;
        Ok((rect, is_exact))
    }
}
