//! Boxes in fractions of their image, which become pixels once its size is known.

use std::sync::Arc;

use rectunion::document::{Page, PagedDrawing};
use rectunion::formats::{Format, Progress};
use rectunion::geometry::{Coord, Decimal};
use rectunion::{Error, Grid, Rect};

use super::search::Finder;
use crate::picture;

/// What fractions of an image are rounded to, in decimals of a pixel.
const PIXEL_DECIMALS: u32 = 2;
/// With more, pixels would not fit on the same grid.
const FRACTION_DECIMALS: u32 = 9;

/// Notes on each image that a file's boxes are fractions, if they are. Tables such as those of Open
/// Images do not say so, but no box in pixels ends within the second.
pub fn mark(drawing: &mut PagedDrawing, format: Format) -> Result<bool, Error> {
    let grid = drawing.settings.grid;
    let is_small = |it: Rect| grid.position(it.x1().max(it.y1())) < Decimal::from(2);
    let has_fractions = format == Format::Yolo
        || drawing.settings.unit.is_none()
            && rects(drawing).reduce(Rect::hull).is_some_and(is_small);
    if has_fractions {
        drawing.rescale(1.into(), grid.min(Grid::new(FRACTION_DECIMALS)?))?;
        let layers = Vec::from_iter(drawing.layers().map(|(layer, _)| layer));
        let pages = drawing.pages_mut().iter_mut().map(Arc::make_mut);
        pages
            .flat_map(|it| &mut it.image)
            .for_each(|it| it.in_fractions.clone_from(&layers));
    }
    Ok(has_fractions)
}

/// Scales the boxes of each image whose size is stated, or whose picture is there. Among pixels, a
/// page that keeps fractions has no scale.
pub fn to_pixels(drawing: &mut PagedDrawing, progress: &Progress) -> Result<(), Error> {
    let mut finder = Finder::new(drawing);
    let mut size_of = |page: &Page| {
        let image = page
            .image
            .as_ref()
            .filter(|_| has_fractions(page) && !progress.is_cancelled())?;
        image.size.or_else(|| picture::size_of(&finder.find(page)?))
    };
    let sizes = Vec::from_iter(drawing.pages.iter().map(|page| size_of(page)));
    if sizes.iter().any(Option::is_some) {
        drawing.settings.unit = Some("px".to_owned());
        drawing.rescale(
            1.into(),
            drawing.settings.grid.max(Grid::new(PIXEL_DECIMALS)?),
        )?;
    }
    let (grid, is_in_pixels) = (drawing.settings.grid, drawing.settings.is_in_pixels());
    let pages = drawing
        .pages_mut()
        .iter_mut()
        .zip(&sizes)
        .filter(|(it, _)| has_fractions(it));
    for (page, size) in pages {
        scale(Arc::make_mut(page), *size, grid, is_in_pixels)?;
    }
    if sizes.iter().any(Option::is_some) && !drawing.pages.iter().any(|it| has_fractions(it)) {
        drawing.rescale(1.into(), coarsest_grid(drawing)?)?;
    }
    Ok(())
}

fn has_fractions(page: &Page) -> bool {
    page.image
        .as_ref()
        .is_some_and(|it| !it.in_fractions.is_empty())
}

fn scale(
    page: &mut Page,
    size: Option<[u32; 2]>,
    grid: Grid,
    is_among_pixels: bool,
) -> Result<(), Error> {
    let Some(image) = &mut page.image else {
        return Ok(());
    };
    let mut parts = page
        .parts
        .iter_mut()
        .filter(|it| image.in_fractions.contains(&it.layer));
    page.scale_is_unknown = size.is_none() && is_among_pixels && parts.next().is_some();
    let Some([width, height]) = size.map(|it| it.map(f64::from)) else {
        return Ok(());
    };
    let pixels = Grid::new(PIXEL_DECIMALS)?;
    for part in parts {
        for rect in &mut part.rects {
            let [x0, y0, x1, y1] = <[Coord; 4]>::from(*rect).map(|it| grid.position(it).to_f64());
            let rounded = pixels.rect(x0 * width, y0 * height, x1 * width, y1 * height)?;
            let [x0, y0, x1, y1] = <[Coord; 4]>::from(rounded).map(|it| pixels.position(it));
            *rect = grid.rect(x0, y0, x1, y1)?;
        }
        part.skipped
            .iter_mut()
            .for_each(|it| *it = it.scaled([width, height]));
    }
    image.in_fractions.clear();
    Ok(())
}

/// The first from that of the pixels on which holds every box.
fn coarsest_grid(drawing: &PagedDrawing) -> Result<Grid, Error> {
    let finest = drawing.settings.grid.decimals();
    let holds_all = |&decimals: &u32| {
        let step = Coord::checked_pow(10, finest - decimals);
        step.is_some_and(|step| {
            rects(drawing)
                .flat_map(<[Coord; 4]>::from)
                .all(|it| it % step == 0)
        })
    };
    Grid::new((PIXEL_DECIMALS..finest).find(holds_all).unwrap_or(finest))
}

fn rects(drawing: &PagedDrawing) -> impl Iterator<Item = Rect> {
    drawing
        .pages
        .iter()
        .flat_map(|it| &it.parts)
        .flat_map(|it| &it.rects)
        .copied()
}
