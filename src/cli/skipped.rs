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
    let grid = drawing.settings.grid;
    [true, false].map(|cut_out| {
        let is_filled = |style: &LayerStyle| style.cut_out == cut_out && !style.skipped.is_empty();
        let mut extreme = Cow::Borrowed(drawing);
        for index in (0..drawing.layers.len()).filter(|&at| is_filled(&drawing.layers[at].style)) {
            let rects = &mut extreme.to_mut().layers[index].rects;
            for skipped in &drawing.layers[index].style.skipped {
                let unplaced = depth.min(skipped.unplaced().min(MAX_DEPTH) as usize);
                rects.extend((skipped.boxes(grid)).chain(repeat_n(Rect::EVERYTHING, unplaced)));
            }
        }
        extreme
    })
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
