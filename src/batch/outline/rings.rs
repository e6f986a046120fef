//! Links vertical edges into rings, and rings into polygons.
//!
//! Along one line, the ends of vertical edges pair off from left to right, and each pair is a
//! horizontal edge. At a pinch, where two corners of the region meet, the right edge comes first,
//! so a walk keeps to the corner it arrived by. A walk that passes one pinch twice is cut in two
//! there, which leaves every ring simple.

use super::edges::Edge;
use super::line_set::LineSet;
use super::polygon::{Polygon, Ring};
use crate::geometry::Coord;

const NONE: u32 = u32::MAX;

struct Links {
    /// For each edge, the next vertical edge of its ring.
    next: Vec<u32>,
    /// For each right edge, an earlier edge of the same polygon.
    earlier: Vec<u32>,
    pinches: Vec<Pinch>,
}

/// Two vertical edges that both start at a point, or both end there.
struct Pinch {
    edges: [usize; 2],
    at_start: bool,
}

pub(super) fn assemble(edges: &[Edge], lines: &[Coord]) -> Vec<Polygon> {
    let mut links = Links::new(edges, lines.len());
    links.cut_at_pinches();

    let mut polygons: Vec<Polygon> = Vec::new();
    let mut owners = vec![NONE; edges.len()];
    let mut vertices = Vec::new();
    for (first, edge) in edges.iter().enumerate() {
        if owners[first] != NONE {
            continue;
        }
        // A ring's first edge is its leftmost, so the region lies inside if it is a left edge.
        let owner = if edge.is_left {
            polygons.len() as u32
        } else {
            owners[links.earlier[first] as usize]
        };
        vertices.clear();
        for index in links.ring(first) {
            owners[index] = owner;
            let Edge { x, ends, is_left } = edges[index];
            let corner = |top: bool| [x, lines[ends[usize::from(top)] as usize]];
            vertices.extend([corner(is_left), corner(!is_left)]);
        }
        if edge.is_left {
            // It ran downwards, so the least vertex came second.
            vertices.rotate_left(1);
            polygons.push(Polygon::new(Ring::new(&vertices)));
        } else {
            polygons[owner as usize].add_hole(Ring::new(&vertices));
        }
    }
    polygons
}

impl Links {
    fn new(edges: &[Edge], lines: usize) -> Self {
        let mut next = vec![0; edges.len()];
        let mut earlier = vec![0; edges.len()];
        let mut pinches = Vec::new();
        // The lines on which a horizontal edge is under way, and the last edge to end on each line.
        let mut open = LineSet::new(lines);
        let mut latest = vec![(Coord::MIN, NONE); lines];
        for (index, edge) in edges.iter().enumerate() {
            // The region lies left of a right edge, and reaches down to a horizontal edge.
            if !edge.is_left
                && let Some(floor) = open.at_or_below(edge.ends[0] as usize)
            {
                earlier[index] = latest[floor].1;
            }
            for (line, at_start) in [(edge.ends[0], !edge.is_left), (edge.ends[1], edge.is_left)] {
                let (x, other) =
                    std::mem::replace(&mut latest[line as usize], (edge.x, index as u32));
                match open.toggle(line as usize) {
                    true if x == edge.x => pinches.push(Pinch {
                        edges: [other as usize, index],
                        at_start,
                    }),
                    true => {}
                    false if at_start => next[other as usize] = index as u32,
                    false => next[index] = other,
                }
            }
        }
        Self {
            next,
            earlier,
            pinches,
        }
    }

    fn ring(&self, first: usize) -> impl Iterator<Item = usize> {
        let step =
            move |&edge: &usize| Some(self.next[edge] as usize).filter(|&next| next != first);
        std::iter::successors(Some(first), step)
    }

    fn cut_at_pinches(&mut self) {
        if self.pinches.is_empty() {
            return;
        }
        let mut walks = vec![NONE; self.next.len()];
        let mut previous = vec![0; self.next.len()];
        for first in self.pinches.iter().map(|pinch| pinch.edges[0]) {
            if walks[first] == NONE {
                for edge in self.ring(first) {
                    walks[edge] = first as u32;
                    previous[self.next[edge] as usize] = edge as u32;
                }
            }
        }
        self.pinches
            .retain(|pinch| walks[pinch.edges[0]] == walks[pinch.edges[1]]);
        // Starts go first, while `previous` is still true.
        for Pinch { edges: [a, b], .. } in self.pinches.iter().filter(|pinch| pinch.at_start) {
            self.next.swap(previous[*a] as usize, previous[*b] as usize);
        }
        for Pinch { edges: [a, b], .. } in self.pinches.iter().filter(|pinch| !pinch.at_start) {
            self.next.swap(*a, *b);
        }
    }
}
