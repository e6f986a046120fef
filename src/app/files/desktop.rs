//! The desktop's own file dialog, as a child of the window.

use raw_window_handle::{HasDisplayHandle, HasWindowHandle};
use rectunion::background::{Cancel, Job};

use super::question::{Question, Reply};

#[derive(Clone)]
pub struct Desktop {
    /// An empty dialog that knows its parent.
    dialog: rfd::FileDialog,
    #[cfg(all(unix, not(target_os = "macos")))]
    x11_window: Option<u32>,
}

impl Desktop {
    pub fn of(window: &(impl HasWindowHandle + HasDisplayHandle)) -> Self {
        Self {
            dialog: rfd::FileDialog::new().set_parent(window),
            #[cfg(all(unix, not(target_os = "macos")))]
            x11_window: super::zenity::x11_window(window),
        }
    }

    pub fn ask(&self, ctx: &egui::Context, question: Question) -> Job<Reply> {
        let desktop = self.clone();
        let ctx = ctx.clone();
        let wake = move || ctx.request_repaint();
        Job::start("dialog", wake, move |cancel| desktop.show(question, cancel))
    }

    #[cfg(all(unix, not(target_os = "macos")))]
    fn show(self, question: Question, cancel: &Cancel) -> Reply {
        // rfd answers "no dialog" and "cancelled" alike, and gives zenity no parent.
        if has_portal() {
            self.show_native(question)
        } else {
            super::zenity::ask(question, self.x11_window, cancel).unwrap_or(Reply::NoDialog)
        }
    }

    #[cfg(not(all(unix, not(target_os = "macos"))))]
    fn show(self, question: Question, _: &Cancel) -> Reply {
        self.show_native(question)
    }

    fn show_native(self, question: Question) -> Reply {
        let mut dialog = (self.dialog.set_title(question.title)).set_directory(question.folder);
        for (name, extensions) in question.filters {
            dialog = dialog.add_filter(name, &extensions);
        }
        let path = match question.name {
            Some(name) => dialog.set_file_name(name).save_file(),
            None if question.is_for_folder => dialog.pick_folder(),
            None => dialog.pick_file(),
        };
        path.map_or(Reply::Cancelled, Reply::Chosen)
    }
}

/// Whether the XDG portal has a file chooser.
#[cfg(all(unix, not(target_os = "macos")))]
fn has_portal() -> bool {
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
