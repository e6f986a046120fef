//! The functions that read a union or a snapshot.

use std::mem::MaybeUninit;

use super::names::{SetCode, code_of};
use super::object::{Handle, Object};
use super::pointer::{required, room};
use super::status::{Failure, Status, guard};
use super::values::{Corners, Figure, StepRect, UnitRect};
use crate::{Op, foreign};

/// The covered area, in O(1). Overlaps count once.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_area(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<Figure>>,
) -> Status {
    answer(u, out, |object| {
        let steps = object.view()?.measure(Op::Or, None).area();
        Ok(Figure::area(steps, object.precision().grid))
    })
}

/// The length of the boundary, holes included, in O(1). An edge that two abutting rectangles share
/// is not boundary.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_perimeter(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<Figure>>,
) -> Status {
    answer(u, out, |object| {
        let steps = object.view()?.measure(Op::Or, None).perimeter();
        Ok(Figure::length(steps, object.precision().grid))
    })
}

/// The sum of the rectangles' own areas, in both sets, in O(1). A sum can pass 2^128 square steps.
/// Then `steps_low` and `steps_high` are both `UINT64_MAX`, and `text` and `value` are still right.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_summed_area(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<Figure>>,
) -> Status {
    answer(u, out, |object| {
        let steps = object.view()?.summed_area_steps();
        Ok(Figure::sum(steps, object.precision().grid))
    })
}

/// How much `rectunion_summed_area` exceeds `rectunion_area`, in O(1). Where three rectangles
/// overlap, that counts twice. It can pass 2^128 square steps as the sum can.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_overlap(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<Figure>>,
) -> Status {
    answer(u, out, |object| {
        let steps = object.view()?.overlap_steps();
        Ok(Figure::sum(steps, object.precision().grid))
    })
}

/// The rectangle that a handle names, as it lies on the grid, with `x0 <= x1` and `y0 <= y1`.
///
/// Fails with `RECTUNION_STATUS_STALE_HANDLE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_get(
    u: Option<&Object>,
    id: Handle,
    out: Option<&mut MaybeUninit<UnitRect>>,
) -> Status {
    answer(u, out, |object| get(object, id))
}

/// As `rectunion_get`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_get_steps(
    u: Option<&Object>,
    id: Handle,
    out: Option<&mut MaybeUninit<StepRect>>,
) -> Status {
    answer(u, out, |object| get(object, id))
}

/// The set that a rectangle is in.
///
/// Fails with `RECTUNION_STATUS_STALE_HANDLE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_set_of(
    u: Option<&Object>,
    id: Handle,
    out: Option<&mut MaybeUninit<SetCode>>,
) -> Status {
    answer(u, out, |object| Ok(code_of(object.view()?.get(id)?.0)))
}

/// The number of rectangles, duplicates and empty ones included.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_len(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer(u, out, |object| Ok(object.view()?.len()))
}

/// Writes the handle of every rectangle, in no promised order, to an array of `capacity` items.
///
/// Fails with `RECTUNION_STATUS_ARRAY_TOO_SHORT` if that is less than `rectunion_len`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_ids(
    u: Option<&Object>,
    ids: *mut Handle,
    capacity: usize,
) -> Status {
    guard(|| {
        let view = required(u, "u")?.0.view()?;
        let len = view.len();
        if capacity < len {
            let detail = format_args!("`ids` has room for {capacity} of {len} handles");
            return Err(Failure::new(Status::ArrayTooShort, detail));
        }
        // SAFETY: the header asks for an array of `capacity` items, which is at least `len`.
        let handles = unsafe { room(ids, len, "ids") }?;
        for (out, handle) in handles.iter_mut().zip(view.handles()) {
            out.write(handle);
        }
        Ok(())
    })
}

pub(super) fn answer<T>(
    object: Option<&Object>,
    out: Option<&mut MaybeUninit<T>>,
    query: impl FnOnce(&foreign::Object) -> Result<T, Failure>,
) -> Status {
    guard(|| {
        let (object, out) = (required(object, "u")?, required(out, "out")?);
        out.write(query(&object.0)?);
        Ok(())
    })
}

fn get<C: Corners>(object: &foreign::Object, handle: Handle) -> Result<C, Failure> {
    let (_, rect) = object.view()?.get(handle)?;
    Ok(C::from_rect(rect, object.precision()))
}
