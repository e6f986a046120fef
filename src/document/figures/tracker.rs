//! Keeping one subject's figures through edits, by the cheapest exact means.
//!
//! A live union answers any small edit in microseconds, but takes as long to build as several
//! sweeps, and more memory than the shapes. So it is built only for an edit that a sweep of the
//! neighbourhood would be too slow for, and given up when most of it would have to be built again.

use super::{Subject, by_set};
use crate::batch::{self, Pair};
use crate::document::Scene;
use crate::geometry::sets::Single;
use crate::live::UnionOrPair;
use crate::live::writer::Writer;
use crate::{Census, Measure, Op, PairSnapshot, Rect, RectId, Set, Snapshot};

/// An edit of a live union costs about as much as sweeping this many rectangles.
const EDIT_COST: usize = 24;
/// Sweeping this many neighbours twice takes about a millisecond.
const MAX_NEIGHBOURS: usize = 5_000;

/// What has happened to a subject.
#[derive(Clone, Copy)]
pub(super) struct SceneChange<'a> {
    pub subject: &'a Subject,
    pub old: &'a Scene,
    pub new: &'a Scene,
    /// The shapes that have moved in it, entered it or left it, each once.
    pub ids: &'a [RectId],
}

type Live = UnionOrPair<Box<Writer<Snapshot>>, Box<Writer<PairSnapshot>>>;

#[derive(Default)]
pub(super) struct Tracker {
    pub census: Census,
    /// A subject with nothing in set B gets the plain union, which is smaller and quicker.
    live: Option<Live>,
}

impl Tracker {
    pub fn swept(subject: &Subject, scene: &Scene) -> Self {
        Self {
            census: sweep(subject, scene),
            live: None,
        }
    }

    pub fn is_live(&self) -> bool {
        self.live.is_some()
    }

    pub fn follow(&mut self, edit: SceneChange<'_>) {
        if matches!(self.live, Some(UnionOrPair::Union(_))) && edit.subject.has_two_sets(edit.new) {
            self.live = None;
        }
        if edit.is_bulk() {
            self.live = None;
            if !edit.is_shift_of_all() {
                self.census = sweep(edit.subject, edit.new);
            }
        } else if self.live.is_none()
            && let Some(change) = edit.local_change()
        {
            self.census = self.census.plus(change);
        } else {
            self.follow_live(edit);
        }
    }

    fn follow_live(&mut self, edit: SceneChange<'_>) {
        let members = (edit.ids.iter()).map(|&id| (id, edit.subject.member_at(edit.new, id)));
        match &mut self.live {
            None => self.go_live(edit.subject, edit.new),
            Some(UnionOrPair::Union(union)) => {
                union.put_all(members.map(|(id, it)| (id, it.map(|(_, rect)| (Single, rect)))));
                self.census = Census::of_a(union.snapshot().measure());
            }
            Some(UnionOrPair::Pair(pair)) => {
                pair.put_all(members);
                self.census = pair.snapshot().census();
            }
        }
    }

    pub fn go_live(&mut self, subject: &Subject, scene: &Scene) {
        let ids: Vec<_> = subject.shapes(scene).map(|(_, shape)| shape.id).collect();
        self.live = Some(if subject.has_two_sets(scene) {
            UnionOrPair::Pair(Box::default())
        } else {
            UnionOrPair::Union(Box::default())
        });
        self.follow_live(SceneChange {
            subject,
            old: scene,
            new: scene,
            ids: &ids,
        });
    }

    /// The figures of A less B inside a window, whose own frame adds no perimeter.
    pub fn measure_in(&mut self, subject: &Subject, scene: &Scene, window: Rect) -> Measure {
        match &self.live {
            Some(UnionOrPair::Union(union)) => union.snapshot().measure_in(window),
            Some(UnionOrPair::Pair(pair)) => pair.snapshot().measure_in(Op::AMinusB, window),
            None => {
                if let Some([a, b]) = near(subject, scene, window, MAX_NEIGHBOURS) {
                    return Pair::new(&a, &b).measure_in(Op::AMinusB, window);
                }
                self.go_live(subject, scene);
                self.measure_in(subject, scene, window)
            }
        }
    }
}

impl SceneChange<'_> {
    /// Whether sweeping the whole subject is quicker than editing a union, and worth losing it.
    pub fn is_bulk(self) -> bool {
        self.ids.len() * EDIT_COST > self.subject.len(self.new).max(MAX_NEIGHBOURS)
    }

    /// Whether the subject has only moved as a whole, which leaves its figures as they are.
    fn is_shift_of_all(self) -> bool {
        let shift = |&id: &RectId| {
            let (old_set, old) = self.subject.member_at(self.old, id)?;
            let (new_set, new) = self.subject.member_at(self.new, id)?;
            old.shift_to(new).filter(|_| old_set == new_set)
        };
        let first = self.ids.first().and_then(shift);
        first.is_some()
            && self.ids.len() == self.subject.len(self.new)
            && self.ids.iter().all(|id| shift(id) == first)
    }

    /// The change in the figures, if few shapes are near the edit. Those further off add the same
    /// to both sweeps, so they can be left out.
    fn local_change(self) -> Option<Census> {
        let members =
            |scene| (self.ids.iter()).filter_map(move |&id| self.subject.member_at(scene, id));
        let places = members(self.old).chain(members(self.new));
        let Some(window) = places.map(|(_, rect)| rect).reduce(Rect::hull) else {
            return Some(Census::default());
        };
        let limit = MAX_NEIGHBOURS + 4 * self.ids.len();
        let sweep_near = |scene| {
            let [a, b] = near(self.subject, scene, window, limit)?;
            Some(batch::census([&a, &b]))
        };
        Some(sweep_near(self.new)?.minus(sweep_near(self.old)?))
    }
}

/// The rectangles of each set that touch a window, unless they reach the limit.
fn near(subject: &Subject, scene: &Scene, window: Rect, limit: usize) -> Option<[Vec<Rect>; 2]> {
    let [a, b] = by_set(subject.touching(scene, window).take(limit));
    (a.len() + b.len() < limit).then_some([a, b])
}

fn sweep(subject: &Subject, scene: &Scene) -> Census {
    // Most are in A, and a vector that grew would take twice the room.
    let mut a = Vec::with_capacity(subject.len(scene));
    let mut b = Vec::new();
    subject.shapes(scene).for_each(|(set, shape)| match set {
        Set::A => a.push(shape.rect),
        Set::B => b.push(shape.rect),
    });
    batch::census([&a, &b])
}
