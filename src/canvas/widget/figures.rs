//! The figures of what a canvas shows.

use std::time::Duration;

use egui::{Context, Response, Ui};

use super::Canvas;
use crate::Error;
use crate::canvas::readout;
use crate::document::{Document, Figure, Figures};

impl Canvas {
    /// Adds the area and the perimeter of the visible layers' union, with their change since the
    /// latest gesture began. With cut-outs or openings they are the net figures, and have the gross
    /// ones beside them. Figures that the worker has yet to catch up on are faded.
    ///
    /// Before [`Self::show`] in a frame, it is one frame behind the picture.
    pub fn readout(&self, ui: &mut Ui, document: &Document) -> Response {
        let scene = document.scene();
        let start = self.figures.start(scene).filter(|_| self.follows(document));
        let accent = self.style(ui).selection;
        match self.figures(document) {
            Ok(figures) => {
                let gross = (scene.has_cut_outs() || scene.has_openings()).then(|| figures.gross());
                readout::show(
                    ui,
                    scene.settings(),
                    &self.options,
                    figures.visible(),
                    gross,
                    start,
                    accent,
                )
            }
            Err(error) => ui.colored_label(ui.visuals().error_fg_color, error.to_string()),
        }
    }

    /// The figures of what the canvas shows. They are the document's, except that they also follow
    /// a drag that is [ahead of it](Self::is_ahead_of_document). It never waits.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn figures(&self, document: &Document) -> Result<Figures, Error> {
        if self.follows(document) {
            self.figures.figures(document)
        } else {
            document.figures(Duration::ZERO)
        }
    }

    /// The figures of the selection's own union, also during a drag. Those of more than a thousand
    /// rectangles are worked out on another thread, which then asks for a frame.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn selection_figure(
        &mut self,
        ctx: &Context,
        document: &Document,
    ) -> Result<Figure, Error> {
        self.follow(document);
        self.figures.of_selection(ctx, document, &self.selection)
    }
}
