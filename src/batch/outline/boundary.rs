//! A region's vertical edges, from which its polygons, its rectangles and its pieces all follow.

use super::edges::Edge;
use super::{Piece, Polygon, pieces, rings, slabs};
use crate::Rect;
use crate::batch::ranks;
use crate::geometry::Coord;

pub(in crate::batch) struct Boundary {
    /// As long as they can be. They are ordered by x, then right edges before left ones, then from
    /// the bottom up.
    pub(super) edges: Vec<Edge>,
    /// The y of each line that the edges' ends are numbered by.
    pub(super) lines: Vec<Coord>,
}

impl Boundary {
    /// Numbers the ends of edges that are already in order.
    pub fn new(edges: Vec<Edge<Coord>>) -> Self {
        let (lines, numbers) = ranks::rank(2 * edges.len(), |end| edges[end / 2].ends[end % 2]);
        let numbered = |(Edge { x, is_left, .. }, &ends)| Edge { x, ends, is_left };
        let edges = edges.into_iter().zip(numbers.as_chunks().0);
        Self {
            edges: edges.map(numbered).collect(),
            lines,
        }
    }

    pub(super) fn of_polygon(polygon: &Polygon) -> Self {
        let mut edges = Vec::new();
        for ring in polygon.rings() {
            let vertical = ring.steps().filter(|[from, to]| from[0] == to[0]);
            edges.extend(vertical.map(|[[x, from], [_, to]]| Edge {
                x,
                ends: [from.min(to), from.max(to)],
                is_left: to < from,
            }));
        }
        edges.sort_unstable_by_key(|edge| (edge.x, edge.is_left, edge.ends[0]));
        Self::new(edges)
    }

    pub fn polygons(self) -> Vec<Polygon> {
        rings::assemble(&self.edges, &self.lines)
    }

    pub fn disjoint(self) -> Vec<Rect> {
        let mut rects = Vec::new();
        slabs::sweep(&self, |_, ended| {
            let ended = ended.iter().map(|slab| slab.rect);
            rects.extend(ended.filter(|rect| !rect.is_empty()));
        });
        rects.sort_unstable();
        rects
    }

    pub fn pieces(self) -> Vec<Piece> {
        let mut pieces = pieces::find(self);
        // The sort is stable, so equal areas stay in the order of their polygons.
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.area()));
        pieces
    }
}
