//! The picture of the rectangles: a mesh while few are in view, and cached tiles beyond that.
//!
//! Either way, a frame's cost on the UI thread has a bound that no document can raise.

mod borders;
mod colors;
mod names;
mod raster;
mod spec;
#[cfg(test)]
mod tests;
mod tiles;
mod vector;

use egui::Painter;

use super::drag::Lifted;
use super::view::View;
use super::{Host, Options, Selection, Style};
use crate::Rect;
use crate::document::{Groups, LayerId, Scene, Shape};
use colors::HostColors;
use names::Ink;
use spec::{DrawnAs, Filter, Look, Spec};
use tiles::Tiles;
use vector::{Sketch, shapes_in_view};
pub use vector::{add_frame, edges_of_rooms};

/// Up to this many rectangles in view are drawn as a mesh.
const MAX_SKETCHED: usize = 700;
/// And up to this many while the first tiles are on their way.
const MAX_STOPGAP: usize = 4_000;

#[derive(Debug, Default)]
pub struct Picture {
    shapes: Tiles,
    /// A bulk selection, apart from the rest so that dragging it redraws nothing.
    highlight: Tiles,
    pub colors: HostColors,
}

/// What is to be shown.
pub struct Contents<'a> {
    pub scene: &'a Scene,
    /// The scene of the last frame.
    pub before: &'a Scene,
    pub view: &'a View,
    pub style: &'a Style,
    pub options: &'a Options,
    pub selection: &'a Selection,
    /// A bulk selection that is shown ahead of the document.
    pub lifted: Option<&'a Lifted>,
    pub groups: Option<&'a Groups>,
    pub chosen_layer: Option<LayerId>,
}

impl Picture {
    pub fn paint(&mut self, painter: &Painter, contents: &Contents<'_>, host: &dyn Host) {
        let &Contents { style, options, .. } = contents;
        let filter = match contents.lifted {
            Some(lifted) if lifted.is_move && !lifted.is_copy => {
                Filter::Except(lifted.selection.clone())
            }
            _ => Filter::All,
        };
        let has_borders = options.borders
            && contents.groups.is_none()
            && contents.scene.layers().len() <= borders::MAX_LAYERS;
        let mut spec = Spec {
            scene: contents.scene.clone(),
            view: *contents.view,
            look: Look {
                colors: Default::default(),
                fill_opacity: style.fill_opacity.clamp(0.0, 1.0),
                outline: options.outline.then_some(style.outline),
                overlap: options.overlaps.then_some(style.overlap),
                tint: None,
                drawn_as: if has_borders {
                    DrawnAs::Borders(contents.chosen_layer)
                } else {
                    DrawnAs::Fills
                },
                compared: contents
                    .groups
                    .map(|groups| (groups.clone(), style.compared)),
            },
            filter,
        };
        let shapes = shapes_in_view(contents.scene, &spec, MAX_SKETCHED);
        let scenes = [contents.before, contents.scene];
        if self.colors.follow(host, scenes, shapes.as_deref()) {
            painter.ctx().request_repaint();
        }
        spec.look.colors = self.colors.shown.clone();
        self.paint_shapes(painter, spec.clone(), shapes.as_deref());
        vector::paint_frames(painter, &spec, shapes.as_deref().unwrap_or_default());
        if let Some(shapes) = shapes.filter(|_| options.names) {
            let ink = Ink {
                text: style.text,
                ground: contents
                    .scene
                    .settings()
                    .shows_underlay()
                    .then(|| style.background.gamma_multiply(0.85)),
            };
            names::paint(painter, &spec, &shapes, ink, options, host);
        }
        self.paint_highlight(painter, spec, contents);
    }

    /// `few` are the shapes in view, if they are few.
    fn paint_shapes(&mut self, painter: &Painter, mut spec: Spec, few: Option<&[&Shape]>) {
        let is_plain = spec.look.drawn_as == DrawnAs::Fills && spec.look.compared.is_none();
        if let Some(sketch) = few
            .filter(|_| is_plain)
            .and_then(|it| Sketch::new(&spec, it))
        {
            self.shapes = Tiles::default();
            return sketch.paint(painter, &spec);
        }
        self.shapes.refresh(painter.ctx(), &spec);
        if self.shapes.shown().is_some() {
            return self.shapes.paint(painter, &spec.view);
        }
        spec.look.outline = None;
        spec.look.overlap = None;
        if let Some(sketch) =
            shapes_in_view(&spec.scene, &spec, MAX_STOPGAP).and_then(|it| Sketch::new(&spec, &it))
        {
            sketch.paint(painter, &spec);
        }
    }

    fn paint_highlight(&mut self, painter: &Painter, mut spec: Spec, contents: &Contents<'_>) {
        let &Contents {
            selection,
            view,
            style,
            ..
        } = contents;
        let Some(home) = selection.bounds().filter(|_| selection.is_bulk()) else {
            self.highlight = Tiles::default();
            return;
        };
        let moved = contents.lifted.filter(|lifted| lifted.is_move);
        let shown = moved.map_or(home, |lifted| lifted.mapping.bounds());
        let seen_from = |home: Rect| view.displaced([shown.x0 - home.x0, shown.y0 - home.y0]);
        spec.view = seen_from(home);
        spec.filter = Filter::Only(selection.clone());
        spec.look = Look {
            outline: Some(style.selection),
            // What is being moved is missing from the other tiles, so it needs its own colours.
            tint: (moved.is_none()).then_some(style.selection),
            overlap: None,
            drawn_as: DrawnAs::Fills,
            compared: None,
            ..spec.look
        };
        self.highlight.refresh(painter.ctx(), &spec);
        // Just after a move the tiles are still those of the old place, and serve as well.
        if let Some(Filter::Only(drawn)) = self.highlight.shown()
            && let Some(old_home) = drawn.bounds()
            && drawn.len() == selection.len()
            && old_home.shift_to(home).is_some()
        {
            self.highlight.paint(painter, &seen_from(old_home));
        }
    }
}
