//! The functions that edit or read many rectangles by their handles.

use super::names::{SetCode, code_of};
use super::object::{Handle, Object};
use super::pointer::{array, required, room};
use super::status::{Failure, Status, guard};
use super::values::{Corners, Length, StepRect, UnitRect, numbers, to_rects};
use crate::foreign::Precision;
use crate::{Rect, Set};

/// Moves or resizes `count` rectangles, or none if any is refused. A handle that is listed twice
/// gets its last rectangle.
///
/// Fails as `rectunion_set` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_set_all(
    u: Option<&mut Object>,
    ids: *const Handle,
    rects: *const UnitRect,
    count: usize,
) -> Status {
    // SAFETY: the header asks for arrays of `count` items.
    guard(|| unsafe { set_all(u, array(ids, count, "ids")?, array(rects, count, "rects")?) })
}

/// As `rectunion_set_all`, in grid steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_set_all_steps(
    u: Option<&mut Object>,
    ids: *const Handle,
    rects: *const StepRect,
    count: usize,
) -> Status {
    // SAFETY: the header asks for arrays of `count` items.
    guard(|| unsafe { set_all(u, array(ids, count, "ids")?, array(rects, count, "rects")?) })
}

/// Moves `count` rectangles by the same distance, or none if any is refused. The distance is rounded
/// to the grid, so no rectangle changes its size. One that is listed twice moves once.
///
/// Fails as `rectunion_set` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_translate(
    u: Option<&mut Object>,
    ids: *const Handle,
    count: usize,
    dx: f64,
    dy: f64,
) -> Status {
    // SAFETY: the header asks for an array of `count` items.
    guard(|| translate(u, unsafe { array(ids, count, "ids") }?, [dx, dy]))
}

/// As `rectunion_translate`, in grid steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_translate_steps(
    u: Option<&mut Object>,
    ids: *const Handle,
    count: usize,
    dx: i64,
    dy: i64,
) -> Status {
    // SAFETY: the header asks for an array of `count` items.
    guard(|| translate(u, unsafe { array(ids, count, "ids") }?, [dx, dy]))
}

/// Removes `count` rectangles, or none if any handle is refused. A handle may be listed twice.
///
/// Fails with `RECTUNION_STATUS_STALE_HANDLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_remove_all(
    u: Option<&mut Object>,
    ids: *const Handle,
    count: usize,
) -> Status {
    guard(|| {
        // SAFETY: the header asks for an array of `count` items.
        let handles = unsafe { array(ids, count, "ids") }?;
        Ok(required(u, "u")?.0.remove_all(handles)?)
    })
}

/// As `rectunion_get`, for `count` handles. It writes their `count` rectangles in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_get_all(
    u: Option<&Object>,
    ids: *const Handle,
    count: usize,
    out: *mut UnitRect,
) -> Status {
    let item = |_, rect, precision| UnitRect::from_rect(rect, precision);
    // SAFETY: the header asks for arrays of `count` items.
    guard(|| unsafe { get_all(u, ids, count, out, item) })
}

/// As `rectunion_get_all`, in grid steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_get_all_steps(
    u: Option<&Object>,
    ids: *const Handle,
    count: usize,
    out: *mut StepRect,
) -> Status {
    let item = |_, rect, precision| StepRect::from_rect(rect, precision);
    // SAFETY: the header asks for arrays of `count` items.
    guard(|| unsafe { get_all(u, ids, count, out, item) })
}

/// As `rectunion_set_of`, for `count` handles. It writes their `count` sets in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_sets_of(
    u: Option<&Object>,
    ids: *const Handle,
    count: usize,
    out: *mut SetCode,
) -> Status {
    // SAFETY: the header asks for arrays of `count` items.
    guard(|| unsafe { get_all(u, ids, count, out, |set, _, _| code_of(set)) })
}

fn set_all(
    object: Option<&mut Object>,
    handles: &[Handle],
    rects: &[impl Corners],
) -> Result<(), Failure> {
    let Object(object) = required(object, "u")?;
    Ok(object.set_all(handles, &to_rects(rects, object.precision())?)?)
}

fn translate(
    object: Option<&mut Object>,
    handles: &[Handle],
    by: [impl Length; 2],
) -> Result<(), Failure> {
    let Object(object) = required(object, "u")?;
    Ok(object.translate(handles, numbers(by, object.precision()))?)
}

/// # Safety
/// `handles` and `out` are each null or an array of `count` items.
unsafe fn get_all<T>(
    object: Option<&Object>,
    handles: *const Handle,
    count: usize,
    out: *mut T,
    item: impl Fn(Set, Rect, Precision) -> T,
) -> Result<(), Failure> {
    let Object(object) = required(object, "u")?;
    // SAFETY: by this function's contract. The slice's last use is before `out` is touched.
    let found = (object.view()?).get_all(unsafe { array(handles, count, "ids") }?)?;
    // SAFETY: by this function's contract.
    let out = unsafe { room(out, count, "out") }?;
    for (out, (set, rect)) in out.iter_mut().zip(found) {
        out.write(item(set, rect, object.precision()));
    }
    Ok(())
}
