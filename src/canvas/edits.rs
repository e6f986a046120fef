//! What each command does to the document and the selection.

use egui::Modifiers;

use super::clipboard::Copied;
use super::mapping::Mapping;
use super::selection::{is_open, is_selectable};
use super::target::Reach;
use super::{Draft, Selection};
use crate::document::{Change, Document, Shape};
use crate::geometry::Coord;
use crate::{Error, Rect, RectId};

pub fn undo(draft: &mut Draft<'_>) -> Result<(), Error> {
    select_changes(draft, Document::undo)
}

pub fn redo(draft: &mut Draft<'_>) -> Result<(), Error> {
    select_changes(draft, Document::redo)
}

fn select_changes(
    draft: &mut Draft<'_>,
    step: fn(&mut Document) -> Result<bool, Error>,
) -> Result<(), Error> {
    let before = draft.scene();
    step(draft.document)?;
    let after = draft.scene();
    if after.has_header_of(&before) {
        draft.select(after.changes_since(&before).map(Change::id));
    }
    Ok(())
}

pub fn delete(draft: &mut Draft<'_>) -> Result<(), Error> {
    let selection = draft.selection();
    draft.document.remove(selection.iter())?;
    draft.set_selection(Selection::default());
    draft.effects.edited = Some(selection);
    Ok(())
}

/// With `has_rooms`, a rectangle that is in no room becomes one.
pub fn rename(draft: &mut Draft<'_>, id: RectId, name: &str, has_rooms: bool) -> Result<(), Error> {
    if has_rooms {
        draft.name_room(id, name)?;
    } else {
        draft.document.rename(id, name)?;
    }
    // The click that has closed the field may have selected something else.
    draft.effects.edited = Some(Selection::of_ids(draft.document.scene(), [id]));
    Ok(())
}

pub fn join_room(draft: &mut Draft<'_>) -> Result<(), Error> {
    let selection = draft.selection();
    if selection.layer().is_none() {
        draft.say("A room lies on one layer. Move the rectangles to one first.");
        return Ok(());
    }
    draft.document.join_into_room(selection.iter())
}

pub fn split_room(draft: &mut Draft<'_>) -> Result<(), Error> {
    let selection = draft.selection();
    draft.document.split_rooms(selection.iter())
}

/// Goes through the solid layers that can be selected.
pub fn select_connected(draft: &mut Draft<'_>) -> Result<(), Error> {
    let scene = draft.scene();
    let selection = draft.selection();
    let layers = scene
        .layers()
        .filter(|(_, it)| it.is_solid() && is_open(it));
    let layers = Vec::from_iter(layers.map(|(layer, _)| layer));
    let found = scene.connected(selection.shapes(&scene).collect(), &layers);
    draft.set_selection(Selection::of(&scene, found.into_iter()));
    Ok(())
}

pub fn bring_to_front(draft: &mut Draft<'_>) -> Result<(), Error> {
    let selection = draft.selection();
    draft.document.bring_to_front(selection.iter())
}

pub fn send_to_back(draft: &mut Draft<'_>) -> Result<(), Error> {
    let selection = draft.selection();
    draft.document.send_to_back(selection.iter())
}

/// Moves the selection as far as the limits allow.
pub fn nudge(draft: &mut Draft<'_>, by: [Coord; 2]) -> Result<(), Error> {
    let scene = draft.scene();
    let selection = draft.selection();
    let by = Mapping::allowed_shift(selection.bounds().unwrap_or_default(), by);
    let moves = (selection.shapes(&scene)).map(|shape| (shape.id, shape.rect.shifted(by)));
    draft.document.set_all(moves)?;
    draft.set_selection(selection.shifted(by));
    Ok(())
}

/// Takes the selection to other bounds.
pub fn place(draft: &mut Draft<'_>, bounds: Rect) -> Result<(), Error> {
    let scene = draft.scene();
    let selection = draft.selection();
    let mapping = Mapping::shift(selection.bounds().unwrap_or_default(), [0, 0]).ending_at(bounds);
    let moves = (selection.shapes(&scene)).map(|shape| (shape.id, mapping.apply(shape.rect)));
    draft.document.set_all(moves)
}

/// Adds a copy of the selection, moved as far as the limits allow, and selects that.
pub fn duplicate(draft: &mut Draft<'_>, by: [Coord; 2]) -> Result<(), Error> {
    let scene = draft.scene();
    let selection = draft.selection();
    let by = Mapping::allowed_shift(selection.bounds().unwrap_or_default(), by);
    let shapes = selection.bottom_up(&scene).into_iter();
    draft.add(shapes.map(|shape| shape.with_rect(shape.rect.shifted(by))))
}

pub fn select_all(draft: &mut Draft<'_>) -> Result<(), Error> {
    let scene = draft.scene();
    draft.set_selection(Selection::of(&scene, scene.iter()));
    Ok(())
}

/// Selects the next shape up the stack or down it, and goes round at the end.
pub fn select_next(draft: &mut Draft<'_>, is_upwards: bool) -> Result<(), Error> {
    let scene = draft.scene();
    let sign = if is_upwards { 1 } else { -1 };
    let order = |shape: &Shape| {
        let (rank, z) = scene.height(shape);
        (sign * rank as i64, sign * z)
    };
    let last = draft.selection().shapes(&scene).map(order).max();
    let shapes = scene.iter().filter(|shape| is_selectable(&scene, shape));
    let next = shapes.min_by_key(|shape| (Some(order(shape)) <= last, order(shape)));
    draft.set_selection(Selection::of_rooms(&scene, next));
    draft.keep_selection_in_view();
    Ok(())
}

/// Adds the shapes that lie wholly inside an area to the selection, with the rest of their rooms.
pub fn enclose(draft: &mut Draft<'_>, area: Rect) -> Result<(), Error> {
    let scene = draft.scene();
    let selection = draft.selection();
    let inside = (scene.touching(area)).filter(|shape| area.contains(shape.rect));
    draft.set_selection(Selection::of(
        &scene,
        selection.shapes(&scene).chain(scene.whole_rooms(inside)),
    ));
    Ok(())
}

/// Selects the top shape with its room. Shift toggles that. Alt goes on to the shape under the
/// selected one, and takes it alone.
pub fn click(draft: &mut Draft<'_>, reach: &Reach, modifiers: Modifiers) -> Result<(), Error> {
    let scene = draft.scene();
    let selection = draft.selection();
    let under = reach.under(&scene);
    let selected = under.iter().position(|shape| selection.contains(shape));
    let depth = (selected.filter(|_| modifiers.alt)).map_or(0, |at| (at + 1) % under.len());
    let clicked = under.get(depth).copied();
    let is_dropped = modifiers.shift && clicked.is_some_and(|it| selection.contains(it));
    let clicked = match modifiers.alt {
        true => Selection::of(&scene, clicked.into_iter()),
        false => Selection::of_rooms(&scene, clicked),
    };
    let kept = selection.shapes(&scene).take_while(|_| modifiers.shift);
    draft.set_selection(match is_dropped {
        true => Selection::of(&scene, kept.filter(|other| !clicked.contains(other))),
        false => Selection::of(&scene, kept.chain(clicked.shapes(&scene))),
    });
    Ok(())
}

pub fn copy(draft: &mut Draft<'_>) -> Result<(), Error> {
    let scene = draft.scene();
    let selection = draft.selection();
    draft.effects.copied = Some(Copied::new(scene, selection));
    Ok(())
}
