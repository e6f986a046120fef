//! A made-up microscope slide, so that the example needs no files.

use egui::{Color32, ColorImage, vec2};
use rectunion::{Error, Rect};

pub const WIDTH: i64 = 960;
pub const HEIGHT: i64 = 640;
const RED_CELL: Color32 = Color32::from_rgb(196, 112, 122);
const WHITE_CELL: Color32 = Color32::from_rgb(122, 92, 176);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    RedCell,
    WhiteCell,
    Speck,
}

/// Each cell's class, middle and radius.
const CELLS: [(Class, [i64; 2], i64); 7] = [
    (Class::RedCell, [150, 140], 62),
    (Class::RedCell, [250, 205], 58),
    (Class::WhiteCell, [500, 300], 105),
    (Class::RedCell, [790, 150], 64),
    (Class::RedCell, [800, 480], 60),
    (Class::RedCell, [190, 480], 66),
    (Class::RedCell, [560, 540], 56),
];

pub fn picture() -> ColorImage {
    let pixel = |at: i64| {
        let mut color = Color32::from_rgb(236, 226, 222);
        for (class, [x, y], radius) in CELLS {
            let from_middle = vec2((at % WIDTH - x) as f32, (at / WIDTH - y) as f32).length();
            let depth = 1.0 - from_middle / radius as f32;
            let cover = (depth * 12.0).clamp(0.0, 1.0);
            color = match class {
                Class::WhiteCell => color.lerp_to_gamma(WHITE_CELL, cover * (0.5 + depth / 2.0)),
                _ => color.lerp_to_gamma(RED_CELL, cover * (0.8 - depth / 2.0)),
            };
        }
        color
    };
    let pixels = (0..WIDTH * HEIGHT).map(pixel).collect();
    ColorImage::new([WIDTH as usize, HEIGHT as usize], pixels)
}

/// What a detector has found: all cells but the last two, which are left for the user.
pub fn detected_cells() -> Result<Vec<(Class, Rect)>, Error> {
    let around = |&(class, [x, y], radius): &(Class, [i64; 2], i64)| {
        Ok((
            class,
            Rect::new(x - radius, y - radius, x + radius, y + radius)?,
        ))
    };
    CELLS[..CELLS.len() - 2].iter().map(around).collect()
}

/// Tens of thousands of small boxes, to try a crowded view.
pub fn specks() -> Result<Vec<Rect>, Error> {
    let corners = (0..HEIGHT)
        .step_by(5)
        .flat_map(|y| (0..WIDTH).step_by(5).map(move |x| [x, y]));
    corners
        .map(|[x, y]| Rect::new(x, y, x + 2, y + 2))
        .collect()
}
