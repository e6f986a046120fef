//! Cells, and the cuts between them.
//!
//! A cell is a half-open range of [`Key`]s on each axis, and owns the edges in that range. Figures
//! therefore add up with no seams to mend.
//!
//! With one set, think of each rectangle as grown by its own infinitesimal amount. That changes
//! neither figure, makes abutting rectangles overlap, and gives every edge a key that no other has,
//! so a cut can part edges on one line and ties never defeat a median. Later slots grow less, so a new
//! copy of a rectangle lies under the older ones, where it is hidden.
//!
//! With two sets, that would leave slivers where they abut or agree. So all the edges on a line have
//! one key, and a line that has many gets a cell of its own.

use std::ops::Range;

use super::Axis;
use super::piece::{Member, Piece};
use crate::Rect;
use crate::geometry::sets::Sets;
use crate::geometry::{Coord, MAX_COORD};
use crate::live::handles::Slot;

/// Whether all the edges on one line have the same key.
#[inline(always)]
pub const fn keeps_lines_whole<K: Sets>() -> bool {
    K::COUNT > 1
}

/// A coordinate and a tie-break. Where that parts edges, all low ones come before all high ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(i128);

impl Key {
    const FIRST_HIGH_EDGE: u32 = 1 << 31;

    #[inline]
    fn new(at: Coord, tie: u32) -> Self {
        Self(i128::from(at) << 64 | i128::from(tie))
    }

    /// Before every edge at this coordinate.
    #[inline]
    pub fn before(at: Coord) -> Self {
        Self::new(at, 0)
    }

    /// After every edge at this coordinate. Slots start at 1, so none has this tie-break.
    pub fn after(at: Coord) -> Self {
        Self::new(at, u32::MAX)
    }

    /// Inside every rectangle that reaches this coordinate.
    pub fn within(at: Coord) -> Self {
        Self::new(at, Self::FIRST_HIGH_EDGE)
    }

    #[inline]
    pub fn low_edge<K: Sets>(at: Coord, slot: Slot) -> Self {
        Self::edge::<K>(at, slot % Self::FIRST_HIGH_EDGE)
    }

    #[inline]
    pub fn high_edge<K: Sets>(at: Coord, slot: Slot) -> Self {
        Self::edge::<K>(at, !slot | Self::FIRST_HIGH_EDGE)
    }

    #[inline(always)]
    fn edge<K: Sets>(at: Coord, tie: u32) -> Self {
        Self::new(at, if keeps_lines_whole::<K>() { 0 } else { tie })
    }

    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    /// Undoes [`next`](Self::next).
    pub fn previous(self) -> Self {
        Self(self.0 - 1)
    }

    #[inline]
    pub fn at(self) -> Coord {
        (self.0 >> 64) as Coord
    }

    #[inline]
    fn tie(self) -> u32 {
        self.0 as u32
    }
}

/// Where a cell is split. Keys from this one on belong to the high child.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    at: Coord,
    tie: u32,
    pub axis: Axis,
}

impl Cut {
    pub fn new(axis: Axis, key: Key) -> Self {
        let (at, tie) = (key.at(), key.tie());
        Self { at, tie, axis }
    }

    #[inline]
    pub fn key(self) -> Key {
        Key::new(self.at, self.tie)
    }

    /// Whether a member reaches the low child, and whether the high one.
    #[inline]
    pub fn reach<K: Sets>(self, Member { slot, piece, .. }: &Member<K>) -> [bool; 2] {
        [
            Key::low_edge::<K>(piece.lo[self.axis], *slot) < self.key(),
            Key::high_edge::<K>(piece.hi[self.axis], *slot) >= self.key(),
        ]
    }

    /// The two children's views of a piece that reaches both.
    #[inline]
    pub fn halves(self, piece: Piece) -> [Piece; 2] {
        let [mut low, mut high] = [piece; 2];
        low.hi[self.axis] = Piece::BEYOND_HIGH;
        high.lo[self.axis] = Piece::BEYOND_LOW;
        [low, high]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    coords: Piece,
    /// The tie-breaks of the low and high keys, each by axis.
    ties: [[u32; 2]; 2],
    pub grain: Grain,
}

/// What decides across which axis a cell is cut, besides its members.
#[derive(Clone, Copy, Debug)]
pub struct Grain {
    /// The cuts across x above it, less those across y, up to a few.
    skew: i8,
    /// How many long edges are expected to run through it, and along which axis.
    lines: u32,
    axis: Axis,
}

impl Grain {
    const MAX_SKEW: i8 = 4;

    pub const fn against(axis: Axis, lines: u32) -> Self {
        Self {
            skew: 0,
            lines,
            axis,
        }
    }

    pub fn lines_along(self, axis: Axis) -> u32 {
        if axis == self.axis { self.lines } else { 0 }
    }

    /// The axis that has had fewer cuts.
    pub fn next_axis(self) -> Axis {
        if self.skew > 0 { Axis::Y } else { Axis::X }
    }

