//! The functions that tell what an edit would give.

use std::mem::MaybeUninit;

use super::names::{OpCode, SetCode, op_of, set_of};
use super::object::{Handle, Object};
use super::queries::answer;
use super::status::{Failure, Status};
use super::values::{Corners, Figure, Figures, StepRect, UnitRect};
use crate::foreign;

/// What `rectunion_measure` would give after `rectunion_insert_in`. Nothing changes, so a snapshot
/// answers too.
///
/// Fails with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_measure_if_insert(
    u: Option<&Object>,
    op: OpCode,
    set: SetCode,
    rect: UnitRect,
    out: Option<&mut MaybeUninit<Figures>>,
) -> Status {
    answer(u, out, |object| if_insert(object, op, set, rect))
}

/// As `rectunion_measure_if_insert`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_measure_if_insert_steps(
    u: Option<&Object>,
    op: OpCode,
    set: SetCode,
    rect: StepRect,
    out: Option<&mut MaybeUninit<Figures>>,
) -> Status {
    answer(u, out, |object| if_insert(object, op, set, rect))
}

/// What `rectunion_measure` would give after `rectunion_set`.
///
/// Fails as `rectunion_set` does.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_measure_if_set(
    u: Option<&Object>,
    op: OpCode,
    id: Handle,
    rect: UnitRect,
    out: Option<&mut MaybeUninit<Figures>>,
) -> Status {
    answer(u, out, |object| if_set(object, op, id, rect))
}

/// As `rectunion_measure_if_set`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_measure_if_set_steps(
    u: Option<&Object>,
    op: OpCode,
    id: Handle,
    rect: StepRect,
    out: Option<&mut MaybeUninit<Figures>>,
) -> Status {
    answer(u, out, |object| if_set(object, op, id, rect))
}

/// What `rectunion_measure` would give after `rectunion_remove`.
///
/// Fails with `RECTUNION_STATUS_STALE_HANDLE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_measure_if_remove(
    u: Option<&Object>,
    op: OpCode,
    id: Handle,
    out: Option<&mut MaybeUninit<Figures>>,
) -> Status {
    answer(u, out, |object| {
        let measure = object.view()?.measure_if_remove(op_of(op)?, id)?;
        Ok(Figures::new(measure, object.precision().grid))
    })
}

/// The area that a rectangle covers and no other of its set does.
///
/// Fails with `RECTUNION_STATUS_STALE_HANDLE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_sole_area(
    u: Option<&Object>,
    id: Handle,
    out: Option<&mut MaybeUninit<Figure>>,
) -> Status {
    answer(u, out, |object| {
        let steps = object.view()?.sole_area(id)?;
        Ok(Figure::area(steps, object.precision().grid))
    })
}

fn if_insert(
    object: &foreign::Object,
    op: OpCode,
    set: SetCode,
    rect: impl Corners,
) -> Result<Figures, Failure> {
    let rect = rect.to_rect(object.precision())?;
    let measure = (object.view()?).measure_if_insert(op_of(op)?, set_of(set)?, rect)?;
    Ok(Figures::new(measure, object.precision().grid))
}

fn if_set(
    object: &foreign::Object,
    op: OpCode,
    handle: Handle,
    rect: impl Corners,
) -> Result<Figures, Failure> {
    let rect = rect.to_rect(object.precision())?;
    let measure = object.view()?.measure_if_set(op_of(op)?, handle, rect)?;
    Ok(Figures::new(measure, object.precision().grid))
}
