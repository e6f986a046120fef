//! The open document, and what every part of the window needs beside it.

use rectunion::canvas::Canvas;
use rectunion::document::{Document, Scene};

use super::origin::Origin;
use super::preferences::Preferences;
use super::saved::SavedState;
use super::toasts::Toasts;

pub struct Workspace {
    pub ctx: egui::Context,
    pub document: Document,
    pub canvas: Canvas,
    pub origin: Origin,
    pub saved: SavedState,
    pub toasts: Toasts,
    pub preferences: Preferences,
}

impl Workspace {
    pub fn scene(&self) -> &Scene {
        self.document.scene()
    }

    pub fn is_modified(&self) -> bool {
        !self.saved.includes(self.scene())
    }
}
