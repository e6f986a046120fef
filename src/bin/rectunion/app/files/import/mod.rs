//! The dialog in which the user says how a file is to be read, and sees what comes of it.

mod choices;
mod columns;
mod remedies;

use egui::{Label, ScrollArea, Sense, Ui, vec2};
use rectunion::formats::{self, ErrorKind, Import, Message, Preview, Progress, Remedy};

use crate::app::derived::Derived;
use crate::app::intent::ReadRequest;
use crate::app::miniature::Miniature;
use crate::app::modal::{self, Answer, heading};
use crate::app::notices::Notices;
use crate::app::text::{capitalised, count, file_name, plain};
use columns::Roles;

pub use remedies::has_control;

const WIDTH: f32 = 680.0;
const MINIATURE: egui::Vec2 = vec2(150.0, 100.0);

pub struct ImportDialog {
    pub reading: ReadRequest,
    /// Whether unsaved work has been asked about already.
    pub follows_request: bool,
    roles: Roles,
    /// How often the options have changed. They are no key themselves, since they may return to
    /// those of a cancelled trial.
    changes: u64,
    trial: Derived<u64, Trial>,
    /// That of the trial under way, which other options make pointless.
    progress: Progress,
}

/// What reading the file with some options gives.
struct Trial {
    preview: Preview,
    outcome: Result<Summary, String>,
    /// Those of the error, or of all the notices.
    remedies: Vec<Remedy>,
}

struct Summary {
    lines: Vec<String>,
    miniature: Miniature,
}

/// Whether it lacks shapes that an option would bring.
pub fn is_incomplete(import: &Import) -> bool {
    import.skipped.iter().any(|it| has_control(&it.message()))
}

/// Whether other options might get past this error.
pub fn may_help(error: &formats::Error, reading: &ReadRequest, progress: &Progress) -> bool {
    let is_table = || {
        matches!(
            formats::preview(&reading.path, &reading.options, progress),
            Ok(Preview::Table { .. })
        )
    };
    match error.kind() {
        // What is said of a foreign format is about another file.
        ErrorKind::Unsupported(_) | ErrorKind::Io(_) | ErrorKind::Cancelled => false,
        ErrorKind::Ambiguous(_) | ErrorKind::NotFound(_) if is_table() => true,
        _ => has_control(&error.message()),
    }
}

impl ImportDialog {
    pub fn new(mut reading: ReadRequest, follows_request: bool) -> Self {
        reading.is_settled = true;
        Self {
            reading,
            follows_request,
            roles: Roles::default(),
            changes: 0,
            trial: Derived::default(),
            progress: Progress::new(),
        }
    }

    pub fn ask(&mut self, ui: &mut Ui) -> Option<Answer> {
        let room = modal::room(ui.ctx());
        ui.set_width(room.x.min(WIDTH));
        heading(
            ui,
            &format!("How is {} to be read?", file_name(&self.reading.path)),
        );
        self.trial.poll();
        let had_list_open = egui::Popup::is_any_open(ui.ctx());
        let before = self.reading.options.clone();
        ScrollArea::vertical()
            .max_height(room.y)
            .min_scrolled_height(room.y)
            .show(ui, |ui| self.contents(ui));
        if self.reading.options != before {
            self.note_change();
        }
        self.try_options(ui.ctx());
        if had_list_open {
            // That Esc has closed the list.
            ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Escape));
        }
        let is_ready = self.is_current() && self.trial.value().is_some_and(|it| it.outcome.is_ok());
        let name = if self.reading.is_added {
            "Import"
        } else {
            "Open"
        };
        modal::buttons_if(
            ui,
            is_ready,
            &[(name, Answer::Accept), ("Cancel", Answer::Cancel)],
        )
    }

    fn note_change(&mut self) {
        self.changes += 1;
        self.progress.cancel();
    }

    fn is_current(&self) -> bool {
        self.trial.key() == Some(&self.changes)
    }

    fn contents(&mut self, ui: &mut Ui) {
        let is_current = self.is_current();
        let Some(trial) = self.trial.value() else {
            ui.weak("Reading…");
            return;
        };
        let options = &mut self.reading.options;
        if let Preview::Table { rows, .. } = &trial.preview {
            ui.weak("Say what the columns hold. Until you do, they are recognised if they can be.");
            self.roles.show(ui, rows, options);
            ui.add_space(4.0);
        }
        choices::show(ui, &trial.preview, options);
        ui.separator();
        ui.multiply_opacity(if is_current { 1.0 } else { 0.4 });
        ui.vertical(|ui| {
            // Or the dialog would jump under the pointer whenever a result arrives.
            ui.set_min_height(MINIATURE.y);
            match &trial.outcome {
                Ok(summary) => summary.show(ui),
                Err(cause) => drop(ui.colored_label(ui.visuals().error_fg_color, cause)),
            }
            if let Some(remedy) = remedies::offer(ui, &trial.remedies, options)
                && let Preview::Table { rows, .. } = &trial.preview
            {
                self.roles.follow(remedy, rows, options);
            }
        });
    }

    fn try_options(&mut self, ctx: &egui::Context) {
        if self.is_current() || self.trial.is_running() {
            return;
        }
        self.progress = Progress::new();
        let progress = self.progress.clone();
        let ReadRequest { path, options, .. } = self.reading.clone();
        self.trial.request(ctx, self.changes, move || {
            let import = formats::read(&path, &options, &progress);
            let messages = match &import {
                Ok(import) => import.messages().collect(),
                Err(error) => vec![error.message()],
            };
            let not_yet =
                |error| plain(&error).replacen(&format!("{}: ", path.display()), "Not yet: ", 1);
            Trial {
                // Not cancelled with the read, since the controls depend on it.
                preview: formats::preview(&path, &options, &Progress::new())
                    .unwrap_or(Preview::Other),
                outcome: import.map(|it| Summary::of(&it)).map_err(not_yet),
                remedies: messages
                    .iter()
                    .flat_map(|it| it.remedies())
                    .cloned()
                    .collect(),
            }
        });
    }
}

