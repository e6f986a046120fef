//! Changing what a document's coordinates mean.

use std::sync::Arc;

use crate::document::{Document, Settings};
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
        self.rescale(Decimal::from(1), settings)
    }

    /// As [`Self::set_settings`], and multiplies every position in the user's unit by `factor`.
    /// The underlay is as `settings` has it. The other pages are multiplied only if the factor is
    /// that from the old unit to the new one.
    ///
    /// # Errors
    /// As [`Self::set_settings`].
    pub fn rescale(&mut self, factor: Decimal, settings: Settings) -> Result<usize, Error> {
        let before = self.scene().clone();
        let from = before.settings().grid;
        let to = settings.grid;
        let has_moved = from != to || factor != Decimal::from(1);
        let converts = before.settings().factor_to(&settings) == Some(factor);
        let of_others = if converts { factor } else { Decimal::from(1) };
        self.edit(|scene| {
            let header = Arc::make_mut(&mut scene.header);
            header.settings = settings;
            let mut rounded = header.pages.rescale(of_others, [from, to])?;
            scene.change_layers(|layers| {
                for (_, style) in layers {
                    style.scale_skipped([factor.to_f64(); 2]);
                }
            });
            for shape in before.iter().take_while(|_| has_moved) {
                let (rect, is_exact) = to.take_rect(shape.rect, from, factor)?;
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
    /// The grid for this one's positions times `factor`. It holds them exactly if nine decimals
    /// do, or as many as this one has. Otherwise its step is a tenth of their distance or less.
    #[must_use]
    pub fn scaled(self, factor: Decimal) -> Self {
        let step = self.position(1).times(factor).rounded(Self::MAX_DECIMALS);
        let mut decimals = step.decimals();
        if decimals > MAX_REFINED_DECIMALS.max(self.decimals()) {
            decimals = (1.0 - step.to_f64().abs().log10()).ceil() as u32;
        }
        Self::new(decimals.min(Self::MAX_DECIMALS)).unwrap_or(self)
    }

    /// A rectangle of another grid, times `factor`, on this one, and whether it needed no rounding.
    pub(crate) fn take_rect(
        self,
        rect: Rect,
        from: Self,
        factor: Decimal,
    ) -> Result<(Rect, bool), Error> {
        let is_scaled = factor != Decimal::from(1);
        let mut exact = <[_; 4]>::from(rect).map(|coord| from.position(coord));
        if is_scaled {
            // A factor such as a twelfth is short of its last digits.
            exact = exact.map(|at| {
                at.times(factor)
                    .rounded(self.decimals() + MAX_REFINED_DECIMALS)
            });
        }
        let rect = self.rect(exact[0], exact[1], exact[2], exact[3])?;
        let is_exact =
            self > from && !is_scaled || <[_; 4]>::from(rect).map(|at| self.position(at)) == exact;
        Ok((rect, is_exact))
    }
}
