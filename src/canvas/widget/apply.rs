//! Applying requests: in order, and large ones in the background.

use std::sync::Arc;

use egui::{Context, ViewportCommand};

use super::Canvas;
use super::parts::LatestTask;
use crate::Error;
use crate::canvas::action::Allowed;
use crate::canvas::camera::Fit;
use crate::canvas::menu::MAX_LISTED;
use crate::canvas::paste::Paste;
use crate::canvas::request::Request;
use crate::canvas::task::{self, Outcome, Progress, Running, Task, Verdict};
use crate::canvas::{Action, Draft, EditKind, Host, Selection, Tool, edits};
use crate::document::{Document, Revision, Shape};
use crate::geometry::Coord;

const ZOOM_STEP: f64 = 1.5;
/// The shortest line of a table has this many bytes.
const BYTES_A_ROW: usize = 8;

/// Whether the caller waits for a large edit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Wait,
    Background,
}

impl Canvas {
    /// Applies a request now, or queues it behind a task.
    pub(super) fn submit(
        &mut self,
        ctx: &Context,
        request: Request,
        document: &mut Document,
        host: &mut dyn Host,
    ) {
        self.enqueue(ctx, request, document);
        self.work(ctx, Pace::Background, document, host);
    }

    /// As [`Self::submit`], where the host is not at hand. What it may have a say in waits for the
    /// next frame.
    pub(super) fn submit_between_frames(
        &mut self,
        ctx: &Context,
        request: Request,
        document: &mut Document,
    ) {
        self.follow(document);
        let is_edit = matches!(request, Request::Action(action) if action.edit_kind().is_some());
        if self.host.is_present && (is_edit || self.is_busy() || !self.tasks.queue.is_empty()) {
            self.enqueue(ctx, request, document);
        } else {
            self.submit(ctx, request, document, &mut ());
        }
    }

    pub(super) fn enqueue(&mut self, ctx: &Context, request: Request, document: &mut Document) {
        let ends_gesture = matches!(request, Request::Escape) && self.pointer.gesture.is_some();
        if self.is_busy() && (request.can_go_first() || ends_gesture) {
            self.task_for(ctx, request, document);
        } else {
            self.tasks.queue.push(request);
        }
        ctx.request_repaint();
    }

    /// Takes up a finished task, and goes on with the requests that wait.
    pub(super) fn work(
        &mut self,
        ctx: &Context,
        pace: Pace,
        document: &mut Document,
        host: &mut dyn Host,
    ) {
        let mut adjusted = None;
        loop {
            self.follow(document);
            let before = document.scene().revision();
            let attempt = if let Some(running) = self.tasks.running.take() {
                match pace {
                    Pace::Wait => running.finish(document, &self.selection),
                    Pace::Background => match running.poll(ctx, document, &self.selection) {
                        Progress::Done(attempt) => *attempt,
                        Progress::Running(running) => return self.tasks.running = Some(running),
                    },
                }
            } else {
                let Some(task) = adjusted.take().or_else(|| self.next_task(ctx, document)) else {
                    return;
                };
                if pace == Pace::Background && !task.is_small(&self.selection) {
                    self.tasks.running = Some(Running::start(ctx, task, document, &self.selection));
                    continue;
                }
                task.attempt(document, &self.selection)
            };
            match attempt.conclude(document, |edit| host.adjust(edit)) {
                Verdict::Done(outcome) => self.take_outcome(ctx, *outcome, before, document),
                Verdict::Refused => self.figures.cancel_gesture(),
                Verdict::Adjusted(task) => adjusted = Some(task),
            }
        }
    }

    /// Applies the requests that wait, up to the first that takes time.
    fn next_task(&mut self, ctx: &Context, document: &mut Document) -> Option<Task> {
        loop {
            let request = self.tasks.queue.pop()?;
            self.tasks.latest = LatestTask {
                ends_gesture: matches!(request, Request::Drop(_) | Request::Nudge { .. }),
                is_selection_overruled: false,
            };
            if let Some(task) = self.task_for(ctx, request, document) {
                return Some(task);
            }
            self.follow(document);
        }
    }

