//! Where the worker posts its newest state, and everyone else reads it.
//!
//! The lock is held only to swap or clone a snapshot, which is O(1). Subscribers keep their own
//! place, so the worker does nothing for them and none can hold it up.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex};

use crate::{Census, Error, Measure, PairSnapshot, Snapshot};

/// A point in a service's history. Each batch of edits makes a later one, and the default is the
/// start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version(u64);

impl Version {
    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The number of batches so far.
impl From<Version> for u64 {
    fn from(version: Version) -> Self {
        version.0
    }
}

/// A service's rectangles after all batches up to some version. Those of a
/// [`PairService`](super::PairService) come as a `Published<PairSnapshot>`.
#[derive(Clone, Debug)]
pub struct Published<S = Snapshot> {
    version: Version,
    snapshot: S,
}

impl<S> Published<S> {
    /// The version of the last batch in it.
    pub fn version(&self) -> Version {
        self.version
    }

    /// Its rectangles, and every query on them.
    pub fn snapshot(&self) -> &S {
        &self.snapshot
    }

    fn start(snapshot: S) -> Self {
        let version = Version::default();
        Self { version, snapshot }
    }
}

impl Published {
    /// Its area and perimeter.
    pub fn measure(&self) -> Measure {
        self.snapshot.measure()
    }
}

impl Published<PairSnapshot> {
    /// The figures of every operation.
    pub fn census(&self) -> Census {
        self.snapshot.census()
    }
}

// For one `S` only, so that `Published::default()` needs no annotation.
impl Default for Published {
    fn default() -> Self {
        Self::start(Snapshot::default())
    }
}

type Waker = Arc<dyn Fn() + Send + Sync>;

pub(super) struct Publisher<S> {
    posted: Mutex<Posted<S>>,
    changed: Condvar,
}

struct Posted<S> {
    latest: Published<S>,
    waker: Option<Waker>,
    has_stopped: bool,
}

impl<S: Clone> Publisher<S> {
    pub fn new(first: S) -> Self {
        let posted = Posted {
            latest: Published::start(first),
            waker: None,
            has_stopped: false,
        };
        Self {
            posted: Mutex::new(posted),
            changed: Condvar::new(),
        }
    }

    pub fn publish(&self, version: Version, snapshot: S) {
        let mut posted = self.posted.lock();
        let replaced = std::mem::replace(&mut posted.latest, Published { version, snapshot });
        let waker = posted.waker.clone();
        drop(posted);
        self.changed.notify_all();
        if let Some(waker) = waker {
            waker();
        }
        // This can free a whole tree, so it comes last.
        drop(replaced);
    }

    pub fn stop(&self) {
        self.posted.lock().has_stopped = true;
        self.changed.notify_all();
        // Subscribers can keep this for long, and must not keep what the waker holds.
        self.set_waker(None);
    }

    pub fn set_waker(&self, waker: Option<Waker>) {
        let replaced = std::mem::replace(&mut self.posted.lock().waker, waker);
        // The caller's code runs when it is dropped, which must not be under the lock.
        drop(replaced);
    }

    pub fn latest(&self) -> Published<S> {
        self.posted.lock().latest.clone()
    }

    pub fn check_worker(&self) -> Result<(), Error> {
        if self.posted.lock().has_stopped {
            Err(Error::WorkerStopped)
        } else {
            Ok(())
        }
    }

    /// Whether the version was reached in time. It is an error if it never can be.
    pub fn wait_for(&self, version: Version, timeout: Duration) -> Result<bool, Error> {
        let deadline = Instant::now().checked_add(timeout);
        let mut posted = self.posted.lock();
        while posted.latest.version < version {
            if posted.has_stopped {
                return Err(Error::WorkerStopped);
            }
            match deadline {
                Some(deadline) if Instant::now() >= deadline => return Ok(false),
                Some(deadline) => drop(self.changed.wait_until(&mut posted, deadline)),
                None => self.changed.wait(&mut posted),
            }
        }
        Ok(true)
    }
}

/// The states that a [`Service`](super::Service) publishes, in order.
///
/// A subscriber that falls behind skips to the newest. As an iterator it waits for each state, and
/// ends after the last one once the service is dropped.
///
/// ```
/// use rectunion::{Rect, service::Service};
///
/// let service = Service::new()?;
/// let feed = service.subscribe();
/// service.insert(Rect::new(0, 0, 4, 3)?)?;
/// drop(service);
/// assert_eq!(feed.last().map(|state| state.measure().area()), Some(12));
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone)]
pub struct Subscription<S = Snapshot> {
    publisher: Arc<Publisher<S>>,
    seen: Version,
}

impl<S: Clone> Subscription<S> {
    pub(super) fn new(publisher: Arc<Publisher<S>>) -> Self {
        let seen = publisher.latest().version;
        Self { publisher, seen }
    }

    /// The newest state that this has not yet given, or `None` if none comes in time. A timeout of
    /// zero never waits.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`] if none can come any more.
    pub fn next_within(&mut self, timeout: Duration) -> Result<Option<Published<S>>, Error> {
        let has_news = self.publisher.wait_for(self.seen.next(), timeout)?;
        Ok(has_news
            .then(|| self.publisher.latest())
            .inspect(|latest| self.seen = latest.version))
    }
}

impl<S: Clone> Iterator for Subscription<S> {
    type Item = Published<S>;

    fn next(&mut self) -> Option<Published<S>> {
        self.next_within(Duration::MAX).ok().flatten()
    }
}

impl<S: Clone> std::iter::FusedIterator for Subscription<S> {}

impl<S> fmt::Debug for Subscription<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subscription")
            .field("seen", &self.seen)
            .finish_non_exhaustive()
    }
}
