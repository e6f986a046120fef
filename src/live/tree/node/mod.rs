//! The nodes of the tree, and what each keeps about its cell.

pub mod branch;
mod rule;
mod versions;

use triomphe::Arc;

use super::leaves::{Flat, Line, Roster, Trellis};
use super::plane::{Cell, Sight};
use super::work::Work;
use crate::geometry::sets::{Array, Figures, Sets, Subset};
use branch::Branch;

#[derive(Clone)]
pub struct Node<K: Sets> {
    /// The figures of the members. Flat and hidden nodes keep only those that no cover hides.
    pub figures: Figures<K>,
    pub counts: Counts<K>,
    /// The corners in the cell, which the tree keeps in balance.
    pub corners: u32,
    /// The work done inside since the cost rule last looked.
    pub work: Work,
    /// That of the last edit that visited it.
    pub edition: Edition,
    pub body: Body<K>,
}

#[derive(Clone)]
pub enum Body<K: Sets> {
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
pub struct PartlyHidden<K: Sets> {
    /// The index of that set.
    pub set: usize,
    pub roster: Roster,
    /// The other members, in the same cell. It has no covers of its own.
    pub rest: Node<K>,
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
    pub fn new(figures: Figures<K>, counts: Counts<K>, corners: u32, body: Body<K>) -> Self {
        Self {
            figures,
            counts,
            corners,
            work: Work::default(),
            edition: Edition::default(),
            body,
        }
    }

    /// The figures inside its cell, covers included.
    #[inline]
    pub fn shown(&self, cell: &Cell) -> Figures<K> {
        if self.counts.is_open() {
            self.figures
        } else {
            (self.figures).under_covers(self.counts.open_sets(), cell.area())
        }
    }

    /// Counts a rectangle that was a member or not, and now is one or not.
    #[inline(always)]
    pub fn count(&mut self, set: K, [old, new]: [Sight; 2]) {
        let members = &mut self.counts.members[set.index()];
        *members = *members + u32::from(new.is_member()) - u32::from(old.is_member());
        self.corners = self.corners + new.corners() - old.corners();
    }

    #[inline(always)]
    pub fn members(&self) -> u32 {
        self.counts.all_members()
    }
}

impl<K: Sets> Body<K> {
    /// Whether it merely lists the members of a set.
    #[inline]
    pub fn hides(&self, set: usize) -> bool {
        match self {
            Self::Hidden(_) => true,
            Self::PartlyHidden(body) => body.set == set,
            _ => false,
        }
    }
}

/// How many rectangles of each set reach a cell.
#[derive(Clone, Copy)]
pub struct Counts<K: Sets> {
    pub covers: K::PerSet<u32>,
    pub members: K::PerSet<u32>,
}

impl<K: Sets> Counts<K> {
    pub fn zero() -> Self {
        Self {
            covers: Array::splat(0),
            members: Array::splat(0),
        }
    }

    /// Counts a rectangle that was a cover or not, and now is one or not.
    #[inline(always)]
    pub fn count_cover(&mut self, set: K, [old, new]: [Sight; 2]) {
        let covers = &mut self.covers[set.index()];
        *covers = *covers + u32::from(new == Sight::COVER) - u32::from(old == Sight::COVER);
    }

    /// The sets that have no cover here.
    #[inline(always)]
    pub fn open_sets(&self) -> Subset {
        Subset::of::<K>(|set| self.covers[set] == 0)
    }

    /// Whether no set covers the cell.
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.covers.as_ref().iter().all(|&covers| covers == 0)
    }

    /// Whether every set covers the cell.
    #[inline(always)]
    pub fn is_solid(&self) -> bool {
        self.covers.as_ref().iter().all(|&covers| covers > 0)
    }

    #[inline(always)]
    pub fn all_members(&self) -> u32 {
        self.members.as_ref().iter().sum()
    }
}

/// Marks the nodes that some edits have visited. It wraps round, so it may mark a few others.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Edition(u32);

impl Edition {
    pub fn next(self) -> Self {
        Self(self.0.wrapping_add(1))
    }
}
