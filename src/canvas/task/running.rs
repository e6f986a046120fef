//! A task that is under way on another thread.

use std::task::Poll;

use super::{Attempt, Task};
use crate::Error;
use crate::background::Job;
use crate::canvas::{Selection, waker};
use crate::document::Document;

/// After this many tries, a host that keeps editing has to wait.
const MAX_TRIES: u32 = 3;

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
        let job = Job::start("edit", waker(ctx), move |_| {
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
