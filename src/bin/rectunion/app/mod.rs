//! The desktop editor: a window around the canvas, with files, panels and crash recovery.

mod about;
mod allocator;
mod canvas_area;
mod colors;
mod command;
mod derived;
mod edit;
mod editor;
mod figures_table;
mod files;
mod frame_log;
mod help;
mod host;
mod icon;
mod images;
mod imports;
mod intent;
mod journal;
mod menus;
mod miniature;
mod modal;
mod notices;
mod number;
mod origin;
mod pages;
mod panel;
mod preferences;
mod prompt;
mod samples;
mod saved;
mod shortcuts;
mod status;
#[cfg(test)]
mod tests;
mod text;
mod theme;
mod toasts;
mod tools;
mod underlay;
mod units;
mod visible;
mod welcome;
mod widgets;
mod window_command;
mod workspace;

use std::path::PathBuf;

use rectunion::formats::ReadOptions;

use editor::Editor;
use frame_log::FrameLog;
use preferences::Preferences;

const APP_ID: &str = "rectunion";
const ICON: &[u8] = include_bytes!("../../../../assets/rectunion.png");

/// Why there is no window.
#[derive(Debug, thiserror::Error)]
#[error(
    "cannot open a window ({0}): there is no display or no OpenGL, though `rectunion measure FILE` needs neither"
)]
pub struct NoWindow(String);

/// Shows the editor, on `file` if there is one, until its window is closed.
pub fn run(file: Option<PathBuf>, options: ReadOptions) -> Result<(), NoWindow> {
    let native = eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default()
            .with_title("Rectunion")
            .with_app_id(APP_ID)
            .with_inner_size([1280.0, 800.0])
            .with_min_inner_size([560.0, 340.0])
            .with_drag_and_drop(true)
            .with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default()),
        // There are no gradients, and a software renderer pays for it in every pixel.
        dithering: false,
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(|builder| {
            // That menu would take Cmd+Q and end the process, with no question about unsaved work.
            winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(builder, false);
        })),
        ..Default::default()
    };
    let create = move |creation: &eframe::CreationContext<'_>| {
        let preferences = (creation.storage).and_then(|it| eframe::get_value(it, eframe::APP_KEY));
        let data = eframe::storage_dir(APP_ID).unwrap_or_else(|| std::env::temp_dir().join(APP_ID));
        let preferences: Preferences = preferences.unwrap_or_default();
        let file = file.map(|path| (path, options));
        let editor = Editor::new(
            &creation.egui_ctx,
            preferences,
            &data.join("recovery"),
            files::desktop_chooser(creation),
            file,
        )?;
        let window = Window {
            editor,
            log: FrameLog::from_environment(),
        };
        Ok(Box::new(window) as Box<dyn eframe::App>)
    };
    eframe::run_native(APP_ID, native, Box::new(create)).map_err(|error| {
        // winit starts its messages with a place in its own source.
        let text = error.to_string();
        let cause = text
            .lines()
            .next()
            .and_then(|line| line.rsplit(": ").next());
        NoWindow(cause.unwrap_or_default().to_owned())
    })
}

/// The editor as eframe sees it. Tests drive the editor without this.
struct Window {
    editor: Editor,
    log: Option<FrameLog>,
}

impl eframe::App for Window {
    /// Runs while the window is hidden too, so that closing it then still asks first.
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.editor.keep_up();
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        let started = std::time::Instant::now();
        self.editor.show(ui);
        if let Some(log) = &mut self.log {
            log.record(started, frame.info().cpu_usage);
        }
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, eframe::APP_KEY, &self.editor.preferences());
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.extreme_bg_color.to_normalized_gamma_f32()
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
