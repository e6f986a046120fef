//! Copying, as a table of corners that spreadsheets and `rectunion measure -` also take.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::Selection;
use crate::document::{Drawing, Scene};

const HEADER: &str = "x0\ty0\tx1\ty1\n";

/// What was last copied here. While the clipboard still has its text, pasting keeps the names,
/// and the layers too if there were several.
#[derive(Clone, Debug)]
pub struct Copied {
    text_hash: u64,
    scene: Scene,
    selection: Selection,
}

impl Copied {
    /// Also gives the text for the clipboard.
    pub fn new(scene: Scene, selection: Selection) -> (String, Self) {
        let grid = scene.settings().grid;
        let mut text = HEADER.to_owned();
        for shape in selection.bottom_up(&scene) {
            let [x0, y0, x1, y1] = <[_; 4]>::from(shape.rect).map(|coord| grid.position(coord));
            // Writing to a string cannot fail.
            let _ = writeln!(text, "{x0}\t{y0}\t{x1}\t{y1}");
        }
        let copied = Self {
            text_hash: hash(&text),
            scene,
            selection,
        };
        (text, copied)
    }

    /// What was copied, if that is what the text is.
    pub fn drawing_of(&self, text: &str) -> Option<Drawing> {
        (hash(text) == self.text_hash).then(|| {
            let mut drawing = self.scene.drawing_of(self.selection.shapes(&self.scene));
            drawing.layers.retain(|layer| !layer.rects.is_empty());
            drawing
        })
    }
}

fn hash(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    // A platform may change the line ends.
    text.lines().for_each(|line| line.hash(&mut hasher));
    hasher.finish()
}
