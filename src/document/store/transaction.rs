//! Making many edits one step.
//!
//! A step stays open while any transaction is. The host's group is one of them, so it can begin
//! and end within a gesture's.

use std::sync::{Arc, Weak};

use super::Store;
use super::step::Step;
use super::unrecorded::Unrecorded;
use crate::Error;
use crate::document::ids::IdRuns;
use crate::document::{Document, Scene};

/// Keeps a [`Document`]'s present undo step open. Transactions nest, and may end in any order.
///
/// One that is dropped ends as if it had been committed.
///
/// ```
/// use rectunion::Rect;
/// use rectunion::document::Document;
///
/// let mut document = Document::new()?;
/// let layer = document.scene().top_layer();
/// let outer = document.begin();
/// document.insert(layer, Rect::new(0, 0, 4, 3)?)?;
/// let inner = document.begin();
/// document.insert(layer, Rect::new(5, 0, 9, 3)?)?;
/// document.roll_back(inner);
/// document.commit(outer);
/// assert_eq!(document.scene().len(), 1);
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a transaction ends when it is dropped"]
pub struct Transaction(Arc<()>);

/// The step that edits are joining.
#[derive(Clone, Debug)]
pub struct OpenStep {
    pub before: Scene,
    /// The handles issued since, some of which may never reach the history.
    pub issued: IdRuns,
    /// From the oldest transaction on.
    savepoints: Vec<Savepoint>,
}

#[derive(Clone, Debug)]
struct Savepoint {
    transaction: Weak<()>,
    scene: Scene,
}

impl OpenStep {
    fn new(before: Scene) -> Self {
        Self {
            before,
            issued: IdRuns::default(),
            savepoints: Vec::new(),
        }
    }

    pub fn can_take(&self, edit: &Unrecorded) -> bool {
        edit.fits(&self.before) && self.savepoints.iter().all(|it| edit.fits(&it.scene))
    }

    /// Makes an unrecorded edit part of every scene that it could go back to.
    pub fn take(&mut self, edit: &Unrecorded) {
        edit.repeat_in(&mut self.before);
        (self.savepoints.iter_mut()).for_each(|it| edit.repeat_in(&mut it.scene));
    }

    fn is_held(&self) -> bool {
        (self.savepoints.iter()).any(|it| it.transaction.strong_count() > 0)
    }
}

impl Store {
    /// The step that the next edit joins.
    pub fn open_step(&mut self) -> &mut OpenStep {
        self.close_step_unless_held();
        (self.open).get_or_insert_with(|| OpenStep::new(self.scene.clone()))
    }

    pub fn close_step_unless_held(&mut self) {
        if let Some(open) = self.open.take_if(|open| !open.is_held()) {
            self.close_step(open);
        }
    }

    /// Frees the handles of shapes that have come and gone within a step.
    pub fn release_unused(&mut self, open: &OpenStep) {
        let gone = (open.issued.iter()).filter(|&id| self.scene.get(id).is_none());
        self.ids.release(&gone.collect());
    }

    /// Closes the open step, goes to the scene that `travel` gives, if any, and starts the open
    /// transactions anew from there.
    pub fn restart_step(&mut self, travel: impl FnOnce(&mut Self) -> Option<Scene>) -> bool {
        let mut savepoints = Vec::new();
        if let Some(mut open) = self.open.take() {
            savepoints = std::mem::take(&mut open.savepoints);
            self.close_step(open);
        }
        let has_moved = travel(self).map(|scene| self.scene = scene).is_some();
        for savepoint in savepoints {
            self.hold(savepoint.transaction);
        }
        has_moved
    }

    fn close_step(&mut self, open: OpenStep) {
        self.release_unused(&open);
        match Step::between(&self.scene, &open.before) {
            Some(step) => {
                self.record_turn(&open.before);
                self.history.record(step, &mut self.ids);
            }
            // Nothing has changed in the end, so neither has the revision.
            None => self.scene = open.before,
        }
    }

    fn begin(&mut self) -> Transaction {
        let transaction = Transaction(Arc::new(()));
        self.hold(Arc::downgrade(&transaction.0));
        transaction
    }

