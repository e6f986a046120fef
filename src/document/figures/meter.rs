//! The worker that follows a document's scene, and the document's side of it.
//!
//! It is sent whole scenes, which cost O(1), and finds what has changed by itself.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::tracker::{Edit, Tracker};
use super::{Figures, Reading, Subject};
use crate::background::{Follower, Outbox, Worker};
use crate::document::{Scene, Shape};
use crate::live::state::WideSum;
use crate::{Error, Rect, RectId, Snapshot};

#[derive(Debug)]
pub(in crate::document) struct Meter {
    follower: Follower<Trackers>,
    /// Counts the scenes that have been sent. A revision would not do, since undo repeats them.
    version: u64,
    /// Whether anyone has asked for the union itself. From then on it is kept through every edit.
    keeps_union: AtomicBool,
}

impl Meter {
    pub fn start(scene: &Scene) -> Self {
        let mut meter = Self {
            follower: Follower::start("figures"),
            version: 0,
            keeps_union: AtomicBool::new(false),
        };
        meter.follow(scene);
        meter
    }

    pub fn follow(&mut self, scene: &Scene) {
        self.version += 1;
        self.send(scene);
    }

    pub fn figures(&self, patience: Duration) -> Result<Figures, Error> {
        let is_current = |output: &Output| output.figures_version == self.version;
        self.follower.read(patience, is_current, |output| Figures {
            is_current: is_current(output),
            ..output.figures.clone()
        })
    }

    pub fn reading(&self, scene: &Scene, patience: Duration) -> Result<Reading, Error> {
        self.keep_union(scene);
        let is_current = |output: &Output| output.union_version == self.version;
        self.follower.read(patience, is_current, |output| Reading {
            union: output.union.clone(),
            is_current: is_current(output),
        })
    }

    pub fn keep_union(&self, scene: &Scene) {
        if !self.keeps_union.swap(true, Ordering::Relaxed) {
            self.send(scene);
        }
    }

    pub fn set_waker(&self, waker: impl Fn() + Send + 'static) {
        self.follower.set_waker(waker);
    }

    fn send(&self, scene: &Scene) {
        self.follower.send(Input {
            scene: scene.clone(),
            version: self.version,
            keeps_union: self.keeps_union.load(Ordering::Relaxed),
        });
    }
}

struct Input {
    scene: Scene,
    version: u64,
    keeps_union: bool,
}

#[derive(Default)]
struct Output {
    figures: Figures,
    figures_version: u64,
    union: Snapshot,
    union_version: u64,
}

#[derive(Default)]
struct Trackers {
    /// The scene that they have followed to.
    scene: Option<Scene>,
    visible: Tracker,
    summed_area: WideSum,
    layers: HashMap<Subject, Tracker>,
}

impl Worker for Trackers {
    type Input = Input;
    type Output = Output;

    fn work(&mut self, input: Input, outbox: &Outbox<Self>) {
        let new = &input.scene;
        let is_first = self.scene.is_none();
        let old = (self.scene.replace(new.clone())).unwrap_or_else(|| new.emptied());
        let mut changed = changed_ids(&old, new);
        let ids = changed.remove(&Subject::Visible).unwrap_or_default();
        for &id in &ids {
            let area = |scene| Subject::Visible.rect(scene, id).map_or(0, Rect::area);
            self.summed_area.replace(area(&old), area(new));
        }
        let edit = Edit {
            subject: Subject::Visible,
            old: &old,
            new,
            ids: &ids,
        };
        if input.keeps_union {
            self.visible.follow_with_union(edit);
        } else {
            if edit.is_bulk() {
                // Nobody reads it, and it would take room beside the next.
                drop(outbox.publish(|output| std::mem::take(&mut output.union)));
            }
            self.visible.follow(edit);
        }
        self.follow_layers(changed, &old, new);
        drop((old, ids));
        self.publish(input.version, outbox);

        // Built now, the union is ready for the first drag of a large rectangle.
        if is_first && self.visible.union().is_none() && !outbox.is_overtaken() {
            self.visible.build_union(Subject::Visible, new);
            self.publish(input.version, outbox);
        }
    }
}

impl Trackers {
    fn follow_layers(&mut self, changed: HashMap<Subject, Vec<RectId>>, old: &Scene, new: &Scene) {
        let sole = Subject::sole_layer(new).map(Subject::Layer);
        for (subject, ids) in changed {
            let tracker = self.layers.entry(subject).or_default();
            if Some(subject) == sole {
                *tracker = Tracker::at(self.visible.measure);
            } else {
                tracker.follow(Edit {
                    subject,
                    old,
                    new,
                    ids: &ids,
                });
            }
        }
        self.layers.retain(|subject, _| subject.len(new) > 0);
    }

    fn publish(&self, version: u64, outbox: &Outbox<Self>) {
        let layers = (self.scene.iter().flat_map(Scene::layers)).map(|(layer, _)| {
            let subject = Subject::Layer(layer);
            let tracker = self.layers.get(&subject);
            (subject, tracker.map(|it| it.measure).unwrap_or_default())
        });
        let measures = layers.chain([(Subject::Visible, self.visible.measure)]);
        let figures = Figures {
            measures: Arc::new(measures.collect()),
            summed_area: self.summed_area,
            is_current: false,
        };
        let replaced = outbox.publish(|output| {
            output.figures = figures;
            output.figures_version = version;
            let union = self.visible.union()?;
            output.union_version = version;
            Some(std::mem::replace(&mut output.union, union.clone()))
        });
        drop(replaced);
    }
}

/// The shapes that have moved in each subject, entered it or left it.
fn changed_ids(old: &Scene, new: &Scene) -> HashMap<Subject, Vec<RectId>> {
    let mut visible = Vec::new();
    let mut layers = BTreeMap::<_, Vec<_>>::new();
    for (before, after) in new.shapes.differences(&old.shapes) {
        let shown = |scene: &Scene, shape: Option<&Shape>| {
            (shape.filter(|it| Subject::Visible.includes(scene, it))).map(Shape::rect)
        };
        if shown(old, before) != shown(new, after) {
            visible.extend(before.or(after).map(Shape::id));
        }
        if before.map(|it| (it.layer, it.rect)) != after.map(|it| (it.layer, it.rect)) {
            let left = before.filter(|it| after.is_none_or(|after| after.layer != it.layer));
            for shape in left.into_iter().chain(after) {
                layers.entry(shape.layer).or_default().push(shape.id);
            }
        }
    }
    if !new.has_header_of(old) {
        let toggled = (new.layers()).filter(|&(layer, style)| {
            old.layer(layer)
                .is_some_and(|it| it.visible != style.visible)
        });
        let shapes = toggled.flat_map(|(layer, _)| new.on_layer(layer));
        // The others are among the differences.
        let unedited = shapes.filter(|&shape| old.get(shape.id) == Some(shape));
        visible.extend(unedited.map(Shape::id));
    }
    let layers = (layers.into_iter()).map(|(layer, ids)| (Subject::Layer(layer), ids));
    layers.chain([(Subject::Visible, visible)]).collect()
}
