//! An operation's result as a list: of edges, of rectangles or of pieces.

use std::mem::MaybeUninit;

use super::list::answer_list;
use super::names::{OpCode, op_of};
use super::object::Object;
use super::outline::Corner;
use super::status::Status;
use super::values::{Corners, Figures, StepRect, UnitRect};

/// A horizontal or vertical stretch of boundary. With y up, the covered side is on the left of the
/// way from its start to its end.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Edge {
    pub start: Corner,
    pub end: Corner,
}

/// One connected piece of a region, which is one polygon of its outline.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Piece {
    pub bounds: UnitRect,
    pub bounds_steps: StepRect,
    /// Its perimeter includes that of its holes.
    pub measure: Figures,
    pub hole_count: usize,
}

/// Lists the boundary of an operation's result inside a window, as edges that are cut off at its
/// frame. They add up to the perimeter of `rectunion_measure_window`. It visits only what has
/// boundary in the window, so this is the one to draw each frame with.
///
/// Fails with `RECTUNION_STATUS_CROWDED_WINDOW` as soon as it has found more than `max_edges`, and
/// with `RECTUNION_STATUS_NOT_FINITE` or `RECTUNION_STATUS_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_boundary(
    u: Option<&Object>,
    op: OpCode,
    window: UnitRect,
    max_edges: u64,
    out: Option<&mut MaybeUninit<*mut Edge>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    boundary(u, op, window, max_edges, out, count)
}

/// As `rectunion_boundary`, with the window in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_boundary_steps(
    u: Option<&Object>,
    op: OpCode,
    window: StepRect,
    max_edges: u64,
    out: Option<&mut MaybeUninit<*mut Edge>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    boundary(u, op, window, max_edges, out, count)
}

/// Lists an operation's result as rectangles that do not overlap, ordered by their low corners, by x
/// and then y. All cuts are vertical. This sweeps all the rectangles.
///
/// Fails as `rectunion_outline` does.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_disjoint(
    u: Option<&Object>,
    op: OpCode,
    max_edges: u64,
    out: Option<&mut MaybeUninit<*mut UnitRect>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    disjoint(u, op, max_edges, out, count)
}

/// As `rectunion_disjoint`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_disjoint_steps(
    u: Option<&Object>,
    op: OpCode,
    max_edges: u64,
    out: Option<&mut MaybeUninit<*mut StepRect>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    disjoint(u, op, max_edges, out, count)
}

/// Lists the connected pieces of an operation's result, largest first. Shapes that meet only at a
/// corner are separate pieces, and so is an island in a hole. This sweeps all the rectangles.
///
/// Fails as `rectunion_outline` does.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_pieces(
    u: Option<&Object>,
    op: OpCode,
    max_edges: u64,
    out: Option<&mut MaybeUninit<*mut Piece>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| {
        let precision = object.precision();
        let pieces = object.view()?.fixed().pieces(op_of(op)?, max_edges)?;
        Ok(pieces.into_iter().map(move |piece| Piece {
            bounds: UnitRect::from_rect(piece.bounds(), precision),
            bounds_steps: StepRect::from_rect(piece.bounds(), precision),
            measure: Figures::new(piece.measure(), precision.grid),
            hole_count: piece.holes(),
        }))
    })
}

fn boundary(
    object: Option<&Object>,
    op: OpCode,
    window: impl Corners,
    max_edges: u64,
    out: Option<&mut MaybeUninit<*mut Edge>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(object, out, count, |object| {
        let precision = object.precision();
        let limit = max_edges.try_into().unwrap_or(usize::MAX);
        let edges = (object.view()?).boundary(op_of(op)?, window.to_numbers(precision), limit)?;
        Ok(edges.into_iter().map(move |edge| Edge {
            start: Corner::new(edge.start(), precision),
            end: Corner::new(edge.end(), precision),
        }))
    })
}

fn disjoint<C: Corners>(
    object: Option<&Object>,
    op: OpCode,
    max_edges: u64,
    out: Option<&mut MaybeUninit<*mut C>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(object, out, count, |object| {
        let precision = object.precision();
        let rects = object.view()?.fixed().disjoint(op_of(op)?, max_edges)?;
        Ok((rects.into_iter()).map(move |rect| C::from_rect(rect, precision)))
    })
}
