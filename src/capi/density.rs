//! Density maps.

use std::mem::MaybeUninit;

use super::list::answer_list;
use super::names::{OpCode, op_of};
use super::object::Object;
use super::status::Status;
use super::values::{Corners, Figure, Length, StepRect, UnitRect, numbers};

/// One window of a density map.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Density {
    pub window: UnitRect,
    pub window_steps: StepRect,
    /// Its place in the map, from 0.
    pub column: usize,
    pub row: usize,
    /// What is covered of it.
    pub area: Figure,
    /// That as a share of the window, from 0 to 1.
    pub fraction: f64,
}

/// Lists how much an operation's result covers of windows of `width` by `height`, one every `step_x`
/// and `step_y`. They come row by row from the low corner of `bounds`, and the last of each row and
/// column is cut off at the far side. This sweeps all the rectangles.
///
/// Fails with `RECTUNION_STATUS_ZERO_STEP`, `RECTUNION_STATUS_TOO_MANY_WINDOWS`,
/// `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_density(
    u: Option<&Object>,
    op: OpCode,
    bounds: UnitRect,
    width: f64,
    height: f64,
    step_x: f64,
    step_y: f64,
    out: Option<&mut MaybeUninit<*mut Density>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    density(
        u,
        op,
        bounds,
        [[width, height], [step_x, step_y]],
        out,
        count,
    )
}

/// As `rectunion_density`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_density_steps(
    u: Option<&Object>,
    op: OpCode,
    bounds: StepRect,
    width: i64,
    height: i64,
    step_x: i64,
    step_y: i64,
    out: Option<&mut MaybeUninit<*mut Density>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    density(
        u,
        op,
        bounds,
        [[width, height], [step_x, step_y]],
        out,
        count,
    )
}

fn density(
    object: Option<&Object>,
    op: OpCode,
    bounds: impl Corners,
    size_and_step: [[impl Length; 2]; 2],
    out: Option<&mut MaybeUninit<*mut Density>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(object, out, count, |object| {
        let (op, precision) = (op_of(op)?, object.precision());
        let [size, step] = size_and_step.map(|lengths| numbers(lengths, precision));
        let bounds = bounds.to_numbers(precision);
        let map = (object.view()?.fixed()).density(op, size, Some(step), Some(bounds))?;
        let (columns, fractions) = (map.windows.columns(), Vec::from_iter(map.fractions()));
        let windows = map.windows.iter().enumerate();
        Ok(windows.map(move |(index, window)| Density {
            window: UnitRect::from_rect(window, precision),
            window_steps: StepRect::from_rect(window, precision),
            column: index % columns,
            row: index / columns,
            area: Figure::area(map.areas[index], precision.grid),
            fraction: fractions[index],
        }))
    })
}
