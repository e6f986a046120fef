//! Making another file's layers part of the open document.

use rectunion::document::Drawing;

use super::loaded::distinct_color;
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
