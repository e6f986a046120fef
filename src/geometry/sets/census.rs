//! The three areas and six lengths that every operation on two sets follows from.

use std::fmt;

use super::{Bits, Figures, Item, Op, Set, Sets};
use crate::geometry::Measure;

impl Sets for Set {
    const COUNT: usize = 2;
    const KINDS: usize = 6;

    type PerSet<T: Item> = [T; 2];
    type PerUnion<T: Item> = [T; 3];
    type PerKind<T: Item> = [T; 6];
    // The summary above each leaf is twice as large as with one set.
    type LeafBlocks<T: Item> = [T; 2];

    #[inline(always)]
    fn index(self) -> usize {
        self as usize
    }

    #[inline(always)]
    fn kinds<B: Bits>(before: [B; 2], after: [B; 2]) -> [B; 6] {
        let of_a = before[0] ^ after[0];
        let of_b = before[1] ^ after[1];
        let a_outside_b = of_a & before[1] & after[1];
        let b_outside_a = of_b & before[0] & after[0];
        // Where both have an edge, they lie on the same side of it or on opposite sides.
        let sides_differ = before[0] ^ before[1];
        let aligned = of_a & of_b & !sides_differ;
        let opposed = of_a & of_b & sides_differ;
        [of_a, of_b, a_outside_b, b_outside_a, aligned, opposed]
    }

    fn measure(figures: &Figures<Self>, op: Op) -> Measure {
        let [a, b, either] = figures.areas;
        let [of_a, of_b, a_outside_b, b_outside_a, aligned, opposed] = figures.lengths;
        let a_inside_b = of_a - a_outside_b - aligned - opposed;
        let b_inside_a = of_b - b_outside_a - aligned - opposed;
        match op {
            Op::Or => Measure::new(either, a_outside_b + b_outside_a + aligned),
            Op::And => Measure::new(a + b - either, a_inside_b + b_inside_a + aligned),
            Op::AMinusB => Measure::new(either - b, a_outside_b + b_inside_a + opposed),
            Op::BMinusA => Measure::new(either - a, b_outside_a + a_inside_b + opposed),
            Op::Xor => Measure::new(2 * either - a - b, of_a + of_b - 2 * (aligned + opposed)),
            Op::A => Measure::new(a, of_a),
            Op::B => Measure::new(b, of_b),
        }
    }
}

/// The exact area and perimeter of every [`Op`] on two sets, each read in O(1).
///
/// ```
/// use rectunion::{Measure, Op, Rect, batch::Pair};
///
/// let (room, shaft) = ([Rect::new(0, 0, 6, 4)?], [Rect::new(4, 1, 8, 3)?]);
/// let census = Pair::new(&room, &shaft).census();
/// assert_eq!(census.measure(Op::AMinusB), Measure::new(20, 24));
/// assert_eq!(census.iou(), Some(4.0 / 28.0));
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Census(pub(crate) Figures<Set>);

impl Census {
    /// The area and perimeter of an operation's result.
    #[inline]
    pub fn measure(&self, op: Op) -> Measure {
        Set::measure(&self.0, op)
    }

    /// The intersection over union, from 0 to 1, or `None` if neither set covers anything. The
    /// exact ratio is that of the areas of [`Op::And`] and [`Op::Or`].
    pub fn iou(&self) -> Option<f64> {
        let both = self.measure(Op::And).area();
        let either = self.measure(Op::Or).area();
        (either > 0).then(|| both as f64 / either as f64)
    }

    /// How much of A's boundary lies in B or on its edge, as a skirting board does in a doorway.
    pub fn boundary_of_a_in_b(&self) -> u128 {
        let [of_a, _, a_outside_b, ..] = self.0.lengths;
        of_a - a_outside_b
    }

    /// That of two pairs of sets which lie on separate planes, unless its areas are too large.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        // Reading the figures doubles the area of the union.
        let either = self.0.areas[2].checked_add(other.0.areas[2])?;
        either.checked_mul(2).map(|_| Self(self.0.plus(other.0)))
    }
}

#[cfg(feature = "document")]
impl Census {
    /// That of a set A with these figures, and an empty set B.
    pub(crate) fn of_a(Measure { area, perimeter }: Measure) -> Self {
        Self(Figures {
            areas: [area, 0, area],
            lengths: [perimeter, 0, perimeter, 0, 0, 0],
        })
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self(self.0.plus(other.0))
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self(self.0.minus(other.0))
    }
}

impl fmt::Debug for Census {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let results = Op::ALL.iter().map(|&op| (op, self.measure(op)));
        f.debug_map().entries(results).finish()
    }
}
