//! Keeping one subject's figures through edits, by the cheapest exact means.
//!
//! A live union answers any small edit in microseconds, but takes as long to build as several
//! sweeps, and more memory than the shapes. So it is built only for an edit that a sweep of the
//! neighbourhood would be too slow for, and given up when most of it would have to be built again.

use super::Subject;
use crate::document::{Scene, Shape};
use crate::geometry::sets::Single;
use crate::live::writer::Writer;
use crate::{Measure, Rect, RectId, Snapshot, batch};

/// An edit of a live union costs about as much as sweeping this many rectangles.
const EDIT_COST: usize = 24;
/// Sweeping this many neighbours twice takes about a millisecond.
const MAX_NEIGHBOURS: usize = 5_000;

/// What has happened to a subject.
#[derive(Clone, Copy)]
pub(super) struct Edit<'a> {
    pub subject: Subject,
    pub old: &'a Scene,
    pub new: &'a Scene,
    /// The shapes that have moved in it, entered it or left it, each once.
    pub ids: &'a [RectId],
}

#[derive(Default)]
pub(super) struct Tracker {
    pub measure: Measure,
    union: Option<Writer<Snapshot>>,
}

impl Tracker {
    pub fn swept(subject: Subject, scene: &Scene) -> Self {
        Self {
            measure: sweep(subject, scene),
            union: None,
        }
    }

    pub fn union(&self) -> Option<&Snapshot> {
        self.union.as_ref().map(Writer::snapshot)
    }

    pub fn follow(&mut self, edit: Edit<'_>) {
        if edit.is_bulk() {
            self.union = None;
            if !edit.is_shift_of_all() {
                self.measure = sweep(edit.subject, edit.new);
            }
        } else if self.union.is_none()
            && let Some(change) = edit.local_change()
        {
            self.measure = self.measure.plus(change);
        } else {
            self.follow_with_union(edit);
        }
    }

    pub fn follow_with_union(&mut self, edit: Edit<'_>) {
        let Some(union) = &mut self.union else {
            return self.build_union(edit.subject, edit.new);
        };
        let write = |&id| (id, Some(Single).zip(edit.subject.rect(edit.new, id)));
        union.put_all(edit.ids.iter().map(write));
        self.measure = union.snapshot().measure();
    }

    pub fn build_union(&mut self, subject: Subject, scene: &Scene) {
        let ids: Vec<_> = subject.shapes(scene).map(Shape::id).collect();
        self.union = Some(Writer::default());
        self.follow_with_union(Edit {
            subject,
            old: scene,
            new: scene,
            ids: &ids,
        });
    }
}

impl Edit<'_> {
    /// Whether sweeping the whole subject is quicker than editing a union, and worth losing it.
    pub fn is_bulk(self) -> bool {
        self.ids.len() * EDIT_COST > self.subject.len(self.new).max(MAX_NEIGHBOURS)
    }

    /// Whether the subject has only moved as a whole, which leaves its figures as they are.
    fn is_shift_of_all(self) -> bool {
        let rect = |scene, id| self.subject.rect(scene, id);
        let shift = |&id: &RectId| rect(self.old, id)?.shift_to(rect(self.new, id)?);
        let first = self.ids.first().and_then(shift);
        first.is_some()
            && self.ids.len() == self.subject.len(self.new)
            && self.ids.iter().all(|id| shift(id) == first)
    }

    /// The change in the figures, if few shapes are near the edit. Those further off add the same
    /// to both sweeps, so they can be left out.
    fn local_change(self) -> Option<Measure> {
        let places = |scene| (self.ids.iter()).filter_map(move |&id| self.subject.rect(scene, id));
        let Some(window) = (places(self.old).chain(places(self.new))).reduce(Rect::hull) else {
            return Some(Measure::default());
        };
        let limit = MAX_NEIGHBOURS + 4 * self.ids.len();
        let sweep_near = |scene| {
            let near = self.subject.touching(scene, window).take(limit);
            let rects: Vec<_> = near.map(Shape::rect).collect();
            (rects.len() < limit).then(|| batch::measure(&rects))
        };
        Some(sweep_near(self.new)?.minus(sweep_near(self.old)?))
    }
}

fn sweep(subject: Subject, scene: &Scene) -> Measure {
    let mut rects = Vec::with_capacity(subject.len(scene));
    rects.extend(subject.shapes(scene).map(Shape::rect));
    batch::measure(&rects)
}
