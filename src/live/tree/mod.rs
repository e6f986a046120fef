//! The online Overmars-Yap partition tree.
//!
//! A k-d tree cuts the plane at the medians of the rectangles' corners, so that a line crosses
//! O(√n) leaves. To a cell, a rectangle that reaches it is one of three things:
//!
//! - a *cover* spans it both ways, and is only counted, at the highest such cell;
//! - a *slab* spans it one way;
//! - anything else has a *corner* in it.
//!
//! Slabs and cornered rectangles are the cell's *members*. Every node keeps the figures of its
//! members. A *branch* stands for several levels of cuts, and its figures are the plain sum of what
//! its children show.
//!
//! One tree holds all the [`Sets`]. A cover hides only what belongs to its own set.

mod bands;
mod batch;
mod blocks;
mod boundary;
mod boxes;
mod branch;
mod build;
mod cell;
mod cells;
#[cfg(test)]
mod check;
mod context;
mod counts;
mod cut;
mod edit;
mod editor;
mod flat;
mod fragments;
mod frame;
mod group;
mod kernel;
mod lattice;
mod line;
mod locality;
mod motion;
mod piece;
mod profiles;
mod query;
mod rebuild;
mod roster;
mod shape;
mod terms;
mod trellis;
mod tuning;
mod versions;

use triomphe::Arc;

#[cfg(test)]
pub(super) use check::Inventory;
pub(super) use editor::Editor;
pub use fragments::Edge;
pub(super) use motion::Change;
pub(super) use tuning::Tuning;
pub(super) use versions::Edition;

use crate::geometry::sets::{Figures, Sets};
use branch::Branch;
use cell::Cell;
use counts::Counts;
use flat::Flat;
use line::Line;
use motion::Sight;
use roster::Roster;
use trellis::Trellis;

#[derive(Clone)]
pub(super) struct Node<K: Sets> {
    /// The figures of the members. Flat and hidden nodes keep only those that no cover hides.
    figures: Figures<K>,
    counts: Counts<K>,
    /// The corners in the cell, which the tree keeps in balance.
    corners: u32,
    /// Those that it had when its parent was built.
    built_corners: u32,
    /// Work spent inside since it was built or reviewed. That pays for building it again.
    wear: u32,
    /// Work spent inside on covered members since it was last uncovered, and so for nothing.
    wasted: u32,
    /// That of the last edit that visited it.
    edition: Edition,
    body: Body<K>,
}

#[derive(Clone)]
enum Body<K: Sets> {
    Branch(Branch<K>),
    /// Few members.
    Flat(Flat<K>),
    /// Many slabs and few corners.
    Trellis(Arc<Trellis<K>>),
    /// Many members in a cell of no width.
    Line(Arc<Line>),
    /// Covered by every set, so its members are merely listed until a set's last cover goes.
    Hidden(Roster),
    PartlyHidden(Arc<PartlyHidden<K>>),
}

/// A cell that one of two sets covers. That set's members are merely listed.
#[derive(Clone)]
struct PartlyHidden<K: Sets> {
    /// The index of that set.
    set: usize,
    roster: Roster,
    /// The other members, in the same cell. It has no covers of its own.
    rest: Node<K>,
}

impl<K: Sets> Default for Body<K> {
    fn default() -> Self {
        Self::Flat(Flat::new(&Cell::ROOT, &[], &[]))
    }
}

impl<K: Sets> Default for Node<K> {
    fn default() -> Self {
        Self::new(Figures::zero(), Counts::zero(), 0, Body::default())
    }
}

impl<K: Sets> Node<K> {
    fn new(figures: Figures<K>, counts: Counts<K>, corners: u32, body: Body<K>) -> Self {
        Self {
            figures,
            counts,
            corners,
            built_corners: corners,
            wear: 0,
            wasted: 0,
            edition: Edition::default(),
            body,
        }
    }

    /// The figures of a root, which nothing can cover.
    #[inline]
    pub fn figures(&self) -> &Figures<K> {
        &self.figures
    }

    /// The figures inside its cell, covers included.
    #[inline]
    fn shown(&self, cell: &Cell) -> Figures<K> {
        if self.counts.is_open() {
            self.figures
        } else {
            (self.figures).under_covers(self.counts.open_sets(), cell.area())
        }
    }

    /// Counts a rectangle that was a member or not, and now is one or not.
    #[inline(always)]
    fn count(&mut self, set: K, [old, new]: [Sight; 2]) {
        let members = &mut self.counts.members[set.index()];
        *members = *members + u32::from(new.is_member()) - u32::from(old.is_member());
        self.corners = self.corners + new.corners() - old.corners();
    }

    #[inline(always)]
    fn members(&self) -> u32 {
        self.counts.all_members()
    }
}
