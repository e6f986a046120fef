//! The table of a drawing's rooms.

use std::borrow::Cow;

use super::RoomKey;
use super::cut_outs::Holes;
use super::notation::grouped;
use super::{Drawing, LayerStyle, openings};
use crate::batch::{self, Pair};
use crate::{Census, Measure, Op, Rect};

/// A row for each room of each layer, and the totals. Rectangles that are in no
/// [room](super::Layer::rooms) go by their names. Openings have no rows.
///
/// ```
/// use rectunion::Rect;
/// use rectunion::document::{Color, Drawing, Layer, LayerStyle, Schedule};
///
/// let legs = vec![Rect::new(0, 0, 4, 1)?, Rect::new(0, 0, 1, 3)?];
/// let mut layer = Layer::new(LayerStyle::new("rooms", Color::for_layer(0)), legs);
/// layer.names.extend([(0, "Hall".into()), (1, "Hall".into())]);
/// let schedule = Schedule::of(&Drawing::new(Default::default(), vec![layer]));
/// assert_eq!(schedule.rooms.len(), 1);
/// assert_eq!(schedule.rooms[0].measure.area(), 6);
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Schedule {
    /// By layer from the bottom up, and within one as their first rectangles lie.
    pub rooms: Vec<Room>,
    /// How many rectangles there are, cut-outs included.
    pub rects: usize,
    /// The smallest rectangle around those that are not cut-outs.
    pub bounds: Rect,
    /// The figures of their union less the cut-outs and the openings. Where rooms overlap it is
    /// less than their sum.
    pub net: Measure,
    /// The figures of that union before the cut-outs, if there are any.
    pub gross: Option<Measure>,
    /// The boundary that has come off the net perimeter, if there is a layer of openings.
    pub openings: Option<u128>,
}

/// The rectangles of one room, or of one name, on one layer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Room {
    /// The layer's index in the drawing.
    pub layer: usize,
    /// Empty for the layer's rectangles that have no name.
    pub name: String,
    /// How many rectangles it has.
    pub rects: usize,
    /// The smallest rectangle around them.
    pub bounds: Rect,
    /// The figures of their union less the cut-outs and the openings. On a cut-out layer, those of
    /// their union.
    pub measure: Measure,
    /// The boundary that openings have taken off its perimeter.
    pub openings: u128,
    /// Its [number](super::Layer::rooms), unless its rectangles only share a name.
    pub number: Option<u32>,
}

impl Schedule {
    /// That of every layer, hidden ones too, in O(n log n).
    pub fn of(drawing: &Drawing) -> Self {
        Self::with(drawing, &Deductions::of(drawing))
    }

    pub(super) fn with(drawing: &Drawing, deductions: &Deductions) -> Self {
        let mut rooms = Vec::new();
        let layers = drawing.layers.iter().enumerate();
        for (index, layer) in layers.filter(|(_, it)| !it.style.is_opening()) {
            for (RoomKey { number, name }, rects) in layer.rects_by_room() {
                let (measure, openings) = match layer.style.cut_out {
                    true => (batch::measure(&rects), 0),
                    false => deductions.net(&rects),
                };
                rooms.push(Room {
                    layer: index,
                    name: name.to_owned(),
                    rects: rects.len(),
                    bounds: hull(&rects),
                    measure,
                    openings,
                    number,
                });
            }
        }
        let is_solid = |room: &&Room| !drawing.layers[room.layer].style.cut_out;
        let solid: Vec<_> = rooms.iter().filter(is_solid).map(|it| it.bounds).collect();
        let (census, openings) = deductions.whole(drawing);
        Self {
            rects: rooms.iter().map(|room| room.rects).sum(),
            bounds: hull(&solid),
            net: census.measure(Op::AMinusB).less_boundary(openings),
            gross: (solid.len() < rooms.len()).then(|| census.measure(Op::A)),
            openings: drawing.has_openings().then_some(openings),
            rooms,
        }
    }
}

/// What a drawing takes from its solid layers.
pub(super) struct Deductions {
    cut_outs: Holes,
    openings: Holes,
}

impl Deductions {
    pub fn of(drawing: &Drawing) -> Self {
        Self {
            cut_outs: Holes::of(drawing.rects_where(|it| it.cut_out)),
            openings: Holes::of(drawing.rects_where(LayerStyle::is_opening)),
        }
    }

    /// The net figures of some solid rectangles, and the boundary that openings have taken.
    pub fn net(&self, rects: &[Rect]) -> (Measure, u128) {
        let measure = batch::census([rects, &self.cut_outs.near(rects)]).measure(Op::AMinusB);
        let openings = self.in_openings(&[rects]);
        (measure.less_boundary(openings), openings)
    }

    /// The census of the solid layers and the cut-outs, and the boundary that openings take.
    pub fn whole(&self, drawing: &Drawing) -> (Census, u128) {
        let [solid, cut_outs] = drawing.sets();
        (
            Pair::of_layers(&solid, &cut_outs).census(),
            self.in_openings(&solid),
        )
    }

    fn in_openings(&self, solid: &[&[Rect]]) -> u128 {
        let is_reached = |rect: &Rect| self.openings.touching(*rect).next().is_some();
        let reached = Vec::from_iter(solid.iter().copied().flatten().copied().filter(is_reached));
        let mut holes = self.cut_outs.near(&reached);
        holes.retain(is_reached);
        openings::boundary_in([&reached, &holes], &self.openings.near(&reached))
    }
}

impl Room {
    /// Its name, or else how many rectangles have none.
    pub fn name_or_count(&self) -> Cow<'_, str> {
        name_or_count(&self.name, self.number, self.rects)
    }
}

pub(super) fn name_or_count(name: &str, room: Option<u32>, rects: usize) -> Cow<'_, str> {
    if !name.is_empty() {
        name.into()
    } else if rects == 1 || room.is_some() {
        "Unnamed".into()
    } else {
        format!("{} unnamed", grouped(rects.to_string())).into()
    }
}

pub(super) fn hull(rects: &[Rect]) -> Rect {
    rects.iter().copied().reduce(Rect::hull).unwrap_or_default()
}
