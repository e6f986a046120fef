//! Rectangles as one cell sees them.

use std::ops::Range;

use super::Axis;
use crate::Rect;
use crate::geometry::Coord;
use crate::live::handles::Slot;

/// A rectangle as one cell sees it: the edges that the cell does not own are infinitely far away.
/// An edit that leaves a cell's piece as it was therefore need not enter that cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece {
    pub lo: [Coord; 2],
    pub hi: [Coord; 2],
}

impl Piece {
    pub const BEYOND_LOW: Coord = Coord::MIN;
    pub const BEYOND_HIGH: Coord = Coord::MAX;
    pub const COVER: Self = Self {
        lo: [Self::BEYOND_LOW; 2],
        hi: [Self::BEYOND_HIGH; 2],
    };

    /// The root's view. An empty rectangle is not in the tree at all.
    #[inline]
    pub fn of(rect: Rect) -> Option<Self> {
        (!rect.is_empty()).then_some(Self::closed(rect))
    }

    /// A rectangle as a box, which may be a line or a point.
    #[inline]
    pub fn closed(rect: Rect) -> Self {
        Self {
            lo: [rect.x0, rect.y0],
            hi: [rect.x1, rect.y1],
        }
    }

    /// How many of its two ends along an axis are in the cell.
    #[inline]
    pub fn ends(&self, axis: Axis) -> u32 {
        u32::from(self.lo[axis] != Self::BEYOND_LOW) + u32::from(self.hi[axis] != Self::BEYOND_HIGH)
    }

    #[inline]
    pub fn corners(&self) -> u32 {
        self.ends(Axis::X) * self.ends(Axis::Y)
    }

    /// For a slab, the axis on which it is an interval.
    #[inline]
    pub fn slab_axis(&self) -> Option<Axis> {
        Axis::BOTH
            .into_iter()
            .find(|axis| self.ends(axis.other()) == 0)
    }

    /// Its extent along an axis, within a range.
    #[inline]
    pub fn extent_in(&self, axis: Axis, range: &Range<Coord>) -> Range<Coord> {
        self.lo[axis].max(range.start)..self.hi[axis].min(range.end)
    }

    /// Its width and height. It must have all four edges.
    #[inline]
    pub fn size(&self) -> [Coord; 2] {
        Axis::BOTH.map(|axis| self.hi[axis] - self.lo[axis])
    }

    #[inline]
    pub fn area(&self) -> u128 {
        let [width, height] = Axis::BOTH.map(|axis| self.hi[axis].abs_diff(self.lo[axis]));
        u128::from(width) * u128::from(height)
    }

    #[inline]
    pub fn contains(&self, other: &Self) -> bool {
        let within =
            |axis: Axis| (self.lo[axis] <= other.lo[axis]) & (other.hi[axis] <= self.hi[axis]);
        within(Axis::X) & within(Axis::Y)
    }

    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self {
            lo: Axis::BOTH.map(|axis| self.lo[axis].min(other.lo[axis])),
            hi: Axis::BOTH.map(|axis| self.hi[axis].max(other.hi[axis])),
        }
    }

    /// What two boxes that touch have in common.
    #[inline]
    pub fn overlap(self, other: Self) -> Self {
        Self {
            lo: Axis::BOTH.map(|axis| self.lo[axis].max(other.lo[axis])),
            hi: Axis::BOTH.map(|axis| self.hi[axis].min(other.hi[axis])),
        }
    }

    /// A box round all that differs between two pieces: a strip, if only one edge moved.
    #[inline]
    pub fn difference(old: Option<Self>, new: Option<Self>) -> Option<Self> {
        let (Some(old), Some(new)) = (old, new) else {
            return old.or(new);
        };
        let mut changed = old.hull(new);
        for axis in Axis::BOTH {
            let other = axis.other();
            if old.lo[other] == new.lo[other] && old.hi[other] == new.hi[other] {
                if old.lo[axis] == new.lo[axis] {
                    changed.lo[axis] = old.hi[axis].min(new.hi[axis]);
                } else if old.hi[axis] == new.hi[axis] {
                    changed.hi[axis] = old.lo[axis].max(new.lo[axis]);
                }
            }
        }
        Some(changed)
    }
}

/// A piece, and whose it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member<K> {
    pub slot: Slot,
    pub set: K,
    pub piece: Piece,
}

/// Members in an endless scattered order, the same on every run, that no period in the data fits.
pub fn sample<K>(members: &[Member<K>]) -> impl Iterator<Item = &Member<K>> {
    const MULTIPLIER: u64 = 0xd134_2543_de82_ef95;
    let mut state = members.len() as u64;
    std::iter::from_fn(move || {
        state = state.wrapping_mul(MULTIPLIER).wrapping_add(1);
        members.get((((state >> 32) * members.len() as u64) >> 32) as usize)
    })
}
