//! The view, what it is to show once the size of the frame is known, and how it follows the scale.

use egui::Ui;

use super::view::{Spot, View, ends_of, rect_of};
use crate::document::Scene;
use crate::geometry::{Coord, Decimal, MAX_COORD};
use crate::{Grid, Rect};

/// A rectangle that is smaller than this many points is a speck.
const SPECK: f64 = 12.0;

/// Where a canvas looks, in the drawing's unit. With the `serde` feature it can be stored.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Viewpoint {
    /// The point in the middle.
    pub centre: [Decimal; 2],
    /// How many points on screen one unit is.
    pub zoom: f64,
}

impl Viewpoint {
    /// A canvas takes the nearest centre and zoom that it can show.
    pub fn new(centre: [Decimal; 2], zoom: f64) -> Self {
        Self { centre, zoom }
    }

    fn of(view: &View, grid: Grid) -> Self {
        let step = grid.position(1);
        let centre = view.axes.map(|axis| {
            let nearest = axis.centre.nearest;
            let fraction = Decimal::try_from(axis.centre.minus(Spot::at(nearest)));
            grid.position(nearest) + fraction.unwrap_or_default().times(step)
        });
        Self::new(centre, view.scale() / step.to_f64())
    }

    fn apply(self, view: &mut View, grid: Grid) {
        let step = grid.position(1).to_f64();
        view.set_scale(self.zoom * step);
        for (axis, at) in view.axes.iter_mut().zip(self.centre) {
            axis.centre = match grid.snap(at) {
                Ok(nearest) => {
                    Spot::at(nearest).plus((at - grid.position(nearest)).to_f64() / step)
                }
                Err(_) if at < Decimal::default() => Spot::at(-MAX_COORD),
                Err(_) => Spot::at(MAX_COORD),
            };
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Fit {
    /// The visible rectangles and what the host shows, or the origin if there is nothing.
    All,
    Bounds(Rect),
    Viewpoint(Viewpoint),
}

#[derive(Debug, Default)]
pub struct Camera {
    pub view: View,
    pub to_fit: Option<Fit>,
    /// What the host shows besides the rectangles.
    pub extent: Option<Rect>,
}

impl Camera {
    pub fn place(&mut self, ui: &Ui, paper: egui::Rect, scene: &Scene, holds_still: bool) {
        let settings = scene.settings();
        let before = self.view;
        (self.view).place(paper, ui.pixels_per_point(), settings.y_axis);
        if holds_still && before.frame.is_positive() && before.frame != paper {
            let [x, y] =
                [0, 1].map(|at| (before.axes[at].middle - self.view.axes[at].middle) as f32);
            self.view.pan(egui::vec2(x, y));
        }
        let inch = settings.grid.snap(1).ok();
        self.view.inch = inch.filter(|_| settings.is_feet_and_inches());
        let has_room = paper.is_positive() && !ui.is_sizing_pass();
        let bounds = match self.to_fit.take_if(|_| has_room) {
            None => return,
            Some(Fit::All) => {
                (scene.visible_bounds().into_iter().chain(self.extent)).reduce(Rect::hull)
            }
            Some(Fit::Bounds(bounds)) => Some(bounds),
            Some(Fit::Viewpoint(viewpoint)) => {
                return viewpoint.apply(&mut self.view, settings.grid);
            }
        };
        match bounds {
            Some(bounds) => self.view.fit(bounds),
            None => self.view.reset(),
        }
    }

    /// `grid` is that of the scene that it follows, if it follows any.
    pub fn viewpoint(&self, grid: Option<Grid>) -> Option<Viewpoint> {
        match self.to_fit {
            Some(Fit::Viewpoint(viewpoint)) => Some(viewpoint),
            _ if !self.view.frame.is_positive() => None,
            _ => Some(Viewpoint::of(&self.view, grid?)),
        }
    }

    /// Shows a rectangle with room around it, unless it is in view at a useful size.
    pub fn keep_in_view(&mut self, bounds: Rect) {
        let side = bounds.width().max(bounds.height()) as Coord;
        let points = side as f64 * self.view.scale();
        let is_speck = points < SPECK;
        let exceeds = |steps: u64, room: f32| steps as f64 * self.view.scale() > f64::from(room);
        let is_huge = exceeds(bounds.width(), self.view.frame.width())
            || exceeds(bounds.height(), self.view.frame.height());
        if side > 0 && (is_speck || is_huge) {
            let margin = side.saturating_mul(2);
            let widened =
                |[low, high]: [Coord; 2]| [low.saturating_sub(margin), high.saturating_add(margin)];
            let around = if is_speck {
                rect_of(ends_of(bounds).map(widened))
            } else {
                bounds
            };
            self.to_fit = Some(Fit::Bounds(around));
        } else if !self.view.enclosing(self.view.frame).contains(bounds) {
            for (axis, [low, high]) in self.view.axes.iter_mut().zip(ends_of(bounds)) {
                axis.centre = Spot::at(low.midpoint(high));
            }
        }
    }

    /// Keeps the screen as it is when a precision, a unit or a scale changes every coordinate.
    /// Another page is fitted into view. Returns whether either has happened.
    pub fn follow(&mut self, old: &Scene, new: &Scene) -> bool {
        if !new.is_on_page_of(old) {
            self.to_fit = Some(Fit::All);
            return true;
        }
        let [from, to] = [old, new].map(Scene::settings);
        let refinement = 10_f64.powi(to.grid.decimals() as i32 - from.grid.decimals() as i32);
        if let (Some(before), Some(after)) = (&from.underlay, &to.underlay)
            && before.source == after.source
            && (before.scale != after.scale || from.grid != to.grid)
        {
            let [old_step, new_step] = [from, to].map(|it| it.grid.position(1).to_f64());
            let centre = (self.view.axes).map(|it| it.centre.minus(Spot::default()) * old_step);
            let centre = after.to_drawing(before.to_picture(centre));
            (self.view)
                .rescale_coordinates(refinement * after.scale.to_f64() / before.scale.to_f64());
            for (axis, at) in self.view.axes.iter_mut().zip(centre) {
                axis.centre = Spot::default().plus(at / new_step);
            }
            return true;
        }
        let conversion = new.conversion_since(old);
        if !new.is_empty() && (conversion.is_some() || from.grid != to.grid) {
            (self.view).rescale_coordinates(refinement * conversion.map_or(1.0, |it| it.to_f64()));
        }
        conversion.is_some() || from.grid != to.grid
    }
}
