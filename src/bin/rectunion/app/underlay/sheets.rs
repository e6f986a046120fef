//! Laying a picture that has no scale yet, and making pages of a PDF's sheets.

use std::sync::Arc;

use rectunion::document::{Page, PagedDrawing, Underlay, YAxis};
use rectunion::{Grid, Rect};

use super::scaling::decimal;
use crate::app::pages::unused_name;

/// Enough of the picture to trace, and little enough to see the rectangles on it.
const OPACITY: u8 = 70;

/// Makes it as wide as what is there, or with nothing there puts it where coordinates are positive.
pub fn lay_over(underlay: &mut Underlay, size: [f64; 2], rects: Option<Rect>, grid: Grid) {
    let bounds = rects.unwrap_or_default();
    let width = grid.length(bounds.width().into()).to_f64();
    let scale = if width > 0.0 { width / size[0] } else { 1.0 };
    let [x, y] = [bounds.x0(), bounds.y0()].map(|it| grid.position(it));
    let rise = if underlay.y_axis == YAxis::Up {
        size[1] * scale
    } else {
        0.0
    };
    underlay.origin = [x, y + decimal(rise)];
    underlay.scale = decimal(scale);
    underlay.opacity = OPACITY;
}

/// Adds a page for each sheet of the shown page's PDF that no page has, and says how many. `sizes`
/// are those of all its sheets.
pub fn add_sheets(drawing: &mut PagedDrawing, shown: usize, sizes: &[[f64; 2]]) -> usize {
    let Some(own) = drawing.pages[shown].underlay.clone() else {
        return 0;
    };
    if drawing.pages[shown].name.is_empty() {
        Arc::make_mut(&mut drawing.pages_mut()[shown]).name = format!("Sheet {}", own.page);
    }
    let before = drawing.pages.len();
    for (sheet, &size) in (1..).zip(sizes) {
        let mut underlays = drawing.pages.iter().flat_map(|it| &it.underlay);
        if !underlays.any(|it| it.page == sheet && it.source == own.source) {
            let mut underlay = Underlay::new(own.source.clone(), drawing.settings.y_axis);
            underlay.page = sheet;
            lay_over(&mut underlay, size, None, drawing.settings.grid);
            let mut page = Page::new(unused_name(drawing, "Sheet", sheet as usize));
            page.underlay = Some(underlay);
            page.scale_is_unknown = true;
            drawing.pages_mut().push(page.into());
        }
    }
    drawing.pages.len() - before
}
