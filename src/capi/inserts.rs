//! The functions that add rectangles.

use std::mem::MaybeUninit;

use super::names::{RECTUNION_SET_A, SetCode, set_of};
use super::object::{Handle, Object};
use super::pointer::{array, required, room};
use super::status::{Failure, Status, guard};
use super::values::{Corners, StepRect, UnitRect, to_rects};

/// Adds a rectangle, and gives its handle. Duplicates each get their own. In a pair it joins set A.
///
/// Fails with `RECTUNION_STATUS_NOT_FINITE`, `RECTUNION_STATUS_OUT_OF_RANGE` or
/// `RECTUNION_STATUS_TOO_MANY`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_insert(
    u: Option<&mut Object>,
    rect: UnitRect,
    id: Option<&mut MaybeUninit<Handle>>,
) -> Status {
    guard(|| insert(u, RECTUNION_SET_A, rect, id))
}

/// As `rectunion_insert`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_insert_steps(
    u: Option<&mut Object>,
    rect: StepRect,
    id: Option<&mut MaybeUninit<Handle>>,
) -> Status {
    guard(|| insert(u, RECTUNION_SET_A, rect, id))
}

/// As `rectunion_insert`, into either set of a pair.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_insert_in(
    u: Option<&mut Object>,
    set: SetCode,
    rect: UnitRect,
    id: Option<&mut MaybeUninit<Handle>>,
) -> Status {
    guard(|| insert(u, set, rect, id))
}

/// As `rectunion_insert_in`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_insert_in_steps(
    u: Option<&mut Object>,
    set: SetCode,
    rect: StepRect,
    id: Option<&mut MaybeUninit<Handle>>,
) -> Status {
    guard(|| insert(u, set, rect, id))
}

/// Adds `count` rectangles, or none if any is refused, and writes their `count` handles in order.
/// A bulk load is several times as fast as adding them one by one.
///
/// Fails as `rectunion_insert` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_insert_all(
    u: Option<&mut Object>,
    rects: *const UnitRect,
    count: usize,
    ids: *mut Handle,
) -> Status {
    // SAFETY: the header asks for arrays of `count` items.
    guard(|| unsafe { insert_all(u, RECTUNION_SET_A, rects, count, Some(ids)) })
}

/// As `rectunion_insert_all`, in grid steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_insert_all_steps(
    u: Option<&mut Object>,
    rects: *const StepRect,
    count: usize,
    ids: *mut Handle,
) -> Status {
    // SAFETY: the header asks for arrays of `count` items.
    guard(|| unsafe { insert_all(u, RECTUNION_SET_A, rects, count, Some(ids)) })
}

/// As `rectunion_insert_all`, into either set of a pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_insert_all_in(
    u: Option<&mut Object>,
    set: SetCode,
    rects: *const UnitRect,
    count: usize,
    ids: *mut Handle,
) -> Status {
    // SAFETY: the header asks for arrays of `count` items.
    guard(|| unsafe { insert_all(u, set, rects, count, Some(ids)) })
}

/// As `rectunion_insert_all_in`, in grid steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_insert_all_in_steps(
    u: Option<&mut Object>,
    set: SetCode,
    rects: *const StepRect,
    count: usize,
    ids: *mut Handle,
) -> Status {
    // SAFETY: the header asks for arrays of `count` items.
    guard(|| unsafe { insert_all(u, set, rects, count, Some(ids)) })
}

/// As `rectunion_insert_all_in`, for a caller that needs no handles. A plain union takes
/// `RECTUNION_SET_A`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_load(
    u: Option<&mut Object>,
    set: SetCode,
    rects: *const UnitRect,
    count: usize,
) -> Status {
    // SAFETY: the header asks for an array of `count` items.
    guard(|| unsafe { insert_all(u, set, rects, count, None) })
}

/// As `rectunion_load`, in grid steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_load_steps(
    u: Option<&mut Object>,
    set: SetCode,
    rects: *const StepRect,
    count: usize,
) -> Status {
    // SAFETY: the header asks for an array of `count` items.
    guard(|| unsafe { insert_all(u, set, rects, count, None) })
}

fn insert(
    object: Option<&mut Object>,
    set: SetCode,
    rect: impl Corners,
    out: Option<&mut MaybeUninit<Handle>>,
) -> Result<(), Failure> {
    let Object(object) = required(object, "u")?;
    let out = required(out, "id")?;
    out.write(object.insert(set_of(set)?, rect.to_rect(object.precision())?)?);
    Ok(())
}

/// # Safety
/// `rects` and `handles` are each null or an array of `count` items.
unsafe fn insert_all(
    object: Option<&mut Object>,
    set: SetCode,
    rects: *const impl Corners,
    count: usize,
    handles: Option<*mut Handle>,
) -> Result<(), Failure> {
    let Object(object) = required(object, "u")?;
    let set = set_of(set)?;
    // First, so that a negative count cast to `size_t` never becomes a slice.
    object.check_room(set, count)?;
    // SAFETY: by this function's contract. The slice's last use is before `handles` is touched.
    let rects = to_rects(unsafe { array(rects, count, "rects") }?, object.precision())?;
    let handles = match handles {
        // SAFETY: by this function's contract.
        Some(handles) => unsafe { room(handles, count, "ids") }?,
        None => &mut [],
    };
    for (out, handle) in handles.iter_mut().zip(object.insert_all(set, rects)?) {
        out.write(handle);
    }
    Ok(())
}
