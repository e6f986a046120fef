//! The editor's parts, the order of one frame, and the one place that carries out commands.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use egui::{CentralPanel, Frame, Margin, Panel, Response, Ui, UiBuilder, ViewportCommand, vec2};
use rectunion::canvas::{Canvas, Tool};
use rectunion::document::{Document, Transaction};
use rectunion::formats::ReadOptions;

use super::command::Command;
use super::edit::{DocumentEdit, SettingsChange};
use super::files::{Chooser, Files, Purpose};
use super::intent::{Intent, ReadRequest};
use super::menus::{self, Menus};
use super::origin::Origin;
use super::pages::{PageEdit, PageList};
use super::panel::{self, Panels};
use super::preferences::Preferences;
use super::prompt::Prompt;
use super::saved::SavedState;
use super::shortcuts::Shortcuts;
use super::tools::ToolCommand;
use super::units::{Numbers, Unit};
use super::window_command::WindowCommand;
use super::workspace::Workspace;
use super::{about, canvas_area, figures_table, help, status, theme, welcome};

const STATUS_HEIGHT: f32 = 24.0;

/// A dialog that is only for reading.
#[derive(Clone, Copy)]
enum Sheet {
    Help,
    About,
}

pub struct Editor {
    pub workspace: Workspace,
    pub files: Files,
    pub title: String,
    panels: Panels,
    shortcuts: Shortcuts,
    /// Commands that need the whole document. They wait for what is being typed, and for the canvas.
    waiting: VecDeque<Command>,
    sheet: Option<Sheet>,
    prompt: Option<Prompt>,
    /// Keeps the edits of a slider in one step.
    held_step: Option<Transaction>,
}

