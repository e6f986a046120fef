//! The table of a drawing's rooms.

use std::borrow::Cow;
use std::collections::HashMap;

use super::cut_outs::CutOuts;
use super::notation::grouped;
use super::{Drawing, Layer};
use crate::batch::{self, Pair};
use crate::{Measure, Op, Rect};

/// Up to this many rectangles of a room each look for their own cut-outs.
const FEW_RECTS: usize = 64;

/// A row for each name in each layer, and the totals.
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
    /// The figures of their union less the cut-outs. Where rooms overlap it is less than their sum.
    pub net: Measure,
    /// The figures of that union before the cut-outs, if there are any.
    pub gross: Option<Measure>,
}

/// The rectangles of one name on one layer.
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
    /// The figures of their union less the cut-outs. On a cut-out layer, those of their union.
    pub measure: Measure,
}

impl Schedule {
    /// That of every layer, hidden ones too, in O(n log n).
    pub fn of(drawing: &Drawing) -> Self {
        let cut_outs = CutOuts::of(drawing);
        let mut rooms = Vec::new();
        for (index, layer) in drawing.layers.iter().enumerate() {
            for (name, rects) in layer.rects_by_name() {
                let bounds = hull(&rects);
                let holes: Vec<_> = if layer.style.cut_out {
                    Vec::new()
                } else if rects.len() <= FEW_RECTS {
                    rects.iter().flat_map(|&it| cut_outs.touching(it)).collect()
                } else {
                    cut_outs.touching(bounds).collect()
                };
                rooms.push(Room {
                    layer: index,
                    name: name.to_owned(),
                    rects: rects.len(),
                    bounds,
                    measure: batch::census([&rects, &holes]).measure(Op::AMinusB),
                });
            }
        }
        let is_solid = |room: &&Room| !drawing.layers[room.layer].style.cut_out;
        let solid: Vec<_> = rooms.iter().filter(is_solid).map(|it| it.bounds).collect();
        let [a, b] = drawing.sets();
        let census = Pair::of_layers(&a, &b).census();
        Self {
            rects: rooms.iter().map(|room| room.rects).sum(),
            bounds: hull(&solid),
            net: census.measure(Op::AMinusB),
            gross: (solid.len() < rooms.len()).then(|| census.measure(Op::A)),
            rooms,
        }
    }
}

impl Room {
    /// Its name, or else how many rectangles have none.
    pub fn name_or_count(&self) -> Cow<'_, str> {
        match self.rects {
            _ if !self.name.is_empty() => self.name.as_str().into(),
            1 => "Unnamed".into(),
            count => format!("{} unnamed", grouped(count.to_string())).into(),
        }
    }
}

impl Layer {
    /// Its rectangles under each name, in the order of the first of each. The empty name has those
    /// without one.
    pub fn rects_by_name(&self) -> Vec<(&str, Vec<Rect>)> {
        let mut groups = Vec::<(&str, Vec<Rect>)>::new();
        let mut places = HashMap::new();
        for (index, &rect) in self.rects.iter().enumerate() {
            let name = self.names.get(&index).map_or("", String::as_str);
            let place = *places.entry(name).or_insert_with(|| {
                groups.push((name, Vec::new()));
                groups.len() - 1
            });
            groups[place].1.push(rect);
        }
        groups
    }
}

fn hull(rects: &[Rect]) -> Rect {
    rects.iter().copied().reduce(Rect::hull).unwrap_or_default()
}
