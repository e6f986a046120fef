//! What a region's boundary gives: its polygons, its rectangles and its pieces.

use super::{Boundary, Edge, Piece, Polygon, pieces, rings, slabs};
use crate::Rect;

impl Boundary {
    fn of_polygon(polygon: &Polygon) -> Self {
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

impl Polygon {
    /// The polygon as rectangles that do not overlap, cut as by
    /// [`Region::disjoint`](crate::batch::Region::disjoint). For p edges it takes O(p log p) time.
    ///
    /// ```
    /// use rectunion::{Op, Rect, batch};
    ///
    /// let (room, stairs) = ([Rect::new(0, 0, 6, 4)?], [Rect::new(1, 1, 3, 3)?]);
    /// let floor = batch::Pair::new(&room, &stairs).outline(Op::AMinusB, 100)?.remove(0);
    /// assert_eq!(floor.disjoint().len(), 4);
    /// assert_eq!(floor.without_holes().disjoint(), room);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn disjoint(&self) -> Vec<Rect> {
        Boundary::of_polygon(self).disjoint()
    }
}
