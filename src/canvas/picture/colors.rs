//! The host's colours, copied into a table that the thread which draws tiles can read.
//!
//! A frame asks the host about a bounded number of shapes: those in a sparse view, those that have
//! changed, and the next batch in turn. One new answer in a batch suggests more, so frames are then
//! asked for until every shape has had its turn.

use std::sync::Arc;

use crate::canvas::Host;
use crate::document::{Color, Scene, Shape};
use crate::live::handles::Slot;

/// The host is asked about this many shapes in turn in each frame.
const BATCH: usize = 20_000;
const CHUNK: usize = 4096;

type Chunk = [Option<Color>; CHUNK];

/// Colours by slot. A clone costs O(1), and is equal until either is changed.
#[derive(Clone, Debug, Default)]
pub struct Colors(Arc<Vec<Option<Arc<Chunk>>>>);

impl Colors {
    #[inline]
    pub fn get(&self, shape: &Shape) -> Option<Color> {
        let slot = shape.id.slot() as usize;
        self.0.get(slot / CHUNK)?.as_ref()?[slot % CHUNK]
    }

    /// Returns whether any answer is new.
    fn ask<'a>(&mut self, host: &dyn Host, shapes: impl Iterator<Item = &'a Shape>) -> bool {
        let mut has_news = false;
        for shape in shapes {
            let color = host.color(shape).map(|color| {
                let [r, g, b, _] = color.to_srgba_unmultiplied();
                Color([r, g, b])
            });
            if color != self.get(shape) {
                self.set(shape.id.slot() as usize, color);
                has_news = true;
            }
        }
        has_news
    }

    fn set(&mut self, slot: usize, color: Option<Color>) {
        let chunks = Arc::make_mut(&mut self.0);
        chunks.resize(chunks.len().max(slot / CHUNK + 1), None);
        let chunk = chunks[slot / CHUNK].get_or_insert_with(|| Arc::new([None; CHUNK]));
        Arc::make_mut(chunk)[slot % CHUNK] = color;
    }
}

impl PartialEq for Colors {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.is_empty() && other.0.is_empty()
    }
}

#[derive(Debug, Default)]
pub struct HostColors {
    /// What is drawn. It lags while a round is under way, or tiles would be drawn for each batch.
    pub shown: Colors,
    latest: Colors,
    /// Where the next batch begins.
    next: Slot,
    /// How many shapes are yet to be asked about in this round.
    unasked: usize,
}

impl HostColors {
    pub fn begin_round(&mut self, scene: &Scene) {
        self.unasked = scene.len();
    }

    /// Does one frame's asking, and returns whether another frame is needed. `few` are the shapes
    /// in view, if they are few.
    pub fn follow(
        &mut self,
        host: &dyn Host,
        [before, scene]: [&Scene; 2],
        few: Option<&[&Shape]>,
    ) -> bool {
        let mut changed = (scene.changes_since(before)).map(|change| scene.get(change.id()));
        let has_news = (self.latest).ask(host, changed.by_ref().take(BATCH).flatten());
        if has_news && changed.next().is_some() {
            self.begin_round(scene);
        }
        self.latest.ask(host, few.into_iter().flatten().copied());

        let in_turn = scene.iter_from(self.next).chain(scene.iter());
        let batch = in_turn.take(BATCH.min(scene.len()));
        let has_news = (self.latest).ask(host, batch.inspect(|it| self.next = it.id.slot() + 1));
        if has_news && self.unasked == 0 {
            self.begin_round(scene);
        }
        self.unasked = self.unasked.min(scene.len()).saturating_sub(BATCH);
        if self.unasked == 0 || few.is_some() {
            self.shown = self.latest.clone();
        }
        self.unasked > 0
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use egui::Color32;

    use super::*;
    use crate::Rect;
    use crate::document::Document;

    /// Colours every shape whose place in the stack is a multiple of this.
    struct Every(i64, Cell<usize>);

    impl Host for Every {
        fn color(&self, shape: &Shape) -> Option<Color32> {
            self.1.set(self.1.get() + 1);
            (shape.z % self.0 == self.0 - 1).then_some(Color32::RED)
        }
    }

    #[test]
    fn a_large_drawing_gets_every_colour_a_batch_at_a_time() {
        let mut document = Document::new().unwrap();
        let rects = vec![Rect::default(); 7 * BATCH];
        let ids = document
            .insert_all(document.scene().top_layer(), rects)
            .unwrap();
        document
            .remove(ids.into_iter().filter(|id| id.slot() / 3000 % 3 == 1))
            .unwrap();
        let scene = document.scene();
        let mut colors = HostColors::default();
        for (every, is_told) in [(3, false), (5, false), (130_000, false), (129_999, true)] {
            let host = Every(every, Cell::new(0));
            if is_told {
                colors.begin_round(scene);
            }
            while colors.follow(&host, [scene, scene], None) {
                assert!(host.1.take() <= BATCH);
            }
            let is_right = |it| colors.shown.get(it).is_some() == host.color(it).is_some();
            assert!(scene.iter().all(is_right), "{every}");
        }
    }
}
