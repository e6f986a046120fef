//! Finds the vertical edges of an outline.
//!
//! Edges are as long as they can be. They are ordered by x, then right edges before left ones, then
//! from the bottom up.

use std::ops::Range;

use crate::batch::cover_tree::CoverTree;
use crate::batch::depth_profile::DepthProfile;
use crate::batch::ranks;
use crate::batch::sweep::{RunSink, Runs, Sweep};
use crate::geometry::Coord;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::batch) struct Edge<End = u32> {
    pub x: Coord,
    /// Its bottom and its top, as the numbers of lines or as coordinates.
    pub ends: [End; 2],
    /// A left edge has the region to its right, and runs downwards. A right edge runs upwards.
    pub is_left: bool,
}

/// The first `room` of the edges whose x is `owned`, and the number of them all.
pub(super) fn find(
    sweep: &Sweep,
    owned: &Range<Coord>,
    depth: usize,
    room: u64,
) -> (Vec<Edge>, u64) {
    let heights = ranks::heights(&sweep.lines, Coord::MIN);
    let mut found = Collector {
        room,
        ..Collector::default()
    };
    if depth == 1 {
        let mut tree = CoverTree::new(heights);
        sweep.for_each_stop(|x, sides, net| {
            let net = if owned.contains(&x) { net } else { &[] };
            for side in net.iter().filter(|side| side.change > 0) {
                tree.gaps(side.rows(), found.facing(x, true));
            }
            sides
                .iter()
                .for_each(|side| tree.add(side.rows(), side.change));
            for side in net.iter().filter(|side| side.change < 0) {
                tree.gaps(side.rows(), found.facing(x, false));
            }
        });
    } else {
        let mut profile = DepthProfile::new(heights.collect(), &sweep.sides, depth);
        sweep.for_each_stop(|x, _, net| {
            for side in net {
                if owned.contains(&x) {
                    profile.flips(side, found.facing(x, side.change > 0));
                }
                profile.apply(side);
            }
        });
    }
    for at_one_x in found.edges.chunk_by_mut(|a, b| a.x == b.x) {
        at_one_x.sort_by_key(|edge| edge.is_left);
    }
    (found.edges, found.count)
}

/// Joins runs of rows into edges, and lists them for as long as there is room.
#[derive(Default)]
struct Collector {
    edges: Vec<Edge>,
    count: u64,
    room: u64,
    x: Coord,
    is_left: bool,
    /// The top of the latest edge, if the next run could extend it.
    loose_end: Option<usize>,
}

impl Collector {
    /// Says what kind of edge the next runs are.
    fn facing(&mut self, x: Coord, is_left: bool) -> &mut Self {
        if (self.x, self.is_left) != (x, is_left) {
            (self.x, self.is_left, self.loose_end) = (x, is_left, None);
        }
        self
    }
}

impl RunSink for Collector {
    #[inline]
    fn wants_positions(&self) -> bool {
        self.count <= self.room
    }

    #[inline]
    fn take(&mut self, rows: Range<usize>, runs: Runs) {
        let extends = runs.low() && self.loose_end == Some(rows.start);
        self.count += runs.count() - u64::from(extends);
        self.loose_end = runs.high().then_some(rows.end);
        if !self.wants_positions() {
            return;
        }
        let ends = [rows.start as u32, rows.end as u32];
        match self.edges.last_mut() {
            Some(latest) if extends => latest.ends[1] = ends[1],
            _ => self.edges.push(Edge {
                x: self.x,
                ends,
                is_left: self.is_left,
            }),
        }
    }
}
