//! Facts about the layers that are shown, which are the ones that count.

use rectunion::document::{Drawing, LayerId, LayerStyle, Scene};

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

/// What is measured and exported: the visible layers. With their handles.
pub fn visible_drawing(scene: &Scene) -> (Drawing, Vec<LayerId>) {
    let mut drawing = scene.to_drawing();
    drawing.layers.retain(|layer| layer.style.visible);
    let visible = scene.layers().filter(|(_, style)| style.visible);
    (drawing, visible.map(|(layer, _)| layer).collect())
}
