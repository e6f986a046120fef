//! The worker that keeps the figures of the visible layers, whole and inside a window.

use super::Subject;
use super::tracker::{SceneChange, Tracker};
use crate::background::{Outbox, Worker};
use crate::document::Scene;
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
            output.summed_area = self.summed_area;
            output.window = window;
            output.version = input.version;
        });
    }
}
