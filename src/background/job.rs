//! One piece of work on a thread of its own.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::Poll;
use std::thread::{self, JoinHandle};

use crossbeam_channel::{Receiver, TryRecvError};

/// Work that is under way, and its result. Dropping it asks the work to stop, and does not wait.
///
/// ```
/// use rectunion::background::Job;
/// use rectunion::{Rect, batch};
///
/// let rects = vec![Rect::new(0, 0, 4, 3)?];
/// let wake = || { /* ask your event loop to repaint */ };
/// let job = Job::start("measure", wake, move |_| batch::measure(&rects).area());
/// // A frame would call `job.poll()`.
/// assert_eq!(job.wait(), Some(12));
/// # Ok::<(), rectunion::Error>(())
/// ```
pub struct Job<T> {
    result: Receiver<T>,
    cancel: Cancel,
    thread: Option<JoinHandle<()>>,
}

/// Tells a [`Job`]'s work whether anyone still wants its result.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Whether the job has been dropped.
    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl<T: Send + 'static> Job<T> {
    /// Runs `work` on a thread of this name, and calls `wake` there once the result is ready.
    /// Where no thread can be started, both run before this returns.
    pub fn start(
        name: &str,
        wake: impl FnOnce() + Send + 'static,
        work: impl FnOnce(&Cancel) -> T + Send + 'static,
    ) -> Self {
        let (job, not_started) = Self::try_start(name, wake, work);
        if let Some(run) = not_started {
            run();
        }
        job
    }

    /// For work that lasts as long as its owner, and so cannot run in place. `None` if no thread
    /// can be started.
    pub fn spawn(name: &str, work: impl FnOnce(&Cancel) -> T + Send + 'static) -> Option<Self> {
        let (job, not_started) = Self::try_start(name, || {}, work);
        not_started.is_none().then_some(job)
    }

    /// Gives the work back if there is no thread for it.
    fn try_start(
        name: &str,
        wake: impl FnOnce() + Send + 'static,
        work: impl FnOnce(&Cancel) -> T + Send + 'static,
    ) -> (Self, Option<Run>) {
        let (sender, result) = crossbeam_channel::bounded(1);
        let cancel = Cancel::default();
        let workers_cancel = cancel.clone();
        let run: Run = Box::new(move || {
            if sender.send(work(&workers_cancel)).is_ok() {
                wake();
            }
        });
        // A failed spawn drops its closure, so the work is handed over only afterwards.
        let (hand_over, handed) = crossbeam_channel::bounded::<Run>(1);
        // The standard library panics on a name with a NUL in it.
        let thread = (thread::Builder::new().name(name.replace('\0', "")))
            .spawn(move || handed.into_iter().for_each(|run| run()))
            .ok();
        let not_started = hand_over.send(run).err().map(|unsent| unsent.0);
        let job = Self {
            result,
            cancel,
            thread,
        };
        (job, not_started)
    }
}

type Run = Box<dyn FnOnce() + Send>;

impl<T> Job<T> {
    /// Takes the result if it is ready. That is `None` if the work panicked, or if the result has
    /// been taken.
    pub fn poll(&self) -> Poll<Option<T>> {
        match self.result.try_recv() {
            Err(TryRecvError::Empty) => Poll::Pending,
            result => Poll::Ready(result.ok()),
        }
    }

    /// Waits for the result, which is as that of [`Self::poll`].
    pub fn wait(self) -> Option<T> {
        self.result.recv().ok()
    }

    /// Waits until the thread has ended.
    pub(crate) fn join(mut self) {
        // A panic there has been printed already.
        drop(self.thread.take().map(JoinHandle::join));
    }

    pub(crate) fn is_on_this_thread(&self) -> bool {
        (self.thread.as_ref()).is_some_and(|it| it.thread().id() == thread::current().id())
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel.0.store(true, Ordering::Relaxed);
    }
}

impl<T> fmt::Debug for Job<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job").finish_non_exhaustive()
    }
}