impl Editor {
    pub fn new(
        ctx: &egui::Context,
        preferences: Preferences,
        recovery: &Path,
        chooser: Chooser,
        file: Option<(PathBuf, ReadOptions)>,
    ) -> Result<Self, rectunion::Error> {
        theme::install(ctx);
        ctx.set_theme(preferences.theme);
        ctx.options_mut(|options| options.zoom_with_keyboard = false);
        let document = Document::new()?;
        let mut canvas = Canvas::new();
        canvas.set_tool(Tool::Rectangle);
        let options = canvas.options_mut();
        options.take_off_tools = true;
        options.typing = true;
        options.rooms = true;
        options.rounds_areas = true;
        options.holds_still = true;
        preferences.set_switches(options);
        let mut workspace = Workspace {
            ctx: ctx.clone(),
            saved: SavedState::at(document.scene().revision()),
            document,
            canvas,
            origin: Origin::untitled(),
            toasts: Default::default(),
            preferences,
            underlay: Default::default(),
            tools: Default::default(),
        };
        let first =
            file.map(|(path, options)| Intent::read(ReadRequest::of(path, Box::new(options))));
        Ok(Self {
            files: Files::start(&mut workspace, recovery, chooser, first),
            workspace,
            title: String::new(),
            panels: Panels::default(),
            shortcuts: Shortcuts::default(),
            waiting: VecDeque::new(),
            sheet: None,
            prompt: None,
            held_step: None,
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
            self.sheet = None;
            self.prompt = None;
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
        let menus = &mut Menus {
            is_modified: workspace.is_modified(),

            canvas: &mut workspace.canvas,
            document: &mut workspace.document,
            preferences: &mut workspace.preferences,
            origin: &workspace.origin,
            tools: &workspace.tools,
        };
        (Panel::top("menus").frame(bar)).show(ui, |ui| menus::show(ui, menus, &mut commands));
        let status = Panel::bottom("status").frame(bar).show(ui, |ui| {
            let (_, area) = ui.allocate_space(vec2(ui.available_width(), STATUS_HEIGHT));
            area
        });
        workspace
            .tools
            .keep_up(&ctx, &workspace.document, workspace.canvas.is_dragging());
        let places = self.panels.show(ui, workspace, &mut commands);
        if let Some(view) = &mut workspace.tools.schedule {
            let (scene, toasts) = (workspace.document.scene(), &mut workspace.toasts);
            let paper = workspace.preferences.paper;
            panel::schedule::show(
                ui,
                view,
                scene,
                &workspace.canvas,
                paper,
                toasts,
                &mut commands,
            );
        }
        if !commands.iter().any(|it| matches!(it, Command::HoldStep))
            && let Some(step) = self.held_step.take()
        {
            workspace.document.commit(step);
        }
        self.submit(commands);

        let shown = self.workspace.scene().revision();
        let selected = self.workspace.canvas.selection().clone();
        let mut commands = Vec::new();
        let response = CentralPanel::no_frame()
            .show(ui, |ui| self.show_canvas(ui, was_blocked, &mut commands))
            .inner;
        let Workspace {
            canvas,
            document,
            underlay,
            tools,
            ..
        } = &mut self.workspace;
        let pointed_at = response.hover_pos().map(|pos| canvas.point_at(pos));
        // After the canvas, so that the figures are those of this frame's picture.
        // The canvas may have turned the page.
        tools.pages.follow(&ctx, document);
        panel::show_figures(ui, places, canvas, document, &tools.pages, &mut commands);
        let status_ui =
            &mut ui.new_child(UiBuilder::new().id_salt("status").max_rect(status.inner));
        status::show(
            status_ui,
            canvas,
            underlay,
            document.scene().settings(),
            &self.files,
            pointed_at,
            &mut commands,
        );
        self.submit(commands);

        if let Some(sheet) = self.sheet {
            let is_closed = match sheet {
                Sheet::Help => help::show(&ctx),
                Sheet::About => about::show(&ctx),
            };
            self.sheet = (!is_closed).then_some(sheet);
        } else if let Some(prompt) = &mut self.prompt {
            if let Some(edit) = prompt.show(&ctx, self.workspace.scene()) {
                self.prompt = None;
                self.submit(Vec::from_iter(edit.map(Command::Edit)));
            }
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
            let takes_letters = self.workspace.scene().pages().len() > 1 && !canvas.awaits_name();
            let shortcut = self.shortcuts.take(ctx, canvas.is_busy(), takes_letters);
            self.waiting.extend(shortcut.map(Command::Window));
        }
        if let Some(file) = ctx.input(|input| input.raw.dropped_files.first().cloned()) {
            let intent = Intent::open(file.path().to_owned());
            self.waiting.push_back(Command::File(intent));
        }
        self.waiting
            .extend(Intent::take_pasted_picture(ctx).map(Command::File));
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
        let Workspace {
            canvas,
            document,
            underlay,
            tools,
            toasts,
            ..
        } = workspace;
        for notice in underlay.follow(ui.ctx(), document.scene().settings()) {
            toasts.warn(notice);
        }
        let response = canvas_area::show(ui, canvas, document, underlay, tools);
        if let Some(ends) = canvas_area::take_scale_marks(canvas, underlay) {
            self.prompt = Some(Prompt::scale(workspace.underlay.scaling(ends)));
        }
        // Keys belong to the canvas unless something else has asked for them.
        let is_free = ui.memory(|memory| memory.focused().is_none());
        if is_blocked {
            response.surrender_focus();
        } else if is_free && !was_blocked && !egui::Popup::is_any_open(ui.ctx()) {
            response.request_focus();
        }
        let is_untouched = workspace.scene().is_empty()
            && !workspace.is_modified()
            && !workspace.canvas.is_tracing();
        if is_untouched && workspace.origin.source.is_none() && self.files.task().is_none() {
            commands.extend(welcome::show(
                ui,
                response.rect,
                &workspace.preferences.recent,
            ));
        }
        let mut offers_taken = Vec::new();
        workspace
            .toasts
            .show(ui.ctx(), response.rect, &mut offers_taken);
        commands.extend(offers_taken.into_iter().map(Command::Window));
        welcome::show_drop_target(ui, response.rect);
        response
    }

    fn submit(&mut self, commands: Vec<Command>) {
        for command in commands {
            match command {
                Command::Canvas(_) | Command::Edit(_) | Command::Tool(_) | Command::HoldStep => {
                    self.run(command)
                }
                _ => self.waiting.push_back(command),
            }
        }
        while !self.workspace.canvas.is_busy()
            && !self.workspace.canvas.is_typing()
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
            Command::Edit(edit) | Command::EditInTurn(edit) => workspace.apply(edit),
            Command::LookAt(bounds) => workspace.canvas.look_at(bounds),
            Command::SetPaper(paper) => workspace.preferences.paper = paper,
            Command::ShowPage(index) => self.show_page(index),
            Command::CopyFigures => self.copy_figures(),
            Command::MovePicture(is_movable) => workspace.underlay.is_movable = is_movable,
            Command::MarkScale => {
                workspace.underlay.is_movable = false;
                workspace.underlay.awaits_scale = true;
                workspace.canvas.set_tool(Tool::Measure);
            }
            Command::HoldStep => drop(
                self.held_step
                    .get_or_insert_with(|| workspace.document.begin()),
            ),
            Command::Tool(command) => {
                if let Err(error) = workspace.tools.run(command, &mut workspace.document) {
                    workspace.toasts.tell(format!("Not done: {error}"));
                }
            }
            Command::ChangeUnit(unit) => self.change_unit(unit),
            Command::FindPage(text) => match PageList::find(workspace.scene(), &text) {
                Some(index) => self.show_page(index),
                None => workspace
                    .toasts
                    .tell(format!("No image has “{text}” in its name")),
            },
            Command::File(intent) => files.request(workspace, intent),
            Command::Window(command) => self.run_window_command(command),
        }
    }

    fn run_window_command(&mut self, command: WindowCommand) {
        let workspace = &mut self.workspace;
        let files = &mut self.files;
        match command {
            WindowCommand::New => files.request(workspace, Intent::New),
            WindowCommand::Open => files.pick(workspace, Purpose::Open),
            WindowCommand::OpenFolder => files.pick(workspace, Purpose::OpenFolder),
            WindowCommand::Import => files.pick(workspace, Purpose::Import),
            WindowCommand::ImportFolder => files.pick(workspace, Purpose::ImportFolder),
            WindowCommand::ImportOptions => files.ask_for_options(workspace),
            WindowCommand::ChoosePicture => files.pick(workspace, Purpose::Picture),
            WindowCommand::ChoosePictureFolder => files.pick(workspace, Purpose::PictureFolder),
            WindowCommand::Save => files.save(workspace, None),
            WindowCommand::SaveAs => files.pick(workspace, Purpose::Save(None)),
            WindowCommand::ExportReport => files.pick(workspace, Purpose::ExportReport),
            WindowCommand::Export => files.pick(workspace, Purpose::Export),
            WindowCommand::ExportOutline => files.pick(workspace, Purpose::ExportOutline),
            WindowCommand::Toggle(switch) => self.run(Command::Tool(ToolCommand::Toggle(switch))),
            WindowCommand::NextPage => self.show_neighbour(1),
            WindowCommand::PreviousPage => self.show_neighbour(-1),
            WindowCommand::AddPage => workspace.apply(DocumentEdit::Page(PageEdit::Add)),
            WindowCommand::RemovePage => workspace.apply(DocumentEdit::Page(PageEdit::Remove)),
            WindowCommand::Quit => files.request(workspace, Intent::Quit),
            WindowCommand::Help => self.sheet = Some(Sheet::Help),
            WindowCommand::About => self.sheet = Some(Sheet::About),
        }
    }

    fn show_neighbour(&mut self, places: isize) {
        if let Some(index) = self
            .workspace
            .tools
            .pages
            .neighbour(self.workspace.scene(), places)
        {
            self.show_page(index);
        }
    }

    fn show_page(&mut self, index: usize) {
        let scene = self.workspace.scene();
        match scene
            .pages()
            .get(index)
            .filter(|_| index != scene.page_index())
        {
            Some(page) if page.underlay.is_some() || page.image.is_some() => {
                self.files.request(&mut self.workspace, Intent::Page(index));
            }
            Some(_) => self.workspace.turn_to(index, None),
            None => {}
        }
    }

    fn change_unit(&mut self, unit: Unit) {
        let scene = self.workspace.scene();
        let has_sizes =
            !scene.is_empty() || scene.settings().underlay.is_some() || scene.pages().len() > 1;
        let (_, factor) = unit.applied_to(scene.settings());
        if has_sizes && factor.is_some() {
            self.prompt = Some(Prompt::Unit(unit));
        } else {
            let change = SettingsChange::Unit(unit, Numbers::Keep);
            self.workspace.apply(DocumentEdit::ChangeSettings(change));
        }
    }

    fn copy_figures(&mut self) {
        let Workspace {
            ctx,
            canvas,
            document,
            origin,
            toasts,
            tools,
            ..
        } = &mut self.workspace;
        match figures_table::table(
            ctx,
            canvas,
            document,
            &tools.pages,
            origin.imports.images_overlaid,
        ) {
            Some(table) => {
                ctx.copy_text(table);
                toasts.tell("Copied the figures");
            }
            None => toasts.tell("The figures are being brought up to date. Try again in a moment."),
        }
    }

    fn is_blocked(&self) -> bool {
        self.sheet.is_some() || self.prompt.is_some() || self.files.blocks_window()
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
