//! The worker that keeps the figures of the visible layers, whole and inside a window.

use std::collections::HashSet;

use super::tracker::{SceneChange, Tracker};
use super::{Subject, by_set};
use crate::background::{Outbox, Worker};
use crate::document::{Scene, Shape, openings};
use crate::live::state::WideSum;
use crate::{Census, Measure, Rect};

pub(super) struct Input {
    pub scene: Scene,
    pub version: u64,
    pub window: Option<Rect>,
}

#[derive(Default)]
pub(super) struct Output {
    pub census: Option<Census>,
    /// The boundary that lies in openings, if there are any.
    pub in_openings: Option<u128>,
    pub summed_area: WideSum,
    /// A window, and the figures inside it.
    pub window: Option<(Rect, Measure)>,
    pub version: u64,
}

#[derive(Default)]
pub(super) struct VisibleTracker {
    /// The scene that it has followed to.
    scene: Option<Scene>,
    net: Tracker,
    in_openings: Option<u128>,
    summed_area: WideSum,
}

impl Worker for VisibleTracker {
    type Input = Input;
    type Output = Output;

    fn work(&mut self, input: Input, outbox: &Outbox<Self>) {
        let had_cut_outs = self.scene.as_ref().map(Scene::has_cut_outs);
        self.follow(&input);
        self.publish(&input, outbox);
        // Built now, it is ready for the first drag of a large rectangle.
        let is_new = had_cut_outs != Some(input.scene.has_cut_outs());
        if is_new && !self.net.is_live() && !outbox.is_overtaken() {
            self.net.go_live(&Subject::Visible, &input.scene);
            self.publish(&input, outbox);
        }
    }
}

impl VisibleTracker {
    fn follow(&mut self, input: &Input) {
        let new = &input.scene;
        let old = &(self.scene.replace(new.clone())).unwrap_or_else(|| new.emptied());
        let ids = &Subject::Visible.changed_ids(old, new);
        for &id in ids {
            let area = |scene| (Subject::Gross.member_at(scene, id)).map_or(0, |it| it.1.area());
            self.summed_area.replace(area(old), area(new));
        }
        self.in_openings = new.has_openings().then(|| in_openings(new));
        let subject = &Subject::Visible;
        self.net.follow(SceneChange {
            subject,
            old,
            new,
            ids,
        });
    }

    fn publish(&mut self, input: &Input, outbox: &Outbox<Self>) {
        let inside = |window| self.net.measure_in(&Subject::Visible, &input.scene, window);
        let window = input.window.zip(input.window.map(inside));
        outbox.publish(|output| {
            output.census = Some(self.net.census);
            output.in_openings = self.in_openings;
            output.summed_area = self.summed_area;
            output.window = window;
            output.version = input.version;
        });
    }
}

/// Measures anew what lies at the openings, which are few.
fn in_openings(scene: &Scene) -> u128 {
    /// Beyond this, one look at every shape is quicker than a search at each opening.
    const FEW: usize = 1_000;
    let layers = scene
        .layers()
        .filter(|(_, it)| it.visible && it.is_opening());
    let openings = Vec::from_iter(
        layers
            .flat_map(|(layer, _)| scene.on_layer(layer))
            .map(Shape::rect),
    );
    let [solid, holes] = if openings.len() <= FEW {
        let mut seen = HashSet::new();
        let near = openings
            .iter()
            .flat_map(|&it| Subject::Visible.touching(scene, it));
        by_set(near.filter(|(_, shape)| seen.insert(shape.id)))
    } else {
        by_set(Subject::Visible.shapes(scene))
    };
    openings::boundary_in([&solid, &holes], &openings)
}
