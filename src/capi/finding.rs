//! The functions that find rectangles by their place.

use std::mem::MaybeUninit;

use super::list::answer_list;
use super::names::{OpCode, op_of};
use super::object::{Handle, Object};
use super::queries::answer;
use super::status::{Failure, Status};
use super::values::{Corners, StepRect, UnitRect, numbers};
use crate::foreign;

/// Lists the rectangles that have a point, rounded to the grid, inside them or on an edge. They come
/// in no promised order, whether or not others hide them. `op` chooses the sets: `RECTUNION_OP_OR`
/// for both, `RECTUNION_OP_A` or `RECTUNION_OP_B`.
///
/// The first call that finds rectangles or their bounds builds an index, in O(n log n). The union
/// then keeps it through its edits, and shares it with its snapshots.
///
/// Fails with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_at(
    u: Option<&Object>,
    op: OpCode,
    x: f64,
    y: f64,
    out: Option<&mut MaybeUninit<*mut Handle>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| {
        let point = numbers([x, y], object.precision());
        Ok(object.view()?.at(op_of(op)?, point)?)
    })
}

/// As `rectunion_at`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_at_steps(
    u: Option<&Object>,
    op: OpCode,
    x: i64,
    y: i64,
    out: Option<&mut MaybeUninit<*mut Handle>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| {
        let point = numbers([x, y], object.precision());
        Ok(object.view()?.at(op_of(op)?, point)?)
    })
}

/// As `rectunion_at`, for the rectangles that meet a window. A shared edge or corner is enough.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_overlapping(
    u: Option<&Object>,
    op: OpCode,
    window: UnitRect,
    out: Option<&mut MaybeUninit<*mut Handle>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| overlapping(object, op, window))
}

/// As `rectunion_overlapping`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_overlapping_steps(
    u: Option<&Object>,
    op: OpCode,
    window: StepRect,
    out: Option<&mut MaybeUninit<*mut Handle>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| overlapping(object, op, window))
}

/// As `rectunion_at`, for the rectangles that lie wholly in a window, its frame included.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_within(
    u: Option<&Object>,
    op: OpCode,
    window: UnitRect,
    out: Option<&mut MaybeUninit<*mut Handle>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| within(object, op, window))
}

/// As `rectunion_within`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_within_steps(
    u: Option<&Object>,
    op: OpCode,
    window: StepRect,
    out: Option<&mut MaybeUninit<*mut Handle>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| within(object, op, window))
}

/// Lists a rectangle, and after it all that are joined to it through overlaps and shared stretches of
/// edge. A shared corner joins nothing, and neither does a rectangle with no area. `op` chooses the
/// sets to go through, as for `rectunion_at`.
///
/// Fails with `RECTUNION_STATUS_STALE_HANDLE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_connected(
    u: Option<&Object>,
    op: OpCode,
    id: Handle,
    out: Option<&mut MaybeUninit<*mut Handle>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| {
        Ok(object.view()?.connected(op_of(op)?, id)?)
    })
}

/// The smallest rectangle around all the others, in both sets. Those with no area count too.
///
/// Fails with `RECTUNION_STATUS_EMPTY` if there are none.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_bounds(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<UnitRect>>,
) -> Status {
    answer(u, out, bounds)
}

/// As `rectunion_bounds`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_bounds_steps(
    u: Option<&Object>,
    out: Option<&mut MaybeUninit<StepRect>>,
) -> Status {
    answer(u, out, bounds)
}

fn overlapping(
    object: &foreign::Object,
    op: OpCode,
    window: impl Corners,
) -> Result<Vec<Handle>, Failure> {
    let window = window.to_numbers(object.precision());
    Ok(object.view()?.overlapping(op_of(op)?, window)?)
}

fn within(
    object: &foreign::Object,
    op: OpCode,
    window: impl Corners,
) -> Result<Vec<Handle>, Failure> {
    let window = window.to_numbers(object.precision());
    Ok(object.view()?.within(op_of(op)?, window)?)
}

fn bounds<C: Corners>(object: &foreign::Object) -> Result<C, Failure> {
    let bounds = object.view()?.bounds().ok_or(Status::Empty)?;
    Ok(C::from_rect(bounds, object.precision()))
}
