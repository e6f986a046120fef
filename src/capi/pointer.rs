//! Checking the caller's pointers.

use std::alloc::Layout;
use std::mem::MaybeUninit;
use std::ptr::NonNull;
use std::slice;

use super::status::{Failure, Status};

/// The argument of this name, unless it is null.
pub(super) fn required<T>(pointer: Option<T>, name: &str) -> Result<T, Failure> {
    pointer.ok_or_else(|| Failure::new(Status::NullPointer, format_args!("`{name}` is null")))
}

/// An array to read. An empty one may be null, as an empty `std::vector`'s is.
///
/// # Safety
/// Unless it is null, `start` points to `count` values that nothing changes during `'a`.
pub(super) unsafe fn array<'a, T>(
    start: *const T,
    count: usize,
    name: &str,
) -> Result<&'a [T], Failure> {
    let start = first(start.cast_mut(), count, name)?;
    // SAFETY: it is not null, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts(start.as_ptr(), count) })
}

/// An array to fill. An empty one may be null.
///
/// # Safety
/// Unless it is null, `start` points to room for `count` values that nothing else uses during `'a`.
pub(super) unsafe fn room<'a, T>(
    start: *mut T,
    count: usize,
    name: &str,
) -> Result<&'a mut [MaybeUninit<T>], Failure> {
    let start = first(start, count, name)?;
    // SAFETY: it is not null, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts_mut(start.as_ptr().cast(), count) })
}

fn first<T>(start: *mut T, count: usize, name: &str) -> Result<NonNull<T>, Failure> {
    // Such as a negative count that was cast to `size_t`.
    if Layout::array::<T>(count).is_err() {
        let detail = format_args!("`{name}` cannot have {count} items");
        return Err(Failure::new(Status::TooMany, detail));
    }
    match count {
        0 => Ok(NonNull::dangling()),
        _ => required(NonNull::new(start), name),
    }
}
