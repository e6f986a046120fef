//! A cell cut into columns and rows at the edges of some pieces.
//!
//! The first band on each axis is the cell's halo. It has no length of its own, but decides whether
//! there is an edge on the cell's side, and so may the last.

use std::ops::Range;

use crate::geometry::Coord;
use crate::geometry::sets::{Array, Sets};
use crate::live::tree::plane::{Axis, Cell, Member};

pub const WORD: usize = u64::BITS as usize;

/// The cuts, and which patches between them each set's pieces leave open.
pub struct Lattice<K: Sets> {
    cuts: [Vec<Coord>; 2],
    /// For each band of an axis, a bit for each band of the other.
    open: [Vec<K::PerSet<u64>>; 2],
}

/// A piece's set, and its extent on each axis.
type Extent<K> = (K, [Range<Coord>; 2]);

impl<K: Sets> Lattice<K> {
    pub fn new(cell: &Cell, members: impl Iterator<Item = Member<K>>) -> Self {
        let halo = Axis::BOTH.map(|axis| cell.with_halo(axis));
        let mut extents: Vec<Extent<K>> = members
            .map(|m| (m.set, Axis::BOTH.map(|a| m.piece.extent_in(a, &halo[a]))))
            .filter(|(_, [x, y])| !x.is_empty() && !y.is_empty())
            .collect();
        drop_hidden(&mut extents);
        let cuts = Axis::BOTH.map(|axis| {
            let (own, halo) = (cell.coords(axis), &halo[axis]);
            let mut cuts = Vec::with_capacity(2 * extents.len() + 4);
            let ends = extents
                .iter()
                .flat_map(|(_, extent)| [extent[axis].start, extent[axis].end]);
            cuts.extend(ends.filter(|&at| own.start < at && at < own.end));
            cuts.extend([halo.start, own.start, own.end, halo.end]);
            cuts.sort_unstable();
            cuts.dedup();
            cuts
        });
        let mut lattice = Self {
            cuts,
            open: Default::default(),
        };
        let words = Axis::BOTH.map(|axis| lattice.words(axis));
        let all_open = K::PerSet::splat(u64::MAX);
        lattice.open = Axis::BOTH.map(|axis| vec![all_open; lattice.bands(axis) * words[axis]]);
        for (set, extent) in &extents {
            let bands = Axis::BOTH.map(|axis| {
                let rank = |at: Coord| lattice.cuts[axis].partition_point(|&cut| cut < at);
                rank(extent[axis].start)..rank(extent[axis].end)
            });
            for axis in Axis::BOTH {
                let (along, across) = (&bands[axis], &bands[axis.other()]);
                let rows = along.start * words[axis]..along.end * words[axis];
                let rows = &mut lattice.open[axis][rows];
                for word in across.start / WORD..across.end.div_ceil(WORD) {
                    let covered = bits_below(across.end, word) & !bits_below(across.start, word);
                    for row in rows.chunks_exact_mut(words[axis]) {
                        row[word][set.index()] &= !covered;
                    }
                }
            }
        }
        lattice
    }

    #[inline]
    pub fn bands(&self, axis: Axis) -> usize {
        self.cuts[axis].len() - 1
    }

    /// The coordinates of a run of bands.
    #[inline]
    pub fn extent(&self, axis: Axis, bands: Range<usize>) -> Range<Coord> {
        self.cuts[axis][bands.start]..self.cuts[axis][bands.end]
    }

    /// The band that holds the unit step from a coordinate on, or the nearest.
    #[inline]
    pub fn band_at(&self, axis: Axis, at: Coord) -> usize {
        self.cuts[axis][1..self.bands(axis)].partition_point(|&cut| cut <= at)
    }

    /// The shortest run of bands here, and the run in another lattice of the cell, that have one
    /// extent and hold the unit steps from just before `lo` to just after `hi`.
    pub fn bands_around(
        &self,
        other: &Self,
        axis: Axis,
        lo: Coord,
        hi: Coord,
    ) -> [Range<usize>; 2] {
        let cuts = &self.cuts[axis];
        let in_both = |here: usize| Some([here, other.cuts[axis].binary_search(&cuts[here]).ok()?]);
        let start = (0..=self.band_at(axis, lo - 1)).rev().find_map(in_both);
        let end = (self.band_at(axis, hi) + 1..cuts.len()).find_map(in_both);
        let (start, end) = start.zip(end).expect("both are cut at the cell's sides");
        [start[0]..end[0], start[1]..end[1]]
    }

    /// A bit for each band of the other axis that crosses this one in an open patch.
    #[inline]
    pub fn open(&self, axis: Axis, band: usize) -> &[K::PerSet<u64>] {
        &self.open[axis][band * self.words(axis)..][..self.words(axis)]
    }

    #[inline]
    fn words(&self, axis: Axis) -> usize {
        self.bands(axis.other()).div_ceil(WORD)
    }
}

/// Drops the boxes that larger ones of their set contain, for as long as that pays. Where
/// rectangles pile up, this leaves a few of hundreds.
fn drop_hidden<K: Sets>(boxes: &mut Vec<Extent<K>>) {
    let area = |(_, [x, y]): &Extent<K>| (x.end - x.start) as f64 * (y.end - y.start) as f64;
    let holds = |a: &Range<Coord>, b: &Range<Coord>| (a.start <= b.start) & (b.end <= a.end);
    let mut kept = 0;
    while let Some(largest) = (kept..boxes.len()).max_by_key(|&i| area(&boxes[i]).to_bits()) {
        boxes.swap(kept, largest);
        let (set, [x, y]) = boxes[kept].clone();
        let before = boxes.len();
        kept += 1;
        let is_hidden = |(other_set, other): &mut Extent<K>| {
            (*other_set == set) & holds(&x, &other[0]) & holds(&y, &other[1])
        };
        boxes.extract_if(kept.., is_hidden).for_each(drop);
        if 8 * K::COUNT * (before - boxes.len()) < before {
            break;
        }
    }
}

/// The bits of one word of a longer set whose positions are less than `end`.
#[inline]
pub fn bits_below(end: usize, word: usize) -> u64 {
    let count = end.saturating_sub(word * WORD);
    if count >= WORD {
        u64::MAX
    } else {
        (1 << count) - 1
    }
}
