//! Edits that stay out of the history, and keeping the steps valid around them.
//!
//! Steps are not rewritten. Each knows how many unrecorded edits came before it, and passes over
//! whatever a later one has set.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::Store;
use crate::RectId;
use crate::document::header::Header;
use crate::document::ids::IdRuns;
use crate::document::{Document, LayerId, Revision, Scene};
use crate::live::handles::Slot;

/// How many unrecorded edits there have been.
pub(super) type Era = u64;

/// The part of a shape that an edit sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Place,
    /// The name, the room, the layer and the place in the stack.
    Attributes,
}

/// When unrecorded edits last set each part of each shape.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub era: Era,
    /// By slot, which bounds it. A slot's next shape has only steps that are later still.
    set_in: Arc<HashMap<(Slot, Part), Era>>,
}

impl Overrides {
    pub fn is_set_since(&self, era: Era, id: RectId, part: Part) -> bool {
        era < self.era && (self.set_in.get(&(id.slot(), part))).is_some_and(|&set| set > era)
    }

    fn note(&mut self, edit: &Unrecorded) {
        self.era += 1;
        let set_in = Arc::make_mut(&mut self.set_in);
        for difference in edit.after.shapes.differences(&edit.before.shapes) {
            let (Some(old), Some(new)) = difference else {
                continue;
            };
            if old.rect != new.rect {
                set_in.insert((new.id.slot(), Part::Place), self.era);
            }
            if !old.has_attributes_of(new) {
                set_in.insert((new.id.slot(), Part::Attributes), self.era);
            }
        }
    }
}

/// An edit that is to stay.
pub struct Unrecorded {
    before: Scene,
    after: Scene,
    /// The layers of the shapes that it has added or changed.
    layers: BTreeSet<LayerId>,
}

impl Unrecorded {
    fn between(before: Scene, after: Scene) -> Self {
        let shapes = after.shapes.differences(&before.shapes);
        let layers = shapes.filter_map(|(_, new)| Some(new?.layer)).collect();
        Self {
            before,
            after,
            layers,
        }
    }

    /// Whether the shapes in all steps may be on another scale now, or on a layer that is gone. A
    /// step may also hold an older copy of a page.
    fn outdates_all(&self) -> bool {
        let is_gone = |(layer, _)| self.after.layer(layer).is_none();
        self.before.settings() != self.after.settings()
            || self.before.layers().any(is_gone)
            || !self.after.pages().is_empty()
    }

    /// Whether going to these settings and layers would take back a part of it, or leave its shapes
    /// on the wrong scale or on no layer.
    fn clashes_with(&self, header: &Header) -> bool {
        !self.after.has_header_of(&self.before)
            || header.settings != *self.after.settings()
            || (self.layers.iter()).any(|&layer| header.style(layer).is_none())
    }

    /// Whether it can be [repeated](Self::repeat_in) in an earlier scene.
    pub fn fits(&self, scene: &Scene) -> bool {
        let has_same_header = scene.has_header_of(&self.before);
        !self.outdates_all() && (has_same_header || !self.clashes_with(&scene.header))
    }

    /// Makes an earlier scene what it would be had this edit come first.
    pub fn repeat_in(&self, scene: &mut Scene) {
        let earlier = scene.clone();
        for difference in self.after.shapes.differences(&self.before.shapes) {
            match difference {
                (None, Some(new)) => scene.shapes.put(new.clone()),
                (Some(old), None) => scene.shapes.remove(old.id),
                (Some(old), Some(new)) => {
                    let Some(own) = earlier.get(new.id) else {
                        continue;
                    };
                    let place = if old.rect == new.rect { own } else { new };
                    let attributes = if old.has_attributes_of(new) { own } else { new };
                    scene.shapes.put(attributes.with_rect(place.rect));
                }
                (None, None) => {}
            }
        }
        if earlier.has_header_of(&self.before) {
            scene.header = Arc::clone(&self.after.header);
        }
        scene.finish_edit(&earlier, Revision::fresh());
    }

    /// The handles that it has removed, of those that a scene has.
    fn removed_from(&self, scene: &Scene) -> IdRuns {
        let differences = self.after.shapes.differences(&self.before.shapes);
        let removed = differences.filter_map(|(old, new)| old.filter(|_| new.is_none()));
        (removed.map(|old| old.id))
            .filter(|&id| scene.get(id).is_some())
            .collect()
    }
}

impl Store {
    /// Goes from the scene before an edit to the one after it, and leaves no step.
    fn take_unrecorded(&mut self, edit: &Unrecorded) {
        if self.open.as_ref().is_some_and(|open| !open.can_take(edit)) {
            self.restart_step(|_| None);
        }
        // An open step releases the handles that it has issued itself.
        let settled = self.open.as_ref().map_or(&edit.before, |open| &open.before);
        self.ids.release(&edit.removed_from(settled));
        if let Some(open) = &mut self.open {
            open.take(edit);
        }
        self.record_turn(&edit.before);
        let outdates_all = edit.outdates_all();
        self.history.forget_through(&mut self.ids, |step| {
            outdates_all || step.header().is_some_and(|it| edit.clashes_with(it))
        });
        if self.history.is_empty() {
            self.history.overrides = Overrides::default();
        } else {
            self.history.overrides.note(edit);
        }
        self.scene = edit.after.clone();
    }
}

impl Document {
    /// Makes edits that the user cannot undo, such as those from a server or a detector. If `edit`
    /// fails, nothing changes.
    ///
    /// The steps that there are can still be undone and redone, and a drag goes on. They leave
    /// alone what `edit` has set, but undoing the insertion of a rectangle still removes it.
    /// Inside `edit`, undo and redo do nothing.
    ///
    /// ```
    /// use rectunion::Rect;
    /// use rectunion::document::Document;
    ///
    /// let mut document = Document::new()?;
    /// let layer = document.scene().top_layer();
    /// let drawn = document.insert(layer, Rect::new(0, 0, 4, 3)?)?;
    /// let detected = document.without_undo(|it| it.insert(layer, Rect::new(5, 0, 9, 3)?))?;
    /// document.undo()?;
    /// assert!(document.scene().get(drawn).is_none() && document.scene().get(detected).is_some());
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// Where a step could not leave it alone, that step is forgotten with those beyond it:
    ///
    /// | `edit` | forgets |
    /// | --- | --- |
    /// | changes the settings, removes a layer, or is in a document with pages | every step |
    /// | adds or changes a layer | steps that change layers or settings |
    /// | changes only rectangles | steps that change settings, or would remove those rectangles' layers |
    ///
    /// # Errors
    /// Those of `edit`.
    pub fn without_undo<T, E>(
        &mut self,
        edit: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        if self.state.is_unrecorded {
            return self.all_or_nothing(edit);
        }
        self.state.close_step_unless_held();
        let before = self.scene().clone();
        let open = self.state.open.take();
        let group = self.state.group.take();
        self.state.is_unrecorded = true;
        // While this is held, nothing reaches the history.
        let _own_step = self.begin();
        let result = self.all_or_nothing(edit);
        if self.scene().origin != before.origin {
            // `edit` has put another document in this one's place.
            return result;
        }
        self.change_state(|state| {
            state.is_unrecorded = false;
            if let Some(own) = std::mem::replace(&mut state.open, open) {
                state.release_unused(&own);
            }
            state.group = group;
            let after = std::mem::replace(&mut state.scene, before.clone());
            if after.differs_from(&before) {
                state.take_unrecorded(&Unrecorded::between(before, after));
            }
        });
        result
    }
}
