//! Edits that may be too large for a frame.
//!
//! A large one runs on a fork of the document, which is merged back in O(1). If the host has
//! changed the document meanwhile, it is done again.

use std::fmt;
use std::sync::Arc;
use std::task::Poll;

use super::Selection;
use super::draft::{Draft, Effects};
use crate::Error;
use crate::background::Job;
use crate::document::{Document, Fork};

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
        Self { size, work }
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

    pub fn is_small(&self, selection: &Selection) -> bool {
        self.size.max(selection.len()) <= SMALL
    }

    pub fn run(&self, document: &mut Document, selection: &Selection) -> Result<Outcome, Error> {
        let mut draft = Draft::new(document, selection.clone());
        (self.work)(&mut draft)?;
        Ok(Outcome {
            selection: draft.selection(),
            effects: draft.effects,
        })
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
    job: Job<(Fork, Result<Outcome, Error>)>,
    tries: u32,
    /// When it began, by egui's clock.
    pub since: f64,
}

pub enum Progress {
    Running(Running),
    Done(Result<Outcome, Error>),
}

impl Running {
    pub fn start(
        ctx: &egui::Context,
        task: Task,
        document: &Document,
        selection: &Selection,
    ) -> Self {
        let mut fork = document.fork();
        let selection = selection.clone();
        let forks_task = task.clone();
        let wait_for_figures = document.figures_waiter();
        let job = Job::start("edit", super::waker(ctx), move |_| {
            // A worker that lags keeps old scenes alive, each as large as the edit that followed it.
            wait_for_figures();
            let outcome = forks_task.run(&mut fork.document, &selection);
            (fork, outcome)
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
        match merge(result, document) {
            Some(outcome) => Progress::Done(outcome),
            None if self.tries == MAX_TRIES => Progress::Done(self.task.run(document, selection)),
            None => Progress::Running(Self {
                tries: self.tries + 1,
                since: self.since,
                ..Self::start(ctx, self.task, document, selection)
            }),
        }
    }

    pub fn finish(self, document: &mut Document, selection: &Selection) -> Result<Outcome, Error> {
        merge(self.job.wait(), document).unwrap_or_else(|| self.task.run(document, selection))
    }
}

/// `None` if the task has to be done again.
fn merge(
    result: Option<(Fork, Result<Outcome, Error>)>,
    document: &mut Document,
) -> Option<Result<Outcome, Error>> {
    match result {
        None => Some(Err(Error::WorkerStopped)),
        Some((fork, outcome)) => document.merge(fork).then_some(outcome),
    }
}
