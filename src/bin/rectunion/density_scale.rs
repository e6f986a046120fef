//! The colours of a density map, on a page and in the editor.

use rectunion::document::Color;

/// From sparse to dense. They darken steadily, so that the map also reads in grey.
const COLORS: [[f64; 3]; 5] = [
    [252.0, 250.0, 214.0],
    [176.0, 222.0, 170.0],
    [78.0, 176.0, 184.0],
    [42.0, 108.0, 168.0],
    [24.0, 40.0, 98.0],
];

/// `position` is from 0 for the sparsest to 1 for the densest.
pub fn color(position: f64) -> Color {
    let along = position.clamp(0.0, 1.0) * (COLORS.len() - 1) as f64;
    let first = (along as usize).min(COLORS.len() - 2);
    Color([0, 1, 2].map(|channel| {
        let [from, to] = [COLORS[first][channel], COLORS[first + 1][channel]];
        (from + (to - from) * (along - first as f64)).round() as u8
    }))
}

/// Whether text on that colour must be light.
pub fn is_dark(position: f64) -> bool {
    position > 0.6
}
