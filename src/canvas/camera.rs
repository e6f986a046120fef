//! The view, and what it is to show once the size of the frame is known.

use egui::Ui;

use super::view::View;
use crate::Rect;
use crate::document::Scene;

#[derive(Clone, Copy, Debug)]
pub enum Fit {
    /// The visible rectangles, or the origin if there are none.
    All,
    Bounds(Rect),
}

#[derive(Debug, Default)]
pub struct Camera {
    pub view: View,
    pub to_fit: Option<Fit>,
}

impl Camera {
    pub fn place(&mut self, ui: &Ui, paper: egui::Rect, scene: &Scene) {
        (self.view).place(paper, ui.pixels_per_point(), scene.settings().y_axis);
        let has_room = paper.is_positive() && !ui.is_sizing_pass();
        let bounds = match self.to_fit.take_if(|_| has_room) {
            None => return,
            Some(Fit::All) => scene.visible_bounds(),
            Some(Fit::Bounds(bounds)) => Some(bounds),
        };
        match bounds {
            Some(bounds) => self.view.fit(bounds),
            None => self.view.reset(),
        }
    }
}
