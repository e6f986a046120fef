//! The edits of a live structure: handles in front, the writer behind.

use super::edit::Action;
use super::handles::{Handles, Standing};
use super::state::Wrapper;
use super::table::{ROWS_AT_ONCE, Row};
use super::writer::Writer;
use super::{RectId, admission};
use crate::geometry::Coord;
use crate::{Error, Rect};

/// What [`RectUnion`](super::RectUnion) and [`UnionPair`](super::UnionPair) both are inside.
#[derive(Clone, Default)]
pub(crate) struct Store<S: Wrapper> {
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
        for (id, needed, left) in edits.iter().filter_map(|edit| edit.transition()) {
            if [needed, left].contains(&Standing::Detached) {
                self.note_standing(id);
            }
        }
        Ok(inserted)
    }

    /// A handle that is listed twice moves once.
    pub fn translate(
        &mut self,
        ids: impl Iterator<Item = RectId>,
        [dx, dy]: [Coord; 2],
    ) -> Result<(), Error> {
        let (ids, table) = (Vec::from_iter(ids), &self.writer.snapshot().state().table);
        let mut writes = Vec::with_capacity(ids.len());
        for group in ids.chunks(ROWS_AT_ONCE) {
            table.prefetch_all(group.iter().map(|id| id.slot()));
            for &id in group {
                let row = table.get(id).ok_or(Error::StaleHandle)?;
                writes.push((id, Some((row.set, row.rect.translated(dx, dy)?))));
            }
        }
        self.writer.put_all(writes.into_iter());
        Ok(())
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
        if standing == Standing::Detached {
            self.note_standing(id);
        }
        Some(old)
    }

    pub fn restore(&mut self, id: RectId, set: S::Sets, rect: Rect) -> Result<(), Error> {
        self.check_detached(id)?;
        self.handles.attach(id, set);
        self.writer.put(id, Some((set, rect)));
        self.note_standing(id);
        Ok(())
    }

    pub fn release(&mut self, id: RectId) -> Result<(), Error> {
        self.check_detached(id)?;
        self.handles.set_standing(id, Standing::Stale);
        self.note_standing(id);
        Ok(())
    }

    pub fn clear(&mut self) {
        self.handles.clear();
        self.writer.clear();
    }

    /// Takes the rectangles of the attached handles, by slot.
    #[cfg(any(feature = "serde", feature = "foreign"))]
    pub fn from_parts(handles: Handles<S::Sets>, rects: Vec<Rect>) -> Result<Self, String> {
        let (attached, detached): (Vec<_>, Vec<_>) =
            (handles.held()).partition(|&(_, standing, _)| standing == Standing::Attached);
        if attached.len() != rects.len() {
            let (handles, rects) = (attached.len(), rects.len());
            return Err(format!(
                "{handles} handles are attached, but there are {rects} rectangles"
            ));
        }
        let mut writer = Writer::default();
        let writes = attached.into_iter().zip(rects);
        writer.put_all(writes.map(|((id, _, set), rect)| (id, Some((set, rect)))));
        for (id, _, set) in detached {
            writer.note_detached(id, Some(set));
        }
        Ok(Self { handles, writer })
    }

    /// Lets snapshots know whether the handle's slot is reserved.
    fn note_standing(&mut self, id: RectId) {
        let is_detached = self.handles.standing(id) == Standing::Detached;
        (self.writer).note_detached(id, self.handles.set_of(id).filter(|_| is_detached));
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
