//! The editor's parts, the order of one frame, and the one place that carries out commands.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use egui::{CentralPanel, Frame, Margin, Panel, Response, Ui, UiBuilder, ViewportCommand, vec2};
use rectunion::canvas::{Canvas, Tool};
use rectunion::document::Document;
use rectunion::formats::ReadOptions;

use super::command::{Command, WindowCommand};
use super::files::{Desktop, Files, Intent, Purpose};
use super::origin::Origin;
use super::panel::{self, Sidebar};
use super::preferences::Preferences;
use super::saved::SavedState;
use super::shortcuts::Shortcuts;
use super::toasts::Toasts;
use super::workspace::Workspace;
use super::{figures_table, help, menus, status, theme, welcome};

const SIDEBAR_WIDTH: f32 = 300.0;
const STATUS_HEIGHT: f32 = 24.0;

pub struct Editor {
    pub workspace: Workspace,
    pub files: Files,
    pub title: String,
    sidebar: Sidebar,
    shortcuts: Shortcuts,
    /// Commands that need the whole document. They wait for what is being typed, and for the canvas.
    waiting: VecDeque<Command>,
    shows_help: bool,
}

impl Editor {
    pub fn new(
        ctx: &egui::Context,
        preferences: Preferences,
        recovery: &Path,
        desktop: Option<Desktop>,
        file: Option<(PathBuf, ReadOptions)>,
    ) -> Result<Self, rectunion::Error> {
        theme::install(ctx);
        ctx.set_theme(preferences.theme);
        ctx.options_mut(|options| options.zoom_with_keyboard = false);
        let document = Document::new()?;
        let mut canvas = Canvas::new();
        canvas.set_tool(Tool::Rectangle);
        // The window is cleared to that colour, which under a software renderer is far quicker.
        canvas.options_mut().paper = false;
        preferences.set_switches(canvas.options_mut());
        let mut workspace = Workspace {
            ctx: ctx.clone(),
            saved: SavedState::at(document.scene().revision()),
            document,
            canvas,
            origin: Origin::untitled(),
            toasts: Toasts::default(),
            preferences,
        };
        let first = file.map(|(path, options)| Intent::Open(path, Box::new(options)));
        Ok(Self {
            files: Files::start(&mut workspace, recovery, desktop, first),
            workspace,
            title: String::new(),
            sidebar: Sidebar::default(),
            shortcuts: Shortcuts::default(),
            waiting: VecDeque::new(),
            shows_help: false,
        })
    }

    pub fn preferences(&self) -> Preferences {
        let mut preferences = self.workspace.preferences.clone();
        preferences.note_switches(self.workspace.canvas.options().clone());
        preferences
    }

    /// The part of a frame that draws nothing.
    pub fn keep_up(&mut self) {
        let ctx = self.workspace.ctx.clone();
        self.files.keep_up(&mut self.workspace);
        if ctx.input(|input| input.viewport().close_requested()) && !self.files.is_leaving() {
            self.shows_help = false;
            if ctx.text_edit_focused() && !self.is_blocked() || self.workspace.canvas.is_busy() {
                self.waiting.push_back(Command::Window(WindowCommand::Quit));
            } else {
                self.files.request(&mut self.workspace, Intent::Quit);
            }
            if !self.files.is_leaving() {
                ctx.send_viewport_cmd(ViewportCommand::CancelClose);
                ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
            }
        }
        self.record();
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        let was_blocked = self.is_blocked();
        self.shortcuts.release(&ctx);
        if !was_blocked {
            self.take_input(&ctx);
        }
        let bar = (Frame::NONE.fill(ui.visuals().panel_fill)).inner_margin(Margin::symmetric(8, 4));
        let mut commands = Vec::new();
        let workspace = &mut self.workspace;
        (Panel::top("menus").frame(bar)).show(ui, |ui| menus::show(ui, workspace, &mut commands));
        let status = Panel::bottom("status").frame(bar).show(ui, |ui| {
            let (_, area) = ui.allocate_space(vec2(ui.available_width(), STATUS_HEIGHT));
            area
        });
        let side = (Panel::right("sidebar").resizable(false)).exact_size(SIDEBAR_WIDTH);
        let places = (side.frame(bar.inner_margin(0)))
            .show(ui, |ui| self.sidebar.show(ui, workspace, &mut commands))
            .inner;
        self.submit(commands);

        let shown = self.workspace.scene().revision();
        let selected = self.workspace.canvas.selection().clone();
        let mut commands = Vec::new();
        let canvas = CentralPanel::no_frame()
            .show(ui, |ui| self.show_canvas(ui, was_blocked, &mut commands))
            .inner;
        let workspace = &mut self.workspace;
        let pointed_at = canvas.hover_pos().map(|pos| workspace.canvas.point_at(pos));
        // After the canvas, so that the figures are those of this frame's picture.
        panel::show_figures(ui, places, workspace, &mut commands);
        let status_ui =
            &mut ui.new_child(UiBuilder::new().id_salt("status").max_rect(status.inner));
        status::show(status_ui, workspace, &self.files, pointed_at, &mut commands);
        self.submit(commands);

        if self.shows_help {
            self.shows_help = !help::show(&ctx);
        } else {
            self.files.show_dialog(&mut self.workspace);
        }
        self.record();
        let is_behind = shown != self.workspace.scene().revision()
            || selected != *self.workspace.canvas.selection();
        if is_behind || was_blocked != self.is_blocked() {
            ctx.request_repaint();
        }
    }

