//! The polygons of an outline.

use crate::geometry::{Coord, Measure};

/// One connected piece of a region: an outer ring and the holes in it.
///
/// Rings meet one another at single corners at most. With the `serde` feature it can be written
/// but not read, since only an outline is known to be valid.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Polygon {
    exterior: Ring,
    holes: Vec<Ring>,
}

impl Polygon {
    pub(super) fn new(exterior: Ring) -> Self {
        Self {
            exterior,
            holes: Vec::new(),
        }
    }

    pub(super) fn add_hole(&mut self, hole: Ring) {
        self.holes.push(hole);
    }

    /// The outer ring, counter-clockwise with y up.
    pub fn exterior(&self) -> &Ring {
        &self.exterior
    }

    /// The holes, clockwise with y up, in the order of their least vertices.
    pub fn holes(&self) -> &[Ring] {
        &self.holes
    }

    /// The outer ring, then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &Ring> + Clone {
        std::iter::once(&self.exterior).chain(&self.holes)
    }

    /// The same polygon with its holes filled. It then covers any islands that lay in them.
    #[must_use]
    pub fn without_holes(self) -> Self {
        Self::new(self.exterior)
    }

    /// The area between the rings, and their total length.
    pub fn measure(&self) -> Measure {
        let cut_out = |all: Measure, hole: Measure| {
            Measure::new(all.area - hole.area, all.perimeter + hole.perimeter)
        };
        self.holes
            .iter()
            .map(Ring::measure)
            .fold(self.exterior.measure(), cut_out)
    }
}

/// A closed path of horizontal and vertical edges in turn, which never touches itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct Ring {
    vertices: Box<[[Coord; 2]]>,
}

impl Ring {
    pub(super) fn new(vertices: &[[Coord; 2]]) -> Self {
        Self {
            vertices: vertices.into(),
        }
    }

    /// The corners as `[x, y]`, starting with the least. The last is joined to the first, which is
    /// not repeated.
    pub fn vertices(&self) -> &[[Coord; 2]] {
        &self.vertices
    }

    /// Each edge, as the vertices that it runs from and to.
    pub(super) fn steps(&self) -> impl Iterator<Item = [[Coord; 2]; 2]> {
        let next = self.vertices.iter().cycle().skip(1);
        self.vertices
            .iter()
            .zip(next)
            .map(|(&from, &to)| [from, to])
    }

    /// The area inside the ring, whichever way it runs, and its length.
    pub fn measure(&self) -> Measure {
        let (mut area, mut length) = (0_i128, 0);
        for [[x0, y0], [x1, y1]] in self.steps() {
            // A long spiral's partial sums can overflow although its area does not.
            area = area.wrapping_add(i128::from(x0) * i128::from(y1 - y0));
            length += u128::from(x1.abs_diff(x0) + y1.abs_diff(y0));
        }
        Measure::new(area.unsigned_abs(), length)
    }
}
