//! Starting a task for each intent and path, and taking up what comes of it.

use std::path::PathBuf;

use egui::ViewportCommand;
use rectunion::formats::{ErrorKind, Progress, ReadOptions};

use super::{Files, adopting};
use crate::app::files::dialog::Dialog;
use crate::app::files::import::ImportDialog;
use crate::app::files::loaded::Loaded;
use crate::app::files::task::{Kind, Task};
use crate::app::files::work::{self, Contents, Failure, Outcome};
use crate::app::files::{Purpose, opening};
use crate::app::intent::Intent;
use crate::app::origin::{OnDisk, Origin};
use crate::app::saved::SavedState;
use crate::app::text::{capitalised, file_name};
use crate::app::workspace::Workspace;
use crate::{report, sources};

impl Files {
    /// Carries out an intent to which unsaved work is no obstacle.
    pub(super) fn proceed(&mut self, workspace: &Workspace, intent: Intent) {
        self.dialog = None;
        match intent {
            Intent::Quit => {
                self.is_leaving = true;
                workspace.ctx.send_viewport_cmd(ViewportCommand::Close);
            }
            Intent::New => self.load(workspace, "a new document", None, |ctx, _| {
                opening::blank(ctx)
            }),
            Intent::Sample(sample) => self.load(workspace, sample.name(), None, move |ctx, _| {
                opening::sample(ctx, sample)
            }),
            Intent::Open(reading) => {
                let scene = workspace.scene().clone();
                self.load(
                    workspace,
                    &file_name(&reading.path),
                    None,
                    move |ctx, progress| opening::open(ctx, reading, &scene, progress),
                );
            }
            Intent::Page(index) => {
                let scene = workspace.scene().clone();
                let name = scene
                    .pages()
                    .get(index)
                    .map_or("", |it| it.title())
                    .to_owned();
                self.load(workspace, &name, None, move |ctx, _| {
                    opening::page(ctx, &scene, index)
                });
            }
            Intent::PictureFolder(path) => {
                let scene = workspace.scene().clone();
                self.load(workspace, &file_name(&path), None, move |ctx, progress| {
                    opening::picture_folder(ctx, &scene, path, progress)
                });
            }
            Intent::Picture(path) => self.load(workspace, &file_name(&path), None, |ctx, _| {
                opening::picture(ctx, path)
            }),
            Intent::Pasted(image) => {
                self.load(workspace, "the pasted picture", None, move |ctx, _| {
                    opening::pasted(ctx, &image)
                })
            }
        }
    }

    pub(super) fn load(
        &mut self,
        workspace: &Workspace,
        name: &str,
        then: Option<Intent>,
        work: impl FnOnce(&egui::Context, &Progress) -> Result<Outcome, Failure> + Send + 'static,
    ) {
        let ctx = workspace.ctx.clone();
        let work = move |progress: &Progress| work(&ctx, progress);
        self.task = Some(Task::start(&workspace.ctx, Kind::Open, name, then, work));
    }

    pub(super) fn use_path(&mut self, workspace: &mut Workspace, path: PathBuf, purpose: Purpose) {
        let (kind, write, then): (_, work::Write, _) = match purpose {
            Purpose::Save(then) => (Kind::Save, work::save, then),
            Purpose::Export => (Kind::Export, work::export, None),
            Purpose::ExportOutline => (Kind::Export, work::export_outline, None),
            Purpose::ExportReport => (Kind::Export, work::export_report, None),
            other => {
                let intent = other.intent_to_read(path);
                return self.request(workspace, intent);
            }
        };
        if let Some(task) = &self.task {
            return (workspace.toasts).warn(format!("Not done: wait until {} ends", task.title()));
        }
        let subject = Contents {
            scene: workspace.scene().clone(),
            title: workspace.origin.name.clone(),
            imports: workspace.origin.imports.clone(),
            paper: workspace.preferences.paper,
        };
        let name = file_name(&path);
        let work = move |progress: &Progress| write(&subject, path, progress);
        self.task = Some(Task::start(&workspace.ctx, kind, &name, then, work));
    }

