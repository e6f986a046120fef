//! The cells of a branch's children, with a rough copy that is searched in a few instructions.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i16x16, mask16x16};
use parking_lot::Mutex;
use triomphe::ThinArc;

use super::Ledger;
use crate::cache::Address;
use crate::geometry::Coord;
use crate::live::tree::plane::{Axis, Cell, Piece};

/// A branch's children must fit the bits of a `u64`.
pub const MAX_CHILDREN: usize = 64;
/// Cells are tested this many at a time. Most branches have no more.
const GROUP: usize = 16;

/// They never change, so the versions of a branch share them.
#[derive(Clone)]
pub struct Cells(ThinArc<Rough, Cell>);

/// The fields are in the order of use, so that a search reads one run of memory.
#[repr(C)]
struct Rough {
    scale: Scale,
    more: Box<[Group]>,
    first: Group,
    ledger: Mutex<Ledger>,
}

struct Group {
    /// Rough coordinates, by axis. Unused lanes are inside out.
    lo: [[i16; GROUP]; 2],
    hi: [[i16; GROUP]; 2],
    /// Where each child's body was last seen, so that it can be asked for along with the child.
    bodies: [AtomicUsize; GROUP],
}

impl Cells {
    pub fn new(cells: &[Cell], ledger: Ledger) -> Self {
        let scale = Scale::of(cells);
        let (first, more) = cells.split_at(cells.len().min(GROUP));
        let rough = Rough {
            scale,
            more: (more.chunks(GROUP).map(|cells| Group::new(cells, scale))).collect(),
            first: Group::new(first, scale),
            ledger: Mutex::new(ledger),
        };
        Self(ThinArc::from_header_and_slice(rough, cells))
    }

    #[inline(always)]
    pub fn all(&self) -> &[Cell] {
        &self.0.slice
    }

    #[inline(always)]
    pub fn address(&self) -> Address {
        Address(self.0.heap_ptr().addr())
    }

    /// The versions share it, so that work on a snapshot counts too.
    pub fn ledger(&self) -> &Mutex<Ledger> {
        &self.rough().ledger
    }

    #[inline(always)]
    fn rough(&self) -> &Rough {
        &self.0.header.header
    }

    /// A bit for each cell that has a point in common with a box, and maybe for some close to it.
    #[inline(always)]
    pub fn near(&self, extent: &Piece, level: Level) -> u64 {
        dispatch!(level, simd => self.search::<_, false>(simd, extent))
    }

    /// A bit for some of the cells that lie inside a box, clear of its sides.
    #[inline]
    pub fn inside(&self, extent: &Piece, level: Level) -> u64 {
        dispatch!(level, simd => self.search::<_, true>(simd, extent))
    }

    #[inline(always)]
    fn search<S: Simd, const INSIDE: bool>(&self, simd: S, extent: &Piece) -> u64 {
        let Rough {
            scale, first, more, ..
        } = self.rough();
        let extent = scale.apply(extent);
        let mut cells = first.search::<S, INSIDE>(simd, extent);
        for (index, group) in more.iter().enumerate() {
            cells |= group.search::<S, INSIDE>(simd, extent) << ((index + 1) * GROUP);
        }
        cells
    }

    #[inline(always)]
    pub fn address_of_body(&self, index: usize) -> Address {
        Address(self.body(index).load(Relaxed))
    }

    #[inline(always)]
    pub fn note_body(&self, index: usize, address: Address) {
        // Writing would take the line from the other cores' caches.
        if self.address_of_body(index) != address {
            self.body(index).store(address.0, Relaxed);
        }
    }

    #[inline(always)]
    fn body(&self, index: usize) -> &AtomicUsize {
        match index.checked_sub(GROUP) {
            None => &self.rough().first.bodies[index],
            Some(index) => &self.rough().more[index / GROUP].bodies[index % GROUP],
        }
    }
}

impl Group {
    fn new(cells: &[Cell], scale: Scale) -> Self {
        let mut group = Self {
            lo: [[i16::MAX; GROUP]; 2],
            hi: [[i16::MIN; GROUP]; 2],
            bodies: Default::default(),
        };
        for (lane, cell) in cells.iter().enumerate() {
            let [lo, hi] = scale.apply(&cell.frame());
            for axis in Axis::BOTH {
                (group.lo[axis][lane], group.hi[axis][lane]) = (lo[axis], hi[axis]);
            }
        }
        group
    }

    #[inline(always)]
    fn search<S: Simd, const INSIDE: bool>(&self, simd: S, [from, to]: [[i16; 2]; 2]) -> u64 {
        let mut fails = mask16x16::splat(simd, false);
        for axis in Axis::BOTH {
            let lo = i16x16::load_array(simd, self.lo[axis]);
            let hi = i16x16::load_array(simd, self.hi[axis]);
            fails |= if INSIDE {
                lo.simd_le(from[axis]) | hi.simd_ge(to[axis])
            } else {
                lo.simd_gt(to[axis]) | hi.simd_lt(from[axis])
            };
        }
        fails.to_bitmask() ^ ((1 << GROUP) - 1)
    }
}

/// Maps coordinates to short ones. It keeps their order, though it may make some equal.
#[derive(Clone, Copy)]
struct Scale {
    origin: [Coord; 2],
    shift: [u32; 2],
}

impl Scale {
    /// The outer sides may be as far off as the plane reaches, so it is fitted to the cuts alone.
    fn of(cells: &[Cell]) -> Self {
        let mut scale = Self {
            origin: [0; 2],
            shift: [0; 2],
        };
        for axis in Axis::BOTH {
            let extents = cells.iter().map(|cell| cell.coords(axis));
            let first = extents.clone().map(|extent| extent.end).min().unwrap_or(0);
            let last = extents.map(|extent| extent.start).max().unwrap_or(0);
            let span = (last - first).max(0);
            scale.origin[axis] = first;
            // Fourteen bits hold the cuts, which leaves room in an `i16` for what lies beyond them.
            scale.shift[axis] = (Coord::BITS - span.leading_zeros()).saturating_sub(14);
        }
        scale
    }

    /// A box's low and high corner.
    #[inline(always)]
    fn apply(&self, extent: &Piece) -> [[i16; 2]; 2] {
        let short = |at: [Coord; 2], axis: Axis| {
            let steps = (at[axis] - self.origin[axis]) >> self.shift[axis];
            // The extremes of an `i16` are kept for unused lanes, which must match nothing.
            steps.clamp(-1, Coord::from(i16::MAX - 1)) as i16
        };
        [extent.lo, extent.hi].map(|at| [short(at, Axis::X), short(at, Axis::Y)])
    }
}
