//! Building a subtree from the rectangles that reach its cell.

use triomphe::Arc;

use super::branch::{Branch, Child, History};
use super::cell::{Cell, Cut, keeps_lines_whole};
use super::counts::Counts;
use super::piece::{Member, Piece};
use super::{Body, Flat, Line, Node, PartlyHidden, Roster, Trellis, Tuning, cut};
use crate::geometry::sets::{Array, Figures, Sets};
use crate::parallel;

/// Smaller subtrees are not worth waking another thread for.
const PARALLEL_FROM: usize = 4096;

/// The rectangles that reach a cell, by kind.
pub(super) struct Contents<K: Sets> {
    covers: K::PerSet<u32>,
    slabs: Vec<Member<K>>,
    cornered: Vec<Member<K>>,
}

impl<K: Sets> Extend<Member<K>> for Contents<K> {
    #[inline]
    fn extend<I: IntoIterator<Item = Member<K>>>(&mut self, members: I) {
        members.into_iter().for_each(|member| self.add(member));
    }
}

impl<K: Sets> Contents<K> {
    pub fn new(covers: K::PerSet<u32>, expected_cornered: usize) -> Self {
        Self {
            covers,
            slabs: Vec::new(),
            cornered: Vec::with_capacity(expected_cornered),
        }
    }

    #[inline]
    fn add(&mut self, member: Member<K>) {
        if member.piece.corners() > 0 {
            self.cornered.push(member);
        } else if member.piece == Piece::COVER {
            self.covers[member.set.index()] += 1;
        } else {
            self.slabs.push(member);
        }
    }

    fn members(&self) -> impl Iterator<Item = &Member<K>> + Clone {
        self.cornered.iter().chain(&self.slabs)
    }

    fn len(&self) -> usize {
        self.cornered.len() + self.slabs.len()
    }

    fn counts(&self) -> Counts<K> {
        let mut members = K::PerSet::splat(0);
        members[0] = self.len() as u32;
        for set in 1..K::COUNT {
            members[set] = self.members().filter(|m| m.set.index() == set).count() as u32;
            members[0] -= members[set];
        }
        let covers = self.covers;
        Counts { covers, members }
    }

    fn corners(&self) -> u32 {
        self.cornered.iter().map(|m| m.piece.corners()).sum()
    }

    pub fn build(self, cell: &Cell, tuning: &Tuning) -> Node<K> {
        self.build_up_to(tuning.branch_built, cell, tuning)
    }

    /// Builds a node that will soon be too large to build again, as two halves that can grow by
    /// themselves. The cuts above such a node were made when it held much less, and say little
    /// about its shape now.
    pub fn build_in_halves(self, cell: &Cell, tuning: &Tuning) -> Node<K> {
        let mut cell = *cell;
        cell.skew = cut::apparent_skew(&self.cornered).unwrap_or(cell.skew);
        self.build_up_to(2, &cell, tuning)
    }

    /// Builds a node that has at most `width` children.
    fn build_up_to(self, width: usize, cell: &Cell, tuning: &Tuning) -> Node<K> {
        let counts = self.counts();
        let wants_split = self.cornered.len() > Tuning::trellis_corners(self.slabs.len());
        let is_small = self.len() <= tuning.flat_built
            || !wants_split && self.len() <= tuning.flat_built.midpoint(tuning.flat_grown);
        let is_covered = !is_small && !counts.is_open();
        let set_to_hide = is_covered
            .then(|| counts.set_to_hide(self.corners()))
            .flatten();
        let line_axis = cell.axis_of_no_width().filter(|_| keeps_lines_whole::<K>());
        let halving = || wants_split.then(|| cut::halving(cell, &self.cornered, &self.slabs));
        if !is_small
            && set_to_hide.is_none()
            && line_axis.is_none()
            && let Some(cut) = cut::hiding(cell, &self.slabs, self.len()).or_else(halving)
        {
            return join(self.build_halves(cut, cell, tuning), counts, width);
        }

        let corners = self.corners();
        let (figures, body) = if is_small {
            let flat = Flat::new(cell, &self.cornered, &self.slabs);
            let figures = (!counts.is_solid()).then(|| flat.figures(cell, tuning.simd));
            (figures.unwrap_or_default(), Body::Flat(flat))
        } else if counts.is_solid() && set_to_hide.is_some() {
            let roster = Roster::new(self.members().map(|member| member.slot));
            (Figures::zero(), Body::Hidden(roster))
        } else if let Some(set) = set_to_hide {
            let body = self.hide(set, cell, tuning);
            (body.rest.figures, Body::PartlyHidden(Arc::new(body)))
        } else if let Some(axis) = line_axis {
            let line = Line::new(cell, axis, self.members());
            (line.figures(cell), Body::Line(Arc::new(line)))
        } else {
            let trellis = Trellis::new(cell, self.cornered, &self.slabs);
            let figures = trellis.figures(cell, tuning.simd);
            (figures, Body::Trellis(Arc::new(trellis)))
        };
        Node::new(figures, counts, corners, body)
    }

