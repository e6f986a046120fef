//! A document at one moment.

use std::collections::{BTreeSet, HashSet};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::header::Header;
use super::index::Index;
use super::shape_map::ShapeMap;
use super::{Change, Drawing, Layer, LayerId, LayerStyle, Settings, Shape};
use crate::geometry::Decimal;
use crate::{Rect, RectId, background};

/// Names one state of one document. Every edit makes a new one, and undo goes back to an old one,
/// so a document is as it was saved exactly when its revision is the one that was saved.
///
/// Turning to another page makes a new one too. [`Self::on_any_page`] leaves that out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Revision {
    edit: u64,
    /// Zero, unless the page has been turned since that edit.
    pub(super) visit: u64,
}

impl Revision {
    /// What it has in common with the states that differ only in the page on show.
    #[must_use]
    pub fn on_any_page(self) -> Self {
        Self { visit: 0, ..self }
    }

    pub(super) fn fresh() -> Self {
        Self {
            edit: unique_number(),
            visit: 0,
        }
    }
}

/// Never zero.
pub(super) fn unique_number() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// The contents of a [`Document`](super::Document) at one moment. Its shapes are those of the page
/// on show.
///
/// A clone costs O(1), never changes, and can go to another thread to be drawn, measured or saved.
///
/// ```
/// use rectunion::Rect;
/// use rectunion::document::{Change, Document};
///
/// let mut document = Document::new()?;
/// let before = document.scene().clone();
/// let id = document.insert(before.top_layer(), Rect::new(0, 0, 4, 3)?)?;
/// assert!(before.is_empty());
/// assert!(document.scene().changes_since(&before).eq([Change::Added(id)]));
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone)]
pub struct Scene {
    pub(super) header: Arc<Header>,
    pub(super) shapes: ShapeMap,
    index: Index,
    pub(super) revision: Revision,
    /// The document's first revision, which tells one document from another.
    pub(crate) origin: Revision,
}

impl Scene {
    pub(super) fn new(header: Header) -> Self {
        let revision = Revision::fresh();
        Self {
            header: Arc::new(header),
            shapes: ShapeMap::default(),
            index: Index::default(),
            revision,
            origin: revision,
        }
    }

    /// Which state this is.
    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// The unit, precision and y direction.
    pub fn settings(&self) -> &Settings {
        &self.header.settings
    }

    /// The layers, from the bottom up. There is always at least one.
    pub fn layers(
        &self,
    ) -> impl DoubleEndedIterator<Item = (LayerId, &LayerStyle)> + ExactSizeIterator {
        self.header.layers().iter().map(|(id, style)| (*id, style))
    }

    /// The layer that lies on top of the others.
    pub fn top_layer(&self) -> LayerId {
        self.layers().next_back().map_or(LayerId(0), |(id, _)| id)
    }

    /// A layer's name, colour and switches, if the layer exists.
    pub fn layer(&self, layer: LayerId) -> Option<&LayerStyle> {
        self.header.style(layer)
    }

    /// How many rectangles all layers hold.
    pub fn len(&self) -> usize {
        self.shapes.len()
    }

    /// How many rectangles a layer holds, in O(1).
    pub fn layer_len(&self, layer: LayerId) -> usize {
        self.index.of_layer(layer).len()
    }

    /// Whether a visible cut-out layer holds a rectangle.
    pub fn has_cut_outs(&self) -> bool {
        (self.layers()).any(|(layer, it)| it.visible && it.cut_out && self.layer_len(layer) > 0)
    }

    /// Whether a visible layer of openings holds a rectangle.
    pub fn has_openings(&self) -> bool {
        (self.layers())
            .any(|(layer, it)| it.visible && it.is_opening() && self.layer_len(layer) > 0)
    }

    /// This name if no layer has it, and else the name with a number after it.
    #[cfg(feature = "egui")]
    pub(crate) fn unused_layer_name(&self, name: &str) -> String {
        let numbered = (2..).map(|number| format!("{name} {number}"));
        let mut names = [name.to_owned()].into_iter().chain(numbered);
        let unused = names.find(|name| self.layers().all(|(_, style)| style.name != *name));
        unused.unwrap_or_default()
    }

    /// Whether no layer holds a rectangle.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The shape with this handle, in O(1).
    pub fn get(&self, id: RectId) -> Option<&Shape> {
        self.shapes.get(id)
    }

