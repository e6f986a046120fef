//! A task that has been done, and the host's say on it.

use super::{Outcome, Task};
use crate::canvas::mapping::Mapping;
use crate::canvas::{Edit, EditKind};
use crate::document::{Document, Fork, Scene};
use crate::{Error, Rect};

pub struct Attempt {
    pub(super) task: Task,
    /// Where it was done, unless on the document itself.
    pub(super) fork: Option<Fork>,
    pub(super) outcome: Result<Outcome, Error>,
}

pub enum Verdict {
    Done(Box<Result<Outcome, Error>>),
    Refused,
    /// This is to be done in its place.
    Adjusted(Task),
}

impl Attempt {
    /// Asks the host if need be, and brings the document up to date if it agrees.
    pub fn conclude(
        self,
        document: &mut Document,
        adjust: impl FnOnce(&Edit<'_>) -> Option<Rect>,
    ) -> Verdict {
        if let Some(edit) = self.edit(document.scene()) {
            match adjust(&edit) {
                None => return Verdict::Refused,
                Some(bounds) if bounds != edit.bounds() && edit.kind.places() => {
                    return Verdict::Adjusted(self.task.ending_at(bounds));
                }
                Some(_) => {}
            }
        }
        if let Some(fork) = self.fork {
            document.merge(fork);
        }
        Verdict::Done(Box::new(self.outcome))
    }

    /// What the host is to be asked, if anything.
    fn edit<'a>(&'a self, before: &'a Scene) -> Option<Edit<'a>> {
        let kind = self.task.kind?;
        let after = self.fork.as_ref()?.document.scene();
        let outcome = self.outcome.as_ref().ok()?;
        let selection = (outcome.effects.edited.as_ref()).unwrap_or(&outcome.selection);
        let edit = Edit {
            kind,
            before,
            scene: if kind == EditKind::Remove {
                before
            } else {
                after
            },
            selection,
            mapping: Mapping::shift(selection.bounds()?, [0, 0]),
        };
        (after.revision() != before.revision()).then_some(edit)
    }

    pub(super) fn fits(&self, document: &Document) -> bool {
        (self.fork.as_ref()).is_none_or(|fork| document.can_merge(fork))
    }
}