    pub(super) fn finish(
        &mut self,
        workspace: &mut Workspace,
        mut task: Task,
        result: Result<Outcome, Failure>,
    ) {
        let mut then = task.then.take();
        match result {
            Ok(Outcome::Loaded(loaded)) => {
                self.adopt(workspace, *loaded);
                // Recovered work may be of the very file that was to be opened next.
                then.take_if(|intent| intent.opens(&workspace.origin));
            }
            Ok(Outcome::HandEdited(loaded)) => self.dialog = Some(Dialog::HandEdited(loaded)),
            Ok(Outcome::Ambiguous(reading, cells)) => {
                self.dialog = Some(Dialog::TopCell(reading, cells))
            }
            Ok(Outcome::NeedsOptions(reading)) => {
                self.dialog = Some(Dialog::Import(Box::new(ImportDialog::new(reading, true))));
            }
            Ok(Outcome::Added(drawing, imports, notices)) => {
                workspace.origin.imports.add(imports);
                adopting::add_layers(workspace, drawing);
                notices.tell(&mut workspace.toasts);
            }
            Ok(Outcome::Page(index, picture)) => adopting::turn_to(workspace, index, picture),
            Ok(Outcome::Pages(pages)) => adopting::set_pages(workspace, *pages),
            Ok(Outcome::Picture(decoded)) => adopting::put_under(workspace, decoded),
            Ok(Outcome::Saved(mut origin, revision)) => {
                workspace.saved = SavedState::at(revision);

                (workspace.toasts).tell(format!("Saved {}", origin.name));
                origin.imports = workspace.origin.imports.clone();
                (origin.source.iter()).for_each(|path| origin.imports.forget_path(path));
                self.set_origin(workspace, origin, Box::default());
            }
            Ok(Outcome::Exported(path, notices)) => {
                (workspace.toasts).tell(format!("Exported {}", path.display()));
                if !notices.is_empty() {
                    let plain = |it: &String| capitalised(it);
                    workspace
                        .toasts
                        .warn(notices.iter().map(plain).collect::<Vec<_>>().join("\n"));
                }
                if (workspace.origin.source.as_ref())
                    .is_some_and(|it| sources::is_within(&path, it))
                {
                    // The user has just been asked about this very change.
                    self.notice_source(workspace);
                }
            }
            Err(Failure::File(error) | Failure::Report(report::Error::File(error)))
                if matches!(error.kind(), ErrorKind::Cancelled) =>
            {
                return workspace.toasts.tell("Cancelled. Nothing was written.");
            }
            Err(failure) => {
                let title = task.failure_title();
                let cause = failure.to_string();
                // After a failed save the work must stay. After a failed load there is none.
                let then = then.filter(|_| task.replaces_document());
                return self.dialog = Some(Dialog::Failure { title, cause, then });
            }
        }
        if let Some(intent) = then {
            self.request(workspace, intent);
        }
    }

    pub(super) fn adopt(&mut self, workspace: &mut Workspace, loaded: Loaded) {
        let (mut origin, read_with, orphan) = adopting::replace_document(workspace, loaded);
        self.journal.restart(orphan);
        if let Some(source) = origin.source.as_ref().filter(|_| !origin.is_own) {
            origin.imports.note_path(source);
        }
        self.set_origin(workspace, origin, read_with);
    }

    fn set_origin(
        &mut self,
        workspace: &mut Workspace,
        origin: Origin,
        read_with: Box<ReadOptions>,
    ) {
        if let Some(path) = &origin.source {
            workspace.preferences.note_recent(path);
        }
        workspace.origin = origin;
        self.read_with = read_with;
        self.noticed = OnDisk::Unchanged;
    }
}
