//! The questions that block the window until they are answered. One is open at a time.

use std::path::{Path, PathBuf};
use std::task::Poll;

use egui::{Align, Frame, Id, Label, Layout, Modal, ScrollArea, Ui};
use rectunion::background::Job;

use super::import::ImportDialog;
use super::loaded::Loaded;
use super::purpose::Purpose;
use crate::app::intent::{Intent, ReadRequest};
use crate::app::journal::Orphan;
use crate::app::modal::{self, Answer, buttons, heading};
use crate::app::origin::OnDisk;
use crate::app::text::file_name;

pub enum Dialog {
    Failure {
        title: String,
        cause: String,
        then: Option<Intent>,
    },
    Unsaved {
        intent: Intent,
        on_disk: OnDisk,
    },
    /// The source has changed or gone while the window was in the background.
    SourceChanged {
        on_disk: OnDisk,
        has_edits: bool,
    },
    /// A document whose checksum does not match.
    HandEdited(Box<Loaded>),
    /// The desktop's file dialog is open.
    Pick {
        purpose: Purpose,
        job: Job<Option<PathBuf>>,
        chosen: Option<PathBuf>,
    },
    Replace(PathBuf, Purpose),
    /// The chosen path is that of a file which was read.
    ReplaceSource(Source, PathBuf, Purpose),
    /// Something else has written the file that Save would replace.
    Overtaken(PathBuf, Option<Intent>),
    /// With the names of the cells.
    TopCell(ReadRequest, Vec<String>),
    Import(Box<ImportDialog>),
    /// Asks about the last of the orphans. `then` is what the command line asked for.
    Recover {
        orphans: Vec<Orphan>,
        then: Option<Intent>,
    },
}

#[derive(Clone, Copy)]
pub enum Source {
    Import,
    Picture,
}

impl Dialog {
    pub fn show(&mut self, ctx: &egui::Context, document: &str) -> Option<Answer> {
        match self {
            Self::Pick { job, chosen, .. } => {
                // An empty modal dims the window meanwhile.
                (Modal::new(Id::unique("desktop dialog")).frame(Frame::NONE)).show(ctx, |_| {});
                let Poll::Ready(path) = job.poll() else {
                    return None;
                };
                *chosen = path.flatten();
                Some(Answer::Accept)
            }
            _ => modal::show(ctx, |ui| self.ask(ui, document)),
        }
    }

    fn ask(&mut self, ui: &mut Ui, document: &str) -> Option<Answer> {
        use Answer::*;
        match self {
            Self::Failure { title, cause, .. } => {
                heading(ui, title);
                ui.add(Label::new(cause.as_str()).selectable(true));
                buttons(ui, &[("OK", Accept)])
            }
            Self::Unsaved { intent, on_disk } => ask_unsaved(ui, document, intent, *on_disk),
            Self::SourceChanged { on_disk, has_edits } => {
                ask_source_changed(ui, document, *on_disk, *has_edits)
            }
            Self::HandEdited(loaded) => {
                heading(
                    ui,
                    &format!("{} was edited by hand, or is damaged", loaded.origin.name),
                );
                ui.label(
                    "Its checksum does not match, but every line can be read. It can be opened as \
                     an import, which Save does not write over.",
                );
                buttons(ui, &[("Open anyway", Accept), ("Cancel", Cancel)])
            }
            Self::ReplaceSource(source, path, _) => ask_replace_source(ui, *source, path),
            Self::Pick { .. } => None,
            Self::Replace(path, _) => {
                heading(ui, &format!("Replace {}?", file_name(path)));
                ui.label(format!("{} exists already.", path.display()));
                buttons(ui, &[("Replace", Accept), ("Cancel", Cancel)])
            }
            Self::Overtaken(..) => {
                heading(ui, &format!("{document} has changed on disk"));
                ui.label("Another window or program has written it since it was opened here.");
                let choices = [
                    ("Save as…", Accept),
                    ("Overwrite", Decline),
                    ("Cancel", Cancel),
                ];
                buttons(ui, &choices)
            }
            Self::Import(dialog) => dialog.ask(ui),
            Self::TopCell(ReadRequest { path, options, .. }, cells) => {
                heading(ui, "Choose a cell");
                ui.label(format!(
                    "{} has {} top cells.",
                    file_name(path),
                    cells.len()
                ));
                let is_chosen = list_cells(ui, cells, &mut options.cell);
                buttons(ui, &[("Open", Accept), ("Cancel", Cancel)]).or(is_chosen.then_some(Accept))
            }
            Self::Recover { orphans, .. } => {
                heading(ui, "Recover unsaved work?");
                let orphan = orphans.last()?;
                ui.label(format!(
                    "A window ended without saving {}, last edited {}.",
                    orphan.name,
                    orphan.age()
                ));
                if orphans.len() > 1 {
                    ui.weak("There is older work too. After recovering this, start Rectunion again for that.");
                }
                buttons(
                    ui,
                    &[("Recover", Accept), ("Discard", Decline), ("Later", Cancel)],
                )
            }
        }
    }
}

