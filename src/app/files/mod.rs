//! New, open, save, export and quit.
//!
//! Whatever would replace the document or add to it is an [`Intent`], and goes through
//! [`Files::request`], which asks about unsaved work that would be lost. The document is replaced
//! only once its successor is whole.

mod adding;
mod desktop;
mod destination;
mod dialog;
mod flow;
mod import;
mod intent;
mod loaded;
mod opening;
mod picker;
mod question;
mod task;
mod work;
#[cfg(all(unix, not(target_os = "macos")))]
mod zenity;

pub use desktop::Desktop;
pub use flow::Files;
pub use intent::{Intent, Purpose, Reading};
pub use loaded::{Notices, PALETTE};
