//! The region that a slice of rectangles covers, and the questions it answers.

use std::num::NonZeroUsize;

use super::layers::Layers;
use super::outline::Boundary;
use super::{Piece, Polygon, Windows, density, depth, tiles, union, window};
use crate::{Error, Measure, Rect};

/// A limit on an outline's edges that keeps it within about 2 GB of memory.
pub const DEFAULT_MAX_EDGES: u64 = 50_000_000;

/// The exact area and perimeter of the union of the rectangles.
///
/// ```
/// use rectunion::{Measure, Rect, batch};
///
/// let rects = [Rect::new(0, 0, 2, 2)?, Rect::new(1, 1, 3, 3)?];
/// assert_eq!(batch::measure(&rects), Measure::new(7, 12));
/// # Ok::<(), rectunion::Error>(())
/// ```
///
/// # Cost
/// O(n log n) time and O(n) memory, by Vitányi and Wood's sweep. Scenes of small rectangles are cut
/// into tiles, which take nearly linear time and are spread over the cores.
pub fn measure(rects: &[Rect]) -> Measure {
    Region::new(rects).measure()
}

/// The union of the rectangles as polygons: short for [`Region::outline`].
///
/// ```
/// use rectunion::{Rect, batch};
///
/// let rects = [Rect::new(0, 0, 2, 1)?, Rect::new(0, 0, 1, 2)?];
/// let polygons = batch::outline(&rects, batch::DEFAULT_MAX_EDGES)?;
/// let corners = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]];
/// assert_eq!(polygons[0].exterior().vertices(), corners);
/// # Ok::<(), rectunion::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooManyEdges`], with their number, if the outline has more than `max_edges` edges.
pub fn outline(rects: &[Rect], max_edges: u64) -> Result<Vec<Polygon>, Error> {
    Region::new(rects).outline(max_edges)
}

/// What some rectangles cover, or what at least K of them cover.
///
/// It only borrows the rectangles: each question is answered from scratch.
///
/// ```
/// use std::num::NonZeroUsize;
/// use rectunion::{Measure, Rect, batch::Region};
///
/// let rects = [Rect::new(0, 0, 4, 4)?, Rect::new(2, 1, 6, 3)?];
/// let overlap = Region::new(&rects).at_depth(NonZeroUsize::new(2).unwrap());
/// assert_eq!(overlap.measure(), Measure::new(4, 8));
/// assert_eq!(overlap.measure_in(Rect::new(0, 0, 3, 9)?), Measure::new(2, 4));
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Region<'a> {
    rects: Layers<'a>,
    depth: NonZeroUsize,
}

impl<'a> Region<'a> {
    /// The union of the rectangles.
    pub const fn new(rects: &'a [Rect]) -> Self {
        Self {
            rects: Layers::One(rects),
            depth: NonZeroUsize::MIN,
        }
    }

