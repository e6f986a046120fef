//! Fork-join helpers that use rayon with the `parallel` feature and run in order without it.

/// Runs both closures, side by side if possible.
pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if pool::has_threads() {
        return pool::enter(|| rayon::join(first, second));
    }
    (first(), second())
}

/// Maps the items, side by side if possible, and keeps their order.
pub(crate) fn map<T: Send, U: Send>(items: Vec<T>, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    #[cfg(feature = "parallel")]
    if pool::has_threads() {
        use rayon::prelude::*;
        return pool::enter(|| items.into_par_iter().map(f).collect());
    }
    items.into_iter().map(f).collect()
}

/// As [`map`] in any order, for work so short that waking a thread is much of it. The calling thread
/// starts on the first item at once.
pub(crate) fn share<T: Send, U: Send>(items: Vec<T>, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    #[cfg(feature = "parallel")]
    if pool::has_threads() {
        use parking_lot::Mutex;
        let count = items.len();
        let (items, results) = (
            Mutex::new(items.into_iter()),
            Mutex::new(Vec::with_capacity(count)),
        );
        pool::work_beside(count, || {
            for item in std::iter::from_fn(|| items.lock().next()) {
                let result = f(item);
                results.lock().push(result);
            }
        });
        return results.into_inner();
    }
    items.into_iter().map(f).collect()
}

/// How many threads share the work.
#[cfg(feature = "formats")]
pub(crate) fn cores() -> usize {
    #[cfg(feature = "parallel")]
    if pool::has_threads() {
        return pool::enter(rayon::current_num_threads);
    }
    1
}

/// Which of rayon's pools does the work.
#[cfg(feature = "parallel")]
pub(crate) mod pool {
    use std::cell::Cell;
    use std::sync::LazyLock;

    use rayon::{ThreadPool, ThreadPoolBuilder};

    use crate::background::Job;

    /// Started when it is first needed. `None` if the system has no threads to give.
    static PRIVATE: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
        let named = ThreadPoolBuilder::new().thread_name(|index| format!("rectunion-{index}"));
        named.build().ok()
    });

    thread_local! {
        static USES_PRIVATE: Cell<bool> = const { Cell::new(false) };
    }

    /// Rayon panics if its global pool cannot start. A forked process, such as a worker of Python's
    /// `multiprocessing`, inherits the pools without their threads, and would wait for ever.
    pub(super) fn has_threads() -> bool {
        static OWNER: LazyLock<Option<u32>> = LazyLock::new(|| {
            Job::spawn("probe", |_| ())?.join();
            Some(std::process::id())
        });
        OWNER.is_some_and(|owner| owner == std::process::id())
    }

    /// Keeps this thread's work out of the global pool, whose threads may all be waiting for it.
    pub fn use_private() {
        USES_PRIVATE.set(true);
    }

    pub(super) fn enter<T: Send>(work: impl FnOnce() -> T + Send) -> T {
        match private() {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }

    /// Runs the same work on this thread and on others, on at most so many in all.
    pub(super) fn work_beside(most: usize, work: impl Fn() + Sync) {
        fn run<'a>(scope: &rayon::Scope<'a>, threads: usize, work: &'a (impl Fn() + Sync)) {
            (1..threads).for_each(|_| scope.spawn(|_| work()));
            work();
        }
        match private() {
            Some(pool) => {
                pool.in_place_scope(|it| run(it, most.min(pool.current_num_threads()), &work))
            }
            None => {
                rayon::in_place_scope(|it| run(it, most.min(rayon::current_num_threads()), &work))
            }
        }
    }

    fn private() -> Option<&'static ThreadPool> {
        USES_PRIVATE.get().then(|| PRIVATE.as_ref()).flatten()
    }
}
