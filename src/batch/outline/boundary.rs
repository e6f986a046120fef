//! A region's vertical edges, from which its polygons, its rectangles and its pieces all follow.

use super::edges::Edge;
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
}
