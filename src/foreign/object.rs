//! One live set or two, or a snapshot of either, with its grid and its handles.

use super::handle::{Scrambler, random};
use super::view::Contents;
use super::{Precision, Refusal, View};
use crate::live::UnionOrPair;
use crate::{PairSnapshot, RectUnion, Snapshot, UnionPair};

#[derive(Debug)]
pub struct Object {
    pub(super) precision: Precision,
    pub(super) scrambler: Scrambler,
    pub(super) state: Held,
    /// Whether an edit is under way, or has panicked.
    is_broken: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Held {
    Live(Box<Live>),
    /// With the number of slots that its union had used.
    Frozen(Frozen, usize),
}

pub(super) type Live = UnionOrPair<RectUnion, UnionPair>;
pub(super) type Frozen = UnionOrPair<Box<Snapshot>, Box<PairSnapshot>>;

/// Does the same with the store of a union or of a pair.
macro_rules! with_store {
    ($live:expr, $store:pat => $work:expr) => {
        match $live {
            $crate::foreign::object::Live::Union($crate::RectUnion($store)) => $work,
            $crate::foreign::object::Live::Pair($crate::UnionPair($store)) => $work,
        }
    };
}
pub(super) use with_store;

impl Object {
    pub fn union(precision: Precision) -> Self {
        Self::new(
            precision,
            Scrambler::new(random()),
            Live::Union(RectUnion::new()),
        )
    }

    pub fn pair(precision: Precision) -> Self {
        Self::new(
            precision,
            Scrambler::new(random()),
            Live::Pair(UnionPair::new()),
        )
    }

    /// For a loaded or copied union. It keeps the original's handles, and issues others than that does.
    pub(super) fn successor(precision: Precision, scrambler: Scrambler, mut live: Live) -> Self {
        with_store!(&mut live, store => store.handles.diverge(random() as u16));
        Self::new(precision, scrambler, live)
    }

    fn new(precision: Precision, scrambler: Scrambler, live: Live) -> Self {
        Self {
            precision,
            scrambler,
            state: Held::Live(Box::new(live)),
            is_broken: false,
        }
    }

    #[inline]
    pub fn precision(&self) -> Precision {
        self.precision
    }

    /// The same union, but one that rounds every number onto its grid.
    pub fn rounding(self) -> Self {
        let precision = Precision::rounding_to(self.precision.grid);
        Self { precision, ..self }
    }

    /// Whether it has two sets.
    pub fn is_pair(&self) -> bool {
        self.view()
            .is_ok_and(|view| matches!(view.contents, Contents::Pair(_)))
    }

    #[inline]
    pub fn view(&self) -> Result<View<'_>, Refusal> {
        let contents = match &self.state {
            _ if self.is_broken => return Err(Refusal::Broken),
            Held::Live(live) => match &**live {
                Live::Union(union) => Contents::Union(union.now()),
                Live::Pair(pair) => Contents::Pair(pair),
            },
            Held::Frozen(Frozen::Union(snapshot), _) => Contents::Union(snapshot),
            Held::Frozen(Frozen::Pair(snapshot), _) => Contents::Pair(snapshot),
        };
        Ok(View {
            contents,
            scrambler: self.scrambler,
            precision: self.precision,
        })
    }

    /// A copy that cannot be edited, in O(1).
    pub fn frozen(&self) -> Result<Self, Refusal> {
        let frozen = match self.view()?.contents {
            Contents::Union(snapshot) => Frozen::Union(snapshot.clone().into()),
            Contents::Pair(snapshot) => Frozen::Pair(snapshot.clone().into()),
        };
        let state = Held::Frozen(frozen, self.slots());
        Ok(Self { state, ..*self })
    }

    /// Another union with the same handles, which takes none of this one's snapshots. A snapshot's
    /// copy is the same snapshot.
    pub fn copy(&self) -> Result<Self, Refusal> {
        self.view()?;
        match &self.state {
            Held::Live(live) => Ok(Self::successor(
                self.precision,
                self.scrambler,
                Live::clone(live),
            )),
            Held::Frozen(..) => self.frozen(),
        }
    }

    /// How many have ever been used.
    pub(super) fn slots(&self) -> usize {
        match &self.state {
            Held::Live(live) => with_store!(&**live, store => store.handles.slots()),
            Held::Frozen(_, slots) => *slots,
        }
    }

    /// If `change` panics the union is lost, so that it never gives wrong figures.
    #[inline]
    pub(super) fn edit<T>(&mut self, change: impl FnOnce(&mut Live) -> T) -> Result<T, Refusal> {
        let Held::Live(live) = &mut self.state else {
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
