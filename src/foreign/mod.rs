//! What the C, Python and JavaScript interfaces share, so that each only converts values.
//!
//! This is no part of the Rust API, and may change in any release.

#![allow(missing_docs, clippy::missing_errors_doc)]

mod bytes;
mod edits;
mod finding;
mod fixed;
mod handle;
mod number;
mod object;
mod precision;
mod rects;
mod refusal;
mod rounding;
mod view;

pub use finding::Changes;
pub use fixed::{Density, Fixed};
pub use handle::Handle;
pub use number::Number;
pub use object::Object;
pub use precision::Precision;
pub use rects::{Layout, Rects};
pub use refusal::{Refusal, op_named, set_name, set_named};
pub use view::View;
