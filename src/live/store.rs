//! The edits of a live structure: handles in front, the writer behind.

use super::edit::Action;
use super::handles::{Handles, Standing};
use super::state::Wrapper;
use super::table::Row;
use super::writer::Writer;
use super::{RectId, admission};
use crate::{Error, Rect};

/// What [`RectUnion`](super::RectUnion) and [`UnionPair`](super::UnionPair) both are inside.
#[derive(Clone, Default)]
pub(super) struct Store<S: Wrapper> {
    pub handles: Handles<S::Sets>,
    pub writer: Writer<S>,
}

impl<S: Wrapper> Store<S> {
    #[inline]
    pub fn insert(&mut self, set: S::Sets, rect: Rect) -> RectId {
        let id = self.handles.issue(set);
        self.writer.put(id, Some((set, rect)));
        id
    }

    pub fn insert_all(&mut self, rects: Vec<(S::Sets, Rect)>) -> Vec<RectId> {
        let ids: Vec<RectId> = (rects.iter().map(|&(set, _)| self.handles.issue(set))).collect();
        (self.writer).put_all(ids.iter().copied().zip(rects.into_iter().map(Some)));
        ids
    }

    pub fn apply(
        &mut self,
        edits: impl Iterator<Item = Action<S::Sets>>,
    ) -> Result<Vec<RectId>, Error> {
        let edits: Vec<_> = edits.collect();
        let (batch, inserted) = admission::admit(&mut self.handles, &edits)?;
        self.writer.apply(batch);
        Ok(inserted)
    }

    #[inline]
    pub fn set(&mut self, id: RectId, rect: Rect) -> Result<Rect, Error> {
        self.writer.set(id, rect).ok_or(Error::StaleHandle)
    }

    /// Removes a rectangle, and leaves its handle with this standing.
    #[inline]
    pub fn take(&mut self, id: RectId, standing: Standing) -> Option<Row<S::Sets>> {
        let old = self.row(id)?;
        self.handles.set_standing(id, standing);
        self.writer.put(id, None);
        Some(old)
    }

    pub fn restore(&mut self, id: RectId, set: S::Sets, rect: Rect) -> Result<(), Error> {
        self.check_detached(id)?;
        self.handles.attach(id, set);
        self.writer.put(id, Some((set, rect)));
        Ok(())
    }

    pub fn release(&mut self, id: RectId) -> Result<(), Error> {
        self.check_detached(id)?;
        self.handles.set_standing(id, Standing::Stale);
        Ok(())
    }

    pub fn clear(&mut self) {
        self.handles.clear();
        self.writer.clear();
    }

    #[inline]
    fn row(&self, id: RectId) -> Option<Row<S::Sets>> {
        self.writer.snapshot().state().table.get(id)
    }

    fn check_detached(&self, id: RectId) -> Result<(), Error> {
        let is_detached = self.handles.standing(id) == Standing::Detached;
        is_detached.then_some(()).ok_or(Error::NotDetached)
    }
}
