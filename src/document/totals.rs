//! Figures that add up over pages.

use std::ops::AddAssign;

use super::Drawing;
use super::schedule::Deductions;
use crate::geometry::Amount;
use crate::{Measure, Op};

/// Net figures, of one region or summed over several planes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    /// The area, less the cut-outs.
    pub area: Amount,
    /// The perimeter, less the openings.
    pub perimeter: u128,
    /// The boundary that openings have taken off the perimeter.
    pub openings: u128,
}

impl Totals {
    /// `net` has had the openings taken off already.
    pub fn new(net: Measure, openings: u128) -> Self {
        Self {
            area: net.area().into(),
            perimeter: net.perimeter(),
            openings,
        }
    }

    /// Those of every layer of a drawing, hidden ones too.
    pub fn of(drawing: &Drawing) -> Self {
        let (census, openings) = Deductions::of(drawing).whole(drawing);
        Self::new(
            census.measure(Op::AMinusB).less_boundary(openings),
            openings,
        )
    }
}

impl AddAssign<&Self> for Totals {
    fn add_assign(&mut self, other: &Self) {
        self.area += other.area.clone();
        self.perimeter += other.perimeter;
        self.openings += other.openings;
    }
}
