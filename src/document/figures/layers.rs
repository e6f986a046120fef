//! The worker that keeps the figures of each layer.
//!
//! It does not follow edits of the only visible layer, whose figures are those of the whole union.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::Subject;
use super::tracker::{SceneChange, Tracker};
use crate::background::{Outbox, Worker};
use crate::document::{LayerId, Scene};
use crate::{Measure, Op, RectId};

#[derive(Default)]
pub(super) struct Output {
    pub measures: Arc<HashMap<LayerId, Measure>>,
    pub version: u64,
}

#[derive(Default)]
pub(super) struct LayerTrackers {
    /// The scene that they have followed to.
    scene: Option<Scene>,
    trackers: HashMap<LayerId, Tracker>,
}

impl Worker for LayerTrackers {
    type Input = (Scene, u64);
    type Output = Output;

    fn work(&mut self, (scene, version): Self::Input, outbox: &Outbox<Self>) {
        let sole = Subject::sole_layer(&scene);
        self.trackers
            .retain(|&layer, _| scene.layer(layer).is_some());
        if let Some(old) = &self.scene.replace(scene.clone()) {
            for (layer, ids) in &changed_ids(old, &scene) {
                if Some(*layer) == sole {
                    self.trackers.remove(layer);
                } else if let Some(tracker) = self.trackers.get_mut(layer) {
                    tracker.follow(SceneChange {
                        subject: &Subject::Layer(*layer),
                        old,
                        new: &scene,
                        ids,
                    });
                }
            }
        }
        for (layer, _) in scene.layers().filter(|&(layer, _)| Some(layer) != sole) {
            (self.trackers.entry(layer))
                .or_insert_with(|| Tracker::swept(&Subject::Layer(layer), &scene));
        }
        let measures = (self.trackers.iter()).map(|(&layer, it)| (layer, it.census.measure(Op::A)));
        let measures = Arc::new(measures.collect());
        outbox.publish(|output| *output = Output { measures, version });
    }
}

/// The shapes that have moved in each layer, entered it or left it.
fn changed_ids(old: &Scene, new: &Scene) -> BTreeMap<LayerId, Vec<RectId>> {
    let mut layers = BTreeMap::<_, Vec<_>>::new();
    new.shapes
        .differences(&old.shapes)
        .for_each(|(before, after)| {
            if before.map(|it| (it.layer, it.rect)) != after.map(|it| (it.layer, it.rect)) {
                let left = before.filter(|it| after.is_none_or(|after| after.layer != it.layer));
                for shape in left.into_iter().chain(after) {
                    layers.entry(shape.layer).or_default().push(shape.id);
                }
            }
        });
    layers
}
