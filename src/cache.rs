//! Hints that bring memory into the processor's cache. They never change a result.

use prefetch_index::prefetch_index;

const LINE: usize = 64;
/// The lines of a run: enough for a branch's cells, or for most leaves with short offsets.
const RUN: usize = 7;

/// Where something is or was. It is never read, so a stale one does no harm.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Address(pub usize);

impl Address {
    /// That of the reference count that an `Arc` keeps in front of this value.
    #[inline(always)]
    pub fn of_shared<T: ?Sized>(value: &T) -> Self {
        let room = align_of_val(value).max(size_of::<usize>());
        Self(std::ptr::from_ref(value).addr().wrapping_sub(room))
    }

    /// The hint takes any index, so an empty slice reaches every address.
    #[inline(always)]
    pub fn prefetch_line(self) {
        let origin: &[u8] = &[];
        prefetch_index(origin, self.0.wrapping_sub(origin.as_ptr().addr()));
    }

    /// A fixed amount takes no loop whose end the processor would have to guess.
    #[inline(always)]
    pub fn prefetch_run(self) {
        self.prefetch_lines(0..RUN);
    }

    #[inline(always)]
    fn prefetch_lines(self, lines: std::ops::Range<usize>) {
        lines.for_each(|line| Self(self.0.wrapping_add(line * LINE)).prefetch_line());
    }
}

/// Asks for the cache lines of a value.
#[inline(always)]
pub(crate) fn prefetch<T>(value: &T) {
    let start = std::ptr::from_ref(value).addr();
    Address(start).prefetch_lines(0..size_of::<T>().div_ceil(LINE));
    Address(start + size_of::<T>() - 1).prefetch_line();
}

/// Asks for the reference count of a value in an `Arc`.
#[inline(always)]
pub(crate) fn prefetch_count<T: ?Sized>(value: &T) {
    Address::of_shared(value).prefetch_line();
}

/// Asks for what a run leaves of a value in an `Arc`.
#[inline(always)]
pub(crate) fn prefetch_after_run<T: ?Sized>(value: &T) {
    Address::of_shared(value).prefetch_lines(RUN..size_of_val(value) / LINE + 1);
}
