//! One live set or two, or a snapshot of either, with its grid and its handles.

use super::handle::Scrambler;
use super::view::Contents;
use super::{Handle, Precision, Refusal, View};
use crate::{Error, PairSnapshot, Rect, RectUnion, Set, Snapshot, UnionPair};

const MAX_RECTANGLES: usize = 1 << 30;

#[derive(Clone, Debug)]
pub struct Object {
    precision: Precision,
    scrambler: Scrambler,
    state: State,
    /// Whether an edit is under way, or has panicked.
    is_broken: bool,
}

#[derive(Clone, Debug)]
enum State {
    Live(Live),
    FrozenUnion(Box<Snapshot>),
    FrozenPair(Box<PairSnapshot>),
}

#[derive(Clone, Debug)]
enum Live {
    Union(Box<RectUnion>),
    Pair(Box<UnionPair>),
}

impl Object {
    pub fn union(precision: Precision) -> Self {
        Self::new(precision, Live::Union(Box::default()))
    }

    pub fn pair(precision: Precision) -> Self {
        Self::new(precision, Live::Pair(Box::default()))
    }

    fn new(precision: Precision, live: Live) -> Self {
        Self {
            precision,
            scrambler: Scrambler::fresh(),
            state: State::Live(live),
            is_broken: false,
        }
    }

    #[inline]
    pub fn precision(&self) -> Precision {
        self.precision
    }

    #[inline]
    pub fn view(&self) -> Result<View<'_>, Refusal> {
        let contents = match &self.state {
            _ if self.is_broken => return Err(Refusal::Broken),
            State::Live(Live::Union(union)) => Contents::Union(union.now()),
            State::Live(Live::Pair(pair)) => Contents::Pair(pair),
            State::FrozenUnion(snapshot) => Contents::Union(snapshot),
            State::FrozenPair(snapshot) => Contents::Pair(snapshot),
        };
        Ok(View {
            contents,
            scrambler: self.scrambler,
            precision: self.precision,
        })
    }

    /// A copy that cannot be edited, in O(1).
    pub fn frozen(&self) -> Result<Self, Refusal> {
        let state = match self.view()?.contents {
            Contents::Union(snapshot) => State::FrozenUnion(snapshot.clone().into()),
            Contents::Pair(snapshot) => State::FrozenPair(snapshot.clone().into()),
        };
        Ok(Self { state, ..*self })
    }

    /// Refuses what inserting so many rectangles would refuse.
    #[inline]
    pub fn check_room(&self, set: Set, count: usize) -> Result<(), Refusal> {
        let view = self.view()?;
        if !matches!(self.state, State::Live(_)) {
            return Err(Refusal::ReadOnly);
        }
        view.check_has(set)?;
        if count > MAX_RECTANGLES - view.len() {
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
        Ok(ids
            .into_iter()
            .map(|id| self.scrambler.handle(id))
            .collect())
    }

    #[inline]
    pub fn set(&mut self, handle: Handle, rect: Rect) -> Result<(), Refusal> {
        let id = self.scrambler.id(handle)?;
        self.edit(|live| match live {
            Live::Union(union) => union.set(id, rect),
            Live::Pair(pair) => pair.set(id, rect),
        })??;
        Ok(())
    }

    pub fn remove(&mut self, handle: Handle) -> Result<(), Refusal> {
        let id = self.scrambler.id(handle)?;
        let was_there = self.edit(|live| match live {
            Live::Union(union) => union.remove(id).is_some(),
            Live::Pair(pair) => pair.remove(id).is_some(),
        })?;
        was_there.then_some(()).ok_or(Error::StaleHandle.into())
    }

    pub fn clear(&mut self) -> Result<(), Refusal> {
        self.edit(|live| match live {
            Live::Union(union) => union.clear(),
            Live::Pair(pair) => pair.clear(),
        })
    }

    /// If `change` panics the union is lost, so that it never gives wrong figures.
    #[inline]
    fn edit<T>(&mut self, change: impl FnOnce(&mut Live) -> T) -> Result<T, Refusal> {
        let State::Live(live) = &mut self.state else {
            return Err(Refusal::ReadOnly);
        };
        if std::mem::replace(&mut self.is_broken, true) {
            return Err(Refusal::Broken);
        }
        let result = change(live);
        self.is_broken = false;
        Ok(result)
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use super::*;

    #[test]
    fn a_panic_breaks_only_its_union() {
        let mut object = Object::union(Precision::WHOLE);
        let snapshot = object.frozen().unwrap();
        let edit = AssertUnwindSafe(|| object.edit::<()>(|_| panic!("a bug")));
        assert!(catch_unwind(edit).is_err());
        assert_eq!(object.view().err(), Some(Refusal::Broken));
        assert_eq!(object.clear(), Err(Refusal::Broken));
        assert!(snapshot.view().is_ok());
    }
}
