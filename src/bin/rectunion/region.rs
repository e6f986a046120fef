//! A region of one set or of two, behind one list of questions.

use std::num::NonZeroUsize;

use rectunion::batch::{Pair, Piece, Polygon, Region, Windows};
use rectunion::{Error, Measure, Op, Rect};

#[derive(Clone, Copy)]
pub enum Rule {
    /// What so many rectangles of set A cover.
    Depth(NonZeroUsize),
    Op(Op),
}

impl Rule {
    pub const UNION: Self = Self::Depth(NonZeroUsize::MIN);
}

#[derive(Clone)]
pub struct ChosenRegion<'a> {
    /// The layers of A, and those of B.
    sets: [Vec<&'a [Rect]>; 2],
    rule: Rule,
}

impl<'a> ChosenRegion<'a> {
    pub fn new(sets: [Vec<&'a [Rect]>; 2], rule: Rule) -> Self {
        Self { sets, rule }
    }

    /// Its own set A, and the set B of another.
    pub fn against(&self, other: &Self, rule: Rule) -> Self {
        Self::new([self.sets[0].clone(), other.sets[1].clone()], rule)
    }

    pub fn measure(&self, window: Option<Rect>) -> Measure {
        match (self.rule, window) {
            (Rule::Depth(depth), None) => self.region(depth).measure(),
            (Rule::Depth(depth), Some(window)) => self.region(depth).measure_in(window),
            (Rule::Op(op), None) => self.pair().measure(op),
            (Rule::Op(op), Some(window)) => self.pair().measure_in(op, window),
        }
    }

    pub fn areas_in(&self, windows: &Windows) -> Vec<u128> {
        match self.rule {
            Rule::Depth(depth) => self.region(depth).areas_in(windows),
            Rule::Op(op) => self.pair().areas_in(op, windows),
        }
    }

    /// With a window, that of the region cut off at its frame.
    pub fn outline(&self, window: Option<Rect>, max_edges: u64) -> Result<Vec<Polygon>, Error> {
        match (self.rule, window) {
            (_, Some(window)) => self.within(window, |part| part.outline(None, max_edges)),
            (Rule::Depth(depth), None) => self.region(depth).outline(max_edges),
            (Rule::Op(op), None) => self.pair().outline(op, max_edges),
        }
    }

    /// A window cuts the region off, as for the outline.
    pub fn disjoint(&self, window: Option<Rect>, max_edges: u64) -> Result<Vec<Rect>, Error> {
        match (self.rule, window) {
            (_, Some(window)) => self.within(window, |part| part.disjoint(None, max_edges)),
            (Rule::Depth(depth), None) => self.region(depth).disjoint(max_edges),
            (Rule::Op(op), None) => self.pair().disjoint(op, max_edges),
        }
    }

    /// A window cuts the region off, as for the outline.
    pub fn pieces(&self, window: Option<Rect>, max_edges: u64) -> Result<Vec<Piece>, Error> {
        match (self.rule, window) {
            (_, Some(window)) => self.within(window, |part| part.pieces(None, max_edges)),
            (Rule::Depth(depth), None) => self.region(depth).pieces(max_edges),
            (Rule::Op(op), None) => self.pair().pieces(op, max_edges),
        }
    }

    /// The region's bounding box, unless it is empty.
    pub fn bounds(&self) -> Option<Rect> {
        let hull = self
            .sets
            .iter()
            .flat_map(|set| filled(set))
            .reduce(Rect::hull)?;
        if matches!(self.rule, Rule::Depth(NonZeroUsize::MIN)) {
            return Some(hull);
        }
        let sides = [Side::Left, Side::Right, Side::Bottom, Side::Top];
        let strips = sides.map(|side| self.outermost_strip(hull, side));
        let [left, right, bottom, top] = strips;
        Rect::new(left?.x0(), bottom?.y0(), right?.x1(), top?.y1()).ok()
    }

    /// Of a frame's strips that are one step wide, the nearest to a side that the region reaches.
    /// Each halving takes only its own rectangles along, so the work shrinks with the frame.
    fn outermost_strip(&self, frame: Rect, side: Side) -> Option<Rect> {
        let is_reached = |part| self.measure(Some(part)).area() > 0;
        let Some([near, far]) = side.halves(frame) else {
            return is_reached(frame).then_some(frame);
        };
        let half = if is_reached(near) { near } else { far };
        self.within(half, |part| part.outermost_strip(half, side))
    }

    /// Asks about the part of the region that lies in a frame.
    fn within<T>(&self, frame: Rect, ask: impl FnOnce(&ChosenRegion<'_>) -> T) -> T {
        let clipped = |set: &Vec<&[Rect]>| -> Vec<Rect> {
            filled(set)
                .filter_map(|rect| rect.intersection(frame))
                .collect()
        };
        let [a, b] = self.sets.each_ref().map(clipped);
        ask(&ChosenRegion::new([vec![&a], vec![&b]], self.rule))
    }

    fn region(&self, depth: NonZeroUsize) -> Region<'_> {
        Region::of_layers(&self.sets[0]).at_depth(depth)
    }

    fn pair(&self) -> Pair<'_> {
        Pair::of_layers(&self.sets[0], &self.sets[1])
    }
}

/// The rectangles that cover something.
fn filled(layers: &[&[Rect]]) -> impl Iterator<Item = Rect> {
    layers
        .iter()
        .copied()
        .flatten()
        .copied()
        .filter(|rect| !rect.is_empty())
}

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
    Bottom,
    Top,
}

impl Side {
    /// The half of a frame on this side and the other half, unless it is one step wide.
    fn halves(self, frame: Rect) -> Option<[Rect; 2]> {
        let [x0, y0, x1, y1] = frame.into();
        let x = x0.midpoint(x1);
        let y = y0.midpoint(y1);
        let [near, far] = match self {
            Self::Left => [[x0, y0, x, y1], [x, y0, x1, y1]],
            Self::Right => [[x, y0, x1, y1], [x0, y0, x, y1]],
            Self::Bottom => [[x0, y0, x1, y], [x0, y, x1, y1]],
            Self::Top => [[x0, y, x1, y1], [x0, y0, x1, y]],
        };
        let half = |corners| Rect::try_from(corners).ok().filter(|half| !half.is_empty());
        Some([half(near)?, half(far)?])
    }
}
