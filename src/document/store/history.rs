//! Undo and redo.
//!
//! A handle stays reserved for as long as a step could bring its shape back.

use std::collections::VecDeque;
use std::sync::Arc;

use super::step::Step;
use super::unrecorded::Overrides;
use crate::Error;
use crate::document::ids::IdIssuer;
use crate::document::{Document, Scene};

const DEFAULT_LIMIT: usize = 1 << 29;

#[derive(Clone, Debug)]
pub struct History {
    past: VecDeque<Arc<Step>>,
    future: Vec<Arc<Step>>,
    past_bytes: usize,
    limit: usize,
    max_steps: usize,
    forgotten: usize,
    pub overrides: Overrides,
}

impl Default for History {
    fn default() -> Self {
        Self {
            past: VecDeque::new(),
            future: Vec::new(),
            past_bytes: 0,
            limit: DEFAULT_LIMIT,
            max_steps: usize::MAX,
            forgotten: 0,
            overrides: Overrides::default(),
        }
    }
}

impl History {
    /// Adds the step that takes back a new edit.
    pub fn record(&mut self, step: Step, ids: &mut IdIssuer) {
        for step in self.future.drain(..) {
            ids.release(&step.restored);
        }
        self.push_past(step, ids);
    }

    pub fn is_empty(&self) -> bool {
        self.past.is_empty() && self.future.is_empty()
    }

    /// Forgets, in each direction, the nearest step that is outdated and all beyond it.
    pub fn forget_through(&mut self, ids: &mut IdIssuer, is_outdated: impl Fn(&Step) -> bool) {
        if let Some(at) = self.past.iter().rposition(|step| is_outdated(step)) {
            (0..=at).for_each(|_| self.forget_oldest(ids));
        }
        if let Some(at) = self.future.iter().rposition(|step| is_outdated(step)) {
            (self.future.drain(..=at)).for_each(|step| ids.release(&step.restored));
        }
    }

    pub fn can_undo(&self) -> bool {
        self.past.iter().rev().any(|step| !step.is_turn)
    }

    /// Like `redo`, it passes over turns of the page, and over steps of which unrecorded edits have
    /// left nothing.
    fn undo(&mut self, mut present: Scene) -> Option<Scene> {
        loop {
            let step = self.past.pop_back()?;
            self.past_bytes -= step.bytes;
            let Some((scene, back)) = self.take(&step, &present) else {
                continue;
            };
            self.future.push(self.dated(back));
            if !step.is_turn {
                return Some(scene);
            }
            present = scene;
        }
    }

    fn redo(&mut self, mut present: Scene, ids: &mut IdIssuer) -> Option<Scene> {
        loop {
            let step = self.future.pop()?;
            let Some((scene, back)) = self.take(&step, &present) else {
                continue;
            };
            self.push_past(back, ids);
            if !step.is_turn {
                return Some(scene);
            }
            present = scene;
        }
    }

    /// The scene that a step leads to and the step back from there, unless it changes nothing.
    fn take(&self, step: &Step, present: &Scene) -> Option<(Scene, Step)> {
        let scene = step.apply(present, &self.overrides);
        let mut back = Step::between(&scene, present)?;
        back.is_turn = step.is_turn;
        Some((scene, back))
    }

    fn dated(&self, mut step: Step) -> Arc<Step> {
        step.era = self.overrides.era;
        Arc::new(step)
    }

    fn push_past(&mut self, step: Step, ids: &mut IdIssuer) {
        self.past_bytes += step.bytes;
        self.past.push_back(self.dated(step));
        self.keep_to_limits(ids);
    }

    fn keep_to_limits(&mut self, ids: &mut IdIssuer) {
        while self.past.len() > self.max_steps {
            self.forget_oldest(ids);
        }
        while self.past_bytes > self.limit && self.past.len() > 1 {
            self.forget_oldest(ids);
            self.forgotten += 1;
        }
    }

    fn forget_oldest(&mut self, ids: &mut IdIssuer) {
        if let Some(oldest) = self.past.pop_front() {
            ids.release(&oldest.restored);
            self.past_bytes -= oldest.bytes;
        }
    }
}

/// # Undo and redo
///
/// Every edit is one step, unless it falls in a group or a transaction. Handles survive both
/// directions. A step takes time and memory in proportion to what it changes. Undo and redo turn
/// to the page that a step was made on.
impl Document {
    /// Whether there is a step to undo.
    pub fn can_undo(&self) -> bool {
        self.state.history.can_undo() || self.has_abandoned_edits()
    }

    /// Whether there is a step to redo.
    pub fn can_redo(&self) -> bool {
        !self.state.history.future.is_empty() && !self.has_abandoned_edits()
    }

    /// Takes back the last step, and says whether there was one. Ends an open group first. The
    /// edits of an open transaction so far become a step, and the transaction goes on.
    ///
    /// # Errors
    /// None at present.
    pub fn undo(&mut self) -> Result<bool, Error> {
        Ok(self.between_steps(|state| {
            let present = state.history.can_undo().then(|| state.turn_back())?;
            state.history.undo(present)
        }))
    }

    /// Repeats the last step undone, and says whether there was one. Treats groups and
    /// transactions as [`Self::undo`] does.
    ///
    /// # Errors
    /// None at present.
    pub fn redo(&mut self) -> Result<bool, Error> {
        Ok(self.between_steps(|state| {
            let present = (!state.history.future.is_empty()).then(|| state.turn_back())?;
            state.history.redo(present, &mut state.ids)
        }))
    }

    /// Sets how many bytes the steps that can be undone may hold: 512 MiB at first. Beyond that
    /// the oldest are forgotten, but never the last.
    pub fn set_history_limit(&mut self, bytes: usize) {
        self.change_state(|state| {
            state.history.limit = bytes;
            state.history.keep_to_limits(&mut state.ids);
        });
    }

    /// Sets how many steps can be undone, which at first is any number. With 0 there is no undo.
    pub fn set_max_undo_steps(&mut self, steps: usize) {
        self.change_state(|state| {
            state.history.max_steps = steps;
            state.history.keep_to_limits(&mut state.ids);
        });
    }

    /// Forgets every step that could be undone or redone. Treats groups and transactions as
    /// [`Self::undo`] does.
    pub fn clear_history(&mut self) {
        self.between_steps(|state| {
            state.history.forget_through(&mut state.ids, |_| true);
            None
        });
    }

    /// How many steps have been forgotten to keep to the limit on bytes.
    pub fn forgotten_steps(&self) -> usize {
        self.state.history.forgotten
    }

    /// How many shapes the next undo changes.
    #[cfg(feature = "egui")]
    pub(crate) fn undo_len(&self) -> usize {
        len_of_next(self.state.history.past.iter().rev())
    }

    /// How many shapes the next redo changes.
    #[cfg(feature = "egui")]
    pub(crate) fn redo_len(&self) -> usize {
        len_of_next(self.state.history.future.iter().rev())
    }
}

/// How many shapes the first edit changes, with the turns of the page that lead to it.
#[cfg(feature = "egui")]
fn len_of_next<'a>(mut steps: impl Iterator<Item = &'a Arc<Step>> + Clone) -> usize {
    let turns: usize = steps
        .clone()
        .take_while(|it| it.is_turn)
        .map(|it| it.len())
        .sum();
    turns + steps.find(|it| !it.is_turn).map_or(0, |it| it.len())
}
