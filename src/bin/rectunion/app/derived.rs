//! A value that a job works out from a key, again whenever the key has changed.

use std::task::Poll;

use rectunion::background::Job;

/// One job runs at a time, and the last value stays until the next is ready.
pub struct Derived<K, V> {
    /// Without a value if the job has failed, so that it is not tried for ever.
    latest: Option<(K, Option<V>)>,
    running: Option<(K, Job<V>)>,
}

impl<K, V> Default for Derived<K, V> {
    fn default() -> Self {
        Self {
            latest: None,
            running: None,
        }
    }
}

impl<K: PartialEq, V: Send + 'static> Derived<K, V> {
    pub fn ready(key: K, value: V) -> Self {
        Self {
            latest: Some((key, Some(value))),
            running: None,
        }
    }

    /// Takes up a finished job, and says whether there was one.
    pub fn poll(&mut self) -> bool {
        let Some(Poll::Ready(value)) = self.running.as_ref().map(|(_, job)| job.poll()) else {
            return false;
        };
        self.latest = self.running.take().map(|(key, _)| (key, value));
        true
    }

    /// Starts on this key, unless its value is there or a job is under way.
    pub fn request(
        &mut self,
        ctx: &egui::Context,
        key: K,
        work: impl FnOnce() -> V + Send + 'static,
    ) {
        if self.running.is_none() && self.key() != Some(&key) {
            let ctx = ctx.clone();
            let job = Job::start("derived", move || ctx.request_repaint(), |_| work());
            self.running = Some((key, job));
        }
    }

    /// That of the last job that has ended.
    pub fn key(&self) -> Option<&K> {
        self.latest.as_ref().map(|(key, _)| key)
    }

    pub fn value(&self) -> Option<&V> {
        self.latest.as_ref()?.1.as_ref()
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }
}
