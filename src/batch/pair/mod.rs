//! The regions that two fixed sets make together.
//!
//! A tile of small rectangles is painted into bit masks, 63 rows to a word. One of long rectangles
//! would take quadratic time that way, and is swept with a segment tree.

mod bitmap;
mod fragments;
mod scene;
mod states;
mod sweep;
mod tree;

use fearless_simd::Level;

use super::layers::Layers;
use super::outline::Boundary;
use super::tiles::{self, Frame};
use super::{Piece, Polygon, Windows, density, outline};
use crate::geometry::sets::Figures;
use crate::{Census, Error, Measure, Op, Rect, Set};
use bitmap::Bitmap;
use fragments::Fragments;
use scene::Scene;

/// Two sets of rectangles, A and B, and what any [`Op`] makes of them.
///
/// It only borrows the rectangles: each question is answered from scratch.
///
/// ```
/// use rectunion::{Measure, Op, Rect, batch};
///
/// let poly = [Rect::new(2, 0, 3, 6)?, Rect::new(5, 0, 6, 6)?];
/// let diffusion = [Rect::new(0, 1, 8, 5)?];
/// let pair = batch::Pair::new(&poly, &diffusion);
/// assert_eq!(pair.measure(Op::And), Measure::new(8, 20));
/// assert_eq!(pair.outline(Op::BMinusA, batch::DEFAULT_MAX_EDGES)?.len(), 3);
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Pair<'a>([Layers<'a>; 2]);

impl<'a> Pair<'a> {
    /// The sets A and B.
    pub const fn new(a: &'a [Rect], b: &'a [Rect]) -> Self {
        Self([Layers::One(a), Layers::One(b)])
    }

    /// Sets that each come in several slices, which are not copied into one.
    pub const fn of_layers(a: &'a [&'a [Rect]], b: &'a [&'a [Rect]]) -> Self {
        Self([Layers::Many(a), Layers::Many(b)])
    }

    /// The exact figures of every operation, and the intersection over union.
    ///
    /// # Cost
    /// O(n log n) time and O(n) memory. Scenes of small rectangles take nearly linear time, and are
    /// spread over the cores.
    pub fn census(self) -> Census {
        Census(tiles::fold(self.0, Frame::PLANE, &share, &Figures::plus))
    }

    /// One operation's part of the [`census`](Self::census).
    pub fn measure(self, op: Op) -> Measure {
        self.census().measure(op)
    }

    /// The figures of every operation inside a window. That is half-open, as for
    /// [`Region::measure_in`](super::Region::measure_in).
    ///
    /// # Cost
    /// O(n), plus a [`census`](Self::census) of the rectangles that touch the window.
    pub fn census_in(self, window: Rect) -> Census {
        let frame = Frame {
            origin: [window.x0, window.y0],
            end: [window.x1, window.y1],
        };
        let sets = self.0.map(|set| set.clipped(scene::with_halo(frame)));
        let sets = sets.each_ref().map(|rects| Layers::One(rects));
        Census(tiles::fold(sets, frame, &share, &Figures::plus))
    }

    /// One operation's part of [`census_in`](Self::census_in).
    pub fn measure_in(self, op: Op, window: Rect) -> Measure {
        self.census_in(window).measure(op)
    }

    /// The area of an operation's result in each of some stepped windows, as for
    /// [`Region::areas_in`](super::Region::areas_in).
    pub fn areas_in(self, op: Op, windows: &Windows) -> Vec<u128> {
        let area = |[a, b]: [&[Rect]; 2]| Pair::new(a, b).measure(op).area();
        density::areas(self.0, 1, windows, &area)
    }

    /// An operation's result as polygons with holes, as valid and in the same order as those of
    /// [`Region::outline`](super::Region::outline).
    ///
    /// # Errors
    /// [`Error::TooManyEdges`], with their number, if the outline has more than `max_edges` edges,
    /// or more than 2^32. There can be on the order of n² of them; a refusal takes O(n) memory.
    ///
    /// # Cost
    /// For p edges, O((n + p) log n) time and O(n + p) memory.
    pub fn outline(self, op: Op, max_edges: u64) -> Result<Vec<Polygon>, Error> {
        self.boundary(op, max_edges).map(Boundary::polygons)
    }

    /// An operation's result as rectangles that do not overlap, cut and ordered as those of
    /// [`Region::disjoint`](super::Region::disjoint).
    ///
    /// ```
    /// use rectunion::{Op, Rect, batch};
    ///
    /// let (room, stairs) = ([Rect::new(0, 0, 6, 4)?], [Rect::new(4, 2, 9, 9)?]);
    /// let floor = batch::Pair::new(&room, &stairs).disjoint(Op::AMinusB, batch::DEFAULT_MAX_EDGES)?;
    /// assert_eq!(floor, [Rect::new(0, 0, 4, 4)?, Rect::new(4, 0, 6, 2)?]);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] exactly where [`outline`](Self::outline) gives it.
    ///
    /// # Cost
    /// For p edges, O((n + p) log n) time and O(n + p) memory.
    pub fn disjoint(self, op: Op, max_edges: u64) -> Result<Vec<Rect>, Error> {
        self.boundary(op, max_edges).map(Boundary::disjoint)
    }

    /// The connected pieces of an operation's result, parted and ordered as those of
    /// [`Region::pieces`](super::Region::pieces).
    ///
    /// ```
    /// use rectunion::{Op, Rect, batch};
    ///
    /// let (diffusion, poly) = ([Rect::new(0, 1, 8, 5)?], [Rect::new(2, 0, 3, 6)?]);
    /// let pieces = batch::Pair::new(&diffusion, &poly).pieces(Op::AMinusB, batch::DEFAULT_MAX_EDGES)?;
    /// assert!(pieces.iter().map(|piece| piece.area()).eq([20, 8]));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] exactly where [`outline`](Self::outline) gives it.
    ///
    /// # Cost
    /// For p edges, O((n + p) log n) time and O(n + p) memory.
    pub fn pieces(self, op: Op, max_edges: u64) -> Result<Vec<Piece>, Error> {
        self.boundary(op, max_edges).map(Boundary::pieces)
    }

    fn boundary(self, op: Op, max_edges: u64) -> Result<Boundary, Error> {
        let find = |edges_for_each_rect: u64| {
            let visit = |sets: [&[Rect]; 2], frame| edges(sets, frame, op, edges_for_each_rect);
            tiles::fold(self.0, Frame::PLANE, &visit, &Fragments::then)
        };
        let mut found = find(outline::EAGER_EDGES);
        outline::check_limit(2 * found.edge_count(), max_edges)?;
        if !found.is_complete() {
            drop(found);
            found = find(u64::MAX);
        }
        Ok(Boundary::new(found.joined()))
    }
}

