//! The whole editor, driven through its widgets and keys, with no display.

mod files;
mod panels;
mod sources;

use std::path::{Path, PathBuf};

use egui::{Event, Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use rectunion::formats::ReadOptions;

use super::editor::Editor;
use super::preferences::Preferences;
use super::workspace::Workspace;

struct Session(Harness<'static, Option<Editor>>);

impl Session {
    /// Keeps its recovery data in `home`.
    fn start(home: &Path, file: Option<PathBuf>) -> Self {
        let recovery = home.join("recovery");
        let show = move |ui: &mut egui::Ui, editor: &mut Option<Editor>| {
            let editor = editor.get_or_insert_with(|| {
                let file = file.clone().map(|path| (path, ReadOptions::default()));
                Editor::new(ui.ctx(), Preferences::default(), &recovery, None, file).unwrap()
            });
            editor.keep_up();
            editor.show(ui);
        };
        let mut session = Self(
            Harness::builder()
                .with_size([1280.0, 800.0])
                .with_step_dt(0.05)
                .build_ui_state(show, None),
        );
        session.settle();
        session
    }

    fn editor(&self) -> &Editor {
        self.0.state().as_ref().unwrap()
    }

    fn workspace(&self) -> &Workspace {
        &self.editor().workspace
    }

    /// Runs frames until no task is left and the figures are current.
    fn settle(&mut self) -> &mut Self {
        self.0.step();
        while self.editor().files.task().is_some() || self.workspace().canvas.is_busy() {
            std::thread::sleep(std::time::Duration::from_millis(2));
            self.0.step();
        }
        self.workspace()
            .document
            .figures(std::time::Duration::MAX)
            .unwrap();
        self.0.run_steps(4);
        self
    }

    fn click(&mut self, label: &str) -> &mut Self {
        self.0.get_by_label(label).click();
        self.settle()
    }

    fn key(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.0.key_press_modifiers(modifiers, key);
        self.settle()
    }

    /// Replaces the text of the focused field, and presses Enter.
    fn enter(&mut self, text: impl AsRef<Path>) -> &mut Self {
        self.key(Modifiers::COMMAND, Key::A);
        self.0
            .event(Event::Text(text.as_ref().display().to_string()));
        self.key(Modifiers::NONE, Key::Enter)
    }

    fn drag(&mut self, from: [i64; 2], to: [i64; 2]) -> &mut Self {
        let [from, to] = [from, to].map(|[x, y]| self.workspace().canvas.to_screen(x, y));
        self.0.hover_at(from);
        self.0.drag_at(from);
        self.0.hover_at(to);
        self.0.drop_at(to);
        self.settle()
    }

    fn close_window(&mut self) -> &mut Self {
        let window = self.0.input_mut().viewports.entry(egui::ViewportId::ROOT);
        window.or_default().events.push(egui::ViewportEvent::Close);
        self.settle()
    }

    fn shows(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    fn rects(&self) -> Vec<[i64; 4]> {
        self.workspace()
            .document
            .scene()
            .to_drawing()
            .rects()
            .map(Into::into)
            .collect()
    }
}
