//! Bringing an older version of a tree up to date, without copying its branches.

use fearless_simd::Level;
use triomphe::Arc;

use super::boxes::bits;
use super::piece::Piece;
use super::{Body, Node};
use crate::Rect;
use crate::geometry::sets::Sets;

/// Marks the nodes that some edits have visited. It wraps round, so it may mark a few others.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::live) struct Edition(u32);

impl Edition {
    pub fn next(self) -> Self {
        Self(self.0.wrapping_add(1))
    }
}

impl<K: Sets> Node<K> {
    /// Becomes equal to a node from which it differs only by one edition's edits, all within a place.
    pub(in crate::live) fn catch_up(
        &mut self,
        newer: &Self,
        edition: Edition,
        place: Rect,
        level: Level,
    ) {
        if let (Body::Branch(own), Body::Branch(branch)) = (&mut self.body, &newer.body)
            && own.cells.address() == branch.cells.address()
            && let Some(children) = Arc::get_mut(&mut own.children)
        {
            for index in bits(branch.cells.near(&Piece::closed(place), level)) {
                if branch.children[index].edition == edition {
                    children[index].catch_up(&branch.children[index], edition, place, level);
                }
            }
            own.history = branch.history;
            (self.figures, self.counts, self.corners) =
                (newer.figures, newer.counts, newer.corners);
            (self.wear, self.wasted, self.edition) = (newer.wear, newer.wasted, newer.edition);
        } else {
            *self = newer.clone();
        }
    }
}
