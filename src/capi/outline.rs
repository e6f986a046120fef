//! An outline as flat arrays, which the library owns.

use std::mem::MaybeUninit;

use super::names::{OpCode, op_of};
use super::object::Object;
use super::queries::answer;
use super::status::{Status, guard};
use crate::batch::Polygon;
use crate::foreign::Precision;

/// A point of a boundary: to the nearest doubles in your own unit, and exactly in grid steps.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Corner {
    pub x: f64,
    pub y: f64,
    pub x_steps: i64,
    pub y_steps: i64,
}

impl Corner {
    pub(super) fn new([x, y]: [i64; 2], precision: Precision) -> Self {
        Self {
            x: precision.to_f64(x),
            y: precision.to_f64(y),
            x_steps: x,
            y_steps: y,
        }
    }
}

/// A closed path, which never touches itself. Its last corner is joined to its first. With y up,
/// a polygon's exterior runs counter-clockwise and its holes clockwise.
#[repr(C)]
pub struct Ring {
    pub corners: *const Corner,
    pub corner_count: usize,
    /// 0 for an exterior, and 1 for a hole in the latest exterior.
    pub is_hole: i32,
}

/// A region as rings: each polygon's exterior, and then its holes.
#[repr(C)]
pub struct Outline {
    pub rings: *const Ring,
    pub ring_count: usize,
    pub polygon_count: usize,
}

/// An outline with the arrays that it points into. The outline is first, so both have one address.
#[repr(C)]
struct Owner {
    outline: Outline,
    rings: Vec<Ring>,
    corners: Vec<Corner>,
}

/// Traces an operation's result, in about O(n log n). The outline does not follow later edits. Free
/// it with `rectunion_outline_free`.
///
/// n rectangles can have on the order of n^2 edges, at about 80 bytes each while they are traced.
/// Fails with `RECTUNION_STATUS_TOO_MANY_EDGES` if there are more than `max_edges`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_outline(
    u: Option<&Object>,
    op: OpCode,
    max_edges: u64,
    out: Option<&mut MaybeUninit<*const Outline>>,
) -> Status {
    answer(u, out, |object| {
        let polygons = object.view()?.fixed().outline(op_of(op)?, max_edges)?;
        let owner = Box::new(Owner::new(&polygons, object.precision()));
        Ok(Box::into_raw(owner).cast_const().cast())
    })
}

/// Frees an outline with its rings and corners. Like `free`, it ignores null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_outline_free(outline: *const Outline) {
    guard(|| {
        if !outline.is_null() {
            // SAFETY: it came from `Box::into_raw` above, and the caller gives it up.
            drop(unsafe { Box::from_raw(outline.cast::<Owner>().cast_mut()) });
        }
        Ok(())
    });
}

impl Owner {
    fn new(polygons: &[Polygon], precision: Precision) -> Self {
        let traced = (polygons.iter()).flat_map(|polygon| polygon.rings().enumerate());
        let vertices = traced.clone().flat_map(|(_, ring)| ring.vertices());
        let corners: Vec<_> = vertices.map(|&at| Corner::new(at, precision)).collect();
        let mut rings = Vec::new();
        let mut first = 0;
        for (index, ring) in traced {
            let corner_count = ring.vertices().len();
            rings.push(Ring {
                corners: corners[first..].as_ptr(),
                corner_count,
                is_hole: (index > 0).into(),
            });
            first += corner_count;
        }
        Self {
            outline: Outline {
                rings: rings.as_ptr(),
                ring_count: rings.len(),
                polygon_count: polygons.len(),
            },
            rings,
            corners,
        }
    }
}
