//! The edits of one set or two. One that is refused changes nothing.

use super::handle::SLOT_BITS;
use super::object::{Held, Live, with_store};
use super::view::Contents;
use super::{Handle, Number, Object, Refusal};
use crate::live::edit::Action;
use crate::live::handles::Standing;
use crate::{Error, Rect, RectId, Set};

const MAX_RECTANGLES: usize = 1 << 30;

impl Object {
    /// Refuses what inserting so many rectangles would refuse.
    #[inline]
    pub fn check_room(&self, set: Set, count: usize) -> Result<(), Refusal> {
        let view = self.view()?;
        if !matches!(self.state, Held::Live(_)) {
            return Err(Refusal::ReadOnly);
        }
        view.check_has(set)?;
        if count > MAX_RECTANGLES - view.len() || (self.slots() + count) >> SLOT_BITS > 0 {
            return Err(Refusal::TooMany);
        }
        Ok(())
    }

    pub fn insert(&mut self, set: Set, rect: Rect) -> Result<Handle, Refusal> {
        self.check_room(set, 1)?;
        let id = self.edit(|live| match live {
            Live::Union(union) => union.insert(rect),
            Live::Pair(pair) => pair.insert(set, rect),
        })?;
        Ok(self.scrambler.handle(id))
    }

    pub fn insert_all(&mut self, set: Set, rects: Vec<Rect>) -> Result<Vec<Handle>, Refusal> {
        self.check_room(set, rects.len())?;
        let ids = self.edit(|live| match live {
            Live::Union(union) => union.insert_all(rects),
            Live::Pair(pair) => pair.insert_all(rects.into_iter().map(|rect| (set, rect))),
        })?;
        Ok(self.scrambler.handles(ids))
    }

    #[inline]
    pub fn set(&mut self, handle: Handle, rect: Rect) -> Result<(), Refusal> {
        let id = self.scrambler.id(handle)?;
        self.edit(|live| with_store!(live, store => store.set(id, rect)))??;
        Ok(())
    }

    /// A handle that is listed twice gets its last rectangle.
    pub fn set_all(&mut self, handles: &[Handle], rects: &[Rect]) -> Result<(), Refusal> {
        if handles.len() != rects.len() {
            let (handles, rects) = (handles.len(), rects.len());
            let sentence = format!("there are {handles} handles for {rects} rectangles");
            return Err(Refusal::BadArgument(sentence));
        }
        self.edit_all(handles, |live, ids| {
            let moves = ids.into_iter().zip(rects);
            with_store!(live, store => {
                store.apply(moves.map(|(id, &rect)| Action::Set(id, rect))).map(drop)
            })
        })
    }

    /// A handle that is listed twice moves once.
    pub fn translate(&mut self, handles: &[Handle], [dx, dy]: [Number; 2]) -> Result<(), Refusal> {
        let by = [self.precision.coord(dx)?, self.precision.coord(dy)?];
        self.edit_all(
            handles,
            |live, ids| with_store!(live, store => store.translate(ids.into_iter(), by)),
        )
    }

    pub fn remove(&mut self, handle: Handle) -> Result<(), Refusal> {
        self.take(handle, Standing::Stale).map(drop)
    }

    /// A handle that is listed twice is removed once.
    pub fn remove_all(&mut self, handles: &[Handle]) -> Result<(), Refusal> {
        self.edit_all(handles, |live, mut ids| {
            ids.sort_unstable();
            ids.dedup();
            with_store!(live, store => {
                store.apply(ids.into_iter().map(Action::Remove)).map(drop)
            })
        })
    }

    /// Removes a rectangle but reserves its handle, and returns the rectangle.
    pub fn detach(&mut self, handle: Handle) -> Result<Rect, Refusal> {
        self.take(handle, Standing::Detached)
    }

    /// Adds a rectangle under a detached handle. Without a set, it joins the one that it left.
    pub fn restore(&mut self, handle: Handle, set: Option<Set>, rect: Rect) -> Result<(), Refusal> {
        self.check_room(set.unwrap_or(Set::A), 1)?;
        let id = self.scrambler.id(handle).or(Err(Error::NotDetached))?;
        Ok(self.edit(|live| match live {
            Live::Union(union) => union.restore(id, rect),
            Live::Pair(pair) => {
                let set = set.or(pair.0.handles.set_of(id));
                pair.restore(id, set.ok_or(Error::NotDetached)?, rect)
            }
        })??)
    }

    /// Gives up a detached handle.
    pub fn release(&mut self, handle: Handle) -> Result<(), Refusal> {
        let id = self.scrambler.id(handle).or(Err(Error::NotDetached))?;
        Ok(self.edit(|live| with_store!(live, store => store.release(id)))??)
    }

    pub fn clear(&mut self) -> Result<(), Refusal> {
        self.edit(|live| with_store!(live, store => store.clear()))
    }

    /// Goes back to a snapshot of this object, handles included.
    pub fn revert(&mut self, snapshot: &Self) -> Result<(), Refusal> {
        let contents = snapshot.view()?.contents;
        Ok(self.edit(|live| match (live, contents) {
            (Live::Union(union), Contents::Union(snapshot)) => union.revert(snapshot),
            (Live::Pair(pair), Contents::Pair(snapshot)) => pair.revert(snapshot),
            _ => Err(Error::ForeignSnapshot),
        })??)
    }

    fn take(&mut self, handle: Handle, standing: Standing) -> Result<Rect, Refusal> {
        let id = self.scrambler.id(handle)?;
        let old = self.edit(
            |live| with_store!(live, store => store.take(id, standing).map(|row| row.rect)),
        )?;
        Ok(old.ok_or(Error::StaleHandle)?)
    }

    /// Makes a batch. If that meets a stale handle, the refusal says which.
    fn edit_all(
        &mut self,
        handles: &[Handle],
        batch: impl FnOnce(&mut Live, Vec<RectId>) -> Result<(), Error>,
    ) -> Result<(), Refusal> {
        let id = |&handle: &Handle| self.scrambler.id(handle).unwrap_or_default();
        let ids = handles.iter().map(id).collect();
        let Err(error) = self.edit(|live| batch(live, ids))? else {
            return Ok(());
        };
        let view = self.view()?;
        Err(match handles.iter().position(|&it| view.get(it).is_err()) {
            Some(index) => Refusal::InHandles(index),
            None => error.into(),
        })
    }
}
