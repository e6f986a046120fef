//! Choosing a path: in the desktop's dialog, or by typing if there is none.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::task::Poll;

use egui::text::{CCursor, CCursorRange};
use egui::{Align, Button, Frame, Id, Layout, Modal, ScrollArea, TextEdit, Ui};
use rectunion::background::Job;

use super::destination;
use super::intent::Purpose;
use super::question::Reply;
use crate::app::modal::{self, Answer, buttons, heading};
use crate::app::text::file_name;

const MAX_LISTED: usize = 500;

pub struct Picker {
    purpose: Purpose,
    typed: String,
    /// Why the typed path was refused.
    refusal: Option<String>,
    /// The entries that continue the text that they were listed for.
    listing: Option<(String, Vec<String>)>,
    desktop: Option<Job<Reply>>,
    chosen: Option<PathBuf>,
}

pub struct Choice {
    pub purpose: Purpose,
    /// The path with its extension, or why it will not do.
    pub path: Result<PathBuf, String>,
    /// Whether the desktop's dialog has asked already about replacing this very file.
    pub is_confirmed: bool,
}

impl Picker {
    pub fn new(purpose: Purpose, suggested: &Path, desktop: Option<Job<Reply>>) -> Self {
        Self {
            purpose,
            typed: suggested.display().to_string(),
            refusal: None,
            listing: None,
            desktop,
            chosen: None,
        }
    }

    pub fn is_on_the_desktop(&self) -> bool {
        self.desktop.is_some()
    }

    /// Dims the window until the desktop's dialog has answered, or turned out not to exist.
    pub fn wait_for_desktop(&mut self, ctx: &egui::Context) -> Option<Answer> {
        (Modal::new(Id::unique("desktop dialog")).frame(Frame::NONE)).show(ctx, |_| {});
        let Poll::Ready(reply) = self.desktop.as_ref()?.poll() else {
            return None;
        };
        self.desktop = None;
        ctx.request_repaint();
        match reply? {
            Reply::Chosen(path) => {
                self.chosen = Some(path);
                Some(Answer::Accept)
            }
            Reply::Cancelled => Some(Answer::Cancel),
            Reply::NoDialog => None,
        }
    }

    pub fn ask(&mut self, ui: &mut Ui) -> Option<Answer> {
        heading(ui, self.purpose.title());
        match (&self.refusal, &self.purpose) {
            (Some(refusal), _) => ui.colored_label(ui.visuals().error_fg_color, refusal),
            (None, purpose) if !purpose.writes() => ui.weak("Type a path, or choose below."),
            (None, purpose) => ui.weak(format!(
                "Type a path that ends in .{}",
                purpose.extensions().join(", .")
            )),
        };
        let field = TextEdit::singleline(&mut self.typed)
            .margin(6)
            .return_key(None);
        let mut field = field.desired_width(f32::INFINITY).show(ui);
        let id = field.response.id;
        self.refusal.take_if(|_| field.response.changed());
        let is_first_frame = self.listing.is_none();
        let mut is_replaced = self.list(ui);
        let mut answer = buttons(
            ui,
            &[
                (self.purpose.button(), Answer::Accept),
                ("Cancel", Answer::Cancel),
            ],
        );
        if answer == Some(Answer::Accept)
            && !self.purpose.is_for_folder()
            && (self.typed.trim().is_empty() || self.typed_path().is_dir())
        {
            self.typed = self.typed_path().join("").display().to_string();
            answer = None;
            is_replaced = true;
        }
        if answer == Some(Answer::Accept) {
            self.refusal = destination::completed(self.typed_path(), &self.purpose).err();
            answer = answer.filter(|_| self.refusal.is_none());
            ui.ctx().request_repaint();
        }
        if is_replaced || is_first_frame || ui.memory(|memory| memory.focused().is_none()) {
            let end = CCursor::new(self.typed.chars().count());
            field
                .state
                .cursor
                .set_char_range(Some(CCursorRange::one(end)));
            field.state.store(ui.ctx(), id);
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        answer
    }

    pub fn into_choice(self) -> Choice {
        let path = self.chosen.clone().unwrap_or_else(|| self.typed_path());
        let path = destination::completed(path, &self.purpose);
        Choice {
            is_confirmed: self.chosen.as_ref() == path.as_ref().ok(),
            path,
            purpose: self.purpose,
        }
    }

    fn typed_path(&self) -> PathBuf {
        let path = Path::new(self.typed.trim());
        match path.strip_prefix("~").ok().zip(std::env::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None => path.to_owned(),
        }
    }

    /// Lists the typed folder, and says whether a click has replaced the text.
    fn list(&mut self, ui: &mut Ui) -> bool {
        let path = self.typed_path();
        let (folder, start) = if self.typed.ends_with(std::path::is_separator) {
            (path.as_path(), String::new())
        } else {
            (path.parent().unwrap_or(&path), file_name(&path))
        };
        let is_opening = !self.purpose.writes();
        if self
            .listing
            .as_ref()
            .is_none_or(|(text, _)| *text != self.typed)
        {
            let filter = if is_opening { start.as_str() } else { "" };
            self.listing = Some((self.typed.clone(), entries(folder, filter)));
        }
        let entries = self
            .listing
            .as_ref()
            .map_or(&[][..], |(_, entries)| entries);
        let mut clicked = None;
        let height = (modal::room(ui.ctx()).y - 60.0).min(200.0);
        let list = ScrollArea::vertical()
            .auto_shrink(false)
            .max_height(height)
            .min_scrolled_height(height);
        list.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
                for entry in entries {
                    if ui
                        .add(Button::selectable(false, entry.as_str()).truncate())
                        .clicked()
                    {
                        clicked = Some(entry);
                    }
                }
            });
        });
        let Some(entry) = clicked else { return false };
        let mut next = if entry.trim_end_matches(MAIN_SEPARATOR) == ".." {
            folder.parent().unwrap_or(folder).join("")
        } else {
            folder.join(entry)
        };
        if !is_opening && entry.ends_with(MAIN_SEPARATOR) {
            next.push(start);
        }
        self.typed = next.display().to_string();
        true
    }
}

/// The folder's parent, then its folders and its files whose names begin with `start`.
fn entries(folder: &Path, start: &str) -> Vec<String> {
    let found = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut found: Vec<_> = found
        .filter_map(|entry| entry.file_name().into_string().ok())
        .filter(|name| name.starts_with(start) && (!name.starts_with('.') || !start.is_empty()))
        .take(MAX_LISTED)
        .map(|name| (!folder.join(&name).is_dir(), name))
        .collect();
    found.sort();
    let shown = |(is_file, name)| {
        if is_file {
            name
        } else {
            format!("{name}{MAIN_SEPARATOR}")
        }
    };
    std::iter::once((false, "..".to_owned()))
        .chain(found)
        .map(shown)
        .collect()
}