    fn hold(&mut self, transaction: Weak<()>) {
        self.close_step_unless_held();
        let scene = self.scene.clone();
        let savepoints = &mut self.open_step().savepoints;
        savepoints.retain(|it| it.transaction.strong_count() > 0);
        savepoints.push(Savepoint { transaction, scene });
    }

    fn end(&mut self, transaction: &Transaction, ending: Ending) {
        let Some(open) = &mut self.open else { return };
        let is_its = |it: &Savepoint| it.transaction.as_ptr() == Arc::as_ptr(&transaction.0);
        if let Some(at) = open.savepoints.iter().position(is_its) {
            let savepoint = open.savepoints.remove(at);
            if ending == Ending::RollBack {
                // Or a later transaction could roll forward to edits that have been taken back.
                for later in &mut open.savepoints[at..] {
                    later.scene = savepoint.scene.clone();
                }
                self.scene = savepoint.scene;
            }
        }
        self.close_step_unless_held();
    }

    fn end_group(&mut self, ending: Ending) {
        if let Some(group) = self.group.take() {
            self.end(&group, ending);
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Commit,
    RollBack,
}

/// # Groups and transactions
impl Document {
    /// Makes the edits from here to [`Self::end_group`] one step. Groups do not nest: this ends
    /// one that is open. It leaves a [`Transaction`] open, such as that of a canvas's drag.
    pub fn begin_group(&mut self) {
        self.change_state(|state| {
            state.end_group(Ending::Commit);
            state.group = Some(state.begin());
        });
    }

    /// Ends the open group, if any. One that changed nothing leaves no step.
    pub fn end_group(&mut self) {
        if self.state.group.is_some() {
            self.change_state(|state| state.end_group(Ending::Commit));
        }
    }

    /// Ends the open group, if any, and takes back its edits. What could be redone still can.
    ///
    /// # Errors
    /// None at present.
    pub fn cancel_group(&mut self) -> Result<(), Error> {
        if self.state.group.is_some() {
            self.change_state(|state| state.end_group(Ending::RollBack));
        }
        Ok(())
    }

    /// Makes all edits one step, from here until no transaction or group is open.
    pub fn begin(&mut self) -> Transaction {
        self.change_state(Store::begin)
    }

    /// Ends a transaction, and keeps its edits. One that has ended, or is of another document, is
    /// ignored.
    pub fn commit(&mut self, transaction: Transaction) {
        self.change_state(|state| state.end(&transaction, Ending::Commit));
    }

    /// Ends a transaction, and takes back every edit since it began.
    pub fn roll_back(&mut self, transaction: Transaction) {
        self.change_state(|state| state.end(&transaction, Ending::RollBack));
    }

    /// Makes what `edit` does one step, or takes it back if it fails.
    pub(super) fn all_or_nothing<T, E>(
        &mut self,
        edit: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let transaction = self.begin();
        let result = edit(self);
        self.commit_if_ok(transaction, result)
    }

    /// Ends a transaction as the result of its edits says, and passes that on.
    pub(crate) fn commit_if_ok<T, E>(
        &mut self,
        transaction: Transaction,
        result: Result<T, E>,
    ) -> Result<T, E> {
        match result {
            Ok(_) => self.commit(transaction),
            Err(_) => self.roll_back(transaction),
        }
        result
    }

    /// Whether a dropped transaction has left edits that are yet to become a step.
    pub(super) fn has_abandoned_edits(&self) -> bool {
        (self.state.open.as_ref())
            .is_some_and(|open| !open.is_held() && self.scene().differs_from(&open.before))
    }

    /// Ends the open group, and [restarts the step](Store::restart_step). An unrecorded edit has
    /// no steps, so within one this does nothing.
    pub(super) fn between_steps(
        &mut self,
        travel: impl FnOnce(&mut Store) -> Option<Scene>,
    ) -> bool {
        !self.state.is_unrecorded
            && self.change_state(|state| {
                state.end_group(Ending::Commit);
                state.restart_step(travel)
            })
    }
}
