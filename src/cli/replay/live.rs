//! One set or two, behind the calls that `replay` makes.

use rectunion::live::{Edit, PairEdit};
use rectunion::{Error, Measure, Op, Rect, RectId, RectUnion, Set, UnionPair};

pub enum Live {
    One(Box<RectUnion>),
    Two(Box<UnionPair>, Op),
}

#[derive(Clone, Copy, Debug)]
pub enum Update {
    Insert(Set, Rect),
    Set(RectId, Rect),
    Remove(RectId),
}

impl Live {
    /// Also gives the handles, in order.
    pub fn new(op: Option<Op>, base: Vec<Rect>, other: Vec<Rect>) -> (Self, Vec<RectId>) {
        let Some(op) = op else {
            let mut union = RectUnion::new();
            let ids = union.insert_all(base);
            return (Self::One(Box::new(union)), ids);
        };
        let mut pair = UnionPair::new();
        let a = base.into_iter().map(|rect| (Set::A, rect));
        let b = other.into_iter().map(|rect| (Set::B, rect));
        let ids = pair.insert_all(a.chain(b));
        (Self::Two(Box::new(pair), op), ids)
    }

    pub fn check_set(&self, set: Set) -> Result<(), &'static str> {
        match (self, set) {
            (Self::One(_), Set::B) => Err("there is no set B without --op"),
            _ => Ok(()),
        }
    }

    /// Adds the handles of the inserts to a list.
    pub fn apply(&mut self, updates: &[Update], inserted: &mut Vec<RectId>) -> Result<(), Error> {
        match (self, updates) {
            // A lone edit is quicker by itself than as a batch.
            (Self::One(union), &[Update::Insert(_, rect)]) => inserted.push(union.insert(rect)),
            (Self::One(union), &[Update::Set(id, rect)]) => drop(union.set(id, rect)?),
            (Self::One(union), &[Update::Remove(id)]) => drop(union.remove(id)),
            (Self::One(union), _) => inserted.extend(union.apply(updates.iter().map(Edit::from))?),
            (Self::Two(pair, _), &[Update::Insert(set, rect)]) => {
                inserted.push(pair.insert(set, rect))
            }
            (Self::Two(pair, _), &[Update::Set(id, rect)]) => drop(pair.set(id, rect)?),
            (Self::Two(pair, _), &[Update::Remove(id)]) => drop(pair.remove(id)),
            (Self::Two(pair, _), _) => {
                inserted.extend(pair.apply(updates.iter().map(PairEdit::from))?)
            }
        }
        Ok(())
    }

    pub fn measure(&self) -> Measure {
        match self {
            Self::One(union) => union.measure(),
            Self::Two(pair, op) => pair.measure(*op),
        }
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
