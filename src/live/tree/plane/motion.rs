//! One rectangle's change, and what each cell on its way sees of it.
//!
//! An edit passes many cells, so a cell's view travels as a few bits. Only leaves need a [`Piece`].

use std::hint::select_unpredictable;

use super::{Axis, Cell, Member, Piece};
use crate::Rect;
use crate::geometry::Coord;
use crate::geometry::sets::Sets;
use crate::live::handles::Slot;

/// What becomes of the rectangle in a slot.
#[derive(Clone, Copy)]
pub struct Change<K> {
    pub slot: Slot,
    pub set: K,
    pub old: Option<Rect>,
    pub new: Option<Rect>,
}

impl<K: Sets> Change<K> {
    /// Where there are both, they must be of one set.
    #[inline]
    pub fn between(slot: Slot, old: Option<(K, Rect)>, new: Option<(K, Rect)>) -> Option<Self> {
        Some(Self {
            slot,
            set: new.or(old)?.0,
            old: old.map(|(_, rect)| rect),
            new: new.map(|(_, rect)| rect),
        })
    }

    pub fn alters_members_of(self, cell: &Cell) -> bool {
        let (motion, sights) = Motion::new(self);
        motion.shows_in(motion.sights_in(cell, sights).map(Sight::without_cover))
    }
}

/// A change as one leaf sees it: the old and new piece, where they are members.
#[derive(Clone, Copy)]
pub struct Seen<K> {
    pub slot: Slot,
    pub set: K,
    pub old: Option<Piece>,
    pub new: Option<Piece>,
}

impl<K: Sets> Seen<K> {
    #[inline(always)]
    pub fn new_member(&self) -> Option<Member<K>> {
        let Self { slot, set, .. } = *self;
        self.new.map(|piece| Member { slot, set, piece })
    }
}

/// Whether a rectangle reaches a cell, and which of its four edges the cell owns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sight(u8);

impl Sight {
    pub const NOTHING: Self = Self(0);
    pub const COVER: Self = Self(0b1_0000);
    pub const WHOLE: Self = Self(0b1_1111);

    /// The bit of the low (0) or high (1) edge on an axis.
    #[inline]
    fn edge(axis: Axis, side: usize) -> u8 {
        1 << (2 * axis as usize + side)
    }

    #[inline]
    pub fn is_member(self) -> bool {
        self.0 > Self::COVER.0
    }

    #[inline]
    pub fn without_cover(self) -> Self {
        if self == Self::COVER {
            Self::NOTHING
        } else {
            self
        }
    }

    /// The axis along which the new rectangle, or else the old one, runs through the cell as a slab.
    #[inline]
    pub fn runs_along([old, new]: [Self; 2]) -> Option<Axis> {
        const BY_EDGES: [Option<Axis>; 16] = {
            let (x, y) = (Some(Axis::X), Some(Axis::Y));
            [
                None, y, y, y, x, None, None, None, x, None, None, None, x, None, None, None,
            ]
        };
        BY_EDGES[usize::from(if new.is_member() { new.0 } else { old.0 }) % 16]
    }

    #[inline]
    pub fn is_slab(self) -> bool {
        self.is_member() && self.corners() == 0
    }

    #[inline]
    pub fn corners(self) -> u32 {
        const BY_EDGES: [u8; 16] = [0, 0, 0, 0, 0, 1, 1, 2, 0, 1, 1, 2, 0, 2, 2, 4];
        BY_EDGES[usize::from(self.0) % 16].into()
    }
}

/// A motion, and what some cell sees of it.
pub type Sighted<'a, K> = (&'a Motion<K>, [Sight; 2]);

/// The old rectangle and the new.
pub struct Motion<K> {
    pub slot: Slot,
    pub set: K,
    /// The hull of both, the new one, and the old one. One that is absent or empty is given as
    /// [`Piece::COVER`].
    extents: [Piece; 3],
    /// The edges that move, as in a [`Sight`].
    moved: u8,
}

