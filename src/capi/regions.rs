//! The functions that ask about an operation's result: its figures, windows and points.

use std::mem::MaybeUninit;

use super::names::{OpCode, op_of};
use super::object::Object;
use super::queries::answer;
use super::status::{Failure, Status};
use super::values::{Corners, Figures, StepRect, UnitRect, numbers};
use crate::Rect;
use crate::foreign::{self, Number};

/// The area and perimeter of an operation's result, in O(1).
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_measure(
    u: Option<&Object>,
    op: OpCode,
    out: Option<&mut MaybeUninit<Figures>>,
) -> Status {
    answer(u, out, |object| measure(object, op, None))
}

/// The figures inside a window, whose frame is no boundary. Edges on its two low sides count and
/// those on its high sides do not, so the figures of abutting windows add up.
///
/// Fails with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_measure_window(
    u: Option<&Object>,
    op: OpCode,
    window: UnitRect,
    out: Option<&mut MaybeUninit<Figures>>,
) -> Status {
    answer(u, out, |object| {
        measure(object, op, Some(window.to_rect(object.precision())?))
    })
}

/// As `rectunion_measure_window`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_measure_window_steps(
    u: Option<&Object>,
    op: OpCode,
    window: StepRect,
    out: Option<&mut MaybeUninit<Figures>>,
) -> Status {
    answer(u, out, |object| {
        measure(object, op, Some(window.to_rect(object.precision())?))
    })
}

/// The two sets' intersection over union, from 0 to 1, or NaN if neither covers anything.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_iou(u: Option<&Object>, out: Option<&mut MaybeUninit<f64>>) -> Status {
    answer(u, out, |object| {
        Ok(object.view()?.iou().unwrap_or(f64::NAN))
    })
}

/// 1 if a point, rounded to the grid, lies inside an operation's result or on its boundary, else 0.
///
/// Fails with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_covers(
    u: Option<&Object>,
    op: OpCode,
    x: f64,
    y: f64,
    out: Option<&mut MaybeUninit<i32>>,
) -> Status {
    answer(u, out, |object| {
        Ok(object
            .view()?
            .covers(op_of(op)?, [x, y].map(Number::Double))?
            .into())
    })
}

/// As `rectunion_covers`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_covers_steps(
    u: Option<&Object>,
    op: OpCode,
    x: i64,
    y: i64,
    out: Option<&mut MaybeUninit<i32>>,
) -> Status {
    answer(u, out, |object| {
        let point = numbers([x, y], object.precision());
        Ok(object.view()?.covers(op_of(op)?, point)?.into())
    })
}

fn measure(object: &foreign::Object, op: OpCode, window: Option<Rect>) -> Result<Figures, Failure> {
    let measure = object.view()?.measure(op_of(op)?, window);
    Ok(Figures::new(measure, object.precision().grid))
}
