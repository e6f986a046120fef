//! Where the windows of a density check lie, for the command and the editor alike.

use clap::ValueEnum;
use rectunion::geometry::Coord;
use rectunion::{Error, Rect, batch};

use crate::region::ChosenRegion;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum LastWindow {
    /// Cut it off at the bounds
    Clip,
    /// Move it back, so that it is whole and ends at the bounds
    Shift,
}

/// Windows in rows and columns, row by row from the least y.
pub struct Windows {
    /// Where each column starts and ends, and each row. Starts and ends both ascend.
    pub extents: [Vec<[Coord; 2]>; 2],
    /// Evenly stepped parts that make up the whole, each with its first column and row.
    blocks: Vec<([usize; 2], batch::Windows)>,
}

impl Windows {
    pub fn new(
        bounds: Rect,
        size: [u64; 2],
        step: [u64; 2],
        last: LastWindow,
    ) -> Result<Self, Error> {
        let clipped = batch::Windows::new(bounds, size, step)?;
        let columns = (0..clipped.columns()).filter_map(|column| clipped.get(column, 0));
        let rows = (0..clipped.rows()).filter_map(|row| clipped.get(0, row));
        let mut extents: [Vec<_>; 2] = [
            columns.map(|window| [window.x0(), window.x1()]).collect(),
            rows.map(|window| [window.y0(), window.y1()]).collect(),
        ];
        // Each run of even steps, as its first window and what it spans.
        let [across, up] = [0, 1].map(|axis| match &mut extents[axis][..] {
            [before @ .., [start, end]]
                if last == LastWindow::Shift
                    && !before.is_empty()
                    && end.abs_diff(*start) < size[axis] =>
            {
                *start = end.saturating_sub_unsigned(size[axis]);
                let even = [before[0][0], before[before.len() - 1][1]];
                vec![(0, even), (before.len(), [*start, *end])]
            }
            [] => Vec::new(),
            all => vec![(0, [all[0][0], all[all.len() - 1][1]])],
        });
        let mut blocks = Vec::new();
        for &(row, [y0, y1]) in &up {
            for &(column, [x0, x1]) in &across {
                let block = batch::Windows::new(Rect::new(x0, y0, x1, y1)?, size, step)?;
                blocks.push(([column, row], block));
            }
        }
        Ok(Self { extents, blocks })
    }

    pub fn columns(&self) -> usize {
        self.extents[0].len()
    }

    pub fn len(&self) -> usize {
        self.columns() * self.extents[1].len()
    }

    pub fn iter(&self) -> impl Iterator<Item = Rect> {
        let [columns, rows] = &self.extents;
        rows.iter().flat_map(move |&[y0, y1]| {
            (columns.iter()).flat_map(move |&[x0, x1]| Rect::new(x0, y0, x1, y1))
        })
    }

    /// What the region covers of each.
    pub fn areas_of(&self, subject: &ChosenRegion<'_>) -> Vec<u128> {
        if let [(_, whole)] = &self.blocks[..] {
            return subject.areas_in(whole);
        }
        let mut areas = vec![0; self.len()];
        for ([column, first_row], block) in &self.blocks {
            let own = subject.areas_in(block);
            for (row, own) in (*first_row..).zip(own.chunks(block.columns())) {
                areas[row * self.columns() + column..][..own.len()].copy_from_slice(own);
            }
        }
        areas
    }

    /// How many of the boxes reach each. One that only abuts a window does not, unless it has no
    /// extent across that side.
    pub fn counts_of(&self, boxes: impl Iterator<Item = Rect>) -> Vec<u64> {
        // A box marks only the four corners of its block of windows. Running sums fill the block.
        let (width, height) = (self.columns(), self.extents[1].len());
        let mut marks = vec![0_i64; self.len()];
        for rect in boxes {
            let [left, right] = self.reached(0, [rect.x0(), rect.x1()]);
            let [bottom, top] = self.reached(1, [rect.y0(), rect.y1()]);
            for (row, sign) in [(bottom, 1), (top, -1)] {
                for (column, sign) in [(left, sign), (right, -sign)] {
                    if column < width && row < height {
                        marks[row * width + column] += sign;
                    }
                }
            }
        }
        for row in 0..height {
            let mut in_row = 0;
            for at in row * width..(row + 1) * width {
                in_row += marks[at];
                marks[at] = in_row + at.checked_sub(width).map_or(0, |below| marks[below]);
            }
        }
        marks.into_iter().map(i64::unsigned_abs).collect()
    }

    /// The first column or row that an extent reaches, and the first after those.
    fn reached(&self, axis: usize, [low, high]: [Coord; 2]) -> [usize; 2] {
        let margin = Coord::from(low == high);
        let extents = &self.extents[axis];
        [
            extents.partition_point(|&[_, end]| end <= low - margin),
            extents.partition_point(|&[start, _]| start < high + margin),
        ]
    }
}

/// Gives each of some ascending stretches only the part that is nearer to it than to the others.
pub fn part_overlaps(stretches: &mut [[Coord; 2]]) {
    for next in 1..stretches.len() {
        let overlap = stretches[next][0]..stretches[next - 1][1];
        if !overlap.is_empty() {
            stretches[next][0] = overlap.start.midpoint(overlap.end);
            stretches[next - 1][1] = stretches[next][0];
        }
    }
}