    /// A cut across the lines leaves them all in both halves, and one along them shares them out.
    fn after_cut(mut self, axis: Axis) -> Self {
        self.skew = (self.skew + 1 - 2 * axis as i8).clamp(-Self::MAX_SKEW, Self::MAX_SKEW);
        self.lines >>= u32::from(axis != self.axis);
        self
    }
}

impl Default for Grain {
    fn default() -> Self {
        Cell::ROOT.grain
    }
}

impl Cell {
    /// Wider than any rectangle, so it owns every edge and is never covered.
    pub const ROOT: Self = Self::around(Piece {
        lo: [-MAX_COORD - 1; 2],
        hi: [MAX_COORD + 1; 2],
    });

    pub fn window(rect: Rect) -> Self {
        Self::around(Piece::closed(rect))
    }

    const fn around(coords: Piece) -> Self {
        Self {
            coords,
            ties: [[0; 2]; 2],
            grain: Grain::against(Axis::X, 0),
        }
    }

    #[inline(always)]
    pub fn frame(&self) -> Piece {
        self.coords
    }

    /// Its low and its high half.
    pub fn halves(&self, cut: Cut) -> [Self; 2] {
        let keys = self.keys(cut.axis);
        [keys.start..cut.key(), cut.key()..keys.end].map(|keys| {
            let mut half = self.with_keys(cut.axis, keys);
            half.grain = self.grain.after_cut(cut.axis);
            half
        })
    }

    fn with_keys(mut self, axis: Axis, Range { start, end }: Range<Key>) -> Self {
        (self.coords.lo[axis], self.ties[0][axis]) = (start.at(), start.tie());
        (self.coords.hi[axis], self.ties[1][axis]) = (end.at(), end.tie());
        self
    }

    #[inline(always)]
    pub fn keys(&self, axis: Axis) -> Range<Key> {
        let ties = &self.ties;
        Key::new(self.coords.lo[axis], ties[0][axis])..Key::new(self.coords.hi[axis], ties[1][axis])
    }

    #[inline(always)]
    pub fn coords(&self, axis: Axis) -> Range<Coord> {
        self.coords.lo[axis]..self.coords.hi[axis]
    }

    /// The coordinates at which it owns the low edge of a slot's rectangle, and those for the high.
    #[inline(always)]
    pub fn limits<K: Sets>(&self, axis: Axis, slot: Slot) -> [Range<Coord>; 2] {
        let (coords, [start_tie, end_tie]) = (self.coords(axis), self.ties.map(|ties| ties[axis]));
        [Key::low_edge::<K>(0, slot), Key::high_edge::<K>(0, slot)].map(|edge| {
            let past = |tie: u32| Coord::from(edge.tie() < tie);
            coords.start + past(start_tie)..coords.end + past(end_tie)
        })
    }

    /// A cell with only some of the edges on a line is part of a pile, which more cuts serve better.
    pub fn axis_of_whole_line<K: Sets>(&self) -> Option<Axis> {
        Axis::BOTH.into_iter().find(|&axis| {
            let (keys, at) = (self.keys(axis), self.coords(axis).start);
            let has_all = keys == (Key::before(at)..Key::after(at));
            self.coords(axis).is_empty() && (keeps_lines_whole::<K>() || has_all)
        })
    }

    /// The unit steps that decide where its edges are: its own, the one before, and the one after
    /// if it owns edges on its high side.
    #[inline]
    pub fn with_halo(&self, axis: Axis) -> Range<Coord> {
        let Range { start, end } = self.keys(axis);
        start.at() - 1..end.at() + Coord::from(end.tie() > 0)
    }

    #[inline]
    pub fn area(&self) -> u128 {
        self.coords.area()
    }

    /// The part of a box that lies in the cell or on its frame.
    #[inline]
    pub fn clamp(&self, piece: Piece) -> Piece {
        piece.overlap(self.coords)
    }

    pub fn intersection(&self, other: &Self) -> Option<Self> {
        Axis::BOTH.into_iter().try_fold(*self, |part, axis| {
            let (own, other) = (self.keys(axis), other.keys(axis));
            let keys = own.start.max(other.start)..own.end.min(other.end);
            (!keys.is_empty()).then(|| part.with_keys(axis, keys))
        })
    }

    pub fn contains(&self, other: &Self) -> bool {
        self.intersection(other)
            .is_some_and(|part| part.same_keys(other))
    }

    pub fn same_keys(&self, other: &Self) -> bool {
        self.coords == other.coords && self.ties == other.ties
    }

    /// The cell's view of a whole rectangle, if that reaches it.
    #[inline]
    pub fn view<K: Sets>(&self, slot: Slot, set: K, mut piece: Piece) -> Option<Member<K>> {
        let mut reaches = true;
        for axis in Axis::BOTH {
            let low = Key::low_edge::<K>(piece.lo[axis], slot);
            let high = Key::high_edge::<K>(piece.hi[axis], slot);
            let Range { start, end } = self.keys(axis);
            reaches &= low < end && high >= start;
            piece.lo[axis] = if low < start {
                Piece::BEYOND_LOW
            } else {
                piece.lo[axis]
            };
            piece.hi[axis] = if high >= end {
                Piece::BEYOND_HIGH
            } else {
                piece.hi[axis]
            };
        }
        reaches.then_some(Member { slot, set, piece })
    }
}
