//! Reading the tree through a window, or at a point.

mod boundary;
mod fragments;

use fearless_simd::Level;

use super::leaves::trellis::lattice::Lattice;
use super::leaves::trellis::profiles::{Profiles, band_profile};
use super::node::{Body, Node};
use super::plane::{Axis, Cell, Key, Member, Piece};
use super::work::{FLAT_VISIT, Meter, WINDOW_FACTOR};
use crate::Rect;
use crate::bits::bits;
use crate::geometry::sets::{Array, Figures, Sets};
use crate::live::coverage::Coverage;

pub use fragments::Edge;

impl<K: Sets> Node<K> {
    pub fn figures_in(&self, window: Rect, meter: &mut Meter) -> Figures<K> {
        self.figures_of_part(&Cell::ROOT, &Cell::window(window), meter)
    }

    fn figures_of_part(&self, cell: &Cell, window: &Cell, meter: &mut Meter) -> Figures<K> {
        let Some(part) = cell.intersection(window) else {
            return Figures::zero();
        };
        if self.counts.is_solid() || part.same_keys(cell) {
            return self.shown(&part);
        }
        let of_members = self.metered(cell, &part, meter, |meter| match &self.body {
            Body::Branch(branch) => (branch.iter())
                .map(|(child, cell)| child.figures_of_part(cell, window, meter))
                .fold(Figures::zero(), Figures::plus),
            Body::PartlyHidden(body) => body.rest.figures_of_part(cell, window, meter),
            Body::Line(line) => line.figures(&part),
            leaf => {
                let (lattice, slabs) = leaf.as_trellis(cell, &part);
                let profile = |axis, extent| band_profile(&slabs[axis], part.coords(axis), extent);
                Profiles::new(&lattice, profile).figures(&lattice, &part, Level::new())
            }
        });
        of_members.under_covers(self.counts.open_sets(), part.area())
    }

    /// Looks at part of its cell, and tells the cost rule what that took.
    fn metered<R>(
        &self,
        cell: &Cell,
        part: &Cell,
        meter: &mut Meter,
        look: impl FnOnce(&mut Meter) -> R,
    ) -> R {
        let entered = meter.enter();
        let result = look(meter);
        if let Body::Branch(_) = self.body {
            meter.pass(1);
        } else {
            // A side of the window runs through the cell along an axis on which it cuts nothing off.
            let is_whole = |axis| part.keys(axis) == cell.keys(axis);
            let side = Axis::BOTH.into_iter().rfind(|&axis| is_whole(axis));
            meter.spend(FLAT_VISIT, side.filter(|_| !part.same_keys(cell)));
            meter.spend((WINDOW_FACTOR - 1) * FLAT_VISIT, None);
        }
        self.review_reading(cell, meter.leave(entered), WINDOW_FACTOR, meter);
        result
    }

    /// Whether each set covers a probe, in O(log n). That is a unit square, or where ties part the
    /// edges on a line it may be a point.
    pub fn covering(&self, probe: Rect) -> K::PerSet<bool> {
        let probe = Piece::closed(probe);
        let mut covering = K::PerSet::splat(false);
        let holds_probe = |cell: &Cell| {
            Axis::BOTH.into_iter().all(|axis| {
                let (keys, key) = (cell.keys(axis), Key::within(probe.lo[axis]));
                keys.start < key && key <= keys.end
            })
        };
        let (mut node, mut cell) = (self, &Cell::ROOT);
        let leaf = loop {
            covering = Array::from_fn(|set| covering[set] || node.counts.covers[set] > 0);
            (node, cell) = match &node.body {
                _ if node.counts.is_solid() => return covering,
                Body::Branch(branch) => bits(branch.cells.near(&probe, Level::new()))
                    .map(|index| (&branch.children[index], &branch.cells.all()[index]))
                    .find(|(_, cell)| holds_probe(cell))
                    .expect("the children's cells make up the whole"),
                Body::PartlyHidden(body) => (&body.rest, cell),
                leaf => break leaf,
            };
        };
        let mut try_member = |member: Member<K>| {
            covering[member.set.index()] |= member.piece.contains(&probe);
        };
        // The steps on either side of a point, or the one step of a square.
        let steps = |axis: Axis| probe.hi[axis] - 1..probe.lo[axis] + 1;
        match leaf {
            Body::Flat(flat) => flat.members(cell).into_iter().for_each(try_member),
            Body::Trellis(trellis) => {
                trellis.cornered.iter().copied().for_each(&mut try_member);
                for axis in Axis::BOTH {
                    let profile = trellis.slabs[axis].profile(steps(axis));
                    for set in 0..K::COUNT {
                        covering[set] |= !profile.starts_free.has(set);
                        covering[set] |= !profile.ends_free.has(set);
                    }
                }
            }
            Body::Line(line) => {
                for set in 0..K::COUNT {
                    let [before, after] = line.covered_sides(set, steps(line.axis.other()));
                    // A square lies after the line, and a point on it.
                    covering[set] |= after || before && probe.lo == probe.hi;
                }
            }
            Body::Branch(_) | Body::PartlyHidden(_) | Body::Hidden(_) => {
                unreachable!("the walk has passed every branch, and what is hidden is solid")
            }
        }
        covering
    }
}

impl<K: Sets> Body<K> {
    /// Part of a flat or trellis leaf, as a lattice and slabs.
    fn as_trellis(&self, cell: &Cell, part: &Cell) -> (Lattice<K>, [Coverage<K>; 2]) {
        match self {
            Self::Flat(flat) => (
                Lattice::new(part, flat.members(cell).into_iter()),
                Default::default(),
            ),
            Self::Trellis(trellis) => {
                let lattice = Lattice::new(part, trellis.cornered.iter().copied());
                (lattice, trellis.slabs.clone())
            }
            Self::Branch(_) | Self::Line(_) | Self::Hidden(_) | Self::PartlyHidden(_) => {
                unreachable!("it is neither")
            }
        }
    }
}
