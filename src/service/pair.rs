//! The service of two sets.

use std::fmt;
use std::time::Duration;

use super::client::Client;
use super::{PairEdit, Published, Receipt, Subscription, Version};
use crate::{Error, PairSnapshot, Rect, RectId, Set, UnionPair};

/// A [`UnionPair`](crate::UnionPair) that a worker thread keeps. Each method waits, batches and
/// fails as that of [`Service`](super::Service) does.
///
/// ```
/// use rectunion::service::PairService;
/// use rectunion::{Op, Rect, Set};
///
/// let service = PairService::new()?;
/// service.insert(Set::A, Rect::new(0, 0, 4, 3)?)?;
/// let guess = service.insert(Set::B, Rect::new(9, 0, 13, 3)?)?;
/// service.set(guess, Rect::new(1, 0, 5, 3)?)?;
/// let census = service.flush()?.census();
/// assert_eq!((census.measure(Op::And).area(), census.iou()), (9, Some(0.6)));
/// # Ok::<(), rectunion::Error>(())
/// ```
pub struct PairService(Client<PairSnapshot>);

impl PairService {
    /// Starts a worker with two empty sets.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`] if the system has no thread to give.
    pub fn new() -> Result<Self, Error> {
        Self::from_pair(UnionPair::new())
    }

    /// Starts a worker that takes over a pair, in O(1). Its handles stay good.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`] if the system has no thread to give.
    pub fn from_pair(pair: UnionPair) -> Result<Self, Error> {
        Client::start(pair.0).map(Self)
    }

    /// Queues a new rectangle for a set, and returns its handle.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn insert(&self, set: Set, rect: Rect) -> Result<RectId, Error> {
        Ok(self.apply([PairEdit::Insert(set, rect)])?.inserted()[0])
    }

    /// Queues a move or resize, and returns the first version that will show it.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] or [`Error::WorkerStopped`].
    pub fn set(&self, id: RectId, rect: Rect) -> Result<Version, Error> {
        Ok(self.apply([PairEdit::Set(id, rect)])?.version())
    }

    /// Queues a removal, and returns the first version that will show it.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] or [`Error::WorkerStopped`].
    pub fn remove(&self, id: RectId) -> Result<Version, Error> {
        Ok(self.apply([PairEdit::Remove(id)])?.version())
    }

    /// Queues edits as one batch, and waits while the queue is full.
    ///
    /// # Errors
    /// Those of [`Service::apply`](super::Service::apply).
    pub fn apply(&self, edits: impl IntoIterator<Item = PairEdit>) -> Result<Receipt, Error> {
        self.0.apply(edits.into_iter().map(PairEdit::action))
    }

    /// Like [`apply`](Self::apply), but waits neither for the worker nor for a long batch.
    ///
    /// # Errors
    /// [`Error::QueueFull`], and those of `apply`.
    pub fn try_apply(&self, edits: impl IntoIterator<Item = PairEdit>) -> Result<Receipt, Error> {
        self.0.try_apply(edits.into_iter().map(PairEdit::action))
    }

    /// The newest published state. Queued edits may not be in it yet.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn latest(&self) -> Result<Published<PairSnapshot>, Error> {
        self.0.latest()
    }

    /// The newest published state, once that has reached `version` or the time is up.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`], or [`Error::WaitInWaker`].
    pub fn wait_for(
        &self,
        version: Version,
        timeout: Duration,
    ) -> Result<Published<PairSnapshot>, Error> {
        self.0.wait_for(version, timeout)
    }

    /// Waits until everything queued so far is published.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`], or [`Error::WaitInWaker`].
    pub fn flush(&self) -> Result<Published<PairSnapshot>, Error> {
        self.0.flush()
    }

    /// A feed of the states published from now on.
    pub fn subscribe(&self) -> Subscription<PairSnapshot> {
        self.0.subscribe()
    }

    /// Has the worker call this after it publishes. See
    /// [`Service::set_waker`](super::Service::set_waker) for what it may do.
    pub fn set_waker(&self, waker: impl Fn() + Send + Sync + 'static) {
        self.0.set_waker(waker);
    }
}

impl fmt::Debug for PairService {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.describe("PairService", f)
    }
}