fn ask_replace_source(ui: &mut Ui, source: Source, path: &Path) -> Option<Answer> {
    let (role, loss) = match source {
        Source::Import => (
            "the file that was imported",
            "Replacing it destroys whatever the editor did not read from it, such as other \
             columns, other shapes and hidden layers.",
        ),
        Source::Picture => (
            "the picture under the drawing",
            "Replacing it destroys the picture, with any other pages. The document has no copy.",
        ),
    };
    heading(ui, &format!("{} is {role}", file_name(path)));
    ui.label(loss);
    let choices = [
        ("Choose another name", Answer::Accept),
        ("Replace it anyway", Answer::Decline),
        ("Cancel", Answer::Cancel),
    ];
    buttons(ui, &choices)
}

fn ask_unsaved(ui: &mut Ui, document: &str, intent: &Intent, on_disk: OnDisk) -> Option<Answer> {
    let mut choices = vec![("Save", Answer::Accept), ("Don't save", Answer::Decline)];
    match on_disk {
        OnDisk::Unchanged => {
            heading(ui, &format!("Save the changes to {document}?"));
            ui.label("They will be lost otherwise.");
        }
        OnDisk::Changed(_) => {
            heading(ui, &format!("{document} has changed on disk"));
            ui.label("The drawing in this window will be lost unless it is saved.");
            choices.push(("Reload", Answer::Reload));
        }
        OnDisk::Gone => {
            heading(ui, &format!("{document} is no longer on disk"));
            ui.label("The drawing in this window will be lost unless it is saved.");
        }
    }
    if let Intent::Open(ReadRequest { path, .. }) = intent {
        ui.label(format!("{} is opened next.", file_name(path)));
    }
    choices.push(("Cancel", Answer::Cancel));
    buttons(ui, &choices)
}

fn ask_source_changed(
    ui: &mut Ui,
    document: &str,
    on_disk: OnDisk,
    has_edits: bool,
) -> Option<Answer> {
    if on_disk == OnDisk::Gone {
        heading(ui, &format!("{document} is no longer on disk"));
        ui.label("It has been deleted or moved. The drawing in this window is whole.");
        return buttons(ui, &[("Save", Answer::Accept), ("Later", Answer::Cancel)]);
    }
    heading(ui, &format!("{document} has changed on disk"));
    let mut choices = [
        ("Reload", Answer::Reload),
        ("Keep this version", Answer::Cancel),
    ];
    if has_edits {
        ui.label("Reloading it would discard the edits made in this window.");
        // Enter must not be the key that loses work.
        choices.reverse();
    } else {
        ui.label("Another window or program has written it since it was opened here.");
    }
    buttons(ui, &choices)
}

/// Says whether a cell was double-clicked.
fn list_cells(ui: &mut Ui, cells: &[String], chosen: &mut Option<String>) -> bool {
    let mut is_double_click = false;
    if chosen.is_none() {
        *chosen = cells.first().cloned();
    }
    ui.spacing_mut().item_spacing.y = 2.0;
    let height = (modal::room(ui.ctx()).y - 30.0).min(260.0);
    let list = ScrollArea::vertical()
        .max_height(height)
        .min_scrolled_height(height);
    list.show_rows(ui, 24.0, cells.len(), |ui, rows| {
        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
            for cell in &cells[rows] {
                is_double_click |= ui
                    .selectable_value(chosen, Some(cell.clone()), cell)
                    .double_clicked();
            }
        });
    });
    is_double_click
}
