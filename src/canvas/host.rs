//! What a host adds to a canvas.

use egui::{CursorIcon, Painter, Pos2, pos2};

use super::view::{Spot, View};
use crate::Rect;
use crate::document::{Document, Scene};
use crate::geometry::Coord;

/// What a host adds to a canvas, given to [`Canvas::show_with`](super::Canvas::show_with). By
/// default each method adds nothing.
pub trait Host {
    /// What fitting everything into view takes in besides the rectangles.
    fn extent(&self, _scene: &Scene) -> Option<Rect> {
        None
    }

    /// Paints over the paper and the grid, and under the rectangles.
    fn paint_under(&mut self, _painter: &Painter, _projection: &Projection, _scene: &Scene) {}

    /// Paints over the rectangles, and under the selection.
    fn paint_over(&mut self, _painter: &Painter, _projection: &Projection, _scene: &Scene) {}

    /// The cursor to show if a drag from here is the host's. The canvas then only passes it on to
    /// [`Self::drag`].
    fn claim(&self, _pos: Pos2, _projection: &Projection) -> Option<CursorIcon> {
        None
    }

    /// Hears of a drag that it has claimed.
    fn drag(&mut self, _drag: HostDrag, _projection: &Projection, _document: &mut Document) {}
}

impl Host for () {}

/// A moment of a drag that a [`Host`] has claimed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum HostDrag {
    /// The button is pressed here.
    Begin(Pos2),
    /// The pointer is this many coordinate steps from where it was pressed.
    Move([f64; 2]),
    /// The button is released.
    Drop,
    /// Esc is pressed.
    Cancel,
}

/// The mapping between the drawing and the screen in this frame.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    view: View,
    /// A coordinate step in the drawing's unit.
    step: f64,
}

impl Projection {
    pub(super) fn new(view: &View, scene: &Scene) -> Self {
        Self {
            view: *view,
            step: scene.settings().grid.position(1).to_f64(),
        }
    }

    /// The part of the screen that shows the drawing.
    pub fn frame(&self) -> egui::Rect {
        self.view.frame
    }

    /// The coordinates that enclose a part of the screen.
    pub fn enclosing(&self, area: egui::Rect) -> Rect {
        self.view.enclosing(area)
    }

    /// Where a rectangle is drawn: on whole pixels, and cut off a little outside the frame.
    pub fn screen_rect(&self, rect: Rect) -> egui::Rect {
        self.view.screen_rect(rect)
    }

    /// How many points on screen a coordinate step is.
    pub fn points_per_step(&self) -> f64 {
        self.view.scale()
    }

    /// The least round length, in coordinate steps, that is this many points on screen. Round
    /// lengths are those of the grid.
    pub fn round_length(&self, points: f64) -> Coord {
        self.view.step_of_at_least(points)
    }

    /// Where a point is on screen, given in the drawing's unit.
    pub fn to_screen(&self, point: [f64; 2]) -> Pos2 {
        let spot = |axis: usize| Spot::default().plus(point[axis] / self.step);
        let [x, y] = [0, 1].map(|axis| self.view.axes[axis].screen_of(spot(axis)) as f32);
        pos2(x, y)
    }

    /// The reverse of [`Self::to_screen`].
    pub fn to_drawing(&self, pos: Pos2) -> [f64; 2] {
        self.view.spot(pos).map(|spot| self.in_unit(spot))
    }

    pub(super) fn in_unit(&self, spot: Spot) -> f64 {
        spot.minus(Spot::default()) * self.step
    }
}
