//! The queries that a host draws and picks with.
//!
//! A point or a window comes from the pointer, so it may lie between the steps of the grid.

use super::fixed::of_a_alone;
use super::view::{Contents, with_state};
use super::{Handle, Number, Refusal, View};
use crate::geometry::sets::Sets;
use crate::live::Edge;
use crate::live::state::Wrapper;
use crate::{Error, Op, Rect};

/// How a union differs from a snapshot of it.
#[derive(Debug)]
pub struct Changes {
    pub added: Vec<Handle>,
    pub removed: Vec<Handle>,
    pub moved: Vec<Handle>,
}

impl View<'_> {
    /// Here and in the next three, `op` chooses the sets: `Or` for both, or `A` or `B`.
    #[inline]
    pub fn at(self, op: Op, [x, y]: [Number; 2]) -> Result<Vec<Handle>, Refusal> {
        self.overlapping(op, [x, y, x, y])
    }

    #[inline]
    pub fn overlapping(self, op: Op, window: [Number; 4]) -> Result<Vec<Handle>, Refusal> {
        self.find(op, window, |rect, [x0, y0, x1, y1]| {
            rect.x0 <= x1 && x0 <= rect.x1 && rect.y0 <= y1 && y0 <= rect.y1
        })
    }

    pub fn within(self, op: Op, window: [Number; 4]) -> Result<Vec<Handle>, Refusal> {
        self.find(op, window, |rect, [x0, y0, x1, y1]| {
            x0 <= rect.x0 && rect.x1 <= x1 && y0 <= rect.y0 && rect.y1 <= y1
        })
    }

    /// The handle itself comes first.
    pub fn connected(self, op: Op, handle: Handle) -> Result<Vec<Handle>, Refusal> {
        let (id, chosen) = (self.scrambler.id(handle)?, chosen_sets(op)?);
        let ids = with_state!(self, state => state.connected(id, |set| chosen[set.index()]))?;
        Ok(self.scrambler.handles(ids))
    }

    pub fn bounds(self) -> Option<Rect> {
        with_state!(self, state => state.bounds())
    }

    /// The boundary in a window, which is widened to whole steps of the grid.
    pub fn boundary(self, op: Op, window: [Number; 4], limit: usize) -> Result<Vec<Edge>, Refusal> {
        let (window, _) = self.precision.window(window)?;
        Ok(match self.contents {
            Contents::Union(_) if !of_a_alone(op, true) => Vec::new(),
            Contents::Union(union) => union.boundary_in(window, limit)?,
            Contents::Pair(pair) => pair.boundary_in(op, window, limit)?,
        })
    }

    /// What differs from a snapshot of the same union.
    pub fn changes(self, snapshot: Self) -> Result<Changes, Refusal> {
        let changes = match (self.contents, snapshot.contents) {
            (Contents::Union(own), Contents::Union(other)) => own.changes_since(other),
            (Contents::Pair(own), Contents::Pair(other)) => own.changes_since(other),
            _ => Err(Error::ForeignSnapshot),
        }?;
        Ok(Changes {
            added: self.scrambler.handles(changes.added),
            removed: self.scrambler.handles(changes.removed),
            moved: self.scrambler.handles(changes.moved),
        })
    }

    #[inline]
    fn find(
        self,
        op: Op,
        window: [Number; 4],
        is_wanted: fn(Rect, [i64; 4]) -> bool,
    ) -> Result<Vec<Handle>, Refusal> {
        let ((outer, inner), chosen) = (self.precision.window(window)?, chosen_sets(op)?);
        Ok(with_state!(self, state => {
            let near = state.overlapping(outer);
            let found = near.filter(|row| chosen[row.set.index()] && is_wanted(row.rect, inner));
            self.scrambler.handles(found.map(|row| row.id))
        }))
    }
}

fn chosen_sets(op: Op) -> Result<[bool; 2], Refusal> {
    if !matches!(op, Op::Or | Op::A | Op::B) {
        let sentence = r#"rectangles are found in one set or in both: use "a", "b" or "or""#;
        return Err(Refusal::BadArgument(sentence.to_owned()));
    }
    Ok([op != Op::B, op != Op::A])
}
