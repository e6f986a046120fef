//! The window: a canvas, and a panel beside it.

use egui::{Button, RichText, TextureHandle, Ui};
use rectunion::canvas::{Canvas, Style, Viewpoint};
use rectunion::document::{Change, Color, Document, Drawing, Layer, LayerStyle, YAxis};
use rectunion::{Error, RectId};
use slotmap::SecondaryMap;

use super::host::{Annotation, CLASSES, Slide};
use super::slide::{self, Class};

pub struct App {
    pub document: Document,
    pub canvas: Canvas,
    pub annotations: SecondaryMap<RectId, Annotation>,
    picture: Option<TextureHandle>,
    chosen: Class,
    bookmark: Option<Viewpoint>,
    has_specks: bool,
}

impl App {
    pub fn new() -> Result<Self, Error> {
        let (classes, rects): (Vec<_>, _) = slide::detected_cells()?.into_iter().unzip();
        let mut drawing = Drawing::default();
        drawing.settings.unit = Some("px".to_owned());
        drawing.settings.y_axis = YAxis::Down;
        let style = LayerStyle::new("Boxes", Color::for_layer(0));
        drawing.layers.push(Layer::new(style, rects));
        let mut document = Document::from_drawing(drawing)?;
        document.set_max_undo_steps(100);
        let handles = document.scene().handles().into_iter().flatten();

        let mut canvas = Canvas::new();
        let options = canvas.options_mut();
        options.grid = false;
        options.outline = false;
        options.style = Some(Style::LIGHT);
        Ok(Self {
            annotations: handles.zip(classes.into_iter().map(Into::into)).collect(),
            document,
            canvas,
            picture: None,
            chosen: Class::RedCell,
            bookmark: None,
            has_specks: false,
        })
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let panel = egui::Panel::right("panel").exact_size(220.0);
        panel.show(ui, |ui| self.show_panel(ui));

        let load = || (ui.ctx()).load_texture("slide", slide::picture(), Default::default());
        let mut host = Slide {
            picture: self.picture.get_or_insert_with(load).id(),
            annotations: &mut self.annotations,
            chosen: self.chosen,
        };
        let output = self.canvas.show_with(ui, &mut self.document, &mut host);
        // The canvas takes keys only while it has the focus.
        if ui.memory(|memory| memory.focused().is_none()) {
            output.response.request_focus();
        }
        for change in output.changes() {
            if let Change::Added(id) = change
                && !self.annotations.contains_key(id)
            {
                self.annotations.insert(id, self.chosen.into());
            }
        }
    }

    fn show_panel(&mut self, ui: &mut Ui) {
        if ui
            .add_enabled(!self.has_specks, Button::new("Find specks"))
            .clicked()
        {
            self.has_specks = self.find_specks().is_ok();
        }
        ui.horizontal(|ui| {
            if ui.button("Bookmark view").clicked() {
                self.bookmark = self.canvas.viewpoint();
            }
            if let Some(viewpoint) = self.bookmark
                && ui.button("Go back").clicked()
            {
                self.canvas.set_viewpoint(viewpoint);
            }
        });
        ui.separator();
        ui.label("B draws a box of this class:");
        for (class, name, color) in CLASSES {
            ui.radio_value(&mut self.chosen, class, RichText::new(name).color(color));
        }
        ui.label("Right-click a box to change or confirm it.");
        ui.separator();
        self.canvas.readout(ui, &self.document);
    }

    /// The detector's work is not the user's to undo.
    fn find_specks(&mut self) -> Result<(), Error> {
        let layer = self.document.scene().top_layer();
        let specks = slide::specks()?;
        let ids = (self.document).without_undo(|it| it.insert_all(layer, specks))?;
        (self.annotations).extend(
            ids.into_iter()
                .map(|id| (id, Annotation::from(Class::Speck))),
        );
        Ok(())
    }
}
