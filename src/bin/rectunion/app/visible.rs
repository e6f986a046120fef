//! Facts about the layers that are shown, which are the ones that count.

use rectunion::document::{Drawing, LayerId, LayerStyle, PagedDrawing, Scene};

/// How many shapes some of the layers lack, since they were skipped on import.
pub fn skipped_on(scene: &Scene, counts: impl Fn(LayerId, &LayerStyle) -> bool) -> u64 {
    let counted = scene
        .layers()
        .filter(|&(layer, style)| counts(layer, style));
    counted.fold(0, |sum, (_, style)| {
        style.skipped_count().saturating_add(sum)
    })
}

pub fn skipped_on_visible(scene: &Scene) -> u64 {
    skipped_on(scene, |_, style| style.visible)
}

pub fn visible_len(scene: &Scene) -> usize {
    let visible = scene.layers().filter(|(_, style)| style.visible);
    visible.map(|(layer, _)| scene.layer_len(layer)).sum()
}

/// What is measured and exported of the page on show.
pub fn visible_drawing(scene: &Scene) -> Drawing {
    let mut drawing = scene.to_drawing();
    drawing.layers.retain(|layer| layer.style.visible);
    drawing
}

/// The visible layers of every page.
pub fn visible_pages(scene: &Scene) -> PagedDrawing {
    let mut drawing = scene.to_pages();
    drawing.retain_layers(|style| style.visible);
    drawing
}

/// About how many rectangles all pages have, hidden ones too.
pub fn len_of_all_pages(scene: &Scene) -> usize {
    let parts = scene.pages().iter().flat_map(|page| &page.parts);
    scene.len() + parts.map(|part| part.rects.len()).sum::<usize>()
}
