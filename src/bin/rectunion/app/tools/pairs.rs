//! The layers of two compared groups, paired by name, as those of two revisions are.

use std::collections::HashMap;

use rectunion::batch::Pair;
use rectunion::document::{Document, Groups, LayerId, Revision, Scene, Shape};
use rectunion::{Census, Op, Rect};

use crate::app::derived::Derived;
use crate::app::text::{name_in_its_file, natural};

/// A larger drawing's pairs wait for the end of a drag, which needs the cores more.
const MAX_LIVE: usize = 20_000;

#[derive(Default)]
pub struct LayerPairs {
    rows: Derived<(Revision, Groups), Vec<LayerPair>>,
    pub is_current: bool,
}

pub struct LayerPair {
    pub name: String,
    /// The full names of its layers in A, and in B.
    pub names: [Vec<String>; 2],
    pub census: Census,
    pub skipped: u64,
}

impl LayerPairs {
    pub fn follow(&mut self, ctx: &egui::Context, document: &Document, is_dragging: bool) {
        let Some(groups) = document.watched_groups().cloned() else {
            return *self = Self::default();
        };
        let scene = document.scene().clone();
        self.rows.poll();
        let key = (scene.revision(), groups.clone());
        self.is_current = self.rows.key() == Some(&key);
        if !is_dragging || scene.len() <= MAX_LIVE {
            self.rows.request(ctx, key, move || pairs(&scene, &groups));
        }
    }

    /// What has changed comes first. Empty unless the groups look like two revisions.
    pub fn rows(&self) -> &[LayerPair] {
        self.rows.value().map_or(&[], Vec::as_slice)
    }
}

impl LayerPair {
    pub fn is_unchanged(&self) -> bool {
        self.names.iter().all(|it| !it.is_empty()) && self.census.measure(Op::Xor).area() == 0
    }
}

fn pairs(scene: &Scene, groups: &Groups) -> Vec<LayerPair> {
    let mut by_name = HashMap::<&str, [Vec<LayerId>; 2]>::new();
    for (layer, style) in scene.layers() {
        if let Some(set) = groups.set_of(layer) {
            by_name.entry(name_in_its_file(&style.name)).or_default()[set as usize].push(layer);
        }
    }
    let shares_a_name = by_name
        .values()
        .any(|sets| sets.iter().all(|it| !it.is_empty()));
    if !shares_a_name || by_name.len() < 2 {
        return Vec::new();
    }
    let pair = |(name, sets): (&str, [Vec<LayerId>; 2])| {
        let [a, b]: [Vec<Rect>; 2] = sets.each_ref().map(|it| {
            it.iter()
                .flat_map(|&it| scene.on_layer(it))
                .map(Shape::rect)
                .collect()
        });
        let styles = sets.map(|it| Vec::from_iter(it.into_iter().filter_map(|it| scene.layer(it))));
        LayerPair {
            name: name.to_owned(),
            census: Pair::new(&a, &b).census(),
            skipped: styles
                .iter()
                .flatten()
                .map(|it| it.skipped_count())
                .fold(0, u64::saturating_add),
            names: styles.map(|it| it.iter().map(|it| it.name.clone()).collect()),
        }
    };
    let mut pairs = Vec::from_iter(by_name.into_iter().map(pair));
    pairs.sort_by_cached_key(|it| (it.is_unchanged(), Vec::from_iter(natural(&it.name))));
    pairs
}
