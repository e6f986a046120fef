//! Building a subtree from the rectangles that reach its cell, at once or in slices.

mod contents;
mod cut;
mod gather;

use triomphe::Arc;

use super::Tuning;
use super::leaves::{Flat, Line, Trellis, coverage, roster};
use super::node::branch::{Branch, Child};
use super::node::{Body, Node, PartlyHidden};
use super::plane::{Cell, Cut, Member, Piece};
use super::work::{Pace, Task, sift};
use crate::geometry::sets::{Array, Figures, Sets};
use crate::live::table::Table;
use crate::parallel;
use contents::Contents;

pub use gather::{Backlog, Lag, gather};

/// Smaller subtrees are not worth waking another thread for.
const PARALLEL_FROM: usize = 4096;

/// The root for a whole table, built on every core.
pub fn load<K: Sets>(table: &Table<K>, tuning: &Tuning) -> Node<K> {
    let mut contents = Contents::with_room(Array::splat(0), table.len(), 0);
    contents.extend(table.iter().filter_map(|row| {
        let (slot, set, piece) = (row.id.slot(), row.set, Piece::of(row.rect)?);
        Some(Member { slot, set, piece })
    }));
    let pace = Pace::at_once(true);
    pace.finish(contents.build(Cell::ROOT, tuning, &pace)).0
}

impl<K: Sets> Contents<K> {
    /// The node in place of the one that these were gathered from. If it `shows`, it has no covers.
    pub async fn rebuild(
        mut self,
        cell: Cell,
        shows: bool,
        tuning: &Tuning,
        pace: &Pace,
    ) -> Node<K> {
        if shows {
            self.covers = Array::splat(0);
        }
        self.build(cell, tuning, pace).await
    }

    fn build<'a>(self, cell: Cell, tuning: &'a Tuning, pace: &'a Pace) -> Task<'a, Node<K>> {
        Box::pin(async move { self.build_node(&cell, tuning, pace).await })
    }

    async fn build_node(self, cell: &Cell, tuning: &Tuning, pace: &Pace) -> Node<K> {
        let counts = self.counts(pace).await;
        let wants_split = self.cornered.len() > Tuning::trellis_corners(self.slabs.len());
        let is_small = self.len() <= tuning.flat_built
            || !wants_split && self.len() <= tuning.flat_built.midpoint(tuning.flat_grown);
        let set_to_hide = match is_small || counts.is_open() {
            true => None,
            false => counts.set_to_hide(self.corners(pace).await, tuning),
        };
        let line_axis = cell.axis_of_whole_line::<K>();
        if !is_small
            && set_to_hide.is_none()
            && line_axis.is_none()
            && let Some(cut) = cut::choose(cell, &self.cornered, &self.slabs, tuning)
        {
            let halves = self.build_halves(cut, cell, tuning, pace).await;
            return Branch::join(halves, counts, cell.grain, tuning.branch_built);
        }

        let corners = self.corners(pace).await;
        let (figures, body) = if is_small {
            pace.spend(4 * self.len()).await;
            let flat = Flat::new(cell, &self.cornered, &self.slabs);
            let figures = (!counts.is_solid()).then(|| flat.figures(cell, tuning.simd));
            (figures.unwrap_or_default(), Body::Flat(flat))
        } else if counts.is_solid() && set_to_hide.is_some() {
            (
                Figures::zero(),
                Body::Hidden(roster([&self.cornered, &self.slabs], pace).await),
            )
        } else if let Some(set) = set_to_hide {
            let body = self.hide(set, cell, tuning, pace).await;
            (body.rest.figures, Body::PartlyHidden(Arc::new(body)))
        } else if let Some(axis) = line_axis {
            let lists = [&self.cornered[..], &self.slabs];
            let sides = coverage(lists, pace, |member| Line::intervals(cell, axis, member)).await;
            let line = Line {
                axis,
                sides,
                roster: roster(lists, pace).await,
            };
            (line.figures(cell), Body::Line(Arc::new(line)))
        } else {
            let trellis = Trellis::new(cell, self.cornered, self.slabs, pace).await;
            (
                trellis.figures(cell, tuning.simd),
                Body::Trellis(Arc::new(trellis)),
            )
        };
        Node::new(figures, counts, corners, body)
    }

    async fn build_halves(
        self,
        cut: Cut,
        cell: &Cell,
        tuning: &Tuning,
        pace: &Pace,
    ) -> [Child<K>; 2] {
        let forks = pace.forks && self.len() >= PARALLEL_FROM;
        let ([low, high], [low_cell, high_cell]) = (self.part(cut, pace).await, cell.halves(cut));
        let (low, high) = if forks {
            let build = |half: Self, cell| {
                let pace = Pace::at_once(true);
                pace.finish(half.build(cell, tuning, &pace)).0
            };
            parallel::join(|| build(low, low_cell), || build(high, high_cell))
        } else {
            (
                low.build(low_cell, tuning, pace).await,
                high.build(high_cell, tuning, pace).await,
            )
        };
        [(low, low_cell), (high, high_cell)]
    }

    /// Lists the members of one set, and builds the rest.
    async fn hide(
        mut self,
        set: usize,
        cell: &Cell,
        tuning: &Tuning,
        pace: &Pace,
    ) -> PartlyHidden<K> {
        let stays = |member: &Member<K>| member.set.index() != set;
        let cornered = sift(&mut self.cornered, pace, stays).await;
        let slabs = sift(&mut self.slabs, pace, stays).await;
        let roster = roster([&self.cornered[cornered..], &self.slabs[slabs..]], pace).await;
        self.cornered.truncate(cornered);
        self.slabs.truncate(slabs);
        self.covers = Array::splat(0);
        let rest = self.build(*cell, tuning, pace).await;
        PartlyHidden { set, roster, rest }
    }
}
