//! The functions that change and remove rectangles.

use super::object::{Handle, Object};
use super::pointer::required;
use super::status::{Failure, Status, guard};
use super::values::{Corners, StepRect, UnitRect};

/// Moves or resizes a rectangle.
///
/// Fails with `RECTUNION_STATUS_STALE_HANDLE`, `RECTUNION_STATUS_NOT_FINITE` or
/// `RECTUNION_STATUS_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_set(u: Option<&mut Object>, id: Handle, rect: UnitRect) -> Status {
    guard(|| set(u, id, rect))
}

/// As `rectunion_set`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_set_steps(
    u: Option<&mut Object>,
    id: Handle,
    rect: StepRect,
) -> Status {
    guard(|| set(u, id, rect))
}

/// Removes a rectangle.
///
/// Fails with `RECTUNION_STATUS_STALE_HANDLE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_remove(u: Option<&mut Object>, id: Handle) -> Status {
    guard(|| Ok(required(u, "u")?.0.remove(id)?))
}

/// Removes every rectangle. All handles become stale.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_clear(u: Option<&mut Object>) -> Status {
    guard(|| Ok(required(u, "u")?.0.clear()?))
}

fn set(object: Option<&mut Object>, handle: Handle, rect: impl Corners) -> Result<(), Failure> {
    let Object(object) = required(object, "u")?;
    Ok(object.set(handle, rect.to_rect(object.precision())?)?)
}
