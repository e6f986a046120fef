//! Takes what has been read into the workspace: a document, more layers or a picture.

use rectunion::canvas::Tool;
use rectunion::document::Drawing;
use rectunion::formats::ReadOptions;

use crate::app::colors::distinct_color;
use crate::app::files::loaded::Loaded;
use crate::app::journal::Orphan;
use crate::app::origin::Origin;
use crate::app::saved::SavedState;
use crate::app::toasts::Toasts;
use crate::app::tools::Tools;
use crate::app::underlay::{self, Decoded, UnderlayView};
use crate::app::workspace::Workspace;

pub fn add_layers(workspace: &mut Workspace, mut drawing: Drawing) {
    let scene = workspace.scene().clone();
    for (index, layer) in (scene.layers().len()..).zip(&mut drawing.layers) {
        layer.style.color = distinct_color(index);
    }
    let size = scene.len() + drawing.rects().count();
    workspace.tools.first_imported = Some(scene.layers().len());
    workspace.edit(size, move |draft| {
        let before = draft.document.scene().visible_bounds();
        draft.add_drawing(drawing.clone())?;
        let after = draft.document.scene().visible_bounds();
        after
            .filter(|_| after != before)
            .into_iter()
            .for_each(|it| draft.look_at(it));
        draft.say("Imported. Tools, Compare layers sets it against what was there.");
        Ok(())
    });
}

/// Returns what the files have to keep.
pub fn replace_document(
    workspace: &mut Workspace,
    loaded: Loaded,
) -> (Origin, Box<ReadOptions>, Option<Orphan>) {
    let scene = loaded.document.scene();
    workspace.saved = match loaded.orphan {
        Some(_) => SavedState::default(),
        None => SavedState::at(scene.revision()),
    };
    let is_next_image = loaded.gallery.is_some() && loaded.origin.source == workspace.origin.source;
    if !is_next_image {
        let tool = if scene.is_empty() {
            Tool::Rectangle
        } else {
            Tool::Select
        };
        workspace.canvas.set_tool(tool);
        workspace.tools = Tools {
            schedule: workspace
                .tools
                .schedule
                .as_ref()
                .map(|_| Default::default()),
            ..Tools::default()
        };
    }
    workspace.tools.followed = None;
    workspace.tools.groups = None;
    workspace.tools.first_imported = None;
    workspace.canvas.options_mut().borders = loaded.is_deep_stack && loaded.gallery.is_none();
    workspace.canvas.select(&loaded.document, []);
    workspace.document = loaded.document;
    workspace.gallery = loaded.gallery;
    workspace.underlay = UnderlayView::of(loaded.picture);
    workspace.toasts = Toasts::default();
    loaded.notices.tell(&mut workspace.toasts);
    (loaded.origin, loaded.read_with, loaded.orphan)
}

pub fn put_under(workspace: &mut Workspace, decoded: Decoded) {
    let edit = underlay::put_under(&mut workspace.underlay, workspace.document.scene(), decoded);
    workspace.canvas.select(&workspace.document, []);
    workspace.edit(0, edit);
}
