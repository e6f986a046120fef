//! A leaf whose cell has no width, and owns only the edges on one line.
//!
//! Any number of edges can be left in one such cell: with two sets no cut may part them, and a long
//! row of aligned ends is given one on purpose.
//! All that counts there is which sets cover either side of the line: four unions of intervals.

use std::ops::Range;

use super::Roster;
use crate::geometry::Coord;
use crate::geometry::sets::{Figures, Item, Sets, Subset};
use crate::live::coverage::Coverage;
use crate::live::tree::plane::{Axis, Cell, Member, Piece, Seen};

/// One set on one side of the line: first both sets before it, and then both after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Side(usize);

impl Side {
    const AFTER: usize = 2;
}

impl Sets for Side {
    const COUNT: usize = 4;
    const KINDS: usize = 4;

    type PerSet<T: Item> = [T; 4];
    type PerUnion<T: Item> = [T; 15];
    type PerKind<T: Item> = [T; 4];
    type LeafBlocks<T: Item> = [T; 1];

    #[inline(always)]
    fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone)]
pub struct Line {
    /// The axis on which the cell has no width.
    pub axis: Axis,
    pub sides: Coverage<Side>,
    pub roster: Roster,
}

impl Line {
    /// What a member adds to the sides of a line.
    pub fn intervals<K: Sets>(
        cell: &Cell,
        axis: Axis,
        member: &Member<K>,
    ) -> impl Iterator<Item = (Side, Range<Coord>)> + use<K> {
        let both = (sides(member.set).into_iter()).zip(intervals(cell, axis, Some(member.piece)));
        both.filter_map(|(side, interval)| Some((side, interval?)))
    }

    /// Replaces a member's piece, and returns the change in the figures.
    pub fn replace<K: Sets>(&mut self, cell: &Cell, seen: Seen<K>) -> Figures<K> {
        let before = self.figures(cell);
        let old = intervals(cell, self.axis, seen.old);
        let new = intervals(cell, self.axis, seen.new);
        for ((side, old), new) in sides(seen.set).into_iter().zip(old).zip(new) {
            if old != new {
                self.sides.replace(side, old, new);
            }
        }
        self.figures(cell).minus(before)
    }

    /// The figures of its cell, or of a part of that.
    pub fn figures<K: Sets>(&self, part: &Cell) -> Figures<K> {
        let mut figures = Figures::<K>::zero();
        let extent = part.coords(self.axis.other());
        if extent.is_empty() {
            return figures;
        }
        // Each union's free length takes in the places where more sides are free as well. Taking
        // those out, side by side, leaves the length along which exactly its sides are free.
        let mut exactly = self.sides.profile(extent).free;
        for side in 0..Side::COUNT {
            for union in (0..Side::UNIONS).filter(|&union| !Subset::of_union(union).has(side)) {
                exactly[union] -= exactly[union + (1 << side)];
            }
        }
        for (union, length) in exactly.into_iter().enumerate() {
            let [before, after] = either_side::<K>(Subset::of_union(union));
            let kinds = K::kinds(before.flags::<K>(), after.flags::<K>());
            for kind in (0..K::KINDS).filter(|&kind| kinds[kind]) {
                figures.lengths[kind] += u128::from(length);
            }
        }
        figures
    }

    /// Whether a set covers just before the line, and just after it, in the first or the last of
    /// some steps along it.
    pub fn covered_sides(&self, set: usize, steps: Range<Coord>) -> [bool; 2] {
        let profile = self.sides.profile(steps);
        let free = profile.starts_free & profile.ends_free;
        [set, set + Side::AFTER].map(|side| !free.has(side))
    }

    /// The stretches of part of its cell, each with the sets that are free before and after it.
    pub fn runs<K: Sets>(&self, part: &Cell) -> impl Iterator<Item = (Range<Coord>, [Subset; 2])> {
        let runs = self.sides.runs(part.coords(self.axis.other())).into_iter();
        runs.map(|run| (run.extent, either_side::<K>(run.free)))
    }
}

fn sides(set: impl Sets) -> [Side; 2] {
    [Side(set.index()), Side(set.index() + Side::AFTER)]
}

/// The sets of some sides: those before the line, and those after it.
fn either_side<K: Sets>(sides: Subset) -> [Subset; 2] {
    [0, Side::AFTER].map(|first| Subset::of::<K>(|set| sides.has(first + set)))
}

/// What a piece covers just before the line, and just after it.
fn intervals(cell: &Cell, axis: Axis, piece: Option<Piece>) -> [Option<Range<Coord>>; 2] {
    let Some(piece) = piece else {
        return [None, None];
    };
    let extent = piece.extent_in(axis.other(), &cell.with_halo(axis.other()));
    let reaches = [
        piece.lo[axis] == Piece::BEYOND_LOW,
        piece.hi[axis] == Piece::BEYOND_HIGH,
    ];
    reaches.map(|reaches| (reaches && !extent.is_empty()).then(|| extent.clone()))
}
