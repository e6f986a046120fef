//! The parts of an outline's vertical edges that tiles find, and joining them.

use crate::batch::outline::Edge;
use crate::geometry::Coord;

/// An edge, or the part of one that lies in a tile.
type Fragment = Edge<Coord>;

/// Counts edges, and lists their fragments for as long as there is room.
#[derive(Default)]
pub(super) struct Fragments {
    /// One list for each tile, so that joining two of these copies little.
    earlier: Vec<Vec<Fragment>>,
    list: Vec<Fragment>,
    room: u64,
    has_overflowed: bool,
    edge_count: u64,
}

impl Fragments {
    pub fn with_room(room: u64) -> Self {
        Self {
            room,
            ..Self::default()
        }
    }

    /// Takes a stretch of a vertical line, in which so many edges begin. While the list is
    /// complete, the stretch must be edge from end to end.
    #[inline]
    pub fn add(&mut self, x: Coord, is_left: bool, ends: [Coord; 2], begun: u64) {
        self.edge_count += begun;
        self.has_overflowed |= self.edge_count > self.room;
        if self.has_overflowed || ends[0] == ends[1] {
            return;
        }
        match self.list.last_mut() {
            Some(last) if (last.x, last.is_left, last.ends[1]) == (x, is_left, ends[0]) => {
                last.ends[1] = ends[1];
            }
            _ => self.list.push(Fragment { x, is_left, ends }),
        }
    }

    /// Those of two parts of the plane together.
    pub fn then(mut self, mut other: Self) -> Self {
        self.earlier.append(&mut other.earlier);
        self.earlier.push(other.list);
        self.has_overflowed |= other.has_overflowed;
        self.edge_count += other.edge_count;
        self
    }

    pub fn edge_count(&self) -> u64 {
        self.edge_count
    }

    #[inline]
    pub fn is_complete(&self) -> bool {
        !self.has_overflowed
    }

    /// The whole edges, in order.
    pub fn joined(mut self) -> Vec<Fragment> {
        let mut all = self.list;
        all.reserve_exact(self.earlier.iter().map(Vec::len).sum());
        self.earlier.drain(..).for_each(|list| all.extend(list));
        all.sort_unstable_by_key(|part| (2 * part.x + Coord::from(part.is_left), part.ends[0]));
        all.dedup_by(|next, kept| {
            let extends =
                (kept.x, kept.is_left, kept.ends[1]) == (next.x, next.is_left, next.ends[0]);
            if extends {
                kept.ends[1] = next.ends[1];
            }
            extends
        });
        all
    }
}