    /// Every shape, hidden ones too, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = &Shape> {
        self.shapes.iter()
    }

    /// The shapes of visible layers, in no particular order.
    pub fn visible(&self) -> impl Iterator<Item = &Shape> {
        (self.iter()).filter(|shape| self.header.is_visible(shape.layer))
    }

    /// The shapes of visible layers that have a point in common with `window`, in no particular
    /// order.
    ///
    /// # Runtime
    /// An R-tree query in each visible layer.
    pub fn touching(&self, window: Rect) -> impl Iterator<Item = &Shape> {
        (self.visible_layers()).flat_map(move |layer| self.touching_on(layer, window))
    }

    /// The smallest rectangle around the shapes of visible layers, if there are any. It takes no
    /// longer than listing the layers.
    pub fn visible_bounds(&self) -> Option<Rect> {
        (self.visible_layers())
            .filter_map(|layer| self.index.of_layer(layer).bounds())
            .reduce(Rect::hull)
    }

    /// The shapes of one layer, visible or not, in no particular order.
    pub fn on_layer(&self, layer: LayerId) -> impl Iterator<Item = &Shape> {
        self.touching_on(layer, Rect::EVERYTHING)
    }

    /// These shapes and the rest of their rooms, in no particular order. It goes once through each
    /// layer on which one of them is in a room.
    pub fn whole_rooms<'a>(
        &'a self,
        shapes: impl IntoIterator<Item = &'a Shape>,
    ) -> Vec<&'a Shape> {
        let (in_rooms, mut found): (Vec<_>, _) =
            shapes.into_iter().partition(|it| it.room.is_some());
        let rooms: HashSet<_> = in_rooms.iter().map(|it| (it.layer, it.room)).collect();
        let layers: BTreeSet<_> = rooms.iter().map(|&(layer, _)| layer).collect();
        let is_wanted = |it: &&Shape| it.room.is_some() && rooms.contains(&(it.layer, it.room));
        found.extend(
            layers
                .into_iter()
                .flat_map(|it| self.on_layer(it))
                .filter(is_wanted),
        );
        found
    }

    /// These shapes, and those of some layers that are joined to them through overlaps and shared
    /// stretches of edge. A shape may come twice.
    #[cfg(feature = "egui")]
    pub(crate) fn connected<'a>(
        &'a self,
        mut found: Vec<&'a Shape>,
        layers: &[LayerId],
    ) -> Vec<&'a Shape> {
        // What is found leaves these copies, or a pile of n rectangles would be found n times over.
        let mut unseen = Vec::from_iter(layers.iter().map(|&it| self.index.of_layer(it).clone()));
        let mut slots = Vec::new();
        for at in 0.. {
            let Some(rect) = found.get(at).map(|it| it.rect) else {
                break;
            };
            for tree in unseen.iter_mut().filter(|_| !rect.is_empty()) {
                tree.take(
                    |other| rect.shares_a_stretch(other),
                    &mut slots,
                    &self.shapes,
                );
            }
            let near = slots.drain(..).filter_map(|slot| self.shapes.in_slot(slot));
            found.extend(near.filter(|it| !it.rect.is_empty()));
        }
        found
    }

    /// The shapes that [`Self::touching`] finds, from the top down.
    pub fn pick(&self, window: Rect) -> Vec<&Shape> {
        let mut shapes: Vec<_> = self.touching(window).collect();
        shapes.sort_unstable_by_key(|shape| std::cmp::Reverse(self.height(shape)));
        shapes
    }

    /// The rectangles that differ from those of an earlier or later scene of the same document.
    ///
    /// # Runtime
    /// Follows the edits between the two, whatever the size of the drawing.
    pub fn changes_since<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Change> + 'a {
        (self.shapes.differences(&other.shapes)).filter_map(|(old, new)| Change::between(old, new))
    }

    /// What every position has been multiplied by since an earlier or later scene of the same
    /// document, if the unit has been converted and not just relabelled.
    pub fn conversion_since(&self, other: &Self) -> Option<Decimal> {
        // Asked in every frame, and the division allocates.
        if other.settings().unit == self.settings().unit {
            return None;
        }
        let factor = other.settings().factor_to(self.settings())?;
        let numbers = |scene: &Self| {
            let Settings { grid, underlay, .. } = scene.settings();
            let corners = scene
                .bounds()
                .map(|it| <[_; 4]>::from(it).map(|at| grid.position(at)));
            (corners, underlay.as_ref().map(|it| it.scale))
        };
        (factor != Decimal::from(1) && numbers(self) != numbers(other)).then_some(factor)
    }

    /// The same contents as plain data, in O(n log n). Of several pages, it is the one on show.
    pub fn to_drawing(&self) -> Drawing {
        self.drawing_of(self.iter())
    }

    /// The handles of what [`Self::to_drawing`] gives: for each layer, those of its rectangles in
    /// order. With them a host can store its own data beside the drawing.
    pub fn handles(&self) -> Vec<Vec<RectId>> {
        let of_layer = |(layer, _)| {
            let mut shapes: Vec<_> = self.on_layer(layer).map(|it| (it.z, it.id)).collect();
            shapes.sort_unstable();
            shapes.into_iter().map(|(_, id)| id).collect()
        };
        self.layers().map(of_layer).collect()
    }

    /// A drawing with every layer, and these of the shapes.
    pub(crate) fn drawing_of<'a>(&self, shapes: impl Iterator<Item = &'a Shape>) -> Drawing {
        let empty = |(_, style): (_, &LayerStyle)| Layer::new(style.clone(), Vec::new());
        let mut layers: Vec<_> = self.layers().map(empty).collect();
        let mut shapes: Vec<_> = shapes.map(|shape| (shape.z, shape)).collect();
        shapes.sort_unstable_by_key(|&(z, _)| z);
        for (_, shape) in shapes {
            let layer = &mut layers[self.height(shape).0];
            if let Some(name) = shape.name() {
                layer.names.insert(layer.rects.len(), name.to_owned());
            }
            layer
                .rooms
                .extend(shape.room.map(|room| (layer.rects.len(), room.number())));
            layer.rects.push(shape.rect);
        }
        let mut drawing = Drawing::new(self.settings().clone(), layers);
        drawing.renumber_rooms();
        drawing
    }

    /// Orders shapes from the bottom up.
    pub(crate) fn height(&self, shape: &Shape) -> (usize, i64) {
        (self.header.rank(shape.layer).unwrap_or(0), shape.z)
    }

    /// Whether the settings and layers are those of `other`.
    pub(crate) fn has_header_of(&self, other: &Self) -> bool {
        self.header == other.header
    }

    /// Whether the contents differ from those of another scene of the same document.
    pub(super) fn differs_from(&self, other: &Self) -> bool {
        !self.has_header_of(other) || self.changes_since(other).next().is_some()
    }

    /// The smallest rectangle around all shapes, hidden ones too.
    pub(super) fn bounds(&self) -> Option<Rect> {
        (self
            .layers()
            .filter_map(|(layer, _)| self.index.of_layer(layer).bounds()))
        .reduce(Rect::hull)
    }

    pub(super) fn visible_layers(&self) -> impl Iterator<Item = LayerId> {
        (self.layers()).filter_map(|(layer, style)| style.visible.then_some(layer))
    }

    pub(crate) fn touching_on(&self, layer: LayerId, window: Rect) -> impl Iterator<Item = &Shape> {
        (self.index.of_layer(layer).leaves_near(window).flatten())
            .filter_map(|&slot| self.shapes.in_slot(slot))
            .filter(move |shape| shape.rect.touches(window))
    }

    #[cfg(feature = "egui")]
    pub(crate) fn cut_outs_touching(&self, window: Rect) -> impl Iterator<Item = &Shape> {
        let layers = self.layers().filter(|(_, it)| it.visible && it.cut_out);
        layers.flat_map(move |(layer, _)| self.touching_on(layer, window))
    }

    /// The shapes in this slot and all later ones, by slot.
    #[cfg(feature = "egui")]
    pub(crate) fn iter_from(
        &self,
        slot: crate::live::handles::Slot,
    ) -> impl Iterator<Item = &Shape> {
        self.shapes.iter_from(slot)
    }

    /// A scene with the same layers and no shapes.
    pub(super) fn emptied(&self) -> Self {
        Self::new(Header::clone(&self.header))
    }

    /// Completes a copy of `before` whose shapes or header have been changed.
    pub(super) fn finish_edit(&mut self, before: &Self, revision: Revision) {
        self.index.update(&before.shapes, &self.shapes);
        self.revision = revision;
    }
}

/// Any thread may be the last to hold a scene, and a large one takes several frames to free.
impl Drop for Scene {
    fn drop(&mut self) {
        if self.shapes.is_slow_to_free() {
            let shapes = std::mem::take(&mut self.shapes);
            background::discard((shapes, std::mem::take(&mut self.index)));
        }
    }
}

impl fmt::Debug for Scene {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scene")
            .field("origin", &self.origin)
            .field("revision", &self.revision)
            .field("layers", &self.layers().len())
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}
