//! The selected rectangles. Each of them exists, once, on a visible and unlocked layer.

use std::sync::{Arc, OnceLock};

use crate::document::{IdRuns, LayerId, LayerStyle, Scene, Shape, Subject};
use crate::geometry::Coord;
use crate::{Measure, Rect, RectId, batch};

/// Beyond this many, a selection is drawn as tiles, and a drag edits the document only at its end.
const BULK: usize = 1_000;

/// The rectangles selected in a canvas. A clone costs O(1).
#[derive(Clone, Debug, Default)]
pub struct Selection {
    members: Arc<Members>,
    bounds: Option<Rect>,
    /// Shared with copies that have only moved.
    measure: Arc<OnceLock<Measure>>,
}

#[derive(Debug, Default)]
struct Members {
    runs: IdRuns,
    len: usize,
    layer: Option<LayerId>,
    is_in_one_room: bool,
    list: OnceLock<Vec<RectId>>,
}

impl Selection {
    /// Their handles, in no particular order. The list is made when it is first asked for.
    pub fn ids(&self) -> &[RectId] {
        self.members.list.get_or_init(|| self.iter().collect())
    }

    /// Their handles, in the order of [`Self::ids`], without making the list.
    pub fn iter(&self) -> impl Iterator<Item = RectId> + Clone + '_ {
        self.members.runs.iter()
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.members.len
    }

    /// Whether nothing is selected.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The smallest rectangle that contains them, if there are any.
    pub fn bounds(&self) -> Option<Rect> {
        self.bounds
    }

    /// The layer that holds them all, if one does.
    pub fn layer(&self) -> Option<LayerId> {
        self.members.layer
    }

    /// Whether it has one name to give: it is one rectangle, or lies in one room.
    pub fn is_one_room(&self) -> bool {
        self.len() == 1 || self.members.is_in_one_room
    }

    /// The shapes and the rest of their rooms.
    pub(super) fn of_rooms<'a>(
        scene: &'a Scene,
        shapes: impl IntoIterator<Item = &'a Shape>,
    ) -> Self {
        Self::of(scene, scene.whole_rooms(shapes).into_iter())
    }

    /// Those of the shapes that can be selected.
    pub(super) fn of<'a>(scene: &Scene, shapes: impl Iterator<Item = &'a Shape>) -> Self {
        let mut runs = IdRuns::default();
        let mut bounds = None::<Rect>;
        let mut layer = None;
        let mut has_one_layer = true;
        let (mut room, mut is_in_one_room) = (None, true);
        (shapes.filter(|shape| is_selectable(scene, shape))).for_each(|shape| {
            runs.push(shape.id);
            bounds = Some(bounds.map_or(shape.rect, |bounds| bounds.hull(shape.rect)));
            has_one_layer &= *layer.get_or_insert(shape.layer) == shape.layer;
            is_in_one_room &= shape.room.is_some() && *room.get_or_insert(shape.room) == shape.room;
        });
        let runs = runs.sorted();
        let members = Members {
            len: runs.len(),
            runs,
            layer: layer.filter(|_| has_one_layer),
            is_in_one_room: is_in_one_room && has_one_layer && layer.is_some(),
            list: OnceLock::new(),
        };
        Self {
            members: Arc::new(members),
            bounds,
            measure: Arc::default(),
        }
    }

    pub(super) fn of_ids(scene: &Scene, ids: impl IntoIterator<Item = RectId>) -> Self {
        Self::of(scene, ids.into_iter().filter_map(|id| scene.get(id)))
    }

    /// What a selection in `old` is in `new`.
    pub(super) fn carried(&self, old: &Scene, new: &Scene) -> Self {
        let is_untouched = || {
            let stays_open =
                |(layer, style)| !is_open(style) || new.layer(layer).is_some_and(is_open);
            old.layers().all(stays_open)
                && !(new.changes_since(old)).any(|change| self.members.runs.contains(change.id()))
        };
        if old.revision() == new.revision() || self.is_bulk() && is_untouched() {
            return self.clone();
        }
        Self::of(new, self.shapes(new))
    }

    /// The same selection once all of it has moved.
    pub(super) fn shifted(&self, by: [Coord; 2]) -> Self {
        Self {
            bounds: self.bounds.map(|bounds| bounds.shifted(by)),
            ..self.clone()
        }
    }

    pub(super) fn shapes<'a>(&'a self, scene: &'a Scene) -> impl Iterator<Item = &'a Shape> {
        self.iter().filter_map(|id| scene.get(id))
    }

    pub(super) fn bottom_up<'a>(&'a self, scene: &'a Scene) -> Vec<&'a Shape> {
        let mut shapes: Vec<_> = self.shapes(scene).collect();
        shapes.sort_by_cached_key(|shape| scene.height(shape));
        shapes
    }

    pub(super) fn contains(&self, shape: &Shape) -> bool {
        self.members.runs.contains(shape.id)
    }

    pub(super) fn is_bulk(&self) -> bool {
        self.len() > BULK
    }

    /// The subject that it is the whole of, if any.
    pub(super) fn subject(&self, scene: &Scene) -> Option<Subject> {
        let whole = (!scene.has_cut_outs() && !scene.has_openings()).then_some(Subject::Visible);
        let subject = self.layer().map(Subject::Layer).or(whole);
        subject.filter(|it| it.len(scene) == self.len())
    }

    /// Sweeps it, unless that has been done.
    pub(super) fn measure(&self, scene: &Scene) -> Measure {
        // Not `get_or_init`, which would make one thread wait for another's sweep.
        self.known_measure().unwrap_or_else(|| {
            let measure = batch::measure(&self.shapes(scene).map(Shape::rect).collect::<Vec<_>>());
            *self.measure.get_or_init(|| measure)
        })
    }

    pub(super) fn known_measure(&self) -> Option<Measure> {
        self.measure.get().copied()
    }
}

/// Equal if they list the same handles in the same order, and have the same bounds.
impl PartialEq for Selection {
    fn eq(&self, other: &Self) -> bool {
        self.bounds == other.bounds
            && (Arc::ptr_eq(&self.members, &other.members)
                || self.members.runs == other.members.runs)
    }
}

impl Eq for Selection {}

pub(super) fn is_selectable(scene: &Scene, shape: &Shape) -> bool {
    scene.layer(shape.layer).is_some_and(is_open)
}

pub(super) fn is_open(style: &LayerStyle) -> bool {
    style.visible && !style.locked
}

/// Why nothing can be put on a layer, if that is so.
pub(super) fn obstacle(scene: &Scene, layer: LayerId) -> Option<String> {
    let style = scene.layer(layer).filter(|style| !is_open(style))?;
    let state = if style.visible { "locked" } else { "hidden" };
    Some(format!("The layer “{}” is {state}", style.name))
}
