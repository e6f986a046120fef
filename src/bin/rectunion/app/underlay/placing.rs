//! The edits that put a picture under the drawing and move it.

use std::sync::Arc;

use rectunion::canvas::Draft;
use rectunion::document::{Document, PictureSource, Scene, Settings, Underlay};
use rectunion::{Error, Grid, Rect};

use super::scaling::decimal;
use super::sheets::{add_sheets, lay_over};
use super::{Decoded, UnderlayView};

/// Until a PDF has a scale its unit is the point, and marks on its lines need parts of that.
const PDF_DECIMALS: u32 = 2;

/// Shows a picture, and gives the edit that makes it the page's underlay. It takes the place of one
/// that cannot be shown, on every page. The other sheets of a PDF become pages.
pub fn put_under(
    view: &mut UnderlayView,
    scene: &Scene,
    decoded: Decoded,
) -> impl Fn(&mut Draft<'_>) -> Result<(), Error> + use<> {
    let settings = scene.settings();
    let size = decoded.size();
    let source = decoded.source().clone();
    let sheets = decoded.pdf().map(|it| it.sheet_sizes()).unwrap_or_default();
    let before = settings.underlay.clone();
    let lost = before
        .as_ref()
        .filter(|_| view.failure().is_some())
        .map(|it| it.source.clone());
    let kept = before
        .clone()
        .filter(|it| lost.is_some() || it.source == source);
    let needs_scale = kept.is_none() && !settings.is_in_pixels();
    let replaces = kept.is_none() && before.is_some();
    let mut underlay = kept.unwrap_or_else(|| Underlay::new(source.clone(), settings.y_axis));
    underlay.source = source.clone();
    if needs_scale {
        lay_over(
            &mut underlay,
            size,
            view.extent(scene).or(scene.visible_bounds()),
            settings.grid,
        );
    }
    *view = UnderlayView::of(Some(decoded));
    view.is_unrelated = needs_scale && !scene.is_empty();
    move |draft| {
        let scene = draft.document.scene().clone();
        let mut settings = scene.settings().clone();
        settings.underlay = Some(underlay.clone());
        settings.scale_is_unknown |= needs_scale;
        if needs_scale && !sheets.is_empty() && settings.unit.is_none() && scene.is_empty() {
            settings.grid = settings.grid.max(Grid::new(PDF_DECIMALS)?);
        }
        extent(&underlay, size, &settings)
            .into_iter()
            .for_each(|bounds| draft.look_at(bounds));
        if replaces {
            draft.say("It replaces the other picture, which Undo brings back. To keep both, choose Edit, Add a page first.");
        }
        draft.document.set_settings(settings)?;
        match &lost {
            Some(lost) => replace_on_other_pages(draft.document, lost, &source),
            None if sheets.len() > 1 => {
                let mut drawing = draft.document.scene().to_pages();
                if add_sheets(&mut drawing, scene.page_index(), &sheets) > 0 {
                    draft.say("Each sheet is a page with a scale of its own. D goes to the next, and A back.");
                }
                draft.document.set_pages(drawing, scene.page_index())
            }
            None => Ok(()),
        }
    }
}

fn replace_on_other_pages(
    document: &mut Document,
    lost: &PictureSource,
    found: &PictureSource,
) -> Result<(), Error> {
    if document.scene().pages().len() < 2 {
        return Ok(());
    }
    let mut drawing = document.scene().to_pages();
    for page in drawing.pages_mut() {
        if page.underlay.as_ref().is_some_and(|it| it.source == *lost) {
            Arc::make_mut(page)
                .underlay
                .iter_mut()
                .for_each(|it| it.source = found.clone());
        }
    }
    document.set_pages(drawing, document.scene().page_index())
}

/// The coordinates around a picture of this size.
pub fn extent(underlay: &Underlay, size: [f64; 2], settings: &Settings) -> Option<Rect> {
    let [[x0, y0], [x1, y1]] = [[0.0; 2], size].map(|corner| underlay.to_drawing(corner));
    settings.grid.rect(x0, y0, x1, y1).ok()
}

/// Puts the picture this many coordinate steps from where it was `before`.
pub fn shift(document: &mut Document, before: &Underlay, steps: [f64; 2]) {
    let mut settings = document.scene().settings().clone();
    let step = settings.grid.position(1).to_f64();
    let mut moved = before.clone();
    moved.origin = [0, 1].map(|axis| before.origin[axis] + decimal(steps[axis] * step));
    if settings.underlay.as_ref() != Some(&moved) {
        settings.underlay = Some(moved);
        // The precision stays, so nothing can be out of range.
        drop(document.set_settings(settings));
    }
}
