//! The worker that keeps the figures of the visible layers' union.

use super::Subject;
use super::tracker::{Edit, Tracker};
use crate::background::{Outbox, Worker};
use crate::document::{Scene, Shape};
use crate::live::state::WideSum;
use crate::{Measure, Rect, RectId, Snapshot};

pub(super) struct Input {
    pub scene: Scene,
    pub version: u64,
    pub keeps_union: bool,
}

#[derive(Default)]
pub(super) struct Output {
    pub measure: Option<Measure>,
    pub summed_area: WideSum,
    pub version: u64,
    pub union: Snapshot,
    pub union_version: u64,
}

#[derive(Default)]
pub(super) struct VisibleTracker {
    /// The scene that it has followed to.
    scene: Option<Scene>,
    tracker: Tracker,
    summed_area: WideSum,
}

impl Worker for VisibleTracker {
    type Input = Input;
    type Output = Output;

    fn work(&mut self, input: Input, outbox: &Outbox<Self>) {
        let is_first = self.scene.is_none();
        self.follow(&input, outbox);
        self.publish(input.version, outbox);
        // Built now, the union is ready for the first drag of a large rectangle.
        if is_first && self.tracker.union().is_none() && !outbox.is_overtaken() {
            self.tracker.build_union(Subject::Visible, &input.scene);
            self.publish(input.version, outbox);
        }
    }
}

impl VisibleTracker {
    fn follow(&mut self, input: &Input, outbox: &Outbox<Self>) {
        let new = &input.scene;
        let old = &(self.scene.replace(new.clone())).unwrap_or_else(|| new.emptied());
        let ids = &changed_ids(old, new);
        let subject = Subject::Visible;
        for &id in ids {
            let area = |scene| subject.rect(scene, id).map_or(0, Rect::area);
            self.summed_area.replace(area(old), area(new));
        }
        let edit = Edit {
            subject,
            old,
            new,
            ids,
        };
        if input.keeps_union {
            return self.tracker.follow_with_union(edit);
        }
        if edit.is_bulk() {
            // Nobody reads it, and it would take room beside the next.
            drop(outbox.publish(|output| std::mem::take(&mut output.union)));
        }
        self.tracker.follow(edit);
    }

    fn publish(&self, version: u64, outbox: &Outbox<Self>) {
        let replaced = outbox.publish(|output| {
            output.measure = Some(self.tracker.measure);
            output.summed_area = self.summed_area;
            output.version = version;
            let union = self.tracker.union()?;
            output.union_version = version;
            Some(std::mem::replace(&mut output.union, union.clone()))
        });
        drop(replaced);
    }
}

/// The shapes that have moved in the union, entered it or left it.
fn changed_ids(old: &Scene, new: &Scene) -> Vec<RectId> {
    let shown = |scene: &Scene, shape: Option<&Shape>| {
        (shape.filter(|it| Subject::Visible.includes(scene, it))).map(Shape::rect)
    };
    let mut ids = Vec::new();
    new.shapes
        .differences(&old.shapes)
        .for_each(|(before, after)| {
            if shown(old, before) != shown(new, after) {
                ids.extend(before.or(after).map(Shape::id));
            }
        });
    if !new.has_header_of(old) {
        let toggled = (new.layers()).filter(|&(layer, style)| {
            old.layer(layer)
                .is_some_and(|it| it.visible != style.visible)
        });
        let shapes = toggled.flat_map(|(layer, _)| new.on_layer(layer));
        // The others are among the differences.
        let unedited = shapes.filter(|&shape| old.get(shape.id) == Some(shape));
        ids.extend(unedited.map(Shape::id));
    }
    ids
}
