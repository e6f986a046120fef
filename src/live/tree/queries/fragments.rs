//! Joining the fragments of boundary that leaves report into whole edges.
//!
//! The leaves along any line must report in order. Two fragments with a gap between them are then
//! two edges for good, unless a cut runs along their very line.

use std::collections::HashSet;
use std::ops::Range;

use crate::Error;
use crate::geometry::Coord;
use crate::live::tree::plane::Axis;

/// A horizontal or vertical stretch of a union's boundary. With y up, the covered side is on the
/// left of the way from its start to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Edge {
    start: [Coord; 2],
    end: [Coord; 2],
}

impl Edge {
    /// Where it starts, as `[x, y]`.
    pub const fn start(self) -> [Coord; 2] {
        self.start
    }

    /// Where it ends, as `[x, y]`.
    pub const fn end(self) -> [Coord; 2] {
        self.end
    }

    /// Its length, which is never zero.
    pub const fn length(self) -> u64 {
        self.start[0].abs_diff(self.end[0]) + self.start[1].abs_diff(self.end[1])
    }
}

/// A line across an axis, and which side of it is covered.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Facing {
    pub axis: Axis,
    pub at: Coord,
    pub is_covered_before: bool,
}

pub struct Fragments {
    limit: usize,
    list: Vec<(Facing, Range<Coord>)>,
    /// How many were left when they were last joined.
    joined: usize,
    /// The lines whose edges a cut shares out between two subtrees.
    pub shared: HashSet<(Axis, Coord)>,
}

impl Fragments {
    pub fn new(limit: usize) -> Self {
        Self {
            limit,
            list: Vec::new(),
            joined: 0,
            shared: HashSet::new(),
        }
    }

    pub fn add(&mut self, facing: Facing, fragment: Range<Coord>) {
        match self.list.last_mut() {
            Some(last) if last.0 == facing && last.1.end == fragment.start => {
                last.1.end = fragment.end;
            }
            _ => self.list.push((facing, fragment)),
        }
    }

    /// Gives up if there are sure to be too many edges. O(log n) for each fragment, amortised.
    pub fn check(&mut self) -> Result<(), Error> {
        if self.list.len() > self.limit.max(2 * self.joined) {
            self.join()?;
        }
        Ok(())
    }

    pub fn into_edges(mut self) -> Result<Vec<Edge>, Error> {
        self.shared.clear();
        self.join()?;
        let edge = |(facing, extent): (Facing, Range<Coord>)| {
            let [mut start, mut end] = [[facing.at; 2]; 2];
            start[facing.axis.other()] = extent.start;
            end[facing.axis.other()] = extent.end;
            let runs_up = facing.is_covered_before == (facing.axis == Axis::X);
            if !runs_up {
                std::mem::swap(&mut start, &mut end);
            }
            Edge { start, end }
        };
        Ok(self.list.into_iter().map(edge).collect())
    }

    fn join(&mut self) -> Result<(), Error> {
        let mut list = std::mem::take(&mut self.list);
        list.sort_unstable_by_key(|(facing, extent)| (*facing, extent.start));
        (list.into_iter()).for_each(|(facing, extent)| self.add(facing, extent));
        self.joined = self.list.len();
        let is_sure = |facing: &Facing| !self.shared.contains(&(facing.axis, facing.at));
        if self.list.iter().filter(|(f, _)| is_sure(f)).count() > self.limit {
            return Err(Error::CrowdedWindow { limit: self.limit });
        }
        Ok(())
    }
}
