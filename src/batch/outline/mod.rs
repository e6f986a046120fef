//! The outline of a region, after Lipski and Preparata: sweep for the vertical edges, then link
//! them into rings, or cut the region into slabs at them.
//!
//! The scene is swept in columns, each with its own rows, so that trees stay small and threads can
//! share the work. A vertical edge lies in exactly one column.

mod boundary;
mod edges;
mod line_set;
mod pieces;
mod polygon;
mod products;
mod rings;
mod slabs;

pub(super) use boundary::Boundary;
pub(super) use edges::Edge;
pub use pieces::Piece;
pub use polygon::{Polygon, Ring};

use std::ops::Range;

use super::layers::Layers;
use super::ranks::{self, Rows};
use super::sweep::Sweep;
use super::{prune, strips};
use crate::geometry::Coord;
use crate::{Error, Rect, parallel};

/// Vertical edges, which are half of all, are numbered in 32 bits.
const MOST_EDGES: u64 = 1 << 32;

/// The fewest rectangles that an average column is planned to hold.
const COLUMN_RECTS: usize = 1024;
/// A column with more vertical edges than this for each rectangle only counts them at first. They
/// get their memory once the whole outline is known to be within the limit.
pub(super) const EAGER_EDGES: u64 = 4;

pub(super) fn boundary(rects: Layers, depth: usize, max_edges: u64) -> Result<Boundary, Error> {
    let columns = parallel::map(columns(rects), |(owned, rects)| {
        Column::new(&rects, owned, depth)
    });
    let columns: Vec<Column> = columns.into_iter().flatten().collect();
    check_limit(
        2 * columns.iter().map(Column::edge_count).sum::<u64>(),
        max_edges,
    )?;
    Ok(merge(parallel::map(columns, Column::list)))
}

pub(super) fn check_limit(edges: u64, max_edges: u64) -> Result<(), Error> {
    let limit = max_edges.min(MOST_EDGES);
    if edges > limit {
        return Err(Error::TooManyEdges { edges, limit });
    }
    Ok(())
}

/// Each column's range of x, and the rectangles that it sees.
fn columns(rects: Layers) -> Vec<(Range<Coord>, Vec<Rect>)> {
    let Some([strips, _]) = strips::plan(&[rects], [Coord::MIN; 2], &[0], COLUMN_RECTS) else {
        return vec![(
            Coord::MIN..Coord::MAX,
            prune::without_empty(rects).into_owned(),
        )];
    };
    let ranges = (0..strips.count()).map(|strip| strips.start(strip)..strips.start(strip + 1));
    ranges.zip(strips.deal(rects)).collect()
}

enum Column {
    Listed {
        edges: Vec<Edge>,
        lines: Vec<Coord>,
    },
    Counted {
        edges: u64,
        sweep: Sweep,
        owned: Range<Coord>,
        depth: usize,
    },
}

impl Column {
    /// `None` if too few rectangles leave it blank.
    fn new(rects: &[Rect], owned: Range<Coord>, depth: usize) -> Option<Self> {
        let rects = if depth == 1 {
            prune::without_hidden(rects)
        } else {
            rects.into()
        };
        (rects.len() >= depth).then(|| {
            let sweep = Sweep::new(&rects, Rows::new(&rects));
            match edges::find(&sweep, &owned, depth, EAGER_EDGES * rects.len() as u64) {
                (edges, count) if edges.len() as u64 == count => Self::Listed {
                    edges,
                    lines: sweep.lines,
                },
                (_, edges) => Self::Counted {
                    edges,
                    sweep,
                    owned,
                    depth,
                },
            }
        })
    }

    fn edge_count(&self) -> u64 {
        match self {
            Self::Listed { edges, .. } => edges.len() as u64,
            Self::Counted { edges, .. } => *edges,
        }
    }

    /// The edges, and the lines that their ends are numbered by.
    fn list(self) -> (Vec<Edge>, Vec<Coord>) {
        match self {
            Self::Listed { edges, lines } => (edges, lines),
            Self::Counted {
                edges,
                sweep,
                owned,
                depth,
            } => (edges::find(&sweep, &owned, depth, edges).0, sweep.lines),
        }
    }
}

/// Puts the columns' edges together, and numbers their ends by the lines of the whole scene.
fn merge(columns: Vec<(Vec<Edge>, Vec<Coord>)>) -> Boundary {
    let all_lines: Vec<Coord> = columns
        .iter()
        .flat_map(|(_, lines)| lines)
        .copied()
        .collect();
    let (lines, numbers) = ranks::rank(all_lines.len(), |line| all_lines[line]);
    let mut merged = Vec::with_capacity(columns.iter().map(|(edges, _)| edges.len()).sum());
    let mut numbers = &numbers[..];
    for (edges, lines) in columns {
        let renumber = |edge: Edge| Edge {
            ends: edge.ends.map(|line| numbers[line as usize]),
            ..edge
        };
        merged.extend(edges.into_iter().map(renumber));
        numbers = &numbers[lines.len()..];
    }
    Boundary {
        edges: merged,
        lines,
    }
}
