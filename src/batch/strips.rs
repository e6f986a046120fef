//! Chooses where to cut a scene, so that the pieces are small and few rectangles are cut.
//!
//! A strip owns a half-open range of one axis. It sees a rectangle that reaches into that range, or
//! that ends where the range starts.

use std::ops::Range;

use super::layers::Layers;
use crate::geometry::{Coord, Rect};
use crate::parallel;

/// Pieces stop shrinking before a rectangle would land in more than this many, on average.
const MAX_COPIES: f64 = 1.5;

/// Strips in x and in y that start no lower than `origin`, or `None` if no cut pays. The `axes`
/// are halved, whichever cuts fewer rectangles first, while an average piece keeps `fewest` of them.
pub(super) fn plan(
    sets: &[Layers],
    origin: [Coord; 2],
    axes: &[usize],
    fewest: usize,
) -> Option<[Strips; 2]> {
    if sets.iter().map(|set| set.len()).sum::<usize>() < 2 * fewest {
        return None;
    }
    let chunks = sets.iter().flat_map(|set| set.chunks()).collect();
    let surveys = parallel::map(chunks, |chunk| {
        let filled = chunk.iter().filter(|rect| !rect.is_empty());
        filled.map(Survey::of).reduce(Survey::merge)
    });
    let survey = surveys.into_iter().flatten().reduce(Survey::merge)?;
    let hull = survey.hull;
    let whole = [
        Strips::one(hull.x0.max(origin[0]), hull.x1),
        Strips::one(hull.y0.max(origin[1]), hull.y1),
    ];
    let finer = |strips: &[Strips; 2]| {
        let options = axes.iter().filter_map(|&axis| {
            let mut option = *strips;
            option[axis] = strips[axis].halved()?;
            Some(option)
        });
        let best = options.min_by(|a, b| survey.copies(a).total_cmp(&survey.copies(b)))?;
        let pays = best[0].count() * best[1].count() * fewest <= survey.count
            && survey.copies(&best) <= MAX_COPIES * survey.count as f64;
        pays.then_some(best)
    };
    std::iter::successors(finer(&whole), finer).last()
}

/// Totals over rectangles. The floats only steer the choice of strips.
#[derive(Clone, Copy)]
struct Survey {
    count: usize,
    hull: Rect,
    widths: f64,
    heights: f64,
    areas: f64,
}

impl Survey {
    #[inline]
    fn of(&hull: &Rect) -> Self {
        let (widths, heights) = ((hull.x1 - hull.x0) as f64, (hull.y1 - hull.y0) as f64);
        Self {
            count: 1,
            hull,
            widths,
            heights,
            areas: widths * heights,
        }
    }

    #[inline]
    fn merge(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            hull: self.hull.hull(other.hull),
            widths: self.widths + other.widths,
            heights: self.heights + other.heights,
            areas: self.areas + other.areas,
        }
    }

    /// How many rectangles the pieces are expected to hold in all. The truth is at most four times
    /// as many.
    fn copies(&self, strips: &[Strips; 2]) -> f64 {
        let [x, y] = strips.map(Strips::cuts_per_step);
        self.count as f64 + self.widths * x + self.heights * y + self.areas * x * y
    }
}

/// One axis cut into strips that are `2^shift` steps wide.
#[derive(Clone, Copy)]
pub(super) struct Strips {
    origin: Coord,
    extent: u64,
    shift: u32,
}

impl Strips {
    fn one(origin: Coord, end: Coord) -> Self {
        let extent = end.abs_diff(origin);
        Self {
            origin,
            extent,
            shift: u64::BITS - extent.leading_zeros(),
        }
    }

    fn halved(self) -> Option<Self> {
        Some(Self {
            shift: self.shift.checked_sub(1)?,
            ..self
        })
    }

    pub fn count(self) -> usize {
        (self.extent >> self.shift) as usize + 1
    }

    fn cuts_per_step(self) -> f64 {
        if self.count() == 1 {
            0.0
        } else {
            1.0 / (1_u64 << self.shift) as f64
        }
    }

    #[inline]
    pub fn start(self, strip: usize) -> Coord {
        self.origin
            .saturating_add_unsigned((strip as u64) << self.shift)
    }

    /// The part of the axis that a strip sees.
    #[inline]
    pub fn reach(self, strip: usize) -> [Coord; 2] {
        [self.start(strip) - 1, self.start(strip + 1)]
    }

    /// The strips that see some of an interval.
    #[inline]
    fn touched(self, from: Coord, to: Coord) -> Range<usize> {
        let strip = |at: Coord| ((at - self.origin).max(0) >> self.shift) as usize;
        strip(from)..strip(to) + 1
    }

    /// The rectangles that each strip sees, clipped to it, when the strips lie side by side in x.
    pub fn deal(self, rects: Layers) -> Vec<Vec<Rect>> {
        let room = 3 * rects.len() / (2 * self.count());
        let mut dealt: Vec<_> = (0..self.count())
            .map(|_| Vec::with_capacity(room))
            .collect();
        for &rect in rects.slices().flatten().filter(|rect| !rect.is_empty()) {
            for strip in self.touched(rect.x0, rect.x1) {
                let [left, right] = self.reach(strip);
                dealt[strip].push(Rect {
                    x0: rect.x0.max(left),
                    x1: rect.x1.min(right),
                    ..rect
                });
            }
        }
        dealt
    }

    /// For each `wanted` strip, the positions of the rectangles whose y-range it sees.
    pub fn sort_by_y(self, rects: &[Rect], wanted: &Range<usize>) -> Vec<Vec<u32>> {
        let mut members = vec![Vec::new(); self.count()];
        for (position, rect) in rects
            .iter()
            .enumerate()
            .filter(|(_, rect)| !rect.is_empty())
        {
            let touched = self.touched(rect.y0, rect.y1);
            let listed = touched.start.max(wanted.start)..touched.end.min(wanted.end);
            for strip in members.get_mut(listed).unwrap_or_default() {
                strip.push(position as u32);
            }
        }
        members
    }
}
