//! The editor's side of a document's pages: their list with its figures, and the edits of it.

mod edit;
mod figures;
mod join;
mod list;

pub use edit::{PageEdit, unused_name};
pub use figures::PageFigures;
pub use join::join;
pub use list::{Column, PageList, Query};
