//! The sets of shapes that a document has figures for.

use crate::document::{LayerId, Scene, Shape};
use crate::{Rect, RectId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    Visible,
    Layer(LayerId),
}

impl Subject {
    pub fn includes(self, scene: &Scene, shape: &Shape) -> bool {
        match self {
            Self::Visible => scene.header.is_visible(shape.layer),
            Self::Layer(layer) => shape.layer == layer,
        }
    }

    /// Where the handle's shape is, if it is part of the subject.
    pub fn rect(self, scene: &Scene, id: RectId) -> Option<Rect> {
        (scene.get(id).filter(|shape| self.includes(scene, shape))).map(Shape::rect)
    }

    pub fn len(self, scene: &Scene) -> usize {
        self.layers(scene).map(|layer| scene.layer_len(layer)).sum()
    }

    pub fn shapes(self, scene: &Scene) -> impl Iterator<Item = &Shape> {
        self.layers(scene).flat_map(|layer| scene.on_layer(layer))
    }

    pub fn touching(self, scene: &Scene, window: Rect) -> impl Iterator<Item = &Shape> {
        (self.layers(scene)).flat_map(move |layer| scene.touching_on(layer, window))
    }

    /// The layer whose figures are also those of all visible layers, if there is one.
    pub fn sole_layer(scene: &Scene) -> Option<LayerId> {
        let mut filled = (scene.visible_layers()).filter(|&layer| scene.layer_len(layer) > 0);
        filled.next().filter(|_| filled.next().is_none())
    }

    fn layers(self, scene: &Scene) -> impl Iterator<Item = LayerId> {
        let (all, one) = match self {
            Self::Visible => (Some(scene.visible_layers()), None),
            Self::Layer(layer) => (None, Some(layer)),
        };
        all.into_iter().flatten().chain(one)
    }
}
