//! What skipped shapes may do to a figure. A limit passes only if it holds whatever they are.

use std::borrow::Cow;
use std::iter::repeat_n;

use clap::Args;
use rectunion::Rect;
use rectunion::document::{Drawing, Layer, LayerStyle};

use super::terminal::printable;

/// How many layers and reasons a message names.
const MAX_CAUSES: usize = 4;
/// Shapes that may lie anywhere count to this depth, which keeps a damaged count from filling memory.
const MAX_DEPTH: u64 = 1 << 24;

#[derive(Args)]
pub struct SkippedFlag {
    /// Judge the limits by what was read, although shapes were skipped
    #[arg(long)]
    pub allow_skipped: bool,
}

/// The drawing that covers least and the one that covers most, whatever the skipped shapes are. In
/// the first the cut-outs fill their boxes, and in the second the other layers do.
///
/// `depth` is the most that overlapping rectangles are counted to.
pub fn extremes(drawing: &Drawing, depth: usize) -> [Cow<'_, Drawing>; 2] {
    [true, false].map(|is_least| {
        let mut extreme = Cow::Borrowed(drawing);
        for (index, Layer { style, .. }) in drawing.layers.iter().enumerate() {
            let boxes = |is_cut_out| {
                let chosen = style
                    .skipped
                    .iter()
                    .filter(|it| it.is_cut_out() == is_cut_out);
                let filled = chosen.flat_map(|skipped| {
                    let unplaced = depth.min(skipped.unplaced().min(MAX_DEPTH) as usize);
                    (skipped.boxes(drawing.settings.grid))
                        .chain(repeat_n(Rect::EVERYTHING, unplaced))
                });
                Some(Vec::from_iter(filled)).filter(|boxes| !boxes.is_empty())
            };
            if style.cut_out == is_least {
                if let Some(added) = boxes(false) {
                    extreme.to_mut().layers[index].rects.extend(added);
                }
            } else if let Some(taken) = boxes(true) {
                cut(&mut extreme.to_mut().layers[index], taken);
            }
        }
        extreme
    })
}

/// Takes boxes out of a layer. If that makes too many pieces, nothing of it is certain.
fn cut(layer: &mut Layer, boxes: Vec<Rect>) {
    let style = LayerStyle::new("", layer.style.color);
    let mut layers =
        [std::mem::take(&mut layer.rects), boxes].map(|it| Layer::new(style.clone(), it));
    layers[1].style.cut_out = true;
    let rest = Drawing::new(Default::default(), layers.into()).with_cut_outs_applied();
    layer.rects.extend(rest.iter().flat_map(Drawing::rects));
}

/// Says which of a file's skipped shapes may cover something, if any may.
pub fn cause<'a>(
    file: &str,
    drawing: &Drawing,
    layers: impl IntoIterator<Item = &'a Layer>,
) -> Option<String> {
    let mut causes = Vec::new();
    for Layer { style, .. } in layers {
        for skipped in &style.skipped {
            let place = match skipped.unplaced() {
                0 if skipped.boxes(drawing.settings.grid).len() == 0 => continue,
                0 => "",
                _ => ", which may lie anywhere",
            };
            let [reason, layer] = [skipped.reason(), &style.name].map(printable);
            let count = skipped.count();
            causes.push(format!("{count} on layer \"{layer}\" ({reason}{place})"));
        }
    }
    (!causes.is_empty()).then(|| {
        let causes = listed(causes.iter().cloned(), causes.len(), MAX_CAUSES);
        format!("{file} lacks skipped shapes: {causes}")
    })
}

pub const REMEDY: &str = "--allow-skipped judges by what was read";

/// Up to `most` of so many items.
pub fn listed(items: impl Iterator<Item = String>, count: usize, most: usize) -> String {
    let shown = Vec::from_iter(items.take(most)).join("; ");
    match count.saturating_sub(most) {
        0 => shown,
        more => format!("{shown}; and {more} more"),
    }
}
