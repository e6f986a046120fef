//! One set or two, behind the calls that `replay` makes.

use rectunion::live::{Edit, PairEdit};
use rectunion::{Error, Measure, Op, Rect, RectId, RectUnion, Set, UnionPair};

#[derive(Clone, Copy, Debug)]
pub enum Update {
    Insert(Set, Rect),
    Set(RectId, Rect),
    Remove(RectId),
}

/// The structure that is timed: a union, or a pair and the operation to measure.
pub trait Live {
    fn check_set(&self, set: Set) -> Result<(), &'static str>;

    /// Adds the handles of the inserts to a list. A lone edit is quicker by itself than as a batch.
    fn update(&mut self, updates: &[Update], inserted: &mut Vec<RectId>) -> Result<(), Error>;

    fn figures(&self) -> Measure;
}

/// Also gives the handles, in order.
pub fn load(op: Option<Op>, base: Vec<Rect>, other: Vec<Rect>) -> (Box<dyn Live>, Vec<RectId>) {
    let Some(op) = op else {
        let mut union = RectUnion::new();
        let ids = union.insert_all(base);
        return (Box::new(union), ids);
    };
    let mut pair = UnionPair::new();
    let a = base.into_iter().map(|rect| (Set::A, rect));
    let b = other.into_iter().map(|rect| (Set::B, rect));
    let ids = pair.insert_all(a.chain(b));
    (Box::new((pair, op)), ids)
}

impl Live for RectUnion {
    fn check_set(&self, set: Set) -> Result<(), &'static str> {
        (set == Set::A)
            .then_some(())
            .ok_or("there is no set B without --op")
    }

    fn update(&mut self, updates: &[Update], inserted: &mut Vec<RectId>) -> Result<(), Error> {
        match *updates {
            [Update::Insert(_, rect)] => inserted.push(self.insert(rect)),
            [Update::Set(id, rect)] => drop(self.set(id, rect)?),
            [Update::Remove(id)] => drop(self.remove(id)),
            _ => inserted.extend(self.apply(updates.iter().map(Edit::from))?),
        }
        Ok(())
    }

    fn figures(&self) -> Measure {
        self.measure()
    }
}

impl Live for (UnionPair, Op) {
    fn check_set(&self, _: Set) -> Result<(), &'static str> {
        Ok(())
    }

    fn update(&mut self, updates: &[Update], inserted: &mut Vec<RectId>) -> Result<(), Error> {
        let (pair, _) = self;
        match *updates {
            [Update::Insert(set, rect)] => inserted.push(pair.insert(set, rect)),
            [Update::Set(id, rect)] => drop(pair.set(id, rect)?),
            [Update::Remove(id)] => drop(pair.remove(id)),
            _ => inserted.extend(pair.apply(updates.iter().map(PairEdit::from))?),
        }
        Ok(())
    }

    fn figures(&self) -> Measure {
        self.0.measure(self.1)
    }
}

impl From<&Update> for Edit {
    fn from(update: &Update) -> Self {
        match *update {
            Update::Insert(_, rect) => Self::Insert(rect),
            Update::Set(id, rect) => Self::Set(id, rect),
            Update::Remove(id) => Self::Remove(id),
        }
    }
}

impl From<&Update> for PairEdit {
    fn from(update: &Update) -> Self {
        match *update {
            Update::Insert(set, rect) => Self::Insert(set, rect),
            Update::Set(id, rect) => Self::Set(id, rect),
            Update::Remove(id) => Self::Remove(id),
        }
    }
}
