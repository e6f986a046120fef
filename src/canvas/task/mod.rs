//! Edits that may be too large for a frame.
//!
//! A large one runs on a fork of the document, which is merged back in O(1). If the host has
//! changed the document meanwhile, it is done again. An edit that the host is to be asked
//! about runs on a fork whatever its size, so that a refusal leaves no trace.

mod attempt;
mod running;

use std::fmt;
use std::sync::Arc;

use super::draft::{Draft, Effects};
use super::{EditKind, Selection, edits};
use crate::document::{Document, Fork};
use crate::{Error, Rect};
pub use attempt::{Attempt, Verdict};
pub use running::{Progress, Running};

/// An edit of up to this many rectangles fits in a frame.
pub const SMALL: usize = 10_000;

type Work = dyn Fn(&mut Draft<'_>) -> Result<(), Error> + Send + Sync;

#[derive(Clone)]
pub struct Task {
    /// About how many rectangles it reads or writes, besides the selected ones.
    size: usize,
    work: Arc<Work>,
    /// For an edit that the host is yet to be asked about.
    kind: Option<EditKind>,
}

pub struct Outcome {
    pub selection: Selection,
    pub effects: Effects,
}

impl Task {
    pub fn new(
        size: usize,
        work: impl Fn(&mut Draft<'_>) -> Result<(), Error> + Send + Sync + 'static,
    ) -> Self {
        let work = Arc::new(work);
        let kind = None;
        Self { size, work, kind }
    }

    /// A task whose edits are one step, or none if it fails.
    pub fn one_step(
        size: usize,
        work: impl Fn(&mut Draft<'_>) -> Result<(), Error> + Send + Sync + 'static,
    ) -> Self {
        Self::new(size, move |draft| {
            let transaction = draft.document.begin();
            let result = work(draft);
            draft.document.commit_if_ok(transaction, result)
        })
    }

    /// Marks it as the user's, so that the host is asked about it.
    pub fn of_kind(self, kind: impl Into<Option<EditKind>>) -> Self {
        let kind = kind.into();
        Self { kind, ..self }
    }

    pub fn is_small(&self, selection: &Selection) -> bool {
        self.size.max(selection.len()) <= SMALL
    }

    /// Does it on this thread.
    pub fn attempt(self, document: &mut Document, selection: &Selection) -> Attempt {
        if self.kind.is_some() {
            return self.attempt_on(document.fork(), selection);
        }
        Attempt {
            outcome: self.run(document, selection),
            task: self,
            fork: None,
        }
    }

    fn attempt_on(self, mut fork: Fork, selection: &Selection) -> Attempt {
        Attempt {
            outcome: self.run(&mut fork.document, selection),
            task: self,
            fork: Some(fork),
        }
    }

    fn run(&self, document: &mut Document, selection: &Selection) -> Result<Outcome, Error> {
        let mut draft = Draft::new(document, selection.clone());
        (self.work)(&mut draft)?;
        Ok(Outcome {
            selection: draft.selection(),
            effects: draft.effects,
        })
    }

    /// The same edit, but with its rectangles ending up where the host wants them.
    fn ending_at(self, bounds: Rect) -> Self {
        Self::one_step(self.size, move |draft| {
            (self.work)(draft)?;
            edits::place(draft, bounds)
        })
    }
}

impl fmt::Debug for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Task of size {}", self.size)
    }
}
