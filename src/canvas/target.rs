//! What lies under the pointer: what a click selects, and what a drag takes.

use egui::{Pos2, Vec2};

use super::Selection;
use super::handle::Handle;
use super::selection::is_selectable;
use super::view::View;
use crate::document::{Scene, Shape};
use crate::{Rect, RectId};

/// A rectangle too thin to hit is picked from this far away.
const PICK_REACH: f32 = 3.0;
/// With more rectangles than this at the pointer, only a press looks for the top one.
const MAX_HOVERED: usize = 2_000;

/// What a press would take hold of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Handle(Handle),
    Selection,
    Shape(RectId),
    Nothing,
}

/// A place on screen, with the view that it was pointed at in.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    pos: Pos2,
    view: View,
}

impl Reach {
    pub fn new(pos: Pos2, view: &View) -> Self {
        Self { pos, view: *view }
    }

    /// The shapes that a click could select, from the top down.
    pub fn under<'a>(&self, scene: &'a Scene) -> Vec<&'a Shape> {
        let mut shapes = scene.pick(self.window());
        shapes.retain(|shape| self.is_hit(shape, scene));
        shapes
    }

    /// `movable` is the selection, unless the canvas is read-only.
    pub fn target(&self, scene: &Scene, movable: Option<&Selection>) -> Target {
        self.target_among(scene.touching(self.window()), scene, movable)
    }

    /// As [`Self::target`] in bounded time, and whether a shape that it names is the top one.
    pub fn hovered(&self, scene: &Scene, movable: Option<&Selection>) -> (Target, bool) {
        let mut near = scene.touching(self.window());
        let target = self.target_among(near.by_ref().take(MAX_HOVERED), scene, movable);
        (target, near.next().is_none())
    }

    fn target_among<'a>(
        &self,
        near: impl Iterator<Item = &'a Shape>,
        scene: &Scene,
        movable: Option<&Selection>,
    ) -> Target {
        if let Some(bounds) = movable.and_then(Selection::bounds) {
            if let Some(handle) = Handle::at(self.pos, bounds, &self.view) {
                return Target::Handle(handle);
            }
            if (self.view.screen_rect(bounds).expand(PICK_REACH)).contains(self.pos) {
                return Target::Selection;
            }
        }
        near.filter(|shape| self.is_hit(shape, scene))
            .max_by_key(|shape| scene.height(shape))
            .map_or(Target::Nothing, |top| Target::Shape(top.id))
    }

    fn window(&self) -> Rect {
        let area = egui::Rect::from_center_size(self.pos, Vec2::splat(2.0 * PICK_REACH));
        self.view.enclosing(area)
    }

    fn is_hit(&self, shape: &Shape, scene: &Scene) -> bool {
        let area = self.view.screen_rect(shape.rect);
        let reach = (Vec2::splat(PICK_REACH) - area.size() / 2.0).max(Vec2::ZERO);
        area.expand2(reach).contains(self.pos) && is_selectable(scene, shape)
    }
}
