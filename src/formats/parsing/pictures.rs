//! The names and sizes of the pictures that boxes are drawn on.

use std::path::Path;

pub const PICTURE_EXTENSIONS: [&str; 10] = [
    "jpg", "jpeg", "png", "bmp", "webp", "tif", "tiff", "gif", "ppm", "dcm",
];

/// The file's name without its extension, which it shares with its picture.
pub fn stem(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    name.rsplit_once('.')
        .map_or(name, |(stem, _)| stem)
        .to_owned()
}

/// Whether it ends as the name of a picture's file does.
pub fn is_picture_name(name: &str) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    (PICTURE_EXTENSIONS.iter()).any(|known| known.eq_ignore_ascii_case(extension))
}

/// An image's width and height in pixels. A tool that does not know them writes 0, or 1.
pub fn image_size(sides: [&str; 2]) -> Option<[u32; 2]> {
    let [width, height] = sides.map(|side| {
        let side: f64 = side.trim().parse().ok()?;
        (side > 1.0 && side.fract() == 0.0 && side <= u32::MAX.into()).then_some(side as u32)
    });
    Some([width?, height?])
}
