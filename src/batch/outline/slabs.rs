//! Cuts a region into slabs.
//!
//! A vertical line meets the region in stretches that do not touch. A slab is the rectangle that one
//! such stretch sweeps out until an edge changes it. So a slab reaches from boundary below to
//! boundary above, and two slabs are joined only through their vertical sides.
//!
//! At one x, right edges come first. What they end is gone before a left edge looks for its
//! neighbours, so shapes that meet only at a corner are never joined.

use arrayvec::ArrayVec;

use super::boundary::Boundary;
use super::edges::Edge;
use super::line_set::LineSet;
use crate::Rect;
use crate::geometry::Coord;

/// A slab that has ended. It has no width if an earlier edge at the same x began it.
pub(super) struct Slab<Label> {
    pub rect: Rect,
    pub label: Label,
}

/// Visits each edge with the slabs that it ends. The answer labels the slabs that it begins.
///
/// A right edge ends the one slab that it lies on. A left edge ends those just below and above it,
/// where there are any.
pub(super) fn sweep<Label: Copy + Default>(
    Boundary { edges, lines }: &Boundary,
    mut visit: impl FnMut(&Edge, &[Slab<Label>]) -> Label,
) {
    let mut line = SweepLine::new(lines.len());
    for edge in edges {
        let [low, high] = edge.ends;
        // These grow to span the edge and the slabs that it ends.
        let [mut bottom, mut top] = edge.ends;
        let mut ended = ArrayVec::<_, 2>::new();
        for floor in line.reached_by(edge).into_iter().flatten() {
            let slab = line.end(floor);
            (bottom, top) = (bottom.min(floor), top.max(slab.ceiling));
            let rect = Rect {
                x0: slab.since,
                y0: lines[floor as usize],
                x1: edge.x,
                y1: lines[slab.ceiling as usize],
            };
            let label = slab.label;
            ended.push(Slab { rect, label });
        }
        let label = visit(edge, &ended);
        if edge.is_left {
            line.begin([bottom, top], edge.x, label);
        } else {
            line.begin([bottom, low], edge.x, label);
            line.begin([high, top], edge.x, label);
        }
    }
}

/// The slabs that the sweep is passing through. Each is known by its floor, the line at its bottom.
struct SweepLine<Label> {
    floors: LineSet,
    /// By floor. The entries of other lines mean nothing.
    slabs: Vec<Growing<Label>>,
}

#[derive(Clone, Copy, Default)]
struct Growing<Label> {
    since: Coord,
    ceiling: u32,
    label: Label,
}

impl<Label: Copy + Default> SweepLine<Label> {
    fn new(lines: usize) -> Self {
        Self {
            floors: LineSet::new(lines),
            slabs: vec![Growing::default(); lines],
        }
    }

    /// The floors of the slabs that an edge ends.
    #[inline]
    fn reached_by(&self, edge: &Edge) -> [Option<u32>; 2] {
        let [low, high] = edge.ends;
        let below = self.floors.at_or_below(low as usize).map(|it| it as u32);
        if !edge.is_left {
            return [below, None];
        }
        [
            below.filter(|&floor| self.slabs[floor as usize].ceiling == low),
            self.floors.contains(high as usize).then_some(high),
        ]
    }

    #[inline]
    fn end(&mut self, floor: u32) -> Growing<Label> {
        self.floors.toggle(floor as usize);
        self.slabs[floor as usize]
    }

    /// Does nothing if the slab would have no height.
    #[inline]
    fn begin(&mut self, [floor, ceiling]: [u32; 2], since: Coord, label: Label) {
        if floor < ceiling {
            self.floors.toggle(floor as usize);
            self.slabs[floor as usize] = Growing {
                since,
                ceiling,
                label,
            };
        }
    }
}