    pub(super) fn allowed(&self, document: &Document) -> Allowed {
        Allowed {
            edits: !self.options.read_only && self.pointer.drag().is_none(),
            selecting: self.pointer.drag().is_none(),
            // What a task will leave is not known yet, so nothing is ruled out.
            has_selection: !self.selection.is_empty() || self.is_busy(),
            has_one_selected: self.selection.is_one_room(),
            undo: document.can_undo() || self.is_busy(),
            redo: document.can_redo() || self.is_busy(),
        }
    }

    fn take_outcome(
        &mut self,
        ctx: &Context,
        outcome: Result<Outcome, Error>,
        before: Revision,
        document: &mut Document,
    ) {
        if self.tasks.latest.ends_gesture {
            self.tasks.dropped = None;
            self.figures.end_gesture(before, document);
        }
        let Outcome { selection, effects } = match outcome {
            Ok(outcome) => outcome,
            Err(error) => {
                self.figures.cancel_gesture();
                return self.report(&error);
            }
        };
        let selection = Some(selection).filter(|_| !self.tasks.latest.is_selection_overruled);
        self.follow_to(document.scene(), selection);
        (effects.notices.into_iter()).for_each(|text| self.notices.say(text));
        if let Some((text, copied)) = effects.copied {
            ctx.copy_text(text);
            self.clipboard.copied = Some(copied);
        }
        let window = self.camera.view.window();
        let unseen = (self.selection.bounds())
            .filter(|bounds| effects.reveals_selection && !bounds.touches(window));
        if let Some(bounds) = effects.look_at.or(unseen) {
            self.look_at(bounds);
        } else if let Some(bounds) = self.selection.bounds().filter(|_| effects.frames_selection) {
            self.camera.keep_in_view(bounds);
        }
    }

    /// Does what takes no time, and returns the rest.
    fn task_for(
        &mut self,
        ctx: &Context,
        request: Request,
        document: &mut Document,
    ) -> Option<Task> {
        if self.takes_corners_back(&request) {
            return None;
        }
        let scene = document.scene();
        let allowed = self.allowed(document);
        match request {
            Request::Action(action) if allowed.includes(action) => {
                let task = self.task_for_action(ctx, action, document)?;
                return Some(task.of_kind(action.edit_kind()));
            }
            Request::Paste(text, pointer) if allowed.edits => {
                let is_in_place = self.clipboard.asked_paste.take() == Some(Action::PasteInPlace);
                return self.paste(text, pointer.filter(|_| !is_in_place), document);
            }
            Request::Nudge { by, .. } if allowed.edits && allowed.has_selection => {
                let by = self.on_screen(by);
                self.figures.begin_gesture(document);
                let nudge = Task::new(0, move |draft| edits::nudge(draft, by));
                return Some(nudge.of_kind(EditKind::Move));
            }
            Request::Action(_) | Request::Paste(..) | Request::Nudge { .. } => {}
            Request::TypeSize(text, pointer) => self.begin_sizing(text, pointer, document),
            Request::Edit(task) | Request::Drop(task) => return Some(task),
            Request::Click(reach, modifiers) => {
                if !modifiers.shift && !modifiers.alt {
                    // It is replaced anyway, and without it the task is small.
                    self.selection = Selection::default();
                }
                return Some(Task::new(0, move |draft| {
                    edits::click(draft, &reach, modifiers)
                }));
            }
            Request::Enclose(area) => {
                let size = scene.touching(area).take(task::SMALL + 1).count();
                return Some(Task::new(size, move |draft| edits::enclose(draft, area)));
            }
            Request::SecondaryClick(reach) => {
                let under = reach.under(scene);
                if !under.iter().any(|shape| self.selection.contains(shape)) {
                    self.selection = Selection::of_rooms(scene, under.first().copied());
                }
                self.pointer.under_menu =
                    under.into_iter().take(MAX_LISTED).map(Shape::id).collect();
            }
            Request::SelectOnly(id) => self.selection = Selection::of_ids(scene, [id]),
            Request::Tool(tool) => self.set_tool(tool),
            Request::Escape if self.pointer.gesture.is_some() => self.cancel_gesture(document),
            Request::Escape if self.in_hand.tool != Tool::Select => self.set_tool(Tool::Select),
            Request::Escape => self.selection = Selection::default(),
        }
        None
    }

