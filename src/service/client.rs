//! The callers' side of either kind of service: the queue to the worker, and waiting for it.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::Sender;
use parking_lot::{Mutex, MutexGuard};

use super::publisher::Publisher;
use super::{Published, Receipt, Subscription, Version, worker};
use crate::Error;
use crate::background::Job;
use crate::geometry::sets::Sets;
use crate::live::admission::{self, Batch};
use crate::live::edit::Action;
use crate::live::handles::Handles;
use crate::live::state::Wrapper;
use crate::live::store::Store;

/// How many batches may wait for the worker before senders do.
const QUEUE: usize = 1024;
/// How long `try_apply` gives another sender: enough for a few edits, and no part of a frame.
const PATIENCE: Duration = Duration::from_micros(100);

/// [`Service`](super::Service) documents what its methods promise.
pub(super) struct Client<S: Wrapper> {
    /// Held while a batch is sent, so that batches queue in the order of their versions.
    admitted: Mutex<Admitted<S::Sets>>,
    /// `None` only while it is dropped.
    queue: Option<Sender<(Version, Batch<S::Sets>)>>,
    publisher: Arc<Publisher<S>>,
    worker: Option<Job<()>>,
}

/// The state that the worker will have once it has caught up.
struct Admitted<K> {
    handles: Handles<K>,
    version: Version,
}

impl<K: Sets, S: Wrapper<Sets = K>> Client<S> {
    pub fn start(Store { handles, writer }: Store<S>) -> Result<Self, Error> {
        let (queue, batches) = crossbeam_channel::bounded(QUEUE);
        let publisher = Arc::new(Publisher::new(writer.snapshot().clone()));
        let workers_publisher = Arc::clone(&publisher);
        let work = move |_: &_| worker::run(writer, batches, &workers_publisher);
        let worker = Job::spawn("rectunion", work).ok_or(Error::WorkerStopped)?;
        let version = Version::default();
        Ok(Self {
            admitted: Mutex::new(Admitted { handles, version }),
            queue: Some(queue),
            publisher,
            worker: Some(worker),
        })
    }

    pub fn apply(&self, edits: impl Iterator<Item = Action<K>>) -> Result<Receipt, Error> {
        let edits: Vec<Action<K>> = edits.collect();
        if !self.is_in_waker() {
            return self.send(&mut self.admitted.lock(), &edits);
        }
        // A waker may wait for another sender, unless that one waits for room, and so for it.
        loop {
            if let Some(receipt) = self.offer(self.admitted.try_lock_for(PATIENCE), &edits)? {
                return Ok(receipt);
            }
        }
    }

    pub fn try_apply(&self, edits: impl Iterator<Item = Action<K>>) -> Result<Receipt, Error> {
        let edits: Vec<Action<K>> = edits.collect();
        // A timed lock would yield the core, and on a busy machine get it back a frame later.
        let start = Instant::now();
        let mut turn = self.admitted.try_lock();
        while turn.is_none() && start.elapsed() < PATIENCE {
            std::hint::spin_loop();
            turn = self.admitted.try_lock();
        }
        self.offer(turn, &edits)?.ok_or(Error::QueueFull)
    }

    pub fn latest(&self) -> Result<Published<S>, Error> {
        self.publisher.check_worker()?;
        Ok(self.publisher.latest())
    }

    pub fn wait_for(&self, version: Version, timeout: Duration) -> Result<Published<S>, Error> {
        if self.is_in_waker() {
            return Err(Error::WaitInWaker);
        }
        self.publisher.wait_for(version, timeout)?;
        self.latest()
    }

    pub fn flush(&self) -> Result<Published<S>, Error> {
        if self.is_in_waker() {
            return Err(Error::WaitInWaker);
        }
        let version = self.admitted.lock().version;
        self.wait_for(version, Duration::MAX)
    }

    pub fn subscribe(&self) -> Subscription<S> {
        Subscription::new(Arc::clone(&self.publisher))
    }

    pub fn set_waker(&self, waker: impl Fn() + Send + Sync + 'static) {
        self.publisher.set_waker(Some(Arc::new(waker)));
    }

    pub fn describe(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name)
            .field("latest", &self.publisher.latest())
            .finish_non_exhaustive()
    }

    /// The waker is the only caller's code that runs on the worker's thread.
    fn is_in_waker(&self) -> bool {
        self.worker.as_ref().is_some_and(Job::is_on_this_thread)
    }

    /// Sends if there is room. `None` without a turn, which another sender's large batch keeps long.
    fn offer(
        &self,
        turn: Option<MutexGuard<'_, Admitted<K>>>,
        edits: &[Action<K>],
    ) -> Result<Option<Receipt>, Error> {
        self.publisher.check_worker()?;
        if self.queue.as_ref().is_some_and(Sender::is_full) {
            return Err(Error::QueueFull);
        }
        (turn.map(|mut admitted| self.send(&mut admitted, edits))).transpose()
    }

    fn send(&self, admitted: &mut Admitted<K>, edits: &[Action<K>]) -> Result<Receipt, Error> {
        self.publisher.check_worker()?;
        let (batch, inserted) = admission::admit(&mut admitted.handles, edits)?;
        let version = admitted.version.next();
        admitted.version = version;
        let sent = (self.queue.as_ref()).and_then(|queue| queue.send((version, batch)).ok());
        sent.ok_or(Error::WorkerStopped)?;
        Ok(Receipt { version, inserted })
    }
}

impl<S: Wrapper> Drop for Client<S> {
    fn drop(&mut self) {
        self.queue = None;
        // A waker may hold the last reference, and a thread cannot join itself.
        if let Some(worker) = self.worker.take_if(|it| !it.is_on_this_thread()) {
            worker.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::service::Edit;
    use crate::{Rect, Snapshot};

    #[test]
    fn try_apply_does_not_wait_for_another_sender() {
        let client = Client::<Snapshot>::start(Store::default()).unwrap();
        let rect = Rect::new(0, 0, 2, 3).unwrap();
        let try_insert = || client.try_apply([Edit::Insert(rect).action()].into_iter());
        let other_sender = client.admitted.lock();
        assert_eq!(try_insert(), Err(Error::QueueFull));
        drop(other_sender);
        assert_eq!(u64::from(try_insert().unwrap().version()), 1);
        assert_eq!(client.flush().unwrap().measure().area(), 6);
    }
}