/// The census of two sets, by the quicker sweep for one set if B is empty.
#[cfg(feature = "document")]
pub(crate) fn census([a, b]: [&[Rect]; 2]) -> Census {
    if b.is_empty() {
        return Census::of_a(super::measure(a));
    }
    Pair::new(a, b).census()
}

pub(super) fn share(sets: [&[Rect]; 2], frame: Frame) -> Figures<Set> {
    let Some(scene) = Scene::new(sets, frame) else {
        return Figures::zero();
    };
    match Bitmap::if_quicker(&scene) {
        Some(bitmap) => bitmap.figures(Level::new()),
        None => sweep::figures(&scene),
    }
}

/// A tile's vertical edges. Those past so many for each rectangle are only counted.
fn edges(sets: [&[Rect]; 2], frame: Frame, op: Op, for_each_rect: u64) -> Fragments {
    let Some(scene) = Scene::new(sets, frame) else {
        return Fragments::default();
    };
    let mut found = Fragments::with_room(for_each_rect.saturating_mul(scene.rects.len() as u64));
    match Bitmap::if_quicker(&scene) {
        Some(bitmap) => bitmap.edges(op, &mut found),
        None => sweep::edges(&scene, op, &mut found),
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each way is checked against counting cells where it is chosen. Here both take every tile.
    #[test]
    fn the_bitmap_and_the_tree_agree() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for round in 0..300 {
            let side = [4, 30, 400][round % 3];
            let frame = Frame {
                origin: [0; 2],
                end: [side; 2],
            };
            let mut rect = || {
                let [x, y] = [(); 2].map(|()| rng.i64(-1..side));
                let [x1, y1] = [x, y].map(|at| (at + rng.i64(1..=side / 3)).min(side));
                Rect::new(x, y, x1, y1).unwrap()
            };
            let [a, b] = [(); 2].map(|()| (0..round / 4 + 1).map(|_| rect()).collect::<Vec<_>>());
            let Some(scene) = Scene::new([&a, &b], frame) else {
                continue;
            };
            let bitmap = Bitmap::new(&scene);
            for level in [Level::baseline(), Level::new()] {
                assert_eq!(bitmap.figures(level), sweep::figures(&scene));
            }
            for &op in Op::ALL {
                let [mut painted, mut swept, mut counted] =
                    [u64::MAX, u64::MAX, 0].map(Fragments::with_room);
                bitmap.edges(op, &mut painted);
                sweep::edges(&scene, op, &mut swept);
                sweep::edges(&scene, op, &mut counted);
                assert_eq!(painted.edge_count(), swept.edge_count());
                assert_eq!(painted.edge_count(), counted.edge_count());
                assert_eq!(painted.joined(), swept.joined());
            }
        }
    }
}
