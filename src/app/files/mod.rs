//! New, open, save, export and quit.
//!
//! Whatever would replace the document is an [`Intent`], and goes through [`Files::request`],
//! which asks about unsaved work first. The document is replaced only once its successor is whole.

mod desktop;
mod destination;
mod dialog;
mod flow;
mod intent;
mod picker;
mod question;
mod task;
mod work;
#[cfg(all(unix, not(target_os = "macos")))]
mod zenity;

pub use desktop::Desktop;
pub use flow::Files;
pub use intent::{Intent, Purpose};
