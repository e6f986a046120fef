//! The edges of an operation's result inside a window.
//!
//! Low children are visited first, so the leaves along any line come in order.

use std::ops::Range;

use super::fragments::{Edge, Facing, Fragments};
use crate::bits::bits;
use crate::geometry::Coord;
use crate::geometry::sets::{Op, Sets, Subset};
use crate::live::coverage::Run;
use crate::live::tree::leaves::Line;
use crate::live::tree::leaves::trellis::lattice::{Lattice, WORD, bits_below};
use crate::live::tree::leaves::trellis::profiles::only;
use crate::live::tree::node::{Body, Node};
use crate::live::tree::plane::{Axis, Cell, Key, keeps_lines_whole};
use crate::live::tree::work::Meter;
use crate::{Error, Rect};

impl<K: Sets> Node<K> {
    pub fn boundary_in(
        &self,
        op: Op,
        window: Rect,
        limit: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Edge>, Error> {
        let mut tracer = Tracer {
            op,
            window: Cell::window(window),
            fragments: Fragments::new(limit),
        };
        tracer.node(self, &Cell::ROOT, Subset::all::<K>(), meter)?;
        tracer.fragments.into_edges()
    }
}

struct Tracer {
    op: Op,
    window: Cell,
    fragments: Fragments,
}

/// The part of a flat or trellis leaf that is in the window.
struct Leaf<K: Sets> {
    part: Cell,
    lattice: Lattice<K>,
    /// What the slabs of each axis, and the covers, leave free.
    runs: [Vec<Run>; 2],
}

impl Tracer {
    /// `open` are the sets that no node above covers.
    fn node<K: Sets>(
        &mut self,
        node: &Node<K>,
        cell: &Cell,
        open: Subset,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        let Some(part) = cell.intersection(&self.window) else {
            return Ok(());
        };
        let open = open & node.counts.open_sets();
        let shown = node.figures.under_covers(open, cell.area());
        if K::measure(&shown, self.op).perimeter == 0 {
            return Ok(());
        }
        node.metered(cell, &part, meter, |meter| match &node.body {
            Body::Branch(branch) => {
                if !keeps_lines_whole::<K>() {
                    (branch.iter()).for_each(|(_, cell)| self.note_shared_lines(cell));
                }
                (branch.iter()).try_for_each(|(child, cell)| self.node(child, cell, open, meter))
            }
            Body::PartlyHidden(body) => self.node(&body.rest, cell, open, meter),
            Body::Line(line) => self.line::<K>(line, &part, open),
            body => {
                let (lattice, slabs) = body.as_trellis(cell, &part);
                let mut runs = Axis::BOTH.map(|axis| slabs[axis].runs(part.with_halo(axis)));
                (runs.iter_mut().flatten()).for_each(|run| run.free = run.free & open);
                let leaf = Leaf {
                    part,
                    lattice,
                    runs,
                };
                (Axis::BOTH.into_iter()).try_for_each(|axis| self.leaf(&leaf, axis))
            }
        })
    }

    /// A cell that starts among the edges on a line leaves the others to its neighbours.
    fn note_shared_lines(&mut self, cell: &Cell) {
        for axis in Axis::BOTH {
            let start = cell.keys(axis).start;
            if start != Key::before(start.at()) {
                self.fragments.shared.insert((axis, start.at()));
            }
        }
    }

    fn line<K: Sets>(&mut self, line: &Line, part: &Cell, open: Subset) -> Result<(), Error> {
        let op = self.op;
        for (extent, free) in line.runs::<K>(part) {
            let is_covered = |free: Subset| op.apply_to_free((free & open).flags::<K>().as_ref());
            let [is_covered_before, is_covered_after] = free.map(is_covered);
            if is_covered_before != is_covered_after {
                let facing = Facing {
                    axis: line.axis,
                    at: part.coords(line.axis).start,
                    is_covered_before,
                };
                self.fragments.add(facing, extent);
            }
        }
        self.fragments.check()
    }

    /// Finds a leaf's edges across one axis. They lie where a run or a band starts.
    fn leaf<K: Sets>(&mut self, leaf: &Leaf<K>, axis: Axis) -> Result<(), Error> {
        // The other axis' runs, sorted by the sets that they leave free.
        let alike = |union| {
            let free = Subset::of_union(union);
            let runs = leaf.runs[axis.other()]
                .iter()
                .filter(|run| run.free == free);
            (free, runs.map(|run| run.extent.clone()).collect())
        };
        let crossing: Vec<(Subset, Vec<Range<Coord>>)> = (0..K::UNIONS).map(alike).collect();

        let mut previous = None;
        for Run { extent, free } in &leaf.runs[axis] {
            if let Some(previous) = previous.replace(*free) {
                self.stop(leaf, &crossing, axis, extent.start, [previous, *free])?;
            }
            if *free != Subset::NONE {
                let band_at = |at| leaf.lattice.band_at(axis, at);
                for band in band_at(extent.start) + 1..=band_at(extent.end - 1) {
                    let at = leaf.lattice.extent(axis, band..band).start;
                    self.stop(leaf, &crossing, axis, at, [*free; 2])?;
                }
            }
        }
        Ok(())
    }

    /// Finds a leaf's edges on one line. `free` is what this axis' slabs leave before and after it.
    fn stop<K: Sets>(
        &mut self,
        Leaf { part, lattice, .. }: &Leaf<K>,
        crossing: &[(Subset, Vec<Range<Coord>>)],
        axis: Axis,
        at: Coord,
        free: [Subset; 2],
    ) -> Result<(), Error> {
        let along = axis.other();
        let open = [at - 1, at].map(|step| lattice.open(axis, lattice.band_at(axis, step)));
        for (also_free, extents) in crossing.iter().filter(|(_, extents)| !extents.is_empty()) {
            for (word, (&before, &after)) in open[0].iter().zip(open[1]).enumerate() {
                let [before, after] = [(free[0], before), (free[1], after)].map(|(free, open)| {
                    let free = only::<K>(free & *also_free, open);
                    self.op.apply_to_free(free.as_ref())
                });
                for bit in bits((before ^ after) & bits_below(lattice.bands(along), word)) {
                    let band = word * WORD + bit;
                    let band = overlap(&lattice.extent(along, band..band + 1), &part.coords(along));
                    let facing = Facing {
                        axis,
                        at,
                        is_covered_before: before >> bit & 1 == 1,
                    };
                    parts_in(extents, band).for_each(|part| self.fragments.add(facing, part));
                }
            }
        }
        self.fragments.check()
    }
}

fn overlap(a: &Range<Coord>, b: &Range<Coord>) -> Range<Coord> {
    a.start.max(b.start)..a.end.min(b.end)
}

/// What a band holds of some sorted, disjoint extents.
fn parts_in(extents: &[Range<Coord>], band: Range<Coord>) -> impl Iterator<Item = Range<Coord>> {
    let first = extents.partition_point(|extent| extent.end <= band.start);
    let parts = extents[first..].iter().map(move |e| overlap(e, &band));
    parts.take_while(|part| !part.is_empty())
}
