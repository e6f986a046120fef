//! The service of a plain union.

use std::fmt;
use std::time::Duration;

use super::client::Client;
use super::{Edit, Published, Receipt, Subscription, Version};
use crate::{Error, Rect, RectId, RectUnion, Snapshot};

/// A live union that a worker thread keeps. Share it between threads by reference or in an `Arc`.
///
/// Sending an edit takes O(1) unless the queue is full, and reading never waits for the worker.
/// Queued moves of one rectangle collapse into the last. Dropping the service finishes the queued
/// edits and joins the worker. With the `parallel` feature, large batches run in a pool that only
/// services use, so rayon's own threads can safely send edits and wait for them.
///
/// ```
/// use rectunion::Rect;
/// use rectunion::service::Service;
///
/// let service = Service::new()?;
/// service.set_waker(|| { /* ask your event loop to repaint */ });
/// let id = service.insert(Rect::new(0, 0, 4, 3)?)?;
/// service.set(id, Rect::new(0, 0, 5, 3)?)?;
/// // A repaint would show `service.latest()?`. This waits for both edits instead.
/// assert_eq!(service.flush()?.measure().area(), 15);
/// # Ok::<(), rectunion::Error>(())
/// ```
pub struct Service(Client<Snapshot>);

impl Service {
    /// Starts a worker with an empty union.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`] if the system has no thread to give.
    pub fn new() -> Result<Self, Error> {
        Self::from_union(RectUnion::new())
    }

    /// Starts a worker that takes over a union, in O(1). Its handles stay good, and it is what
    /// [`latest`](Self::latest) shows until the first edit.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`] if the system has no thread to give.
    pub fn from_union(union: RectUnion) -> Result<Self, Error> {
        Client::start(union.0).map(Self)
    }

    /// Queues a new rectangle, and returns its handle.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn insert(&self, rect: Rect) -> Result<RectId, Error> {
        Ok(self.apply([Edit::Insert(rect)])?.inserted()[0])
    }

    /// Queues a move or resize, and returns the first version that will show it.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] or [`Error::WorkerStopped`].
    pub fn set(&self, id: RectId, rect: Rect) -> Result<Version, Error> {
        Ok(self.apply([Edit::Set(id, rect)])?.version())
    }

    /// Queues a removal, and returns the first version that will show it.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] or [`Error::WorkerStopped`].
    pub fn remove(&self, id: RectId) -> Result<Version, Error> {
        Ok(self.apply([Edit::Remove(id)])?.version())
    }

    /// Queues edits as one batch: no snapshot shows some of them without the rest. Waits while
    /// the queue is full. A batch that is large beside the union is applied as a bulk load.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] or [`Error::NotDetached`] if any edit would fail in its turn, and
    /// then none is queued. [`Error::WorkerStopped`].
    pub fn apply(&self, edits: impl IntoIterator<Item = Edit>) -> Result<Receipt, Error> {
        self.0.apply(edits.into_iter().map(Edit::action))
    }

    /// Like [`apply`](Self::apply), but never waits for the worker, and gives another thread that
    /// is sending only 100 µs to finish.
    ///
    /// # Errors
    /// [`Error::QueueFull`] if the queue is full or that thread is not done. Nothing is queued
    /// then, and the call can be made again. Also those of `apply`.
    pub fn try_apply(&self, edits: impl IntoIterator<Item = Edit>) -> Result<Receipt, Error> {
        self.0.try_apply(edits.into_iter().map(Edit::action))
    }

    /// The newest published state. Queued edits may not be in it yet.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn latest(&self) -> Result<Published, Error> {
        self.0.latest()
    }

    /// The newest published state, once that has reached `version` or the time is up. A frame can
    /// wait a moment here to show its own edit; compare the versions to see whether it does.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn wait_for(&self, version: Version, timeout: Duration) -> Result<Published, Error> {
        self.0.wait_for(version, timeout)
    }

    /// Waits until everything queued so far is published.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn flush(&self) -> Result<Published, Error> {
        self.0.flush()
    }

    /// A feed of the states published from now on.
    pub fn subscribe(&self) -> Subscription {
        self.0.subscribe()
    }

    /// Has the worker call this after it publishes, in place of any earlier waker.
    ///
    /// It runs on the worker's thread, so it should only signal an event loop, and if it panics
    /// the worker stops. It cannot wait for that thread: from a waker, a full queue gives
    /// [`Error::QueueFull`], and [`flush`](Self::flush) and [`wait_for`](Self::wait_for) give
    /// [`Error::WaitInWaker`]. A waker that needs the service should hold a
    /// [`Weak`](std::sync::Weak) reference, or the service is never dropped.
    pub fn set_waker(&self, waker: impl Fn() + Send + Sync + 'static) {
        self.0.set_waker(waker);
    }
}

impl fmt::Debug for Service {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.describe("Service", f)
    }
}
