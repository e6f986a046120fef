//! A load, save or export on its own thread, with progress and cancelling.

use std::task::Poll;
use std::time::{Duration, Instant};

use egui::{Color32, Frame, Id, Modal, Sense, Ui, vec2};
use rectunion::background::Job;
use rectunion::formats::Progress;

use super::work::{Failure, Outcome};
use crate::app::intent::Intent;
use crate::app::modal;

/// A load that ends sooner than this shows no dialog, which would only flash.
const QUIET_START: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Open,
    Save,
    Export,
}

/// Dropping it cancels the work.
pub struct Task {
    /// What to do once it has succeeded.
    pub then: Option<Intent>,
    kind: Kind,
    name: String,
    started: Instant,
    progress: Progress,
    result: Job<Result<Outcome, Failure>>,
}

impl Task {
    pub fn start(
        ctx: &egui::Context,
        kind: Kind,
        name: &str,
        then: Option<Intent>,
        work: impl FnOnce(&Progress) -> Result<Outcome, Failure> + Send + 'static,
    ) -> Self {
        let progress = Progress::new();
        let shared = progress.clone();
        let ctx = ctx.clone();
        Self {
            then,
            kind,
            name: name.to_owned(),
            started: Instant::now(),
            progress,
            result: Job::start(
                "files",
                move || ctx.request_repaint(),
                move |_| work(&shared),
            ),
        }
    }

    pub fn title(&self) -> String {
        let verb = match self.kind {
            Kind::Open => "Opening",
            Kind::Save => "Saving",
            Kind::Export => "Exporting",
        };
        format!("{verb} {}", self.name)
    }

    pub fn failure_title(&self) -> String {
        let verb = match self.kind {
            Kind::Open => "open",
            Kind::Save => "save",
            Kind::Export => "export",
        };
        format!("Could not {verb} {}", self.name)
    }

    pub fn replaces_document(&self) -> bool {
        self.kind == Kind::Open
    }

    /// Blocks the window and shows the progress. Returns whether the user has cancelled.
    pub fn show_blocking(&self, ctx: &egui::Context) -> bool {
        if let Some(left) = QUIET_START.checked_sub(self.started.elapsed()) {
            let unseen = Modal::new(Id::unique("loading")).backdrop_color(Color32::TRANSPARENT);
            unseen.frame(Frame::NONE).show(ctx, |_| {});
            ctx.request_repaint_after(left);
            return false;
        }
        modal::show(ctx, |ui| {
            modal::heading(ui, &self.title());
            self.progress_bar(ui, ui.available_width());
            modal::cancel_button(ui)
        })
    }

    pub fn poll(&self) -> Option<Result<Outcome, Failure>> {
        match self.result.poll() {
            Poll::Pending => None,
            Poll::Ready(result) => Some(result.unwrap_or(Err(Failure::Stopped))),
        }
    }

    pub fn cancel(&self) {
        self.progress.cancel();
    }

    /// Fills as far as the work has got, or sweeps to and fro while that is unknown.
    pub fn progress_bar(&self, ui: &mut Ui, width: f32) {
        let (track, _) = ui.allocate_exact_size(vec2(width, 6.0), Sense::hover());
        let sweep = (ui.ctx().time() * 2.5).sin() as f32 * 0.375 + 0.375;
        let [from, to] = match self.progress.fraction().filter(|&done| done < 1.0) {
            Some(done) => [0.0, done],
            None => [sweep, sweep + 0.25],
        };
        let bar = track
            .with_min_x(track.min.x + from * width)
            .with_max_x(track.min.x + to * width);
        ui.painter()
            .rect_filled(track, 3.0, ui.visuals().faint_bg_color);
        ui.painter()
            .rect_filled(bar, 3.0, crate::app::theme::accent(ui));
        ui.ctx().request_repaint_after(Duration::from_millis(80));
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.cancel();
    }
}
