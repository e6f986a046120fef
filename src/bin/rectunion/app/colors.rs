//! Colours that keep many layers apart.

use rectunion::document::{Color, PagedDrawing};

/// How many colours [`Color::for_layer`] has.
pub const PALETTE: usize = 8;

/// Gives the layers that have their usual colours distinct ones.
pub fn tell_layers_apart(drawing: &mut PagedDrawing) {
    let layers = drawing.layers_mut().enumerate();
    for (index, layer) in layers.filter(|(index, it)| it.color == Color::for_layer(*index)) {
        layer.color = distinct_color(index);
    }
}

/// The usual colours repeat after a few layers. Each further one gets a hue of its own here.
pub fn distinct_color(index: usize) -> Color {
    /// Steps of this share of a turn never return to a hue, and keep neighbours far apart.
    const GOLDEN: f32 = 0.381_966;
    if index < PALETTE {
        return Color::for_layer(index);
    }
    let value = [0.8, 0.3, 0.55][index % 3];
    Color(egui::ecolor::Hsva::new((index as f32 * GOLDEN).fract(), 0.95, value, 1.0).to_srgb())
}
