//! The canvas, with the picture under it and the tools over it.

use std::time::Duration;

use egui::{Response, Ui};
use rectunion::canvas::{Canvas, Style, Tool};
use rectunion::document::Document;

use super::host::EditorHost;
use super::tools::Tools;
use super::underlay::UnderlayView;

/// How long a frame that has moved the probe window waits for its figures.
const PATIENCE: Duration = Duration::from_millis(15);
/// Lighter than usual, so that the picture shows through.
const FILL_ON_A_PICTURE: f32 = 0.18;

pub fn show(
    ui: &mut Ui,
    canvas: &mut Canvas,
    document: &mut Document,
    underlay: &mut UnderlayView,
    tools: &mut Tools,
) -> Response {
    let is_on_picture = underlay.is_shown();
    let options = canvas.options_mut();
    let has_grid = options.grid;
    // A trace must follow the picture and no grid, and most pictures are dark ink on white.
    options.grid &= !is_on_picture;
    options.style = is_on_picture.then(|| {
        let mut style = Style::LIGHT;
        style.fill_opacity = FILL_ON_A_PICTURE;
        style
    });
    // Otherwise the window is cleared to that colour, which under a software renderer is far quicker.
    options.paper = is_on_picture && ui.visuals().dark_mode;

    let shown = |tools: &Tools| {
        (
            tools.probe.as_ref().and_then(|it| it.window()),
            tools.heat_map.as_ref().map(|it| it.status),
        )
    };
    let before = shown(tools);
    let response = canvas
        .show_with(ui, document, &mut EditorHost { underlay, tools })
        .response;
    canvas.options_mut().grid = has_grid;
    let after @ (window, _) = shown(tools);
    document.watch_window(window);
    if window != before.0 {
        // The sidebar says why there are none.
        drop(document.figures(PATIENCE));
    }
    if after != before {
        // Their controls came before the canvas.
        ui.ctx().request_repaint();
    }
    response
}

/// The ends of a line that has just been marked to set the picture's scale.
pub fn take_scale_marks(canvas: &Canvas, underlay: &mut UnderlayView) -> Option<[[f64; 2]; 2]> {
    underlay.awaits_scale &= canvas.tool() == Tool::Measure;
    let ends = canvas.measured().filter(|_| underlay.awaits_scale)?;
    underlay.awaits_scale = false;
    Some(ends)
}
