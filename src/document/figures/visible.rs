//! The worker that keeps the figures of the visible layers, whole and inside a window.

use super::Subject;
use super::tracker::{Edit, Tracker};
use crate::background::{Outbox, Worker};
use crate::document::Scene;
use crate::live::state::WideSum;
use crate::{Census, Measure, Rect, Snapshot};

pub(super) struct Input {
    pub scene: Scene,
    pub version: u64,
    pub keeps_union: bool,
    pub window: Option<Rect>,
}

#[derive(Default)]
pub(super) struct Output {
    pub census: Option<Census>,
    pub summed_area: WideSum,
    /// A window, and the figures inside it.
    pub window: Option<(Rect, Measure)>,
    pub version: u64,
    pub union: Snapshot,
    pub union_version: u64,
}

#[derive(Default)]
pub(super) struct VisibleTracker {
    /// The scene that it has followed to.
    scene: Option<Scene>,
    net: Tracker,
    /// The union that a host has asked for, while cut-outs make it differ from `net`.
    gross: Option<Tracker>,
    summed_area: WideSum,
}

impl Worker for VisibleTracker {
    type Input = Input;
    type Output = Output;

    fn work(&mut self, input: Input, outbox: &Outbox<Self>) {
        let had_cut_outs = self.scene.as_ref().map(Scene::has_cut_outs);
        self.follow(&input, outbox);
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
    fn follow(&mut self, input: &Input, outbox: &Outbox<Self>) {
        let new = &input.scene;
        let old = &(self.scene.replace(new.clone())).unwrap_or_else(|| new.emptied());
        let ids = &Subject::Visible.changed_ids(old, new);
        for &id in ids {
            let area = |scene| (Subject::Gross.member_at(scene, id)).map_or(0, |it| it.1.area());
            self.summed_area.replace(area(old), area(new));
        }
        let edit = |subject| Edit {
            subject,
            old,
            new,
            ids,
        };
        let net = edit(&Subject::Visible);
        if !input.keeps_union {
            if net.is_bulk() || new.has_cut_outs() {
                // Nobody reads it, and it would take room beside the next.
                drop(outbox.publish(|output| std::mem::take(&mut output.union)));
            }
            return self.net.follow(net);
        }
        // A plain union that has followed so far changes places as cut-outs come and go.
        let census = self.net.census;
        let has_union = self.net.union().is_some();
        if new.has_cut_outs() {
            if has_union {
                self.gross = Some(std::mem::replace(&mut self.net, Tracker::known(census)));
            }
            (self.gross.get_or_insert_default()).follow_live(edit(&Subject::Gross));
            self.net.follow(net);
        } else {
            if !has_union {
                self.net = self.gross.take().unwrap_or_default();
            }
            self.net.follow_live(net);
        }
    }

    fn publish(&mut self, input: &Input, outbox: &Outbox<Self>) {
        let inside = |window| self.net.measure_in(&Subject::Visible, &input.scene, window);
        let window = input.window.zip(input.window.map(inside));
        let replaced = outbox.publish(|output| {
            output.census = Some(self.net.census);
            output.summed_area = self.summed_area;
            output.window = window;
            output.version = input.version;
            let union = self.gross.as_ref().unwrap_or(&self.net).union()?;
            output.union_version = input.version;
            Some(std::mem::replace(&mut output.union, union.clone()))
        });
        drop(replaced);
    }
}
