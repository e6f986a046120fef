//! New, open, save, export and quit.
//!
//! Whatever would replace the document or add to it is an [`Intent`](super::intent::Intent), and goes through
//! [`Files::request`], which asks about unsaved work that would be lost. The document is replaced
//! only once its successor is whole.

mod chooser;
mod destination;
mod dialog;
mod flow;
mod import;
mod loaded;
mod opening;
mod purpose;
mod task;
mod work;

#[cfg(test)]
pub use chooser::Question;
pub use chooser::{Chooser, desktop_chooser};
pub use flow::Files;
pub use purpose::Purpose;
