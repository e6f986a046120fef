//! A tile of two sets as bit masks, so that one instruction looks at 63 rows.
//!
//! The rows are cut into strips. In each, a column is one word for each set. Bit 0 repeats the row
//! below the strip, so that a strip can tell where its edges are without its neighbours.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use super::fragments::Fragments;
use super::scene::Scene;
use crate::geometry::sets::{Figures, Sets, Subset};
use crate::{Op, Set};

/// The rows that a strip owns.
const ROWS: usize = 63;
const OWN_ROWS: u64 = !1;

pub(super) struct Bitmap<'a> {
    scene: &'a Scene,
    /// For each strip and then each column, the rows that each set leaves free.
    free: Vec<[u64; 2]>,
}

/// The strips that see some rows.
#[inline]
fn strips_of(rows: &Range<usize>) -> Range<usize> {
    rows.start.saturating_sub(1) / ROWS..(rows.end - 1) / ROWS + 1
}

impl<'a> Bitmap<'a> {
    /// The bitmap, unless it would take more steps than a tree. That keeps it within O(n log n).
    pub fn if_quicker(scene: &'a Scene) -> Option<Self> {
        /// About how many words can be painted or compared in the time of a tree's step.
        const WORDS_A_STEP: u64 = 32;
        let [columns, rows] = &scene.axes;
        let words = |columns: usize, rows| columns as u64 * strips_of(&rows).len() as u64;
        // A side can make an edge in every row, and each takes as long as several words.
        let work =
            |rect| words(columns.of(rect).len(), rows.of(rect)) + 4 * rows.of(rect).len() as u64;
        let all_words = words(columns.count(), 0..rows.count());
        let steps = 4 * scene.rects.len() as u64 * u64::from(rows.lines.len().ilog2());
        let is_small = all_words <= 64 * scene.rects.len() as u64;
        let is_quicker =
            is_small && (0..scene.rects.len()).map(work).sum::<u64>() <= WORDS_A_STEP * steps;
        is_quicker.then(|| Self::new(scene))
    }

    pub fn new(scene: &'a Scene) -> Self {
        let [columns, rows] = &scene.axes;
        let strips = strips_of(&(0..rows.count())).len();
        let mut free = vec![[u64::MAX; 2]; strips * columns.count()];
        for rect in 0..scene.rects.len() {
            let spanned = rows.of(rect);
            for strip in strips_of(&spanned) {
                let first = spanned.start.saturating_sub(strip * ROWS);
                let last = (spanned.end - 1 - strip * ROWS).min(ROWS);
                let mut kept = [u64::MAX; 2];
                kept[scene.set_of(rect).index()] = !(u64::MAX << first & u64::MAX >> (ROWS - last));
                for word in &mut free[strip * columns.count()..][columns.of(rect)] {
                    *word = [word[0] & kept[0], word[1] & kept[1]];
                }
            }
        }
        Self { scene, free }
    }

    /// Each strip's first row, the bits of the rows that it has, and its columns.
    #[inline(always)]
    fn strips(&self) -> impl Iterator<Item = (usize, u64, &[[u64; 2]])> {
        let [columns, rows] = &self.scene.axes;
        let strips = self.free.chunks(columns.count()).enumerate();
        strips.map(|(strip, words)| {
            let last = (rows.count() - 1 - strip * ROWS).min(ROWS);
            (strip * ROWS, u64::MAX >> (ROWS - last), words)
        })
    }

    pub fn figures(&self, level: Level) -> Figures<Set> {
        // The instruction set brings the instruction that counts bits.
        dispatch!(level, _simd => self.figures_inlined())
    }

