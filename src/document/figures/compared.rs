//! The worker that keeps the figures of two groups of layers.

use super::tracker::{SceneChange, Tracker};
use super::{Groups, Subject};
use crate::Census;
use crate::background::{Outbox, Worker};
use crate::document::Scene;

#[derive(Default)]
pub(super) struct Output {
    pub census: Option<(Groups, Census)>,
    pub version: u64,
}

#[derive(Default)]
pub(super) struct GroupTracker {
    /// The groups and the scene that it has followed to.
    followed: Option<(Groups, Scene)>,
    tracker: Tracker,
}

impl Worker for GroupTracker {
    type Input = (Groups, Scene, u64);
    type Output = Output;

    fn work(&mut self, (groups, scene, version): Self::Input, outbox: &Outbox<Self>) {
        let subject = &Subject::Groups(groups.clone());
        match self.followed.replace((groups.clone(), scene.clone())) {
            Some((same, old)) if same == groups => self.tracker.follow(SceneChange {
                subject,
                old: &old,
                new: &scene,
                ids: &subject.changed_ids(&old, &scene),
            }),
            _ => self.tracker = Tracker::swept(subject, &scene),
        }
        let census = Some((groups, self.tracker.census));
        outbox.publish(|output| *output = Output { census, version });
    }
}
