//! Cutting rectangles into the pieces that cut-outs leave of them.

use super::store::{Store, first_layer};
use super::{Drawing, Layer, LayerStyle, Scene, Shape};
use crate::batch::{Pair, Polygon, Region};
use crate::{Error, Op, Rect};

/// Crossing bars leave the product of their numbers, which may be more than memory holds.
const MAX_ADDED_PIECES: usize = 20_000_000;

impl Drawing {
    /// Whether any layer is a cut-out.
    pub fn has_cut_outs(&self) -> bool {
        self.layers.iter().any(|layer| layer.style.cut_out)
    }

    /// Whether any layer holds openings.
    pub fn has_openings(&self) -> bool {
        self.layers.iter().any(|layer| layer.style.is_opening())
    }

    /// Whether its region is just the union of its rectangles: it has no cut-outs and no openings.
    pub fn is_all_solid(&self) -> bool {
        self.layers.iter().all(|layer| layer.style.is_solid())
    }

    /// Whether it has cut-outs or openings and nothing to take them from, as when only they were
    /// read. They are then measured as any other layers.
    pub fn is_all_cut_outs(&self) -> bool {
        !self.layers.is_empty() && !self.layers.iter().any(|layer| layer.style.is_solid())
    }

    /// The polygons of the union of all layers, less the cut-outs.
    ///
    /// # Errors
    /// [`Error::TooManyEdges`].
    pub fn outline(&self, max_edges: u64) -> Result<Vec<Polygon>, Error> {
        let [solid, cut_out] = self.sets();
        if cut_out.is_empty() {
            return Region::of_layers(&solid).outline(max_edges);
        }
        Pair::of_layers(&solid, &cut_out).outline(Op::AMinusB, max_edges)
    }

    /// The rectangles of the solid layers, and of the cut-outs.
    pub(super) fn sets(&self) -> [Vec<&[Rect]>; 2] {
        [
            self.rects_where(LayerStyle::is_solid),
            self.rects_where(|it| it.cut_out),
        ]
    }

    pub(super) fn rects_where(&self, counts: impl Fn(&LayerStyle) -> bool) -> Vec<&[Rect]> {
        let layers = self.layers.iter().filter(|it| counts(&it.style));
        layers.map(|layer| &layer.rects[..]).collect()
    }

    /// A drawing of the same region with only its solid layers. Each rectangle that a cut-out reaches
    /// gives way to what is left of it, in pieces that do not overlap and keep its name and room.
    ///
    /// ```
    /// use rectunion::Rect;
    /// use rectunion::document::{Color, Drawing, Layer, LayerStyle};
    ///
    /// let style = LayerStyle::new("rooms", Color::for_layer(0));
    /// let rooms = Layer::new(style.clone(), vec![Rect::new(0, 0, 4, 3)?]);
    /// let mut stairs = Layer::new(style, vec![Rect::new(3, 0, 9, 9)?]);
    /// stairs.style.cut_out = true;
    /// let drawing = Drawing::new(Default::default(), vec![rooms, stairs]);
    /// assert!(drawing.with_cut_outs_applied()?.rects().eq([Rect::new(0, 0, 3, 3)?]));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyPieces`] if that would add more than 20 million rectangles.
    pub fn with_cut_outs_applied(&self) -> Result<Self, Error> {
        let cut_outs = Holes::of(self.rects_where(|it| it.cut_out));
        let mut allowed = MAX_ADDED_PIECES;
        let layers = (self.layers.iter().filter(|layer| layer.style.is_solid()))
            .map(|layer| cut_outs.cut(layer, &mut allowed))
            .collect::<Option<_>>();
        let limit = MAX_ADDED_PIECES;
        let mut layers: Vec<Layer> = layers.ok_or(Error::TooManyPieces { limit })?;
        // No layer is more complete than the cut-outs were.
        let styles = self.layers.iter().map(|it| &it.style);
        let skipped = styles.filter(|it| it.cut_out).flat_map(|it| &it.skipped);
        for layer in &mut layers {
            (layer.style.skipped).extend(skipped.clone().map(|it| it.as_cut_out()));
        }
        Ok(Self::new(self.settings.clone(), layers))
    }
}

/// A drawing's cut-outs, or its openings, in a spatial index.
pub(super) struct Holes(Option<Scene>);

impl Holes {
    pub fn of(layers: Vec<&[Rect]>) -> Self {
        let rects = Some(layers.concat()).filter(|it| !it.is_empty());
        Self(rects.map(|rects| {
            let all = vec![Layer::new(first_layer(), rects)];
            Store::of(Drawing::new(Default::default(), all)).scene
        }))
    }

    pub fn touching(&self, window: Rect) -> impl Iterator<Item = Rect> {
        (self.0.iter())
            .flat_map(move |it| it.touching(window))
            .map(Shape::rect)
    }

    /// All that touch one of the rectangles, and perhaps more.
    pub fn near(&self, rects: &[Rect]) -> Vec<Rect> {
        /// Up to this many rectangles each look for their own.
        const FEW: usize = 64;
        if rects.len() <= FEW {
            return rects.iter().flat_map(|&it| self.touching(it)).collect();
        }
        let bounds = rects.iter().copied().reduce(Rect::hull);
        self.touching(bounds.unwrap_or_default()).collect()
    }

    fn cut(&self, layer: &Layer, allowed: &mut usize) -> Option<Layer> {
        let mut cut = Layer::new(layer.style.clone(), Vec::with_capacity(layer.rects.len()));
        for (index, &rect) in layer.rects.iter().enumerate() {
            let first = cut.rects.len();
            *allowed += 1;
            for piece in rect.pieces_outside(self.touching(rect)) {
                *allowed = allowed.checked_sub(1)?;
                cut.rects.push(piece);
            }
            let pieces = first..cut.rects.len();
            if let Some(name) = layer.names.get(&index) {
                cut.names
                    .extend(pieces.clone().map(|at| (at, name.clone())));
            }
            if let Some(&room) = layer.rooms.get(&index) {
                cut.rooms.extend(pieces.map(|at| (at, room)));
            }
        }
        Some(cut)
    }
}

impl Rect {
    /// Rectangles that do not overlap, and that together are this one less the holes.
    pub(crate) fn pieces_outside(
        self,
        holes: impl Iterator<Item = Self>,
    ) -> impl Iterator<Item = Self> {
        let mut waiting = vec![(self, self.parts_of(holes))];
        std::iter::from_fn(move || {
            loop {
                let (rect, holes) = waiting.pop()?;
                // Holes tend to come in order, so the middle one halves the others.
                let Some(&hole) = holes.get(holes.len() / 2) else {
                    return Some(rect);
                };
                let around = rect.around(hole).into_iter();
                let around = around.filter(|piece| !piece.is_empty());
                waiting.extend(around.map(|piece| (piece, piece.parts_of(holes.iter().copied()))));
            }
        })
    }

    /// What lies inside it of each of the others, where that has an area.
    fn parts_of(self, others: impl Iterator<Item = Self>) -> Vec<Self> {
        let parts = others.filter_map(|other| other.intersection(self));
        parts.filter(|part| !part.is_empty()).collect()
    }

    /// The bands below and above a hole that lies inside it, and what is left on either side.
    #[rustfmt::skip]
    fn around(self, hole: Self) -> [Self; 4] {
        [
            Self { y0: hole.y1, ..self },
            Self { x0: hole.x1, x1: self.x1, ..hole },
            Self { x0: self.x0, x1: hole.x0, ..hole },
            Self { y1: hole.y0, ..self },
        ]
    }
}