    #[inline(always)]
    fn figures_inlined(&self) -> Figures<Set> {
        let [columns, rows] = &self.scene.axes;
        let mut figures = Figures::<Set>::zero();
        let mut changes = Changes::default();
        for (first_row, present, words) in self.strips() {
            let own = present & OWN_ROWS;
            // Column 0 is not ours, so the strip starts as if from nothing at column 1.
            let mut before = [u64::MAX; 2];
            let mut column = 1;
            while let Some(&after) = words.get(column) {
                let alike = words[column..]
                    .iter()
                    .take_while(|&&word| word == after)
                    .count();
                let reach = columns.length(column..columns.count());
                let height =
                    |bits: Range<usize>| rows.length(first_row + bits.start..first_row + bits.end);
                if column == 1 {
                    changes.add(before, words[0], own, reach, false, height);
                    before = words[0];
                }
                changes.add(before, after, own, reach, true, height);
                let width = u128::from(columns.length(column..column + alike));
                let kinds = Set::kinds([after[0] << 1, after[1] << 1], after);
                for (length, edges) in figures.lengths.iter_mut().zip(kinds) {
                    *length += width * u128::from((edges & own).count_ones());
                }
                before = after;
                column += alike;
            }
        }
        figures.plus(changes.figures())
    }

    /// Finds the vertical edges of an operation's result.
    pub fn edges(&self, op: Op, found: &mut Fragments) {
        let [columns, rows] = &self.scene.axes;
        for (first_row, present, words) in self.strips() {
            let mut before = op.apply_to_free(&words[0]);
            for (column, word) in words.iter().enumerate().skip(1) {
                let after = op.apply_to_free(word);
                if after == before {
                    continue;
                }
                for (is_left, mut edges) in [(false, before & !after), (true, after & !before)] {
                    edges &= present;
                    while edges != 0 {
                        let start = edges.trailing_zeros() as usize;
                        let end = start + (edges >> start).trailing_ones() as usize;
                        edges &= !(u64::MAX >> (64 - end));
                        let ends = [start.max(1), end].map(|bit| rows.lines[first_row + bit]);
                        // An edge in bit 0 began below the strip.
                        found.add(columns.lines[column], is_left, ends, u64::from(start > 0));
                    }
                }
                before = after;
            }
        }
    }
}

/// The vertical edges between each two states. A state is a bit for each set that is free in it.
#[derive(Default)]
struct Changes {
    lengths: [[u128; 4]; 4],
    /// Each edge's length, times the width of the tile to its right. The sums are modulo 2^128: they
    /// can pass that, but their differences are areas, which cannot.
    areas: [[u128; 4]; 4],
}

impl Changes {
    /// Adds the edges between two columns, in some rows. `reach` is the width to their right.
    #[inline(always)]
    fn add(
        &mut self,
        before: [u64; 2],
        after: [u64; 2],
        rows: u64,
        reach: u64,
        is_boundary: bool,
        height: impl Fn(Range<usize>) -> u64,
    ) {
        let differs = |word: u64| word ^ word << 1;
        let mut breaks =
            differs(before[0]) | differs(before[1]) | differs(after[0]) | differs(after[1]);
        breaks |= differs(rows);
        let mut changed = ((before[0] ^ after[0]) | (before[1] ^ after[1])) & rows;
        while changed != 0 {
            let start = changed.trailing_zeros() as usize;
            let end = (start + 1 + (breaks >> start >> 1).trailing_zeros() as usize).min(64);
            changed &= !(u64::MAX >> (64 - end));
            let state =
                |free: [u64; 2]| (free[0] >> start & 1 | (free[1] >> start & 1) << 1) as usize;
            let length = u128::from(height(start..end));
            let area = &mut self.areas[state(before)][state(after)];
            *area = area.wrapping_add(length * u128::from(reach));
            if is_boundary {
                self.lengths[state(before)][state(after)] += length;
            }
        }
    }

    fn figures(&self) -> Figures<Set> {
        let free = |state: usize| Subset::of::<Set>(|set| state >> set & 1 == 1).flags::<Set>();
        let mut figures = Figures::<Set>::zero();
        for (before, after) in (0..16).map(|pair| (pair / 4, pair % 4)) {
            let kinds = Set::kinds(free(before), free(after));
            for kind in (0..Set::KINDS).filter(|&kind| kinds[kind]) {
                figures.lengths[kind] += self.lengths[before][after];
            }
            // A union gains all to the right of an edge where it starts, and loses it where it ends.
            let was_free = Set::unions(free(before));
            let is_free = Set::unions(free(after));
            let to_the_right = self.areas[before][after];
            for (union, area) in figures.areas.iter_mut().enumerate() {
                let sign = u128::from(was_free[union]).wrapping_sub(is_free[union].into());
                *area = area.wrapping_add(sign.wrapping_mul(to_the_right));
            }
        }
        figures
    }
}
