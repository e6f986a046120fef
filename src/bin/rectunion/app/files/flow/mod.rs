//! What follows from each request and each answer.

mod adopting;
mod tasks;

use std::path::{Path, PathBuf};

use egui::Event;
use rectunion::background::Job;
use rectunion::formats::ReadOptions;

use super::chooser::{Chooser, Question};
use super::dialog::{Dialog, Source};
use super::import::ImportDialog;
use super::purpose::Purpose;
use super::task::Task;
use super::{destination, opening};
use crate::app::intent::{Intent, ReadRequest};
use crate::app::journal::{Journal, Orphan};
use crate::app::modal::Answer;
use crate::app::origin::OnDisk;
use crate::app::saved::SavedState;
use crate::app::workspace::Workspace;
use crate::sources::{is_within, pictures_of};

pub struct Files {
    journal: Journal,
    chooser: Chooser,
    task: Option<Task>,
    dialog: Option<Dialog>,
    /// How the source was read, and so how to reload it.
    read_with: Box<ReadOptions>,
    /// The state of the source that the user has been told of.
    noticed: OnDisk,
    /// Whether to look at the source as soon as nothing else is going on.
    has_regained_focus: bool,
    /// The user has agreed to close the window.
    is_leaving: bool,
}

impl Files {
    /// Offers to recover unsaved work, and goes on to `first`.
    pub fn start(
        workspace: &mut Workspace,
        recovery: &Path,
        chooser: Chooser,
        first: Option<Intent>,
    ) -> Self {
        let orphans = Orphan::find_all(recovery);
        let mut files = Self {
            journal: Journal::start(recovery, &workspace.ctx),
            chooser,
            task: None,
            dialog: None,
            read_with: Box::default(),
            noticed: OnDisk::Unchanged,
            has_regained_focus: false,
            is_leaving: false,
        };
        files.offer_recovery(workspace, orphans, first);
        files
    }

    pub fn task(&self) -> Option<&Task> {
        self.task.as_ref()
    }

    pub fn is_choosing(&self) -> bool {
        matches!(self.dialog, Some(Dialog::Pick { .. }))
    }

    pub fn is_leaving(&self) -> bool {
        self.is_leaving
    }

    pub fn journal_failure(&self) -> Option<String> {
        self.journal.failure()
    }

    /// A load blocks it too, because edits made meanwhile would be lost.
    pub fn blocks_window(&self) -> bool {
        self.dialog.is_some() || self.task.as_ref().is_some_and(Task::replaces_document)
    }

    pub fn record(&mut self, workspace: &Workspace) {
        let is_unsaved = workspace.is_modified() && !self.is_leaving;
        (self.journal).record(workspace.scene(), &workspace.origin, is_unsaved);
    }

    /// Takes up a finished task, and looks at the source when the window comes to the front.
    pub fn keep_up(&mut self, workspace: &mut Workspace) {
        if let Some(result) = self.task.as_ref().and_then(Task::poll)
            && let Some(task) = self.task.take()
        {
            self.finish(workspace, task, result);
        }
        let gains_focus = |event: &Event| *event == Event::WindowFocused(true);
        self.has_regained_focus |= (workspace.ctx).input(|it| it.events.iter().any(gains_focus));
        let is_idle = self.task.is_none()
            && self.dialog.is_none()
            && !workspace.canvas.is_dragging()
            && !workspace.canvas.is_busy();
        if is_idle && std::mem::take(&mut self.has_regained_focus) {
            let has_edits = workspace.is_modified();
            if self.notice_source(workspace) {
                let on_disk = self.noticed;
                self.dialog = Some(Dialog::SourceChanged { on_disk, has_edits });
            }
        }
    }

    pub fn request(&mut self, workspace: &mut Workspace, intent: Intent) {
        if let Some(task) = self.task.as_mut().filter(|it| !it.replaces_document()) {
            task.then = Some(intent);
            return;
        }
        self.task = None;
        self.notice_source(workspace);
        if !workspace.is_modified() || intent.keeps_document() {
            self.proceed(workspace, intent);
        } else if !self.is_choosing() {
            let on_disk = self.noticed;
            self.dialog = Some(Dialog::Unsaved { intent, on_disk });
        }
    }

    /// Saves in place if that is allowed, and otherwise asks where.
    pub fn save(&mut self, workspace: &mut Workspace, then: Option<Intent>) {
        let origin = &workspace.origin;
        match origin.source.clone().filter(|_| origin.is_own) {
            Some(path) if self.task.is_none() && matches!(origin.on_disk(), OnDisk::Changed(_)) => {
                self.dialog = Some(Dialog::Overtaken(path, then));
            }
            Some(path) => self.use_path(workspace, path, Purpose::Save(then)),
            None => self.pick(workspace, Purpose::Save(then)),
        }
    }

    pub fn pick(&mut self, workspace: &Workspace, purpose: Purpose) {
        let near = (workspace.origin.source.as_ref()).or(workspace.preferences.recent.first());
        let folder = (near.and_then(|path| path.parent()).map(Path::to_owned))
            .unwrap_or_else(|| std::env::current_dir().unwrap_or_default());
        let name = destination::suggested_name(&purpose, &folder, &workspace.origin);
        let question = Question::new(&purpose, &folder, &name);
        let (chooser, ctx) = (self.chooser.clone(), workspace.ctx.clone());
        let job = Job::start(
            "dialog",
            move || ctx.request_repaint(),
            move |_| (chooser.ask)(question),
        );
        let chosen = None;
        self.dialog = Some(Dialog::Pick {
            purpose,
            job,
            chosen,
        });
    }

    /// Asks how the source is to be read, and then reads it again.
    pub fn ask_for_options(&mut self, workspace: &Workspace) {
        let dialog = |reading| Dialog::Import(Box::new(ImportDialog::new(reading, false)));
        self.dialog = self.last_reading(workspace).map(dialog);
    }

