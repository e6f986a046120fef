//! A job that keeps a result up to date with the newest of its inputs.
//!
//! An input replaces any that still waits, so sending never blocks and no backlog forms. With no
//! thread, the newest input is worked on when the result is read.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::Sender;
use parking_lot::{Condvar, Mutex, MutexGuard};

use super::Job;
use crate::Error;

/// What a [`Follower`] does with each input, and what it remembers between them.
pub(crate) trait Worker: Default + 'static + Send {
    type Input: Send;
    type Output: Default + Send;

    fn work(&mut self, input: Self::Input, outbox: &Outbox<Self>);
}

pub(crate) struct Follower<W: Worker> {
    outbox: Arc<Outbox<W>>,
    /// The worker, if it has no thread.
    in_place: Option<Mutex<W>>,
}

/// A function that is called on a thread of its own, because it may need a lock that a waiting
/// reader holds.
#[derive(Clone, Debug)]
pub(crate) struct Waker(Sender<()>);

impl Waker {
    pub fn start(wake: impl Fn() + Send + 'static) -> Self {
        let (sender, calls) = crossbeam_channel::bounded(1);
        Job::spawn("waker", move |_| calls.iter().for_each(|()| wake()));
        Self(sender)
    }
}

/// Where a worker finds its input and leaves its output.
pub(crate) struct Outbox<W: Worker> {
    state: Mutex<Mailbox<W>>,
    has_input: Condvar,
    has_output: Condvar,
}

struct Mailbox<W: Worker> {
    input: Option<W::Input>,
    output: W::Output,
    wake: Option<Waker>,
    has_ended: bool,
}

impl<W: Worker> Follower<W> {
    pub fn start(name: &str) -> Self {
        let outbox = Arc::new(Outbox {
            state: Mutex::new(Mailbox {
                input: None,
                output: W::Output::default(),
                wake: None,
                has_ended: false,
            }),
            has_input: Condvar::new(),
            has_output: Condvar::new(),
        });
        let workers_outbox = Arc::clone(&outbox);
        let job = Job::spawn(name, move |_| workers_outbox.serve());
        let in_place = job.is_none().then(Mutex::default);
        Self { outbox, in_place }
    }

    pub fn send(&self, input: W::Input) {
        let replaced = self.outbox.state.lock().input.replace(input);
        self.outbox.has_input.notify_one();
        drop(replaced);
    }

    /// Reads the output once it is ready, or once it has used up `patience`.
    pub fn read<T>(
        &self,
        patience: &mut Duration,
        is_ready: impl Fn(&W::Output) -> bool,
        read: impl FnOnce(&W::Output) -> T,
    ) -> Result<T, Error> {
        if let Some(worker) = &self.in_place {
            let mut worker = worker.lock();
            let input = self.outbox.state.lock().input.take();
            if let Some(input) = input {
                worker.work(input, &self.outbox);
            }
            return Ok(read(&self.outbox.state.lock().output));
        }
        let started = Instant::now();
        let state = self.outbox.wait(started.checked_add(*patience), is_ready);
        *patience = patience.saturating_sub(started.elapsed());
        if state.has_ended {
            return Err(Error::WorkerStopped);
        }
        Ok(read(&state.output))
    }

    /// A function with which another thread can wait for the output to be ready. It returns at
    /// once if the worker has no thread, or has ended.
    #[cfg(feature = "egui")]
    pub fn waiter<F>(&self, is_ready: F) -> impl FnOnce() + Send + use<W, F>
    where
        F: Fn(&W::Output) -> bool + Send,
    {
        let outbox = self.in_place.is_none().then(|| Arc::clone(&self.outbox));
        move || {
            if let Some(outbox) = outbox {
                drop(outbox.wait(None, is_ready));
            }
        }
    }

    /// Has `waker` called after each new output, in place of any earlier one.
    pub fn set_waker(&self, waker: Waker) {
        self.outbox.state.lock().wake = Some(waker);
    }
}

impl<W: Worker> Outbox<W> {
    /// Changes the output, and returns what `change` does so that it is dropped outside the lock.
    pub fn publish<T>(&self, change: impl FnOnce(&mut W::Output) -> T) -> T {
        let mut state = self.state.lock();
        let result = change(&mut state.output);
        if let Some(Waker(wake)) = &state.wake {
            // If the channel is full, a call is due anyway.
            let _ = wake.try_send(());
        }
        self.has_output.notify_all();
        result
    }

    /// Whether the input in hand is out of date.
    pub fn is_overtaken(&self) -> bool {
        let state = self.state.lock();
        state.input.is_some() || state.has_ended
    }

    /// Waits until the output is ready, the worker has ended or the deadline has passed.
    fn wait(
        &self,
        deadline: Option<Instant>,
        is_ready: impl Fn(&W::Output) -> bool,
    ) -> MutexGuard<'_, Mailbox<W>> {
        let mut state = self.state.lock();
        while !state.has_ended && !is_ready(&state.output) {
            match deadline {
                Some(deadline) if Instant::now() >= deadline => break,
                Some(deadline) => drop(self.has_output.wait_until(&mut state, deadline)),
                None => self.has_output.wait(&mut state),
            }
        }
        state
    }

    fn serve(&self) {
        let _end = End(self);
        #[cfg(feature = "parallel")]
        crate::parallel::pool::use_private();
        let mut worker = W::default();
        while let Some(input) = self.next_input() {
            worker.work(input, self);
        }
        // The output may be large, and the owner's thread must not be the one to free it.
        drop(self.publish(std::mem::take));
    }

    fn next_input(&self) -> Option<W::Input> {
        let mut state = self.state.lock();
        (self.has_input).wait_while(&mut state, |it| it.input.is_none() && !it.has_ended);
        state.input.take().filter(|_| !state.has_ended)
    }

    fn end(&self) {
        let mut state = self.state.lock();
        state.has_ended = true;
        state.wake = None;
        self.has_input.notify_one();
        self.has_output.notify_all();
    }
}

/// Tells waiting readers that the worker has ended, even by a panic.
struct End<'a, W: Worker>(&'a Outbox<W>);

impl<W: Worker> Drop for End<'_, W> {
    fn drop(&mut self) {
        self.0.end();
    }
}

impl<W: Worker> Drop for Follower<W> {
    fn drop(&mut self) {
        self.outbox.end();
    }
}

impl<W: Worker> fmt::Debug for Follower<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Follower").finish_non_exhaustive()
    }
}
