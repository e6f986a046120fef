//! The open document, and the state of the window that goes with it.
//!
//! Only the editor and the flow of files change it as a whole. A panel gets the parts that it shows.

use rectunion::Error;
use rectunion::canvas::{Canvas, Draft};
use rectunion::document::{Color, Document, LayerId, LayerStyle, Scene, Underlay};

use super::edit::DocumentEdit;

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
}

impl Workspace {
    pub fn scene(&self) -> &Scene {
        self.document.scene()
    }

    pub fn chosen_layer(&self) -> LayerId {
        self.canvas.layer(&self.document)
    }

    pub fn is_modified(&self) -> bool {
        !self.saved.includes(self.scene())
    }

    pub fn apply(&mut self, edit: DocumentEdit) {
        match edit {
            DocumentEdit::AddLayer => return self.add_layer(),
            DocumentEdit::ChooseLayer(layer) => return self.canvas.set_layer(layer),
            DocumentEdit::ReorderLayer(layer, _) => self.canvas.set_layer(layer),
            DocumentEdit::SetScale(_) => self.underlay.is_unrelated = false,
            _ => {}
        }
        self.edit(edit.size(self.scene()), move |draft| edit.make(draft));
    }

    /// `found` is the picture of its image, if that has just been found.
    pub fn turn_to(&mut self, index: usize, found: Option<Underlay>) {
        let scene = self.scene();
        let parts = scene
            .pages()
            .get(index)
            .into_iter()
            .flat_map(|page| &page.parts);
        let size = scene.len() + parts.map(|part| part.rects.len()).sum::<usize>();
        self.edit(size, move |draft| {
            draft.document.turn_to(index, found.clone())
        });
    }

    fn add_layer(&mut self) {
        let scene = self.scene();
        let layers = scene.layers().len();
        let is_free = |name: &String| scene.layers().all(|(_, style)| style.name != *name);
        let name = ((layers + 1..).map(|number| format!("Layer {number}"))).find(is_free);
        let style = LayerStyle::new(name.unwrap_or_default(), Color::for_layer(layers));
        match self.document.add_layer(style) {
            Ok(layer) => self.canvas.set_layer(layer),
            Err(error) => self.toasts.tell(format!("Not done: {error}")),
        }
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
