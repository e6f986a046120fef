//! Going back to a snapshot, and listing what differs from one.

use super::handles::Standing;
use super::state::{State, Wrapper};
use super::store::Store;
use super::{PairSnapshot, RectId, RectUnion, Snapshot, UnionPair};
use crate::Error;
use crate::geometry::sets::Sets;

/// How a union differs from a snapshot of it. A detached rectangle counts as absent.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes {
    /// The rectangles that the snapshot lacks.
    pub added: Vec<RectId>,
    /// Those that only the snapshot has.
    pub removed: Vec<RectId>,
    /// Those that have another place or size than in the snapshot, or are in the other set.
    pub moved: Vec<RectId>,
}

impl Changes {
    /// Whether both have the same rectangles under the same handles.
    pub fn is_empty(&self) -> bool {
        self.added.is_empty() && self.removed.is_empty() && self.moved.is_empty()
    }
}

impl<K: Sets> State<K> {
    pub(crate) fn changes_since(&self, other: &Self) -> Result<Changes, Error> {
        self.check_same_union(other)?;
        let mut changes = Changes::default();
        (self.table).for_each_difference(&other.table, &mut |old, new| {
            let (old, new) = (old.map(|row| row.id), new.map(|row| row.id));
            if old == new {
                changes.moved.extend(new);
            } else {
                changes.removed.extend(old);
                changes.added.extend(new);
            }
        });
        Ok(changes)
    }

    fn check_same_union(&self, other: &Self) -> Result<(), Error> {
        let is_same = self.index.is_of_same_union(&other.index);
        is_same.then_some(()).ok_or(Error::ForeignSnapshot)
    }
}

impl<S: Wrapper> Store<S> {
    pub fn revert(&mut self, snapshot: &S) -> Result<(), Error> {
        let (present, wanted) = (self.writer.snapshot().state(), snapshot.state());
        present.check_same_union(wanted)?;
        let tables = [
            (&present.table, &wanted.table, Standing::Attached),
            (&present.detached, &wanted.detached, Standing::Detached),
        ];
        // A slot may pass from one table to the other, so all are given up before any is taken.
        for (present, wanted, _) in tables {
            wanted.for_each_difference(present, &mut |old, _| {
                if let Some(row) = old {
                    self.handles.set_standing(row.id, Standing::Stale);
                }
            });
        }
        for (present, wanted, standing) in tables {
            wanted.for_each_difference(present, &mut |_, new| {
                if let Some(row) = new {
                    self.handles.revive(row.id, standing, row.set);
                }
            });
        }
        self.writer.go_to(wanted);
        Ok(())
    }
}

/// # Undo
impl RectUnion {
    /// Goes back to a snapshot of this union, handles included, in the time that their difference
    /// takes. Every handle then means what it meant there, and those issued since are stale.
    ///
    /// Later snapshots stay good, so a redo is a revert too. No handle is ever issued twice.
    ///
    /// ```
    /// use rectunion::{Rect, RectUnion};
    ///
    /// let mut union = RectUnion::new();
    /// let room = union.insert(Rect::new(0, 0, 4, 3)?);
    /// let before = union.snapshot();
    /// union.remove(room);
    /// let shed = union.insert(Rect::new(9, 9, 10, 10)?);
    /// let changes = union.changes_since(&before)?;
    /// assert_eq!((changes.added, changes.removed), (vec![shed], vec![room]));
    ///
    /// let after = union.snapshot();
    /// union.revert(&before)?;
    /// assert!(union.get(room).is_some() && union.get(shed).is_none());
    /// union.revert(&after)?;
    /// assert_eq!(union.area(), 1);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ForeignSnapshot`] if it is of another union. A clone is another union, and so is one
    /// that was stored and read back.
    pub fn revert(&mut self, snapshot: &Snapshot) -> Result<(), Error> {
        self.0.revert(snapshot)
    }

    /// What differs from a snapshot of this union, in the time that the difference takes.
    ///
    /// # Errors
    /// [`Error::ForeignSnapshot`] if it is of another union.
    pub fn changes_since(&self, snapshot: &Snapshot) -> Result<Changes, Error> {
        self.now().changes_since(snapshot)
    }
}

impl Snapshot {
    /// What differs from another snapshot of the same union or service, earlier or later.
    ///
    /// # Errors
    /// [`Error::ForeignSnapshot`] if it is of another.
    pub fn changes_since(&self, other: &Self) -> Result<Changes, Error> {
        self.state().changes_since(other.state())
    }
}

impl UnionPair {
    /// Goes back to a snapshot of this pair, handles included. See [`RectUnion::revert`].
    ///
    /// # Errors
    /// [`Error::ForeignSnapshot`] if it is of another pair.
    pub fn revert(&mut self, snapshot: &PairSnapshot) -> Result<(), Error> {
        self.0.revert(snapshot)
    }
}

impl PairSnapshot {
    /// What differs from another snapshot of the same pair or service, in the time that the
    /// difference takes.
    ///
    /// # Errors
    /// [`Error::ForeignSnapshot`] if it is of another.
    pub fn changes_since(&self, other: &Self) -> Result<Changes, Error> {
        self.state().changes_since(other.state())
    }
}
