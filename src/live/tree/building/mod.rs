//! Building a subtree from the rectangles that reach its cell, at once or in slices.

mod contents;
mod cut;
mod gather;
mod pace;

use std::ops::Range;

use triomphe::Arc;

pub use contents::sift;
pub use gather::{Lag, gather};
pub use pace::{Pace, Task};

use super::Tuning;
use super::branch::{Branch, Child};
use super::leaves::{Flat, Line, Roster, Trellis};
use super::node::{Body, Node, PartlyHidden};
use super::plane::{Cell, Cut, Member, Piece};
use crate::geometry::Coord;
use crate::geometry::sets::{Array, Figures, Sets};
use crate::live::coverage::{Builder, Coverage};
use crate::live::table::Table;
use crate::parallel;
use contents::{Contents, PASS};

/// Smaller subtrees are not worth waking another thread for.
const PARALLEL_FROM: usize = 4096;
/// About how many interval ends are sorted between two looks at the pace.
const SORTED_AT_ONCE: usize = if cfg!(test) { 8 } else { 2048 };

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
        let line_axis = cell.axis_of_no_width();
        if !is_small
            && set_to_hide.is_none()
            && line_axis.is_none()
            && let Some(cut) = cut::choose(cell, &self.cornered, &self.slabs)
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

pub async fn roster<K>(lists: [&[Member<K>]; 2], pace: &Pace) -> Roster {
    let mut slots = Roster::room_for(lists[0].len() + lists[1].len());
    for list in lists {
        pace.each(0..list.len(), PASS, |part| {
            slots.extend(list[part].iter().map(|it| it.slot))
        })
        .await;
    }
    Roster::new(slots)
}

/// The union of some members' intervals.
pub async fn coverage<K, S: Sets, I: Iterator<Item = (S, Range<Coord>)>>(
    lists: [&[Member<K>]; 2],
    pace: &Pace,
    intervals: impl Fn(&Member<K>) -> I,
) -> Coverage<S> {
    let sampled = lists.map(|list| cut::sample(list).take(list.len() / SORTED_AT_ONCE));
    let sampled = sampled.into_iter().flatten().flat_map(&intervals);
    let mut builder = Builder::new(sampled.flat_map(|(_, it)| [it.start, it.end]).collect());
    for list in lists {
        pace.each(0..list.len(), 16, |part| {
            builder.add(list[part].iter().flat_map(&intervals))
        })
        .await;
    }
    while let Some(steps) = builder.sort_next() {
        pace.spend(steps * (1 + S::COUNT / 2)).await;
    }
    builder.finish()
}