    pub fn show_dialog(&mut self, workspace: &mut Workspace) {
        let Some(dialog) = &mut self.dialog else {
            (self.task)
                .take_if(|task| task.replaces_document() && task.show_blocking(&workspace.ctx));
            return;
        };
        if let Some(answer) = dialog.show(&workspace.ctx, &workspace.origin.name)
            && let Some(dialog) = self.dialog.take()
        {
            self.answer(workspace, dialog, answer);
            workspace.ctx.request_repaint();
        }
    }

    fn last_reading(&self, workspace: &Workspace) -> Option<ReadRequest> {
        let mut reading = ReadRequest::of(workspace.origin.source.clone()?, self.read_with.clone());
        reading.is_settled = true;
        Some(reading)
    }

    /// Says whether the source has changed or gone since the last look. The drawing is then the
    /// only copy, and counts as unsaved.
    fn notice_source(&mut self, workspace: &mut Workspace) -> bool {
        let on_disk = workspace.origin.on_disk();
        let is_news = std::mem::replace(&mut self.noticed, on_disk) != on_disk;
        let is_lost = is_news && on_disk != OnDisk::Unchanged;
        if is_lost {
            workspace.saved = SavedState::default();
        }
        is_lost
    }

    /// Asks about each orphan until one is recovered, and goes on to `then`.
    fn offer_recovery(
        &mut self,
        workspace: &mut Workspace,
        orphans: Vec<Orphan>,
        then: Option<Intent>,
    ) {
        if !orphans.is_empty() {
            self.dialog = Some(Dialog::Recover { orphans, then });
        } else if let Some(intent) = then {
            self.request(workspace, intent);
        }
    }

    fn answer(&mut self, workspace: &mut Workspace, dialog: Dialog, answer: Answer) {
        use Answer::*;
        match (dialog, answer) {
            (Dialog::Unsaved { intent, .. }, Accept) => self.save(workspace, Some(intent)),
            (Dialog::Unsaved { intent, .. }, Decline) => self.proceed(workspace, intent),
            (Dialog::Unsaved { .. } | Dialog::SourceChanged { .. }, Reload) => {
                if let Some(reading) = self.last_reading(workspace) {
                    self.proceed(workspace, Intent::Open(reading));
                }
            }
            (Dialog::SourceChanged { .. }, Accept) => self.save(workspace, None),
            (
                Dialog::Failure {
                    then: Some(intent), ..
                },
                _,
            ) => self.request(workspace, intent),
            (
                Dialog::Pick {
                    purpose,
                    chosen: Some(path),
                    ..
                },
                _,
            ) => self.take_choice(workspace, path, purpose),
            // The dialog may have been cancelled, or the desktop may have none to show.
            (Dialog::Pick { purpose, .. }, _) if purpose.writes() => {
                (workspace.toasts).warn("Nothing was saved, since no file was chosen");
            }
            (Dialog::Replace(path, purpose), Accept)
            | (Dialog::ReplaceSource(_, path, purpose), Decline) => {
                self.use_path(workspace, path, purpose)
            }
            (Dialog::ReplaceSource(.., purpose), Accept) => self.pick(workspace, purpose),
            (Dialog::Overtaken(_, then), Accept) => self.pick(workspace, Purpose::Save(then)),
            (Dialog::Overtaken(path, then), Decline) => {
                self.use_path(workspace, path, Purpose::Save(then))
            }
            (Dialog::TopCell(reading, _), Accept) => self.proceed(workspace, Intent::Open(reading)),
            (Dialog::Import(dialog), Accept) if dialog.follows_request => {
                self.proceed(workspace, Intent::Open(dialog.reading.clone()));
            }
            (Dialog::Import(dialog), Accept) => {
                self.request(workspace, Intent::Open(dialog.reading.clone()));
            }
            (Dialog::HandEdited(loaded), Accept) => self.adopt(workspace, *loaded),
            (Dialog::Recover { then, .. }, Cancel) => {
                self.offer_recovery(workspace, Vec::new(), then)
            }
            (Dialog::Recover { mut orphans, then }, _) => match orphans.pop() {
                Some(orphan) if answer == Accept => {
                    self.load(workspace, &orphan.name.clone(), then, |ctx, _| {
                        opening::recover(ctx, orphan)
                    });
                }
                orphan => {
                    orphan.into_iter().for_each(Orphan::discard);
                    self.offer_recovery(workspace, orphans, then);
                }
            },
            _ => {}
        }
    }

    fn take_choice(&mut self, workspace: &mut Workspace, chosen: PathBuf, purpose: Purpose) {
        let path = destination::completed(chosen.clone(), &purpose);
        let is_confirmed = self.chooser.confirms_replacing && path == Ok(chosen);
        let mut pictures = pictures_of(workspace.scene().settings(), workspace.scene().pages());
        let is_picture = path
            .as_ref()
            .is_ok_and(|path| pictures.any(|it| is_within(path, it)));
        drop(pictures);
        self.dialog = Some(match path {
            Err(cause) => Dialog::Failure {
                title: "Nothing was written".to_owned(),
                cause,
                then: None,
            },
            Ok(path) if !purpose.writes() => {
                return self.use_path(workspace, path, purpose);
            }
            Ok(path) if is_picture => Dialog::ReplaceSource(Source::Picture, path, purpose),
            Ok(path) if workspace.origin.imports.include(&path) => {
                Dialog::ReplaceSource(Source::Import, path, purpose)
            }
            Ok(path) if path.exists() && !is_confirmed => Dialog::Replace(path, purpose),
            Ok(path) => return self.use_path(workspace, path, purpose),
        });
    }
}