    fn build_halves(self, cut: Cut, cell: &Cell, tuning: &Tuning) -> [Child<K>; 2] {
        let is_large = self.len() >= PARALLEL_FROM;
        let ([low, high], cells) = (self.part(cut), cell.halves(cut));
        let low = || (low.build(&cells[0], tuning), cells[0]);
        let high = || (high.build(&cells[1], tuning), cells[1]);
        if is_large {
            parallel::join(low, high).into()
        } else {
            [low(), high()]
        }
    }

    /// Lists the members of one set, and builds the rest.
    fn hide(mut self, set: usize, cell: &Cell, tuning: &Tuning) -> PartlyHidden<K> {
        let is_hidden = |member: &Member<K>| member.set.index() == set;
        let roster = Roster::new(self.members().filter(|m| is_hidden(m)).map(|m| m.slot));
        self.cornered.retain(|member| !is_hidden(member));
        self.slabs.retain(|member| !is_hidden(member));
        self.covers = Array::splat(0);
        let rest = self.build(cell, tuning);
        PartlyHidden { set, roster, rest }
    }

    /// The contents of the two halves. The low one takes over these buffers.
    fn part(mut self, cut: Cut) -> [Self; 2] {
        let mut in_both = Vec::new();
        let mut high = Self {
            covers: Array::splat(0),
            cornered: sift(&mut self.cornered, cut, &mut in_both),
            slabs: sift(&mut self.slabs, cut, &mut in_both),
        };
        self.covers = Array::splat(0);
        for member in in_both {
            let halves = cut.halves(member.piece);
            let [low_half, high_half] = halves.map(|piece| Member { piece, ..member });
            self.add(low_half);
            high.add(high_half);
        }
        [self, high]
    }
}

/// The branch of two halves. It takes in their children if it has room for them, so the lowest
/// branches, which are the most, are the fullest.
fn join<K: Sets>(halves: [Child<K>; 2], counts: Counts<K>, width: usize) -> Node<K> {
    let [(low, low_cell), (high, high_cell)] = &halves;
    let figures = low.shown(low_cell).plus(high.shown(high_cell));
    let corners = low.corners + high.corners;
    let height = low.height().max(high.height());
    let opened_width = |half: &Node<K>| {
        if half.height() == height {
            half.width()
        } else {
            1
        }
    };
    let count = opened_width(low) + opened_width(high);
    let opens = height > 0 && count <= width;
    let mut children = Vec::with_capacity(if opens { count } else { 2 });
    for (half, cell) in halves {
        if opens && half.height() == height {
            half.open(cell, &mut children);
        } else {
            children.push((half, cell));
        }
    }
    let history = History {
        built_members: counts.all_members(),
        height: height.saturating_add(u8::from(!opens)),
        reviews: 0,
        is_worn: false,
    };
    Node::new(
        figures,
        counts,
        corners,
        Body::Branch(Branch::new(children, history)),
    )
}

/// Keeps the members that are only in the low half, and returns those only in the high half.
fn sift<K: Sets>(
    members: &mut Vec<Member<K>>,
    cut: Cut,
    in_both: &mut Vec<Member<K>>,
) -> Vec<Member<K>> {
    // Which half a member is in is a coin toss, so this swaps whatever the answer.
    let mut low = 0;
    for index in 0..members.len() {
        let stays = !cut.reach(&members[index])[1];
        members.swap(low, index);
        low += usize::from(stays);
    }
    let mut high = Vec::with_capacity(members.len() - low);
    for member in members.drain(low..) {
        if cut.reach(&member)[0] {
            in_both.push(member);
        } else {
            high.push(member);
        }
    }
    high
}
