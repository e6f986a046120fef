//! The worker that keeps the union itself, for a host that reads more than its figures.

use super::Subject;
use crate::Snapshot;
use crate::background::{Outbox, Worker};
use crate::document::Scene;
use crate::geometry::sets::Single;
use crate::live::writer::Writer;

#[derive(Default)]
pub(super) struct Output {
    pub union: Snapshot,
    pub version: u64,
}

#[derive(Default)]
pub(super) struct UnionKeeper {
    /// The scene that it has followed to.
    scene: Option<Scene>,
    union: Writer<Snapshot>,
}

impl Worker for UnionKeeper {
    type Input = (Scene, u64);
    type Output = Output;

    fn work(&mut self, (new, version): Self::Input, outbox: &Outbox<Self>) {
        let old = (self.scene.replace(new.clone())).unwrap_or_else(|| new.emptied());
        let place = |id| Some((Single, Subject::Gross.member_at(&new, id)?.1));
        let ids = Subject::Gross.changed_ids(&old, &new);
        self.union.put_all(ids.iter().map(|&id| (id, place(id))));
        let union = self.union.snapshot().clone();
        drop(outbox.publish(|output| std::mem::replace(output, Output { union, version })));
    }
}
