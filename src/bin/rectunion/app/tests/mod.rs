//! The whole editor, driven through its widgets and keys, with no display.

mod checks;
mod exports;
mod files;
mod imports;
mod layouts;
mod pages;
mod panels;
mod pictures;
mod plans;
mod sources;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crossbeam_channel::{Receiver, Sender, unbounded};
use egui::{Event, Key, Modifiers, OutputCommand, Pos2, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use rectunion::formats::ReadOptions;

use super::editor::Editor;
use super::files::{Chooser, Question};
use super::preferences::Preferences;
use super::workspace::Workspace;

struct Session(Harness<'static, Option<Editor>>, FileDialog);

/// The user's end of the desktop's file dialog.
struct FileDialog {
    questions: Receiver<Question>,
    answers: Sender<Option<PathBuf>>,
}

impl Session {
    /// Keeps its recovery data in `home`.
    fn start(home: &Path, file: Option<PathBuf>) -> Self {
        let recovery = home.join("recovery");
        let (ask, questions) = unbounded();
        let (answers, answered) = unbounded();
        let chooser = Chooser {
            ask: Arc::new(move |question| {
                ask.send(question).ok()?;
                answered.recv().ok()?
            }),
            confirms_replacing: false,
        };
        let show = move |ui: &mut egui::Ui, editor: &mut Option<Editor>| {
            let editor = editor.get_or_insert_with(|| {
                let file = file.clone().map(|path| (path, ReadOptions::default()));
                Editor::new(
                    ui.ctx(),
                    Preferences::default(),
                    &recovery,
                    chooser.clone(),
                    file,
                )
                .unwrap()
            });
            editor.keep_up();
            editor.show(ui);
        };
        let mut session = Self(
            Harness::builder()
                .with_size([1280.0, 800.0])
                .with_step_dt(0.05)
                .build_ui_state(show, None),
            FileDialog { questions, answers },
        );
        session.settle();
        session
    }

    fn with_file(home: &Path, name: &str, text: &str) -> Self {
        let path = home.join(name);
        std::fs::write(&path, text).unwrap();
        Self::start(home, Some(path))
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

    /// Clicks a button of the import dialog, which is disabled until another thread has tried the options.
    #[track_caller]
    fn accept(&mut self, label: &str) -> &mut Self {
        self.wait_until(|it| !it.0.get_by_label(label).accesskit_node().is_disabled())
            .click(label)
    }

    fn key(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.0.key_press_modifiers(modifiers, key);
        self.settle()
    }

    /// Replaces the text of the focused field, and presses Enter.
    fn enter(&mut self, text: &str) -> &mut Self {
        self.key(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.to_owned()));
        self.key(Modifiers::NONE, Key::Enter)
    }

    /// Ends the file dialog that is open.
    #[track_caller]
    fn answer(&mut self, choose: impl FnOnce(Question) -> Option<PathBuf>) -> &mut Self {
        assert!(self.editor().files.is_choosing());
        let question = self.1.questions.recv().unwrap();
        self.1.answers.send(choose(question)).unwrap();
        self.wait_until(|it| !it.editor().files.is_choosing())
    }

    #[track_caller]
    fn pick(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.answer(|_| Some(path.as_ref().to_owned()))
    }

    #[track_caller]
    fn pick_suggested(&mut self) -> &mut Self {
        self.answer(|question| Some(question.folder.join(question.name?)))
    }

    fn fill(&mut self, field: &str, text: &str) -> &mut Self {
        self.start_typing(field, text)
            .key(Modifiers::NONE, Key::Enter)
    }

    fn start_typing(&mut self, field: &str, text: &str) -> &mut Self {
        self.0.get_by_role_and_label(Role::TextInput, field).click();
        self.settle().key(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.to_owned()));
        self.settle()
    }

    /// Types a line on the canvas.
    fn write(&mut self, text: &str) -> &mut Self {
        self.0.event(Event::Text(text.to_owned()));
        self.settle().key(Modifiers::NONE, Key::Enter)
    }

    fn choose(&mut self, list: &str, entry: &str) -> &mut Self {
        // A dialog shows some lists only once another thread has looked at the file.
        self.wait_until(|it| it.0.query_by_role_and_label(Role::ComboBox, list).is_some());
        self.0.get_by_role_and_label(Role::ComboBox, list).click();
        self.settle().click(entry)
    }

    /// Runs frames until another thread has done its part.
    #[track_caller]
    fn wait_until(&mut self, mut is_done: impl FnMut(&mut Self) -> bool) -> &mut Self {
        for _ in 0..5_000 {
            if is_done(self) {
                return self.settle();
            }
            std::thread::sleep(std::time::Duration::from_millis(4));
            self.0.step();
        }
        panic!("it never happened");
    }

    #[track_caller]
    fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(|it| it.shows(text))
    }

    /// What a button puts on the clipboard.
    fn copied_by(&mut self, button: &str) -> String {
        self.0.get_by_label(button).click();
        self.0.step();
        let copied = |command: &OutputCommand| match command {
            OutputCommand::CopyText(text) => Some(text.clone()),
            _ => None,
        };
        self.0
            .output()
            .platform_output
            .commands
            .iter()
            .find_map(copied)
            .unwrap()
    }

    fn drag(&mut self, from: [i64; 2], to: [i64; 2]) -> &mut Self {
        let [from, to] = [from, to].map(|[x, y]| self.workspace().canvas.to_screen(x, y));
        self.drag_on_screen(from, to)
    }

    fn drag_on_screen(&mut self, from: Pos2, to: Pos2) -> &mut Self {
        self.0.hover_at(from);
        self.0.drag_at(from);
        self.0.hover_at(to);
        self.0.drop_at(to);
        self.settle()
    }

    fn click_at(&mut self, pos: Pos2) -> &mut Self {
        self.0.hover_at(pos);
        self.0.drag_at(pos);
        self.0.drop_at(pos);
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

fn save_picture(path: &Path, width: u32, height: u32) -> PathBuf {
    let pixel = |x: u32, y: u32| image::Rgb([x as u8, y as u8, 0]);
    image::RgbImage::from_fn(width, height, pixel)
        .save(path)
        .unwrap();
    path.to_owned()
}
