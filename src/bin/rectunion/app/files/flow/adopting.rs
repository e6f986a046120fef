//! Takes what has been read into the workspace: a document, more layers or a picture.

use rectunion::canvas::{Action, Tool};
use rectunion::document::Drawing;
use rectunion::formats::ReadOptions;

use crate::app::colors::distinct_color;
use crate::app::files::loaded::Loaded;
use crate::app::files::work::NewPages;
use crate::app::images::{self, PagePicture};
use crate::app::journal::Orphan;
use crate::app::origin::Origin;
use crate::app::saved::SavedState;
use crate::app::toasts::Toasts;
use crate::app::tools::{self, Tools};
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
    workspace.canvas.set_tool(if scene.is_empty() {
        Tool::Rectangle
    } else {
        Tool::Select
    });
    workspace.tools = Tools {
        schedule: workspace
            .tools
            .schedule
            .as_ref()
            .map(|_| Default::default()),
        ..Tools::default()
    };
    workspace.canvas.options_mut().borders = loaded.is_deep_stack;
    workspace.canvas.select(&loaded.document, []);
    workspace.document = loaded.document;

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

pub fn turn_to(workspace: &mut Workspace, index: usize, picture: PagePicture) {
    // What was said of the last page's picture no longer holds.
    workspace.toasts = Toasts::default();
    let found = show(workspace, picture);
    workspace.turn_to(index, found);
}

/// Boxes that have joined a data set are compared with its truth: group A, or all that was there.
pub fn set_pages(
    workspace: &mut Workspace,
    NewPages {
        drawing,
        picture,
        added,
    }: NewPages,
) {
    let (own_layers, shown) = (
        workspace.scene().layers().len(),
        workspace.scene().page_index(),
    );
    if let Some((imports, notices)) = added {
        workspace.origin.imports.add(imports);
        notices.tell(&mut workspace.toasts);
        let mut groups = tools::split_at(drawing.layers().map(|(layer, _)| layer), own_layers);
        match images::has_images(&drawing) {
            true => {
                if let Some(compared) = workspace.document.watched_groups() {
                    for (layer, _) in drawing.layers().take(own_layers) {
                        groups.assign(
                            layer,
                            compared.set_of(layer).filter(|&it| it == rectunion::Set::A),
                        );
                    }
                }
                workspace.document.watch_groups(Some(groups));
            }
            false => workspace.tools.groups = Some(groups),
        }
    }
    show(workspace, picture);
    let size = drawing.pages[shown]
        .parts
        .iter()
        .map(|it| it.rects.len())
        .sum();
    workspace.edit(size, move |draft| {
        draft.document.set_pages(drawing.clone(), shown)
    });
    // Fractions may have become pixels, and a picture may have come.
    workspace
        .canvas
        .request(&workspace.ctx, Action::FitAll, &mut workspace.document);
}

/// Shows a page's picture and what there is to say of it. Returns it if it has only just been found.
fn show(workspace: &mut Workspace, picture: PagePicture) -> Option<rectunion::document::Underlay> {
    workspace.underlay = UnderlayView::of(picture.decoded);
    for notice in picture.notices {
        workspace.toasts.warn(notice);
    }
    picture.found
}