    fn task_for_action(
        &mut self,
        ctx: &Context,
        action: Action,
        document: &Document,
    ) -> Option<Task> {
        let view = &mut self.camera.view;
        match action {
            Action::Undo => return Some(Task::new(document.undo_len(), edits::undo)),
            Action::Redo => return Some(Task::new(document.redo_len(), edits::redo)),
            Action::Copy => return Some(Task::new(0, edits::copy)),
            Action::Cut => {
                let cut = |draft: &mut Draft<'_>| {
                    edits::copy(draft)?;
                    edits::delete(draft)
                };
                return Some(Task::new(0, cut));
            }
            Action::Duplicate => {
                let step = view.grid_step();
                let by = self.on_screen([step, step]);
                return Some(Task::new(0, move |draft| edits::duplicate(draft, by)));
            }
            Action::Delete => return Some(Task::new(0, edits::delete)),
            Action::SelectAll => return Some(Task::new(document.scene().len(), edits::select_all)),
            Action::SelectConnected => {
                return Some(Task::new(document.scene().len(), edits::select_connected));
            }
            Action::JoinRoom => return Some(Task::new(0, edits::join_room)),
            Action::SplitRoom => return Some(Task::new(0, edits::split_room)),
            Action::BringToFront => return Some(Task::new(0, edits::bring_to_front)),
            Action::SendToBack => return Some(Task::new(0, edits::send_to_back)),
            Action::SelectNext | Action::SelectPrevious => {
                let is_upwards = action == Action::SelectNext;
                let size = document.scene().len();
                return Some(Task::new(size, move |draft| {
                    edits::select_next(draft, is_upwards)
                }));
            }
            Action::Rename => self.begin_renaming(document.scene()),
            Action::Paste | Action::PasteInPlace => {
                self.clipboard.asked_paste = Some(action);
                ctx.send_viewport_cmd(ViewportCommand::RequestPaste);
            }
            Action::ZoomIn => view.zoom(ZOOM_STEP, view.frame.center()),
            Action::ZoomOut => view.zoom(1.0 / ZOOM_STEP, view.frame.center()),
            Action::FitAll => self.camera.to_fit = Some(Fit::All),
            Action::FitSelection => self.camera.to_fit = self.selection.bounds().map(Fit::Bounds),
        }
        None
    }

    fn paste(
        &mut self,
        text: Arc<String>,
        pointer: Option<[Coord; 2]>,
        document: &Document,
    ) -> Option<Task> {
        // A finer precision rewrites every rectangle.
        let size = document.scene().len() + text.len() / BYTES_A_ROW;
        let paste = Paste {
            text,
            copied: self.clipboard.copied.clone(),
            layer: self.if_open(document.scene(), self.layer_in(document.scene()))?,
            pointer,
            grid_step: self.camera.view.grid_step(),
        };
        Some(Task::one_step(size, move |draft| paste.apply(draft)).of_kind(EditKind::Copy))
    }

    /// Steps to the right and down the screen, in the drawing's directions.
    pub(super) fn on_screen(&self, [right, down]: [Coord; 2]) -> [Coord; 2] {
        [
            right,
            down * self.camera.view.axes[1].scale.signum() as Coord,
        ]
    }
}