    fn take_input(&mut self, ctx: &egui::Context) {
        let canvas = &self.workspace.canvas;
        if !canvas.is_dragging() {
            let shortcut = self.shortcuts.take(ctx, canvas.is_busy());
            self.waiting.extend(shortcut.map(Command::Window));
        }
        if let Some(file) = ctx.input(|input| input.raw.dropped_files.first().cloned()) {
            let intent = Intent::open(file.path().to_owned());
            self.waiting.push_back(Command::Replace(intent));
        }
        if !self.waiting.is_empty() && ctx.text_edit_focused() {
            // The field yields its text when it is next shown, which is before the command runs.
            ctx.memory_mut(egui::Memory::stop_text_input);
        }
    }

    fn show_canvas(
        &mut self,
        ui: &mut Ui,
        was_blocked: bool,
        commands: &mut Vec<Command>,
    ) -> Response {
        let is_blocked = self.is_blocked();
        let workspace = &mut self.workspace;
        let response = workspace.canvas.show(ui, &mut workspace.document).response;
        // Keys belong to the canvas unless something else has asked for them.
        let is_free = ui.memory(|memory| memory.focused().is_none());
        if is_blocked {
            response.surrender_focus();
        } else if is_free && !was_blocked && !egui::Popup::is_any_open(ui.ctx()) {
            response.request_focus();
        }
        if self.files.task().is_none() {
            commands.extend(welcome::show(ui, response.rect, workspace));
        }
        workspace.toasts.show(ui.ctx(), response.rect);
        welcome::show_drop_target(ui, response.rect);
        response
    }

    fn submit(&mut self, commands: Vec<Command>) {
        for command in commands {
            match command {
                Command::Canvas(_) | Command::Edit(_) => self.run(command),
                _ => self.waiting.push_back(command),
            }
        }
        while !self.workspace.canvas.is_busy()
            && !self.is_blocked()
            && let Some(command) = self.waiting.pop_front()
        {
            self.run(command);
        }
    }

    fn run(&mut self, command: Command) {
        let workspace = &mut self.workspace;
        let files = &mut self.files;
        workspace.ctx.request_repaint();
        match command {
            Command::Canvas(action) => {
                (workspace.canvas).request(&workspace.ctx, action, &mut workspace.document);
            }
            Command::Edit(edit) => edit.apply(workspace),
            Command::CopyFigures => figures_table::copy(workspace),
            Command::Replace(intent) => files.request(workspace, intent),
            Command::Window(command) => match command {
                WindowCommand::New => files.request(workspace, Intent::New),
                WindowCommand::Open => files.pick(workspace, Purpose::Open),
                WindowCommand::Save => files.save(workspace, None),
                WindowCommand::SaveAs => files.pick(workspace, Purpose::Save(None)),
                WindowCommand::Export => files.pick(workspace, Purpose::Export),
                WindowCommand::ExportOutline => files.pick(workspace, Purpose::ExportOutline),
                WindowCommand::Quit => files.request(workspace, Intent::Quit),
                WindowCommand::Help => self.shows_help = true,
            },
        }
    }

    fn is_blocked(&self) -> bool {
        self.shows_help || self.files.blocks_window()
    }

    /// Brings the journal and the window's title up to date.
    fn record(&mut self) {
        let workspace = &mut self.workspace;
        workspace.saved.follow(workspace.document.scene());
        self.files.record(workspace);
        let mark = if workspace.is_modified() { "*" } else { "" };
        let title = format!("{mark}{} - Rectunion", workspace.origin.name);
        if title != self.title {
            (workspace.ctx).send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}
