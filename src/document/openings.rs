//! The boundary that openings take out of a perimeter.

use crate::batch::{self, Pair};
use crate::{Op, Rect};

/// How much of the boundary of `solid` less `holes` lies in or on the openings. Rectangles that
/// touch no opening make no difference, and can be left out.
pub(super) fn boundary_in([solid, holes]: [&[Rect]; 2], openings: &[Rect]) -> u128 {
    if openings.is_empty() {
        return 0;
    }
    // With no limit on the edges, this cannot be refused.
    let pieces = || Pair::new(solid, holes).disjoint(Op::AMinusB, u64::MAX);
    let pieces = (!holes.is_empty()).then(|| pieces().unwrap_or_default());
    batch::census([pieces.as_deref().unwrap_or(solid), openings]).boundary_of_a_in_b()
}
