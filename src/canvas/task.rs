//! Edits that may be too large for a frame.
//!
//! A large one runs on a fork of the document, which is merged back in O(1). If the host has
//! changed the document meanwhile, it is done again. An edit that the host is to be asked
//! about runs on a fork whatever its size, so that a refusal leaves no trace.

use std::fmt;
use std::sync::Arc;
use std::task::Poll;

use super::draft::{Draft, Effects};
use super::mapping::Mapping;
use super::{Edit, EditKind, Host, Selection, edits};
use crate::background::Job;
use crate::document::{Document, Fork, Scene};
use crate::{Error, Rect};

/// An edit of up to this many rectangles fits in a frame.
pub const SMALL: usize = 10_000;
/// After this many tries, a host that keeps editing has to wait.
const MAX_TRIES: u32 = 3;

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
            match result {
                Ok(()) => draft.document.commit(transaction),
                Err(_) => draft.document.roll_back(transaction),
            }
            result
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

/// A task that has been done, perhaps on a fork.
pub struct Attempt {
    task: Task,
    fork: Option<Fork>,
    outcome: Result<Outcome, Error>,
}

pub enum Verdict {
    Done(Box<Result<Outcome, Error>>),
    Refused,
    /// This is to be done in its place.
    Adjusted(Task),
}

impl Attempt {
    /// Asks the host if need be, and brings the document up to date if it agrees.
    pub fn conclude(self, document: &mut Document, host: &mut dyn Host) -> Verdict {
        if let Some(edit) = self.edit(document.scene()) {
            match host.adjust(&edit) {
                None => return Verdict::Refused,
                Some(bounds) if bounds != edit.bounds() && edit.kind.places() => {
                    return Verdict::Adjusted(self.task.ending_at(bounds));
                }
                Some(_) => {}
            }
        }
        if let Some(fork) = self.fork {
            document.merge(fork);
        }
        Verdict::Done(Box::new(self.outcome))
    }

    /// What the host is to be asked, if anything.
    fn edit<'a>(&'a self, before: &'a Scene) -> Option<Edit<'a>> {
        let kind = self.task.kind?;
        let after = self.fork.as_ref()?.document.scene();
        let outcome = self.outcome.as_ref().ok()?;
        let selection = (outcome.effects.edited.as_ref()).unwrap_or(&outcome.selection);
        let edit = Edit {
            kind,
            before,
            scene: if kind == EditKind::Remove {
                before
            } else {
                after
            },
            selection,
            mapping: Mapping::shift(selection.bounds()?, [0, 0]),
        };
        (after.revision() != before.revision()).then_some(edit)
    }

    fn fits(&self, document: &Document) -> bool {
        (self.fork.as_ref()).is_none_or(|fork| document.can_merge(fork))
    }
}

impl fmt::Debug for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Task of size {}", self.size)
    }
}

/// A task that is under way on another thread.
#[derive(Debug)]
pub struct Running {
    task: Task,
    job: Job<Attempt>,
    tries: u32,
    /// When it began, by egui's clock.
    pub since: f64,
}

pub enum Progress {
    Running(Running),
    Done(Box<Attempt>),
}

impl Running {
    pub fn start(
        ctx: &egui::Context,
        task: Task,
        document: &Document,
        selection: &Selection,
    ) -> Self {
        let fork = document.fork();
        let selection = selection.clone();
        let forks_task = task.clone();
        let wait_for_figures = document.figures_waiter();
        let job = Job::start("edit", super::waker(ctx), move |_| {
            // A worker that lags keeps old scenes alive, each as large as the edit that followed it.
            wait_for_figures();
            forks_task.attempt_on(fork, &selection)
        });
        Self {
            task,
            job,
            tries: 1,
            since: ctx.time(),
        }
    }

    pub fn poll(
        self,
        ctx: &egui::Context,
        document: &mut Document,
        selection: &Selection,
    ) -> Progress {
        let Poll::Ready(result) = self.job.poll() else {
            return Progress::Running(self);
        };
        if result.as_ref().is_none_or(|it| it.fits(document)) || self.tries == MAX_TRIES {
            return Progress::Done(Box::new(or_again(result, self.task, document, selection)));
        }
        Progress::Running(Self {
            tries: self.tries + 1,
            since: self.since,
            ..Self::start(ctx, self.task, document, selection)
        })
    }

    pub fn finish(self, document: &mut Document, selection: &Selection) -> Attempt {
        or_again(self.job.wait(), self.task, document, selection)
    }
}

/// A thread's result, or one from this thread if the document has changed meanwhile.
fn or_again(
    result: Option<Attempt>,
    task: Task,
    document: &mut Document,
    selection: &Selection,
) -> Attempt {
    match result {
        Some(attempt) if attempt.fits(document) => attempt,
        Some(_) => task.attempt(document, selection),
        None => Attempt {
            task,
            fork: None,
            outcome: Err(Error::WorkerStopped),
        },
    }
}
