//! Making and freeing unions, pairs and snapshots.

use std::mem::MaybeUninit;

use super::object::Object;
use super::pointer::required;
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
        out.write(Box::into_raw(Box::new(Object(object))));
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
    guard(|| {
        let (object, out) = (required(u, "u")?, required(out, "out")?);
        out.write(Box::into_raw(Box::new(Object(object.0.frozen()?))));
        Ok(())
    })
}

/// Frees a union or a snapshot, which must not be used again. Like `free`, it ignores null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_free(u: *const Object) {
    guard(|| {
        if !u.is_null() {
            // SAFETY: it came from `Box::into_raw` above, and the caller gives it up.
            drop(unsafe { Box::from_raw(u.cast_mut()) });
        }
        Ok(())
    });
}
