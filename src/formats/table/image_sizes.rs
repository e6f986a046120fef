//! The sizes that a table of boxes states for their images.

use std::collections::BTreeMap;

use super::header::position;
use super::layer_name;
use super::layout::Layout;
use super::records::Record;
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::parsing::pictures::image_size;

/// What may stand before `width` and `height`, with the plainest statement first.
const PREFIXES: [&str; 4] = ["image", "img", "original", ""];

/// The size for each layer whose rows all state the same one.
pub fn by_layer(layout: &Layout<'_>, layer_column: Option<usize>) -> BTreeMap<String, [u32; 2]> {
    let geometry = &layout.choice.geometry.columns;
    let column = |key: String| position(&layout.titles, &key).filter(|it| !geometry.contains(it));
    let pair = |prefix| {
        Some([
            column(format!("{prefix}width"))?,
            column(format!("{prefix}height"))?,
        ])
    };
    let Some(columns) = PREFIXES.into_iter().find_map(pair) else {
        return BTreeMap::new();
    };
    let mut sizes = BTreeMap::new();
    for row in layout.records.ahead() {
        let size = image_size(columns.map(|it| row.field(it).raw));
        let Some(size) = size.filter(|&[width, _]| !is_width_of_box(width, &row, geometry)) else {
            continue;
        };
        let layer = layer_column.map_or(DEFAULT_LAYER.into(), |it| layer_name(&row, it));
        sizes
            .entry(layer)
            .or_insert(Some(size))
            .take_if(|it| *it != size);
    }
    let agreed = sizes.into_iter();
    (agreed.filter_map(|(layer, size)| Some((layer.into_owned(), size?)))).collect()
}

/// Some tables give a box's size beside its corners, and may count the pixels at both ends.
fn is_width_of_box(width: u32, row: &Record<'_>, geometry: &[usize]) -> bool {
    let number = |at: usize| row.field(*geometry.get(at)?).raw.parse::<f64>().ok();
    (number(0).zip(number(2))).is_some_and(|(x0, x1)| (x1 - x0 - f64::from(width)).abs() <= 1.0)
}
