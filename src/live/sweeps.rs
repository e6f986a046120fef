//! The questions that a live union answers by a one-shot sweep of its rectangles.

use super::{PairSnapshot, RectUnion, Snapshot};
use crate::batch::{Pair, Piece, Region};
use crate::{Error, Op, Rect, Set};

/// # Sweeps
/// These copy the rectangles and start from scratch, so they are not for every frame.
impl RectUnion {
    /// The union as rectangles that do not overlap, as [`Region::disjoint`] gives them.
    ///
    /// ```
    /// use rectunion::{Rect, RectUnion, batch::DEFAULT_MAX_EDGES};
    ///
    /// let union = RectUnion::from_iter([Rect::new(0, 0, 3, 2)?, Rect::new(1, 0, 5, 2)?]);
    /// assert_eq!(union.disjoint(DEFAULT_MAX_EDGES)?, [Rect::new(0, 0, 5, 2)?]);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] if the outline has more than `max_edges` edges.
    pub fn disjoint(&self, max_edges: u64) -> Result<Vec<Rect>, Error> {
        Region::new(&rects_of(self)).disjoint(max_edges)
    }

    /// The union's connected pieces, largest first, as [`Region::pieces`] gives them.
    ///
    /// ```
    /// use rectunion::{Rect, RectUnion, batch::DEFAULT_MAX_EDGES};
    ///
    /// let mut union = RectUnion::from_iter([Rect::new(0, 0, 2, 2)?, Rect::new(4, 0, 6, 2)?]);
    /// assert_eq!(union.pieces(DEFAULT_MAX_EDGES)?.len(), 2);
    /// union.insert(Rect::new(2, 0, 4, 1)?);
    /// assert_eq!(union.pieces(DEFAULT_MAX_EDGES)?[0].area(), 10);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] if the outline has more than `max_edges` edges.
    pub fn pieces(&self, max_edges: u64) -> Result<Vec<Piece>, Error> {
        Region::new(&rects_of(self)).pieces(max_edges)
    }
}

/// # Sweeps
/// These copy the rectangles and start from scratch. Another thread can ask while edits go on.
impl Snapshot {
    /// The union as rectangles that do not overlap, as [`RectUnion::disjoint`] gives them.
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] if the outline has more than `max_edges` edges.
    pub fn disjoint(&self, max_edges: u64) -> Result<Vec<Rect>, Error> {
        Region::new(&rects_of(self)).disjoint(max_edges)
    }

    /// The union's connected pieces, largest first, as [`RectUnion::pieces`] gives them.
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] if the outline has more than `max_edges` edges.
    pub fn pieces(&self, max_edges: u64) -> Result<Vec<Piece>, Error> {
        Region::new(&rects_of(self)).pieces(max_edges)
    }
}

/// # Sweeps
/// These copy the rectangles and start from scratch. Another thread can ask while edits go on.
impl PairSnapshot {
    /// An operation's result as rectangles that do not overlap, as [`Pair::disjoint`] gives them.
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] if the result's outline has more than `max_edges` edges.
    pub fn disjoint(&self, op: Op, max_edges: u64) -> Result<Vec<Rect>, Error> {
        let [a, b] = sets_of(self);
        Pair::new(&a, &b).disjoint(op, max_edges)
    }

    /// The connected pieces of an operation's result, largest first, as [`Pair::pieces`] gives them.
    ///
    /// ```
    /// use rectunion::{Op, Rect, Set, UnionPair, batch::DEFAULT_MAX_EDGES};
    ///
    /// let mut pair = UnionPair::new();
    /// pair.insert(Set::A, Rect::new(0, 0, 6, 4)?);
    /// pair.insert(Set::B, Rect::new(1, 1, 3, 3)?);
    /// assert_eq!(pair.pieces(Op::AMinusB, DEFAULT_MAX_EDGES)?[0].holes(), 1);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] if the result's outline has more than `max_edges` edges.
    pub fn pieces(&self, op: Op, max_edges: u64) -> Result<Vec<Piece>, Error> {
        let [a, b] = sets_of(self);
        Pair::new(&a, &b).pieces(op, max_edges)
    }
}

fn rects_of<Id>(members: impl IntoIterator<Item = (Id, Rect)>) -> Vec<Rect> {
    members.into_iter().map(|(_, rect)| rect).collect()
}

fn sets_of(pair: &PairSnapshot) -> [Vec<Rect>; 2] {
    [Set::A, Set::B].map(|wanted| {
        let members = pair.iter().filter(|&(_, set, _)| set == wanted);
        members.map(|(.., rect)| rect).collect()
    })
}
