//! The desktop's own file dialog, as a child of the window.

use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawWindowHandle};
use rectunion::background::{Cancel, Job};

use super::intent::Purpose;

#[derive(Clone)]
pub struct Desktop {
    /// An empty dialog that knows its parent.
    dialog: rfd::FileDialog,
    x11_window: Option<String>,
}

pub enum Reply {
    Chosen(PathBuf),
    Cancelled,
    NoDialog,
}

struct Question {
    title: &'static str,
    folder: PathBuf,
    /// The name to suggest, unless a file is to be opened.
    name: Option<String>,
    /// Each with its name and its extensions.
    filters: Vec<(String, Vec<&'static str>)>,
}

impl Desktop {
    pub fn of(window: &(impl HasWindowHandle + HasDisplayHandle)) -> Self {
        let x11_window = match window.window_handle().map(|it| it.as_raw()) {
            Ok(RawWindowHandle::Xlib(handle)) => Some(handle.window.to_string()),
            Ok(RawWindowHandle::Xcb(handle)) => Some(handle.window.to_string()),
            _ => None,
        };
        Self {
            dialog: rfd::FileDialog::new().set_parent(window),
            x11_window,
        }
    }

    pub fn ask(
        &self,
        ctx: &egui::Context,
        purpose: &Purpose,
        folder: &Path,
        name: &str,
    ) -> Job<Reply> {
        let is_opening = matches!(purpose, Purpose::Open);
        let filters = if is_opening {
            let known = [purpose.extensions(), vec!["gz"]].concat();
            vec![("Drawings".into(), known), ("All files".into(), vec!["*"])]
        } else {
            let formats = purpose.formats().into_iter();
            formats
                .map(|it| (it.to_string(), it.extensions().to_vec()))
                .collect()
        };
        let question = Question {
            title: purpose.title(),
            folder: folder.to_owned(),
            name: (!is_opening).then(|| name.to_owned()),
            filters,
        };
        let desktop = self.clone();
        let ctx = ctx.clone();
        let wake = move || ctx.request_repaint();
        Job::start("dialog", wake, move |cancel| {
            // rfd answers "no dialog" and "cancelled" alike, and gives zenity no parent.
            if has_native_dialog() {
                desktop.ask_native(question)
            } else {
                (desktop.ask_zenity(question, cancel)).unwrap_or(Reply::NoDialog)
            }
        })
    }

    fn ask_native(self, question: Question) -> Reply {
        let mut dialog = (self.dialog.set_title(question.title)).set_directory(question.folder);
        for (name, extensions) in question.filters {
            dialog = dialog.add_filter(name, &extensions);
        }
        let path = match question.name {
            Some(name) => dialog.set_file_name(name).save_file(),
            None => dialog.pick_file(),
        };
        path.map_or(Reply::Cancelled, Reply::Chosen)
    }

    fn ask_zenity(self, question: Question, cancel: &Cancel) -> io::Result<Reply> {
        let mut zenity = Command::new("zenity");
        zenity.args(["--file-selection", "--modal", "--title", question.title]);
        zenity.args(self.x11_window.map(|window| format!("--attach={window}")));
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
        // A file, because GTK's warnings could fill a pipe that nobody reads yet.
        let mut log = tempfile::tempfile()?;
        zenity
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(log.try_clone()?);
        let mut child = zenity.spawn()?;
        while child.try_wait()?.is_none() {
            if cancel.is_requested() {
                child.kill()?;
            }
            std::thread::sleep(Duration::from_millis(20));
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
}

/// Whether the XDG portal has a file chooser.
#[cfg(all(unix, not(target_os = "macos")))]
fn has_native_dialog() -> bool {
    let version = zbus::blocking::Connection::session().and_then(|bus| {
        bus.call_method(
            Some("org.freedesktop.portal.Desktop"),
            "/org/freedesktop/portal/desktop",
            Some("org.freedesktop.DBus.Properties"),
            "Get",
            &("org.freedesktop.portal.FileChooser", "version"),
        )
    });
    version.is_ok()
}

#[cfg(not(all(unix, not(target_os = "macos"))))]
fn has_native_dialog() -> bool {
    true
}
