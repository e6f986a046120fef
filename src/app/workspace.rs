//! The open document, and what every part of the window needs beside it.

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::Mutex;
use rectunion::Error;
use rectunion::canvas::{Canvas, Draft};
use rectunion::document::{Document, Drawing, LayerId, Scene};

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
    pub losses: Losses,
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

/// How many shapes each layer lost on import. Clones share it, since an edit on another thread is
/// the first to know the handles of imported layers.
#[derive(Clone, Default)]
pub struct Losses(Arc<Mutex<HashMap<LayerId, u64>>>);

impl Losses {
    pub fn note(&self, layers: impl IntoIterator<Item = LayerId>, counts: &[u64]) {
        let losses = layers.into_iter().zip(counts.iter().copied());
        self.0.lock().extend(losses.filter(|&(_, count)| count > 0));
    }

    pub fn of(&self, layer: LayerId) -> u64 {
        self.0.lock().get(&layer).copied().unwrap_or(0)
    }

    pub fn of_those(&self, counts: impl Fn(LayerId) -> bool) -> u64 {
        let losses = self.0.lock();
        let counted = losses.iter().filter(|&(&layer, _)| counts(layer));
        counted.fold(0, |sum, (_, &count)| count.saturating_add(sum))
    }

    pub fn of_visible(&self, scene: &Scene) -> u64 {
        self.of_those(|layer| scene.layer(layer).is_some_and(|it| it.visible))
    }
}

/// What is measured and exported: the visible layers. With their handles.
pub fn visible_drawing(scene: &Scene) -> (Drawing, Vec<LayerId>) {
    let mut drawing = scene.to_drawing();
    drawing.layers.retain(|layer| layer.style.visible);
    let visible = scene.layers().filter(|(_, style)| style.visible);
    (drawing, visible.map(|(layer, _)| layer).collect())
}
