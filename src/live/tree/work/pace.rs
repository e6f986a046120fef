//! Stopping a build when its slice of work is spent.
//!
//! Building is written as `async` functions only so that the compiler keeps its place between
//! slices. Nothing waits, and there is no runtime: whoever has work to give polls the build.

use std::ops::Range;
use std::pin::{Pin, pin};
use std::sync::atomic::AtomicI64;
use std::sync::atomic::Ordering::Relaxed;
use std::task::{Context, Poll, Waker};

use crate::live::tree::plane::Member;

/// The work of one pass over sixteen members.
pub const PASS: usize = 3;
/// A loop looks at the pace after this many items.
const STRIDE: usize = 2048;

pub type Task<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

pub struct Pace {
    /// The work that is left of the slice.
    left: AtomicI64,
    /// Whether large parts may go to other cores.
    pub forks: bool,
}

impl Pace {
    pub fn in_slices() -> Self {
        Self {
            left: 0.into(),
            forks: false,
        }
    }

    pub fn at_once(forks: bool) -> Self {
        Self {
            left: i64::MAX.into(),
            forks,
        }
    }

    /// Gives a build a slice. Also returns the work that it did, which it owes if that was more.
    pub fn resume<T>(&self, task: &mut Task<'_, T>, slice: u64) -> (Poll<T>, u64) {
        let left = self
            .left
            .load(Relaxed)
            .min(0)
            .saturating_add_unsigned(slice);
        self.left.store(left, Relaxed);
        let poll = task.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        (poll, left.abs_diff(self.left.load(Relaxed)))
    }

    /// Runs a build that is not sliced. Also returns the work that it did.
    pub fn finish<T>(&self, task: impl Future<Output = T>) -> (T, u64) {
        match pin!(task).poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => (result, i64::MAX.abs_diff(self.left.load(Relaxed))),
            Poll::Pending => unreachable!("its slice has no end"),
        }
    }

    /// Counts work, and stops there for as long as none is left.
    pub fn spend(&self, work: usize) -> impl Future<Output = ()> {
        self.left
            .store(self.left.load(Relaxed) - work as i64, Relaxed);
        std::future::poll_fn(|_| match self.left.load(Relaxed) {
            1.. => Poll::Ready(()),
            _ => Poll::Pending,
        })
    }

    /// Goes through a range in parts. Sixteen items cost `work`.
    pub async fn each(&self, all: Range<usize>, work: usize, mut part: impl FnMut(Range<usize>)) {
        let stride = STRIDE * 16 / work.max(16);
        for start in all.clone().step_by(stride) {
            let end = all.end.min(start + stride);
            part(start..end);
            self.spend((end - start) * work / 16).await;
        }
    }
}

/// Moves the members that pass a test to the front, and returns how many they are.
pub async fn sift<K>(
    members: &mut [Member<K>],
    pace: &Pace,
    passes: impl Fn(&Member<K>) -> bool,
) -> usize {
    let mut count = 0;
    pace.each(0..members.len(), PASS, |part| {
        // Which ones pass is a coin toss, so this swaps whatever the answer.
        count = part.fold(count, |count, index| {
            let passed = passes(&members[index]);
            members.swap(count, index);
            count + usize::from(passed)
        });
    })
    .await;
    count
}
