//! A canvas in an egui context with no window behind it.

use std::time::{Duration, Instant};

use egui::{Event, Pos2, RawInput, pos2};
use rectunion::canvas::{Canvas, Draft};
use rectunion::document::Document;
use rectunion::{Error, Measure, Rect, RectId};

const FRAME: Duration = Duration::from_micros(16_667);

pub struct Window {
    pub document: Document,
    pub canvas: Canvas,
    ctx: egui::Context,
    opened: Instant,
}

impl Window {
    /// The middle of the canvas.
    pub const MIDDLE: Pos2 = pos2(500.0, 410.0);
    /// In the margin that fitting leaves.
    pub const CORNER: Pos2 = pos2(40.0, 60.0);

    pub fn new(document: Document) -> Self {
        Self {
            document,
            canvas: Canvas::new(),
            ctx: egui::Context::default(),
            opened: Instant::now(),
        }
    }

    pub fn rect_of(&self, id: RectId) -> Rect {
        self.document
            .scene()
            .get(id)
            .expect("nothing is removed")
            .rect()
    }

    /// Changes the view, and lets the figures and the tiles catch up.
    pub fn look_at(&mut self, view: Rect) -> Result<(), Error> {
        self.document.figures(Duration::MAX)?;
        self.canvas.look_at(view);
        for _ in 0..20 {
            self.frame(None);
        }
        Ok(())
    }

    /// Returns a place from which to drag them.
    pub fn select(&mut self, ids: &[RectId]) -> Pos2 {
        self.canvas.select(&self.document, ids.iter().copied());
        let [x, y] = middle(self.rect_of(ids[0]));
        self.canvas.to_screen(x, y)
    }

    pub fn edit(
        &mut self,
        edit: impl Fn(&mut Draft<'_>) -> Result<(), Error> + Send + Sync + 'static,
    ) {
        self.canvas.edit(&self.ctx, &mut self.document, 0, edit);
    }

    /// Those of every layer and of the selection.
    pub fn has_current_layers(&mut self) -> bool {
        let figures = self.canvas.figures(&self.document).unwrap_or_default();
        let selected = self.canvas.selection_figure(&self.ctx, &self.document);
        let mut layers = self.document.scene().layers();
        layers.all(|(layer, _)| figures.layer(layer).is_current())
            && selected.unwrap_or_default().is_current()
    }

    pub fn has_current_figures(&mut self) -> bool {
        self.has_current_layers()
            && self
                .canvas
                .figures(&self.document)
                .unwrap_or_default()
                .is_current()
    }

    /// Those of the union and of every layer.
    pub fn shown_figures(&self) -> Vec<Option<Measure>> {
        let figures = self.canvas.figures(&self.document).unwrap_or_default();
        let layers = self
            .document
            .scene()
            .layers()
            .map(|(layer, _)| figures.layer(layer));
        layers
            .chain([figures.visible()])
            .map(|it| it.measure())
            .collect()
    }

    pub fn run_while(&mut self, condition: impl Fn(&mut Self) -> bool) -> Vec<Duration> {
        std::iter::from_fn(|| condition(self).then(|| self.frame(None))).collect()
    }

    /// Runs one frame, waits until the next is due, and returns how long it ran.
    pub fn frame(&mut self, event: Option<Event>) -> Duration {
        let input = RawInput {
            screen_rect: Some(egui::Rect::from_min_max(Pos2::ZERO, pos2(1280.0, 800.0))),
            time: Some(self.opened.elapsed().as_secs_f64()),
            events: event.into_iter().collect(),
            ..RawInput::default()
        };
        let started = Instant::now();
        let mut output = self.ctx.run_ui(input, |ui| {
            let side = egui::Panel::right("figures").exact_size(300.0);
            side.show(ui, |ui| self.canvas.readout(ui, &self.document));
            self.canvas.show(ui, &mut self.document);
        });
        output.textures_delta.clear();
        std::hint::black_box(self.ctx.tessellate(output.shapes, output.pixels_per_point));
        let took = started.elapsed();
        std::thread::sleep(FRAME.saturating_sub(took));
        took
    }
}

pub fn middle(rect: Rect) -> [i64; 2] {
    [rect.x0().midpoint(rect.x1()), rect.y0().midpoint(rect.y1())]
}
