//! Bringing an older version of a tree up to date, without copying its branches.

use fearless_simd::Level;
use triomphe::Arc;

use super::{Body, Edition, Node};
use crate::Rect;
use crate::bits::bits;
use crate::geometry::sets::Sets;
use crate::live::tree::plane::Piece;

impl<K: Sets> Node<K> {
    /// Becomes equal to a node from which it differs only by one edition's edits, all within a place.
    pub fn catch_up(&mut self, newer: &Self, edition: Edition, place: Rect, level: Level) {
        if let (Body::Branch(own), Body::Branch(branch)) = (&mut self.body, &newer.body)
            && own.cells.address() == branch.cells.address()
            && let Some(children) = Arc::get_mut(&mut own.children)
        {
            for index in bits(branch.cells.near(&Piece::closed(place), level)) {
                if branch.children[index].edition == edition {
                    children[index].catch_up(&branch.children[index], edition, place, level);
                }
            }
            own.copies = branch.copies;
            (self.figures, self.counts, self.corners) =
                (newer.figures, newer.counts, newer.corners);
            (self.work, self.edition) = (newer.work, newer.edition);
        } else {
            *self = newer.clone();
        }
    }
}
