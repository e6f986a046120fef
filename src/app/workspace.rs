//! The open document, and what every part of the window needs beside it.

use rectunion::Error;
use rectunion::canvas::{Canvas, Draft};
use rectunion::document::{Document, Drawing, LayerId, LayerStyle, Scene};

use super::gallery::Gallery;
use super::origin::Origin;
use super::preferences::Preferences;
use super::saved::SavedState;
use super::toasts::Toasts;
use super::tools::Tools;
use super::underlay::UnderlayView;

pub struct Workspace {
    pub ctx: egui::Context,
    pub document: Document,
    pub canvas: Canvas,
    pub origin: Origin,
    pub saved: SavedState,
    pub toasts: Toasts,
    pub preferences: Preferences,
    pub underlay: UnderlayView,
    pub tools: Tools,
    /// The images that the document is one of.
    pub gallery: Option<Gallery>,
}

impl Workspace {
    pub fn scene(&self) -> &Scene {
        self.document.scene()
    }

    pub fn is_modified(&self) -> bool {
        !self.saved.includes(self.scene())
    }

    /// As [`Canvas::edit`].
    pub fn edit(
        &mut self,
        size: usize,
        edit: impl Fn(&mut Draft<'_>) -> Result<(), Error> + Send + Sync + 'static,
    ) {
        self.canvas.edit(&self.ctx, &mut self.document, size, edit);
    }
}

/// How many shapes some of the layers lack, since they were skipped on import.
pub fn skipped_on(scene: &Scene, counts: impl Fn(LayerId, &LayerStyle) -> bool) -> u64 {
    let counted = scene
        .layers()
        .filter(|&(layer, style)| counts(layer, style));
    counted.fold(0, |sum, (_, style)| {
        style.skipped_count().saturating_add(sum)
    })
}

pub fn skipped_on_visible(scene: &Scene) -> u64 {
    skipped_on(scene, |_, style| style.visible)
}

/// What is measured and exported: the visible layers. With their handles.
pub fn visible_drawing(scene: &Scene) -> (Drawing, Vec<LayerId>) {
    let mut drawing = scene.to_drawing();
    drawing.layers.retain(|layer| layer.style.visible);
    let visible = scene.layers().filter(|(_, style)| style.visible);
    (drawing, visible.map(|(layer, _)| layer).collect())
}
