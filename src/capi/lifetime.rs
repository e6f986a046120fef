//! Making, copying and freeing unions, pairs and snapshots.

use std::mem::MaybeUninit;

use super::object::Object;
use super::pointer::required;
use super::queries::answer;
use super::status::{Status, guard};
use crate::Grid;
use crate::foreign::{self, Precision};

/// Makes an empty union whose grid step is 10^-decimals of your unit. Free it with
/// `rectunion_free`.
///
/// Fails with `RECTUNION_STATUS_GRID_TOO_FINE` beyond 30 decimals.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_new(
    decimals: u32,
    out: Option<&mut MaybeUninit<*mut Object>>,
) -> Status {
    new(foreign::Object::union, decimals, out)
}

/// As `rectunion_new`, but of two sets, for cut-outs and intersections. Every function takes a pair.
/// Those that name no operation see the union of both sets.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_new_pair(
    decimals: u32,
    out: Option<&mut MaybeUninit<*mut Object>>,
) -> Status {
    new(foreign::Object::pair, decimals, out)
}

fn new(
    empty: fn(Precision) -> foreign::Object,
    decimals: u32,
    out: Option<&mut MaybeUninit<*mut Object>>,
) -> Status {
    guard(|| {
        let out = required(out, "out")?;
        let object = empty(Precision::rounding_to(Grid::new(decimals)?));
        out.write(Object::into_raw(object));
        Ok(())
    })
}

/// Makes a frozen copy, in O(1). Every function that takes a `const Rectunion *` reads it, on any
/// thread, while the union is edited or after it is freed. Free it with `rectunion_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_snapshot(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<*const Object>>,
) -> Status {
    answer(u, out, |object| {
        Ok(Object::into_raw(object.frozen()?).cast_const())
    })
}

/// Makes another union with the same rectangles under the same handles. It takes none of the
/// original's snapshots. A snapshot's copy is a snapshot again. Free it with `rectunion_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_copy(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<*mut Object>>,
) -> Status {
    answer(u, out, |object| Ok(Object::into_raw(object.copy()?)))
}

/// Frees a union or a snapshot, which must not be used again. Like `free`, it ignores null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_free(u: *const Object) {
    guard(|| {
        if !u.is_null() {
            // SAFETY: it came from `Object::into_raw`, and the caller gives it up.
            drop(unsafe { Box::from_raw(u.cast_mut()) });
        }
        Ok(())
    });
}
