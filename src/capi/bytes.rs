//! Saving and loading, and asking what was loaded.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use super::list::answer_list;
use super::object::Object;
use super::pointer::{array, required};
use super::queries::answer;
use super::status::{Status, guard};
use crate::foreign;

/// Saves a union, a pair or a snapshot as a list of bytes, with its grid and its handles. They load
/// on any machine, in every later version, and in Python and JavaScript.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_to_bytes(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<*mut u8>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| Ok(object.to_bytes()?))
}

/// Loads the `count` bytes that `rectunion_to_bytes` gave. Every handle means what it meant when they
/// were saved. The result can be edited even if a snapshot was saved, and takes none of the
/// original's snapshots. Free it with `rectunion_free`.
///
/// Fails with `RECTUNION_STATUS_BAD_BYTES`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_from_bytes(
    bytes: *const c_void,
    count: usize,
    out: *mut *mut Object,
) -> Status {
    guard(|| {
        let out = required(NonNull::new(out), "out")?;
        // SAFETY: the header asks for an array of `count` bytes.
        let bytes = unsafe { array(bytes.cast(), count, "bytes") }?;
        // Python and JavaScript can save a union that refuses to round. In C every union rounds.
        let object = foreign::Object::from_bytes(bytes)?.rounding();
        // SAFETY: the header asks for a valid pointer, and the bytes are not read again.
        unsafe { out.write(Object::into_raw(object)) };
        Ok(())
    })
}

/// The decimals of the grid, as `rectunion_new` was given them.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_decimals(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<u32>>,
) -> Status {
    answer(u, out, |object| Ok(object.precision().grid.decimals()))
}

/// 1 for a pair or a snapshot of one, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_is_pair(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<i32>>,
) -> Status {
    answer(u, out, |object| {
        // A broken union would pass for a plain one.
        object.view()?;
        Ok(object.is_pair().into())
    })
}
