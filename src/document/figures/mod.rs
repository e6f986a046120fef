//! The figures of the visible layers and of each layer, and the workers that keep them.

mod layers;
mod meter;
mod subject;
mod tracker;
mod visible;

use std::collections::HashMap;
use std::sync::Arc;

use super::LayerId;
use crate::geometry::Amount;
use crate::live::state::WideSum;
use crate::{Measure, Snapshot};
pub(super) use meter::Meter;
pub(crate) use subject::Subject;

/// An area and a perimeter that may still be on their way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Figure {
    pub(crate) measure: Option<Measure>,
    pub(crate) is_current: bool,
}

impl Figure {
    /// The latest that are known, if any are.
    pub fn measure(self) -> Option<Measure> {
        self.measure
    }

    /// Whether they included every edit when they were taken.
    pub fn is_current(self) -> bool {
        self.is_current
    }
}

/// The figures of a document at one moment, as far as the worker has got. A clone costs O(1).
#[derive(Clone, Debug, Default)]
pub struct Figures {
    pub(crate) visible: Figure,
    pub(crate) summed_area: WideSum,
    layers: Arc<HashMap<LayerId, Measure>>,
    are_layers_current: bool,
    /// The only visible layer that has rectangles.
    sole_layer: Option<LayerId>,
}

impl Figures {
    /// Whether all of them included every edit when they were taken.
    pub fn is_current(&self) -> bool {
        self.visible.is_current && self.are_layers_current
    }

    /// Those of the visible layers' union.
    pub fn visible(&self) -> Figure {
        self.visible
    }

    /// Those of one layer's union, visible or not.
    pub fn layer(&self, layer: LayerId) -> Figure {
        let measure = self.layers.get(&layer).copied();
        if self.sole_layer == Some(layer) && measure.is_none() {
            return self.visible;
        }
        Figure {
            measure,
            is_current: self.are_layers_current,
        }
    }

    /// The sum of the visible rectangles' areas, as of [`Self::visible`].
    pub fn summed_area(&self) -> Option<Amount> {
        (self.visible().measure).map(|_| Amount(self.summed_area.value()))
    }

    /// By how much that sum exceeds the area of their union.
    pub fn overlap(&self) -> Option<Amount> {
        (self.visible().measure).map(|it| Amount(self.summed_area.value() - it.area()))
    }
}

#[cfg(feature = "egui")]
impl Figures {
    pub(crate) fn of(&self, subject: Subject) -> Figure {
        match subject {
            Subject::Visible => self.visible,
            Subject::Layer(layer) => self.layer(layer),
        }
    }

    pub(crate) fn set(&mut self, subject: Subject, measure: Measure) {
        if let Subject::Layer(layer) = subject {
            Arc::make_mut(&mut self.layers).insert(layer, measure);
        }
        if subject == Subject::Visible || Some(subject) == self.sole_layer.map(Subject::Layer) {
            self.visible.measure = Some(measure);
        }
    }

    pub(crate) fn marked(mut self, is_current: bool) -> Self {
        self.visible.is_current = is_current;
        self.are_layers_current = is_current;
        self
    }
}

/// The union of a document's visible layers, as far as the worker has got.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    union: Snapshot,
    is_current: bool,
}

impl Reading {
    /// The union, with its area, perimeter, overlap and boundary.
    pub fn union(&self) -> &Snapshot {
        &self.union
    }

    /// Whether it included every edit when it was taken.
    pub fn is_current(&self) -> bool {
        self.is_current
    }
}