impl<K: Sets> Motion<K> {
    /// The motion, and what the root sees of it.
    #[inline]
    pub fn new(change: Change<K>) -> (Self, [Sight; 2]) {
        let Change { slot, set, .. } = change;
        let seen = |rect: Option<Rect>| match rect.and_then(Piece::of) {
            Some(piece) => (piece, Sight::WHOLE),
            None => (Piece::COVER, Sight::NOTHING),
        };
        let (old, old_sight) = seen(change.old);
        let (new, new_sight) = seen(change.new);
        let moved = |axis: Axis| {
            let low = u8::from(old.lo[axis] != new.lo[axis]) * Sight::edge(axis, 0);
            low | (u8::from(old.hi[axis] != new.hi[axis]) * Sight::edge(axis, 1))
        };
        let motion = Self {
            slot,
            set,
            extents: [old.hull(new), new, old],
            moved: moved(Axis::X) | moved(Axis::Y),
        };
        (motion, [old_sight, new_sight])
    }

    /// Whether a cell with these sights of the old and new rectangle sees any difference.
    #[inline]
    pub fn shows_in(&self, [old, new]: [Sight; 2]) -> bool {
        (old.0 ^ new.0) | (old.0 & self.moved) != 0
    }

    /// A box round the rectangles that a cell sees.
    #[inline(always)]
    pub fn extent(&self, [old, new]: [Sight; 2]) -> &Piece {
        &self.extents[usize::from(old == Sight::NOTHING) + 2 * usize::from(new == Sight::NOTHING)]
    }

    /// What both rectangles cover, if a cell sees both.
    #[inline(always)]
    pub fn common(&self, sights: [Sight; 2]) -> Option<Piece> {
        let [old, new] = self.wholes();
        (!sights.contains(&Sight::NOTHING)).then(|| old.overlap(*new))
    }

    /// The sights of a cell, given those of a cell around it.
    #[inline(always)]
    pub fn sights_in(&self, cell: &Cell, outer: [Sight; 2]) -> [Sight; 2] {
        let mut sights = outer;
        for axis in Axis::BOTH {
            let [low, high] = cell.limits::<K>(axis, self.slot);
            for (whole, sight) in self.wholes().into_iter().zip(&mut sights) {
                let (lo, hi) = (whole.lo[axis], whole.hi[axis]);
                let reaches = (lo < low.end) & (hi >= high.start);
                let low_beyond = u8::from(lo < low.start) * Sight::edge(axis, 0);
                let high_beyond = u8::from(hi >= high.end) * Sight::edge(axis, 1);
                sight.0 &= u8::from(reaches).wrapping_neg() & !(low_beyond | high_beyond);
            }
        }
        sights
    }

    /// A cell's view of the old rectangle and of the new.
    pub fn members(&self, cell: &Cell) -> [Option<Member<K>>; 2] {
        let view = |&whole: &Piece| cell.view(self.slot, self.set, whole);
        (self.wholes()).map(|whole| view(whole).filter(|_| *whole != Piece::COVER))
    }

    #[inline(always)]
    fn wholes(&self) -> [&Piece; 2] {
        [&self.extents[2], &self.extents[1]]
    }

    #[inline]
    pub fn seen(&self, sights: [Sight; 2]) -> Seen<K> {
        self.seen_from([0; 2], &Piece::COVER, sights)
    }

    /// The pieces as offsets from a point, with the edges of `beyond` for those that are not seen.
    #[inline(always)]
    pub fn seen_from(&self, origin: [Coord; 2], beyond: &Piece, [old, new]: [Sight; 2]) -> Seen<K> {
        let piece = |sight: Sight, whole: &Piece| {
            let mut piece = *beyond;
            for axis in Axis::BOTH {
                let owns = |side| sight.0 & Sight::edge(axis, side) != 0;
                let [lo, hi] = [whole.lo, whole.hi].map(|at| at[axis].wrapping_sub(origin[axis]));
                piece.lo[axis] = select_unpredictable(owns(0), lo, piece.lo[axis]);
                piece.hi[axis] = select_unpredictable(owns(1), hi, piece.hi[axis]);
            }
            sight.is_member().then_some(piece)
        };
        Seen {
            slot: self.slot,
            set: self.set,
            old: piece(old, self.wholes()[0]),
            new: piece(new, self.wholes()[1]),
        }
    }
}
