//! Counting work. The unit is a look at one member, which takes about 25 ns.

mod pace;

pub use pace::{PASS, Pace, Task, sift};

use super::plane::{Axis, Cell};

/// Passing a branch.
pub const LEVEL: u32 = 4;
/// An edit of the list of a hidden node.
pub const HIDDEN_VISIT: u32 = 12;
/// An edit in a flat leaf.
pub const FLAT_VISIT: u32 = 16;
/// An edit of a slab in a trellis or a line leaf.
pub const SLAB_VISIT: u32 = 64;
/// A window costs a leaf this many times what an edit does.
pub const WINDOW_FACTOR: u32 = 8;

/// What a subtree's shape decides about the work of some edits.
#[derive(Clone, Copy, Default)]
pub struct Work {
    pub edits: u32,
    /// The branches on each one's longest way down.
    pub levels: u32,
    /// The work on slabs and long edges, by the axis that they run along.
    pub along: [u32; 2],
}

impl Work {
    /// The rule empties a node's count long before it could overflow.
    #[inline(always)]
    pub fn add(&mut self, other: Self) {
        self.edits = self.edits.wrapping_add(other.edits);
        self.levels = self.levels.wrapping_add(other.levels);
        self.along = [0, 1].map(|axis| self.along[axis].wrapping_add(other.along[axis]));
    }

    #[inline(always)]
    pub fn total(&self) -> u64 {
        let [x, y] = self.along.map(u64::from);
        u64::from(self.edits) * u64::from(FLAT_VISIT) + x + y
    }
}

/// A subtree that should be built again, and is too large for the edit that found that out.
#[derive(Clone, Copy)]
pub struct Request {
    /// Its cell, with the grain that it should get.
    pub cell: Cell,
    pub cost: u64,
    /// Whether waiting would make some edit slow, rather than many a little slower.
    pub is_urgent: bool,
    /// Whether it is built as if it had no covers, because they may soon go.
    pub shows: bool,
}

impl Request {
    /// Whether it should be served before another, if there is one.
    pub fn comes_before(&self, other: Option<&Self>) -> bool {
        other.is_none_or(|other| (self.is_urgent, self.cost) >= (other.is_urgent, other.cost))
    }
}

/// Goes along with an edit or a query.
#[derive(Default)]
pub struct Meter {
    /// All its work but rebuilding.
    pub spent: u64,
    pub rebuilt: u64,
    pub request: Option<Box<Request>>,
    /// What the hidden nodes that it took a cover from cost to build, for each cover that is left.
    /// They may all lie under the same covers, and so show in the same edit.
    pub uncovering: u64,
    /// The branches below the node that it has just left, on its longest way down.
    pub levels: u32,
    along: [u32; 2],
}

impl Meter {
    #[inline(always)]
    pub fn spend(&mut self, work: u32, axis: Option<Axis>) {
        self.spent += u64::from(work);
        if let Some(axis) = axis {
            self.along[axis] = self.along[axis].wrapping_add(work);
        }
    }

    /// Comes before a visit to a node. What it returns is for [`leave`](Self::leave).
    #[inline(always)]
    pub fn enter(&mut self) -> (u32, [u32; 2]) {
        (std::mem::take(&mut self.levels), self.along)
    }

    /// The work inside the node.
    #[inline(always)]
    pub fn leave(&mut self, (siblings_levels, along): (u32, [u32; 2])) -> Work {
        let work = Work {
            edits: 1,
            levels: self.levels,
            along: [0, 1].map(|axis| self.along[axis].wrapping_sub(along[axis])),
        };
        self.levels = self.levels.max(siblings_levels);
        work
    }

    /// Comes after a visit to the children of a branch, or of the last in a chain of them.
    #[inline(always)]
    pub fn pass(&mut self, branches: u32) {
        self.levels += branches;
        self.spent += u64::from(branches * LEVEL);
    }

    pub fn ask(&mut self, request: Option<Request>) {
        if let Some(request) = request.filter(|it| it.comes_before(self.request.as_deref())) {
            self.request = Some(Box::new(request));
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.spent += other.spent;
        self.rebuilt += other.rebuilt;
        self.ask(other.request.as_deref().copied());
    }
}
