//! The egui widget that shows and edits a [`Document`](crate::document::Document). Knows no eframe
//! and no files. Start at [`Canvas`].

mod action;
mod aim;
mod bindings;
mod camera;
mod clipboard;
mod destination;
mod draft;
mod drag;
mod edit;
mod edits;
mod forecast;
mod handle;
mod host;
mod keyboard;
mod live_figures;
mod mapping;
mod measuring;
mod menu;
mod notice;
mod options;
mod overlay;
mod paste;
mod picture;
mod pointer;
mod press;
mod readout;
mod request;
mod rulers;
mod selection;
mod snap;
mod target;
mod task;
mod toolbar;
mod tracing;
mod typed_line;
mod typing;
mod view;
mod widget;

pub use action::Action;
pub use bindings::{KeyCommand, Keys};
pub use camera::Viewpoint;
pub use draft::Draft;
pub use edit::{Edit, EditKind};
pub use host::{Host, HostDrag, Projection};
pub use menu::Menu;
pub use options::{Options, Style, Tool};
pub use selection::Selection;
pub use widget::{Canvas, Output};

/// Asks for a frame of the viewport that is being drawn now, from any thread and at any time.
fn waker(ctx: &egui::Context) -> impl Fn() + Send + 'static {
    let viewport = ctx.viewport_id();
    let ctx = ctx.clone();
    move || ctx.request_repaint_of(viewport)
}