    /// The union of the rectangles in several slices, which are not copied into one.
    pub const fn of_layers(layers: &'a [&'a [Rect]]) -> Self {
        Self {
            rects: Layers::Many(layers),
            depth: NonZeroUsize::MIN,
        }
    }

    /// What at least `depth` of the rectangles cover. Duplicates each count, and rectangles that
    /// only share an edge do not overlap.
    #[must_use]
    pub const fn at_depth(self, depth: NonZeroUsize) -> Self {
        Self { depth, ..self }
    }

    /// The exact area and perimeter.
    ///
    /// # Cost
    /// O(n log n) time at depth 1 and O(n√n) at any other, and O(n) memory. Scenes of small
    /// rectangles take nearly linear time at every depth.
    pub fn measure(self) -> Measure {
        match self.depth.get() {
            1 => tiles::sum(self.rects, &union::share),
            depth => tiles::sum(self.rects, &|tile| depth::share(tile, depth)),
        }
    }

    /// The area and the boundary inside a window.
    ///
    /// The window is half-open: boundary that lies on its low sides counts and boundary on its high
    /// sides does not, so the figures of abutting windows add up. The frame itself adds nothing.
    ///
    /// # Cost
    /// O(n), plus a [`measure`](Self::measure) of the rectangles that touch the window.
    pub fn measure_in(self, window: Rect) -> Measure {
        window::measure_in(self.rects, window, |rects| {
            Region::new(rects).at_depth(self.depth).measure()
        })
    }

    /// The covered area in each of some stepped windows, in their order.
    ///
    /// # Cost
    /// The windows' sides cut their bounds into at most four cells a window. Each cell takes a
    /// [`measure`](Self::measure) of the rectangles that reach into it, and each window then takes
    /// O(1), however much the windows overlap.
    pub fn areas_in(self, windows: &Windows) -> Vec<u128> {
        let area = |[rects]: [&[Rect]; 1]| Region::new(rects).at_depth(self.depth).measure().area();
        density::areas([self.rects], self.depth.get(), windows, &area)
    }

    /// The region as polygons with holes, in the order of their least vertices, by x and then y.
    ///
    /// The result is valid in the OGC sense: no ring touches itself, pieces that meet only at a
    /// corner are separate polygons, and an island in a hole is a polygon of its own.
    ///
    /// # Errors
    /// [`Error::TooManyEdges`], with their number, if the outline has more than `max_edges` edges,
    /// or more than 2^32. There can be on the order of n² of them; a refusal takes O(n) memory.
    ///
    /// # Cost
    /// For p edges, O(n log n + p log(n²/p)) time at depth 1, by Lipski and Preparata's sweep, and
    /// O((n + p)√n) at any other, but no more than O(n²). Memory is O(n + p).
    pub fn outline(self, max_edges: u64) -> Result<Vec<Polygon>, Error> {
        self.boundary(max_edges).map(Boundary::polygons)
    }

    /// The region as rectangles that do not overlap, ordered by their low corners, by x and then y.
    ///
    /// Each reaches from the boundary below it to the boundary above, and is as wide as it can be.
    /// So all cuts are vertical, a piece that is a rectangle comes back as one, and the result
    /// depends only on the region. It is not always the fewest rectangles possible, but there are
    /// fewer than the outline has edges.
    ///
    /// ```
    /// use rectunion::{Rect, batch};
    ///
    /// let rects = [Rect::new(0, 0, 2, 1)?, Rect::new(0, 0, 1, 2)?];
    /// let disjoint = batch::Region::new(&rects).disjoint(batch::DEFAULT_MAX_EDGES)?;
    /// assert_eq!(disjoint, [Rect::new(0, 0, 1, 2)?, Rect::new(1, 0, 2, 1)?]);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] exactly where [`outline`](Self::outline) gives it.
    ///
    /// # Cost
    /// That of finding the outline's p edges, plus O(p log n) time. Memory is O(n + p).
    pub fn disjoint(self, max_edges: u64) -> Result<Vec<Rect>, Error> {
        self.boundary(max_edges).map(Boundary::disjoint)
    }

    /// The bounds and figures of each connected piece, largest area first.
    ///
    /// There is a piece for each polygon of the [`outline`](Self::outline), and pieces of equal area
    /// are in the order of their polygons. So shapes that meet only at a corner are separate, and so
    /// is an island in a hole. The pieces' areas and perimeters add up to the region's.
    ///
    /// ```
    /// use rectunion::{Measure, Rect, batch};
    ///
    /// let rects = [Rect::new(0, 0, 1, 1)?, Rect::new(1, 1, 3, 3)?, Rect::new(3, 1, 5, 2)?];
    /// let pieces = batch::Region::new(&rects).pieces(batch::DEFAULT_MAX_EDGES)?;
    /// assert_eq!(pieces.len(), 2);
    /// assert_eq!(pieces[0].bounds(), Rect::new(1, 1, 5, 3)?);
    /// assert_eq!(pieces[0].measure(), Measure::new(6, 12));
    /// assert_eq!(pieces[0].holes(), 0);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyEdges`] exactly where [`outline`](Self::outline) gives it.
    ///
    /// # Cost
    /// That of finding the outline's p edges, plus O(p log n) time. Memory is O(n + p).
    pub fn pieces(self, max_edges: u64) -> Result<Vec<Piece>, Error> {
        self.boundary(max_edges).map(Boundary::pieces)
    }

    fn boundary(self, max_edges: u64) -> Result<Boundary, Error> {
        super::outline::boundary(self.rects, self.depth.get(), max_edges)
    }
}
