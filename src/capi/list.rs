//! Results of unknown length.
//!
//! A list is one block of words. The first holds how many there are, and the caller gets the address
//! of the second. So one function can free a list of any type.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr;

use super::object::Object;
use super::pointer::required;
use super::status::{Failure, Status, guard};
use crate::foreign;

type Word = MaybeUninit<u64>;

/// Frees a list that a function gave through `out` and `count`. Like `free`, it ignores null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_list_free(list: *const c_void) {
    if list.is_null() {
        return;
    }
    // SAFETY: it came from `into_raw`, so its block starts a word earlier. The caller gives it up.
    unsafe {
        let block = list.cast::<Word>().cast_mut().sub(1);
        let words = block.read().assume_init() as usize;
        drop(Box::from_raw(ptr::slice_from_raw_parts_mut(block, words)));
    }
}

/// Runs a query, and gives the caller what it finds.
pub(super) fn answer_list<T: Copy, Items: IntoIterator<Item = T, IntoIter: ExactSizeIterator>>(
    object: Option<&Object>,
    out: Option<&mut MaybeUninit<*mut T>>,
    count: Option<&mut MaybeUninit<usize>>,
    query: impl FnOnce(&foreign::Object) -> Result<Items, Failure>,
) -> Status {
    guard(|| {
        let Object(object) = required(object, "u")?;
        let (out, count) = (required(out, "out")?, required(count, "count")?);
        let items = query(object)?.into_iter();
        let len = items.len();
        out.write(into_raw(items));
        count.write(len);
        Ok(())
    })
}

/// The items are `Copy`, because freeing a list cannot drop them.
fn into_raw<T: Copy>(items: impl ExactSizeIterator<Item = T>) -> *mut T {
    const { assert!(align_of::<T>() <= align_of::<Word>()) };
    let len = items.len();
    if len == 0 {
        return ptr::null_mut();
    }
    let words = 1 + len.strict_mul(size_of::<T>()).div_ceil(size_of::<Word>());
    let mut block: Box<[Word]> = Box::new_uninit_slice(words);
    block[0].write(words as u64);
    let first = Box::into_raw(block)
        .cast::<Word>()
        .wrapping_add(1)
        .cast::<T>();
    for (index, item) in items.take(len).enumerate() {
        // SAFETY: the words after the first have room for `len` items, and are aligned for them.
        unsafe { first.add(index).write(item) };
    }
    first
}
