//! The boxes example in a browser, where the canvas has no threads. `examples/web/build` builds it.

#![cfg(target_arch = "wasm32")]

#[path = "../../boxes/app.rs"]
mod app;
#[path = "../../boxes/host.rs"]
mod host;
#[path = "../../boxes/slide.rs"]
mod slide;

use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlCanvasElement};

struct Page {
    app: app::App,
    /// Repeats the figures as text, since a screen reader sees nothing in a canvas.
    status: Element,
}

impl eframe::App for Page {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.app.show(ui);
        let scene = self.app.document.scene();
        let figures = self.app.canvas.figures(&self.app.document);
        if let Some(measure) = figures.ok().and_then(|it| it.visible().measure()) {
            let area = scene.settings().format_area(measure.area());
            let text = Some(format!("{} boxes cover {area}", scene.len()));
            if self.status.text_content() != text {
                self.status.set_text_content(text.as_deref());
            }
        }
    }
}

/// Runs the app in a canvas, and keeps its figures in the text of `status`.
///
/// # Errors
/// If the browser has no WebGL.
#[wasm_bindgen]
pub async fn start(canvas: HtmlCanvasElement, status: Element) -> Result<(), JsValue> {
    let create: eframe::AppCreator<'_> = Box::new(|_| {
        let app = app::App::new()?;
        Ok(Box::new(Page { app, status }))
    });
    (eframe::WebRunner::new().start(canvas, Default::default(), create)).await
}
