//! The pointer in one frame, and the place that it snaps to.

use egui::{Modifiers, Painter, Pos2, Stroke, StrokeKind, Vec2};

use super::Style;
use super::snap::{Attraction, Guide, Magnets};
use super::view::{Spot, View, ends_of, rect_of};
use crate::Rect;
use crate::document::{Scene, Shape};
use crate::geometry::Coord;

/// The pointer in one frame, with what is needed to read it.
#[derive(Clone, Debug)]
pub struct Aim {
    pub pos: Pos2,
    pub modifiers: Modifiers,
    pub view: View,
    /// `None` while snapping is off.
    pub attraction: Option<Attraction>,
}

/// Where a click would land, and what has drawn it there.
#[derive(Clone, Debug)]
pub struct Landing {
    pub point: [Coord; 2],
    guides: [Option<Guide>; 2],
}

impl Aim {
    pub fn magnets(&self, scene: &Scene, is_dragged: impl Fn(&Shape) -> bool) -> Magnets {
        let of = |attraction| Magnets::new(scene, &self.view, self.pos, attraction, is_dragged);
        self.attraction.clone().map(of).unwrap_or_default()
    }

    pub fn landing(&self, scene: &Scene) -> Landing {
        let magnets = self.magnets(scene, |_| false);
        let spot = self.view.spot(self.pos);
        let point = [0, 1].map(|axis| magnets.snapped(axis, spot[axis].nearest));
        Landing {
            point,
            guides: [0, 1].map(|axis| magnets.guide(axis, point[axis])),
        }
    }

    /// The place itself, but for edges and lines that attract it.
    pub fn spot_on_edges(&self, scene: &Scene) -> [Spot; 2] {
        let Landing { point, guides } = self.landing(scene);
        let spot = self.view.spot(self.pos);
        [0, 1].map(|axis| guides[axis].map_or(spot[axis], |_| Spot::at(point[axis])))
    }

    /// The rectangle of no size with which a drawing starts here.
    pub fn seed(&self, scene: &Scene) -> Rect {
        rect_of(self.landing(scene).point.map(|at| [at; 2]))
    }
}

impl Landing {
    /// Lights each line or edge that it lies on, and marks the point if there is any.
    pub fn paint(&self, painter: &Painter, view: &View, style: &Style) {
        let stroke = Stroke::new(2.0, style.guide);
        for guide in self.guides.iter().flatten() {
            let mut ends = ends_of(guide.target);
            ends[guide.axis] = [guide.at; 2];
            let line = view.screen_rect(rect_of(ends));
            painter.line_segment([line.min, line.max], stroke);
        }
        if self.guides.iter().any(Option::is_some) {
            let mark = egui::Rect::from_center_size(view.pos(self.point), Vec2::splat(11.0));
            painter.rect_stroke(mark, 0.0, Stroke::new(1.5, style.guide), StrokeKind::Middle);
        }
    }
}
