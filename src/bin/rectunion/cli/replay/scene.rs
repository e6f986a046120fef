//! The live structure that `replay` edits, with its handles by the script's ids.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use rectunion::{Measure, Op, Rect, RectId, Set};

use super::edits::ScriptLine;
use super::live::{self, Live, Update};

pub struct Scene {
    live: Box<dyn Live>,
    /// For the ids that number a row of the base or of the other file, in that order.
    rows: Vec<Option<RectId>>,
    base_rows: usize,
    named: HashMap<String, RectId>,
    /// The moves and deletes that wait for their batch to be applied.
    waiting: Vec<Update>,
    /// So do these rectangles, which have no handles yet, each after the number of its edit.
    added: HashMap<Name, (usize, Set, Rect)>,
    /// How many edits of the script all that stands for.
    queued: usize,
}

/// An id. Those such as `7` and `07` number the same row.
#[derive(PartialEq, Eq, Hash)]
enum Name {
    Row(usize),
    Other(String),
}

/// What a batch led to.
pub struct Outcome {
    pub measure: Measure,
    pub edits: usize,
    /// How long the update and reading the figures took.
    pub time: Duration,
}

impl Scene {
    /// With no operation there is one set, and `other` is not used.
    pub fn new(op: Option<Op>, base: Vec<Rect>, other: Vec<Rect>) -> Self {
        let base_rows = base.len();
        let (live, ids) = live::load(op, base, other);
        Self {
            live,
            rows: ids.into_iter().map(Some).collect(),
            base_rows,
            named: HashMap::new(),
            waiting: Vec::new(),
            added: HashMap::new(),
            queued: 0,
        }
    }

    pub fn queued(&self) -> usize {
        self.queued
    }

    /// Checks an edit, and adds it to the batch.
    pub fn queue(&mut self, edit: ScriptLine<'_>) -> Result<(), String> {
        let (ScriptLine::Add(id, ..) | ScriptLine::Set(id, _) | ScriptLine::Delete(id)) = edit;
        let name = self
            .row(id)
            .map_or_else(|| Name::Other(id.to_owned()), Name::Row);
        let handle = match &name {
            Name::Row(row) => self.rows[*row],
            Name::Other(id) => self.named.get(id).copied(),
        };
        match (edit, handle, self.added.get_mut(&name)) {
            (ScriptLine::Add(_, set, rect), None, None) => {
                self.live.check_set(set)?;
                self.added.insert(name, (self.queued, set, rect));
            }
            (ScriptLine::Add(..), ..) => return Err(format!("the id {id:?} is already in use")),
            (_, None, None) => return Err(format!("no rectangle has the id {id:?}")),
            (ScriptLine::Set(_, rect), _, Some(added)) => added.2 = rect,
            (ScriptLine::Delete(_), _, Some(_)) => drop(self.added.remove(&name)),
            (ScriptLine::Set(_, rect), Some(handle), _) => {
                self.waiting.push(Update::Set(handle, rect))
            }
            (ScriptLine::Delete(_), Some(handle), _) => {
                self.waiting.push(Update::Remove(handle));
                self.give_handle(name, None);
            }
        }
        self.queued += 1;
        Ok(())
    }

    pub fn apply_batch(&mut self) -> Result<Outcome, String> {
        let mut added: Vec<_> = self.added.drain().collect();
        added.sort_unstable_by_key(|(_, (number, ..))| *number);
        let inserts = added
            .iter()
            .map(|&(_, (_, set, rect))| Update::Insert(set, rect));
        self.waiting.extend(inserts);
        let mut handles = Vec::with_capacity(added.len());

        let started = Instant::now();
        let applied = self.live.update(&self.waiting, &mut handles);
        let (measure, time) = (self.live.figures(), started.elapsed());

        applied.map_err(|error| error.to_string())?;
        self.waiting.clear();
        for ((name, _), handle) in added.into_iter().zip(handles) {
            self.give_handle(name, Some(handle));
        }
        Ok(Outcome {
            measure,
            edits: std::mem::take(&mut self.queued),
            time,
        })
    }

    fn give_handle(&mut self, name: Name, handle: Option<RectId>) {
        match (name, handle) {
            (Name::Row(row), _) => self.rows[row] = handle,
            (Name::Other(id), Some(handle)) => drop(self.named.insert(id, handle)),
            (Name::Other(id), None) => drop(self.named.remove(&id)),
        }
    }

    /// The row that an id such as `7` or `b7` numbers.
    fn row(&self, id: &str) -> Option<usize> {
        let (number, mut rows) = match id.strip_prefix('b') {
            Some(number) => (number, self.base_rows..self.rows.len()),
            None => (id, 0..self.base_rows),
        };
        rows.nth(number.parse().ok()?)
    }
}
