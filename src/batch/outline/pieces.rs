//! The connected pieces of a region, added up from its slabs without tracing any ring.
//!
//! A left edge with no neighbour starts a part, and one between two slabs joins their parts. If
//! those were one part already, the edge closes a hole. A piece that touches itself at a corner
//! encloses a hole too, as it does in an outline.

use super::boundary::Boundary;
use super::slabs;
use crate::geometry::Coord;
use crate::{Measure, Rect};

/// The figures of one connected piece of a region, which is one [`Polygon`](super::Polygon) of its
/// outline.
///
/// With the `serde` feature it can be written but not read, as a polygon can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Piece {
    bounds: Rect,
    measure: Measure,
    holes: usize,
}

impl Piece {
    /// The smallest rectangle that holds it.
    pub const fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The area that it covers. Its holes do not count, and nor do the islands in them.
    pub const fn area(&self) -> u128 {
        self.measure.area
    }

    /// The length of its boundary, that of its holes included.
    pub const fn perimeter(&self) -> u128 {
        self.measure.perimeter
    }

    /// The area and the perimeter.
    pub const fn measure(&self) -> Measure {
        self.measure
    }

    /// How many holes it has. One that meets the outside or another hole only at a corner counts as
    /// a hole of its own.
    pub const fn holes(&self) -> usize {
        self.holes
    }

    #[inline]
    fn add(&mut self, bounds: Rect, measure: Measure) {
        self.bounds = self.bounds.hull(bounds);
        self.measure = self.measure.plus(measure);
    }
}

/// The pieces in the order of their least vertices.
pub(super) fn find(boundary: Boundary) -> Vec<Piece> {
    let lines = &boundary.lines;
    let mut parts = Parts::default();
    // For each line, the x and the part of the last right edge to end on it.
    let mut corners = vec![(Coord::MIN, 0); lines.len()];
    // The parts that meet at a corner. Only at the end is it known which are of one piece.
    let mut pinches = Vec::new();
    slabs::sweep(&boundary, |edge, ended| {
        let [y0, y1] = edge.ends.map(|line| lines[line as usize]);
        let (x0, x1) = (edge.x, edge.x);
        let part = match ended {
            [] => parts.start(Rect { x0, y0, x1, y1 }),
            [only] => parts.root(only.label),
            [below, above, ..] => parts.join(below.label, above.label),
        };
        let piece = &mut parts.pieces[part as usize];
        piece.measure.perimeter += u128::from(y1.abs_diff(y0));
        for slab in ended {
            // A slab's bottom and top are boundary from end to end.
            let length = 2 * u128::from(slab.rect.width());
            piece.add(slab.rect, Measure::new(slab.rect.area(), length));
        }
        for line in edge.ends {
            let corner = &mut corners[line as usize];
            if !edge.is_left {
                *corner = (edge.x, part);
            } else if corner.0 == edge.x {
                pinches.push([corner.1, part]);
            }
        }
        part
    });
    for pinch in pinches {
        let [one, other] = pinch.map(|part| parts.root(part));
        parts.pieces[one as usize].holes += usize::from(one == other);
    }
    parts.into_pieces()
}

/// A union-find forest. Each tree's root is its earliest part, and has the figures of the whole tree.
#[derive(Default)]
struct Parts {
    parents: Vec<u32>,
    pieces: Vec<Piece>,
}

impl Parts {
    #[inline]
    fn start(&mut self, bounds: Rect) -> u32 {
        let part = self.parents.len() as u32;
        self.parents.push(part);
        self.pieces.push(Piece {
            bounds,
            measure: Measure::ZERO,
            holes: 0,
        });
        part
    }

    #[inline]
    fn root(&mut self, mut part: u32) -> u32 {
        while self.parents[part as usize] != part {
            // Passing over every other parent halves the path for the next search.
            let grandparent = self.parents[self.parents[part as usize] as usize];
            self.parents[part as usize] = grandparent;
            part = grandparent;
        }
        part
    }

    /// Makes one tree of two, or counts a hole if they are one already. Gives the root.
    #[inline]
    fn join(&mut self, one: u32, other: u32) -> u32 {
        let (one, other) = (self.root(one), self.root(other));
        let (root, later) = (one.min(other), one.max(other));
        if root == later {
            self.pieces[root as usize].holes += 1;
        } else {
            self.parents[later as usize] = root;
            let joined = self.pieces[later as usize];
            let piece = &mut self.pieces[root as usize];
            piece.add(joined.bounds, joined.measure);
            piece.holes += joined.holes;
        }
        root
    }

    fn into_pieces(mut self) -> Vec<Piece> {
        let mut is_root = (self.parents.iter().zip(0..)).map(|(&parent, part)| parent == part);
        self.pieces.retain(|_| is_root.next() == Some(true));
        self.pieces.shrink_to_fit();
        self.pieces
    }
}
