//! zenity's file dialog, for desktops that have no XDG portal.

use std::error::Error;
use std::io::{self, Seek};
use std::process::{Command, Stdio};
use std::time::Duration;

use raw_window_handle::{HasWindowHandle, RawWindowHandle};
use rectunion::background::Cancel;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{Atom, AtomEnum, ConnectionExt as _, MapState, PropMode, Window};
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;

use super::question::{Question, Reply};

const POLL: Duration = Duration::from_millis(20);

pub fn x11_window(window: &impl HasWindowHandle) -> Option<Window> {
    match window.window_handle().ok()?.as_raw() {
        RawWindowHandle::Xlib(handle) => (handle.window as usize).try_into().ok(),
        RawWindowHandle::Xcb(handle) => Some(handle.window.get()),
        _ => None,
    }
}

pub fn ask(question: Question, parent: Option<Window>, cancel: &Cancel) -> io::Result<Reply> {
    // A file, because GTK's warnings could fill a pipe that nobody reads yet.
    let mut log = tempfile::tempfile()?;
    let mut child = command(question)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(log.try_clone()?)
        .spawn()?;
    let mut parent = parent.and_then(Parent::connect);
    while child.try_wait()?.is_none() {
        if cancel.is_requested() {
            child.kill()?;
        }
        // A dialog that cannot be attached still works.
        parent.take_if(|parent| parent.attach(child.id()).unwrap_or(true));
        std::thread::sleep(POLL);
    }
    let output = child.wait_with_output()?;
    log.rewind()?;
    let has_no_display = io::read_to_string(log).is_ok_and(|it| it.contains("open display"));
    let path = String::from_utf8(output.stdout).map_err(io::Error::other)?;
    Ok(match (output.status.code(), path.trim_end_matches('\n')) {
        (Some(0), path) if !path.is_empty() => Reply::Chosen(path.into()),
        (Some(1), _) if !has_no_display => Reply::Cancelled,
        _ => Reply::NoDialog,
    })
}

fn command(question: Question) -> Command {
    let mut zenity = Command::new("zenity");
    zenity.args(["--file-selection", "--modal", "--title", question.title]);
    if question.is_for_folder {
        zenity.arg("--directory");
    }
    if question.name.is_some() {
        zenity.args(["--save", "--confirm-overwrite"]);
    }
    zenity
        .arg("--filename")
        .arg(question.folder.join(question.name.unwrap_or_default()));
    for (name, extensions) in question.filters {
        let patterns = format!("*.{}", extensions.join(" *.")).replace("*.*", "*");
        zenity.arg(format!("--file-filter={name} | {patterns}"));
    }
    zenity
}

x11rb::atom_manager! {
    Atoms: AtomsCookie { _NET_CLIENT_LIST, _NET_WM_PID, }
}

/// The editor's X11 window. zenity's file dialog ignores `--attach`, so it is attached from here.
struct Parent {
    server: RustConnection,
    atoms: Atoms,
    root: Window,
    window: Window,
}

impl Parent {
    fn connect(window: Window) -> Option<Self> {
        let (server, screen) = RustConnection::connect(None).ok()?;
        let root = server.setup().roots.get(screen)?.root;
        let atoms = Atoms::new(&server).ok()?.reply().ok()?;
        Some(Self {
            server,
            atoms,
            root,
            window,
        })
    }

    /// Becomes the parent of the window that a process shows. False if it shows none yet.
    fn attach(&self, process: u32) -> Result<bool, Box<dyn Error>> {
        // A window manager puts frames between the root and the windows that it lists.
        let mut windows = self.property(self.root, self.atoms._NET_CLIENT_LIST)?;
        if windows.is_empty() {
            windows = self.server.query_tree(self.root)?.reply()?.children;
        }
        // A window may close while it is being asked.
        let is_dialog = |&window: &Window| self.is_shown_by(window, process).unwrap_or(false);
        let Some(dialog) = windows.into_iter().find(is_dialog) else {
            return Ok(false);
        };
        let (name, kind) = (AtomEnum::WM_TRANSIENT_FOR, AtomEnum::WINDOW);
        self.server
            .change_property32(PropMode::REPLACE, dialog, name, kind, &[self.window])?
            .check()?;
        Ok(true)
    }

    fn is_shown_by(&self, window: Window, process: u32) -> Result<bool, Box<dyn Error>> {
        if self.property(window, self.atoms._NET_WM_PID)? != [process] {
            return Ok(false);
        }
        let attributes = self.server.get_window_attributes(window)?.reply()?;
        Ok(attributes.map_state == MapState::VIEWABLE)
    }

    fn property(&self, window: Window, name: Atom) -> Result<Vec<u32>, Box<dyn Error>> {
        let request = self
            .server
            .get_property(false, window, name, AtomEnum::ANY, 0, 4096)?;
        Ok(request.reply()?.value32().into_iter().flatten().collect())
    }
}