impl Drop for ImportDialog {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl Summary {
    fn of(import: &Import) -> Self {
        let first_page = import.pages.as_ref().map(|it| it.drawing(0));
        let drawing = first_page.as_ref().unwrap_or(&import.drawing);
        let parts = import
            .pages
            .iter()
            .flat_map(|it| it.pages.iter())
            .flat_map(|it| &it.parts);
        let rects = import.drawing.rects().count() + parts.map(|it| it.rects.len()).sum::<usize>();
        let mut lines = vec![format!(
            "Rectangles: {}.  Layers: {}.",
            count(rects),
            count(drawing.layers.len())
        )];
        if let Some(paged) = &import.pages {
            lines[0] += &format!("  Pages: {}.", count(paged.pages.len()));
        }
        if let Some(first) = drawing.rects().next() {
            let [x0, y0, x1, y1] =
                <[i64; 4]>::from(first).map(|it| drawing.settings.format_position(it));
            lines.push(format!("The first is from ({x0}, {y0}) to ({x1}, {y1})."));
        }
        lines.extend(notices_of(import, true).lines);
        let miniature = Miniature::of(drawing);
        Self { lines, miniature }
    }

    fn show(&self, ui: &mut Ui) {
        ui.horizontal_top(|ui| {
            let (area, _) = ui.allocate_exact_size(MINIATURE, Sense::hover());
            ui.painter()
                .rect_filled(area, 6.0, ui.visuals().extreme_bg_color);
            self.miniature.paint(ui.painter(), area.shrink(6.0));
            ui.vertical(|ui| {
                self.lines
                    .iter()
                    .for_each(|line| drop(ui.add(Label::new(line).wrap())))
            });
        });
    }
}

/// An import's remarks beyond these are only counted.
const MAX_NOTICES: usize = 8;

/// `is_by_image` says that the editor shows one image at a time, in pixels if it can.
pub fn notices_of(import: &Import, is_by_image: bool) -> Notices {
    let applies = |message: &Message| !is_by_image || message.holds_for_one_image();
    let messages: Vec<_> = import.messages().filter(applies).collect();
    let plain = |message: &Message| capitalised(&message.cause());
    let mut lines: Vec<_> = messages.iter().take(MAX_NOTICES).map(plain).collect();
    if messages.len() > MAX_NOTICES {
        lines.push(format!("and {} more", messages.len() - MAX_NOTICES));
    }
    Notices {
        lines,
        suggest_options: messages.iter().any(has_control),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_option_changed_and_changed_back_during_a_read_is_tried_again() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("long.csv");
        std::fs::write(
            &path,
            "x0,y0,x1,y1\n".to_owned() + &"0,0,2,3\n".repeat(100_000),
        )
        .unwrap();
        let ctx = egui::Context::default();
        let mut dialog = ImportDialog::new(ReadRequest::of(path, Box::default()), false);
        dialog.try_options(&ctx);
        // There and back, so that the options are those of the cancelled trial.
        dialog.note_change();
        dialog.note_change();
        while !dialog.is_current() {
            std::thread::yield_now();
            dialog.trial.poll();
            dialog.try_options(&ctx);
        }
        let summary = dialog.trial.value().unwrap().outcome.as_ref().unwrap();
        assert_eq!(summary.lines[0], "Rectangles: 100,000.  Layers: 1.");
    }
}
