//! The regions that a document has figures for. Each is made of two sets of layers, A and B.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::document::{LayerId, Scene, Shape};
use crate::{Rect, RectId, Set};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    /// The visible layers, with the cut-outs as B. Openings are in neither set.
    Visible,
    /// The visible layers that are not cut-outs.
    Gross,
    Layer(LayerId),
    Groups(Groups),
}

/// Two groups of layers, A and B, to be compared. No layer is in both.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Groups(Arc<BTreeMap<LayerId, Set>>);

impl Groups {
    /// The group that holds a layer, if one does.
    pub fn set_of(&self, layer: LayerId) -> Option<Set> {
        self.0.get(&layer).copied()
    }

    /// Puts a layer in a group, or with `None` in neither.
    pub fn assign(&mut self, layer: LayerId, set: Option<Set>) {
        let layers = Arc::make_mut(&mut self.0);
        match set {
            Some(set) => layers.insert(layer, set),
            None => layers.remove(&layer),
        };
    }

    /// The layers of both groups, each with its group.
    pub fn iter(&self) -> impl Iterator<Item = (LayerId, Set)> + '_ {
        self.0.iter().map(|(&layer, &set)| (layer, set))
    }
}

/// Of a layer that is given twice, the last counts.
impl FromIterator<(LayerId, Set)> for Groups {
    fn from_iter<I: IntoIterator<Item = (LayerId, Set)>>(layers: I) -> Self {
        Self(Arc::new(layers.into_iter().collect()))
    }
}

impl Subject {
    #[inline]
    pub fn set_of(&self, scene: &Scene, layer: LayerId) -> Option<Set> {
        let shown = || {
            let style = scene
                .layer(layer)
                .filter(|it| it.visible && !it.is_opening())?;
            Some(if style.cut_out { Set::B } else { Set::A })
        };
        match self {
            Self::Visible => shown(),
            Self::Gross => shown().filter(|&set| set == Set::A),
            Self::Layer(own) => (*own == layer).then_some(Set::A),
            Self::Groups(groups) => groups.set_of(layer),
        }
    }

    /// The shape's set and place, if it is part of the subject.
    #[inline]
    pub fn member(&self, scene: &Scene, shape: &Shape) -> Option<(Set, Rect)> {
        Some((self.set_of(scene, shape.layer)?, shape.rect))
    }

    pub fn member_at(&self, scene: &Scene, id: RectId) -> Option<(Set, Rect)> {
        self.member(scene, scene.get(id)?)
    }

    pub fn len(&self, scene: &Scene) -> usize {
        let layers = self.layers(scene);
        layers.map(|(layer, _)| scene.layer_len(layer)).sum()
    }

    /// Whether set B has any shape.
    pub fn has_two_sets(&self, scene: &Scene) -> bool {
        (self.layers(scene)).any(|(layer, set)| set == Set::B && scene.layer_len(layer) > 0)
    }

    pub fn shapes<'a>(&'a self, scene: &'a Scene) -> impl Iterator<Item = (Set, &'a Shape)> {
        (self.layers(scene)).flat_map(|(layer, set)| scene.on_layer(layer).map(move |it| (set, it)))
    }

    pub fn touching<'a>(
        &'a self,
        scene: &'a Scene,
        window: Rect,
    ) -> impl Iterator<Item = (Set, &'a Shape)> {
        (self.layers(scene))
            .flat_map(move |(layer, set)| scene.touching_on(layer, window).map(move |it| (set, it)))
    }

    /// The layer whose figures are also those of all visible layers, if there is one.
    pub fn sole_layer(scene: &Scene) -> Option<LayerId> {
        let mut filled = (Self::Visible.layers(scene)).filter(|it| scene.layer_len(it.0) > 0);
        let (layer, set) = filled.next()?;
        (set == Set::A && filled.next().is_none()).then_some(layer)
    }

    /// The shapes that have moved in it, entered it or left it between two scenes.
    pub fn changed_ids(&self, old: &Scene, new: &Scene) -> Vec<RectId> {
        let member = |scene, shape: Option<&Shape>| self.member(scene, shape?);
        let mut ids = Vec::new();
        (new.shapes.differences(&old.shapes)).for_each(|(before, after)| {
            if member(old, before) != member(new, after) {
                ids.extend(before.or(after).map(Shape::id));
            }
        });
        if !new.has_header_of(old) {
            let switched = (new.layers().map(|(layer, _)| layer))
                .filter(|&layer| self.set_of(old, layer) != self.set_of(new, layer));
            let shapes = switched.flat_map(|layer| new.on_layer(layer));
            // The others are among the differences.
            let unedited = shapes.filter(|&shape| old.get(shape.id) == Some(shape));
            ids.extend(unedited.map(Shape::id));
        }
        ids
    }

    fn layers<'a>(&'a self, scene: &'a Scene) -> impl Iterator<Item = (LayerId, Set)> {
        let (all, one) = match *self {
            Self::Layer(layer) => (None, Some(layer)),
            _ => (Some(scene.layers().map(|(layer, _)| layer)), None),
        };
        let candidates = all.into_iter().flatten().chain(one);
        candidates.filter_map(|layer| Some((layer, self.set_of(scene, layer)?)))
    }
}

/// The rectangles of A, and those of B.
pub(crate) fn by_set<'a>(shapes: impl Iterator<Item = (Set, &'a Shape)>) -> [Vec<Rect>; 2] {
    let mut sets = [Vec::new(), Vec::new()];
    shapes.for_each(|(set, shape)| sets[set as usize].push(shape.rect));
    sets
}
