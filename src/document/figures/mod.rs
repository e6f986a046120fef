//! The figures of the visible layers and of each layer, and the workers that keep them.

mod compared;
mod layers;
mod subject;
mod tracker;
mod union;
mod visible;
mod workers;

use std::collections::HashMap;
use std::sync::Arc;

use super::LayerId;
use crate::geometry::Amount;
use crate::live::state::WideSum;
use crate::{Census, Measure, Op, Rect, Snapshot};
pub use subject::Groups;
pub(crate) use subject::{Subject, by_set};
pub(super) use workers::Workers;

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

/// The figures of two groups of layers, which may still be on their way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Comparison {
    census: Option<Census>,
    is_current: bool,
}

impl Comparison {
    /// The latest that are known, if any are.
    pub fn census(self) -> Option<Census> {
        self.census
    }

    /// Whether they included every edit when they were taken.
    pub fn is_current(self) -> bool {
        self.is_current
    }
}

/// The figures of a document at one moment, as far as the worker has got. A clone costs O(1).
#[derive(Clone, Debug, Default)]
pub struct Figures {
    /// With the cut-outs as set B.
    visible: Comparison,
    pub(crate) summed_area: WideSum,
    in_openings: Option<u128>,
    in_window: Option<(Rect, Figure)>,
    layers: Arc<HashMap<LayerId, Measure>>,
    are_layers_current: bool,
    /// The only visible layer that has rectangles.
    sole_layer: Option<LayerId>,
    comparison: Option<Comparison>,
}

impl Figures {
    /// Whether all of them included every edit when they were taken.
    pub fn is_current(&self) -> bool {
        self.visible.is_current
            && self.are_layers_current
            && self.comparison.is_none_or(Comparison::is_current)
    }

    /// Those of the visible layers' union, less the cut-outs and the openings.
    pub fn visible(&self) -> Figure {
        let mut figure = self.of_visible(Op::AMinusB);
        figure.measure = figure
            .measure
            .map(|it| it.less_boundary(self.in_openings.unwrap_or(0)));
        figure
    }

    /// The boundary that has come off that perimeter, if there are visible openings.
    pub fn openings(&self) -> Option<u128> {
        self.in_openings
    }

    /// Those of the visible layers' union before the cut-outs and openings are taken from it.
    pub fn gross(&self) -> Figure {
        self.of_visible(Op::A)
    }

    /// Those of one layer's union, visible or not.
    pub fn layer(&self, layer: LayerId) -> Figure {
        let measure = self.layers.get(&layer).copied();
        if self.sole_layer == Some(layer) && measure.is_none() {
            return self.gross();
        }
        Figure {
            measure,
            is_current: self.are_layers_current,
        }
    }

    /// The [watched window](super::Document::watch_window) as it was last measured, and the part
    /// of [`Self::visible`] that lies inside. The window's own frame adds no perimeter, and
    /// openings take none.
    pub fn in_window(&self) -> Option<(Rect, Figure)> {
        self.in_window
    }

    /// Those of the [watched groups](super::Document::watch_groups).
    pub fn comparison(&self) -> Comparison {
        self.comparison.unwrap_or_default()
    }

    /// The sum of the visible rectangles' areas, without the cut-outs', as of [`Self::visible`].
    pub fn summed_area(&self) -> Option<Amount> {
        (self.gross().measure).map(|_| Amount(self.summed_area.value()))
    }

    /// By how much that sum exceeds the area of their union.
    pub fn overlap(&self) -> Option<Amount> {
        (self.gross().measure).map(|it| Amount(self.summed_area.value() - it.area()))
    }

    fn of_visible(&self, op: Op) -> Figure {
        Figure {
            measure: self.visible.census.map(|census| census.measure(op)),
            is_current: self.visible.is_current,
        }
    }
}

#[cfg(feature = "egui")]
impl Figures {
    pub(crate) fn census(&self, subject: &Subject) -> Option<Census> {
        match *subject {
            Subject::Visible => self.visible.census,
            Subject::Gross => self.gross().measure.map(Census::of_a),
            Subject::Layer(layer) => self.layer(layer).measure.map(Census::of_a),
            Subject::Groups(_) => self.comparison().census,
        }
    }

    pub(crate) fn set(&mut self, subject: &Subject, census: Census) {
        match *subject {
            Subject::Visible | Subject::Gross => self.visible.census = Some(census),
            Subject::Layer(layer) => {
                Arc::make_mut(&mut self.layers).insert(layer, census.measure(Op::A));
                if self.sole_layer == Some(layer) {
                    self.visible.census = Some(census);
                }
            }
            Subject::Groups(_) => self.comparison.get_or_insert_default().census = Some(census),
        }
    }

    /// For a forecast, which leaves the figures of the window and of the openings behind.
    pub(crate) fn marked(mut self, is_current: bool) -> Self {
        self.visible.is_current = is_current && self.in_openings.is_none();
        self.are_layers_current = is_current;
        if let Some(comparison) = &mut self.comparison {
            comparison.is_current = is_current;
        }
        if let Some((_, figure)) = &mut self.in_window {
            figure.is_current = false;
        }
        self
    }
}

/// The union of a document's visible layers that are not cut-outs, as far as the worker has got.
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
