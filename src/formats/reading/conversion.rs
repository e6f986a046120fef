//! Gives what was read in the unit that the caller asks for.

use std::sync::Arc;

use crate::document::{Color, Drawing, LayerStyle, PagedDrawing};
use crate::formats::error::quoted;
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::units::{factor, scaled};
use crate::formats::shapes::numbers::Numbers;
use crate::formats::{
    Error, ErrorKind, Format, Import, Message, Progress, ReadOption, ReadOptions,
};
use crate::geometry::{Coord, Decimal};
use crate::{Grid, Rect};

/// The options to read a file with. `--decimals` counts in the new unit, so it has to wait.
pub fn before_conversion(options: &ReadOptions) -> ReadOptions {
    ReadOptions {
        decimals: options.decimals.filter(|_| options.unit.is_none()),
        ..options.clone()
    }
}

/// The factor from the unit of a file in this format to the one that was asked for.
pub fn factor_for(format: Format, own: Option<&str>, wanted: &str) -> Result<Decimal, Error> {
    let Some(own) = own else {
        let cause = Message::new(format!(
            "the file names no unit, so it cannot be converted to {}",
            quoted(wanted)
        ));
        let message = match format {
            Format::Svg => cause.remedy("; ", ReadOption::PageUnits, " takes that of the page"),
            Format::Table | Format::Workbook => cause.text("; add one to the titles, as in x (mm)"),
            _ => cause,
        };
        return Err(Error::new(ErrorKind::NotFound, message));
    };
    factor(own, wanted).ok_or_else(|| {
        Error::unsupported(format!(
            "{} cannot be converted to {}; the units of length are nm, µm, mm, cm, m, km, mil, pt, \
             pc, in, ft and yd",
            quoted(own),
            quoted(wanted)
        ))
    })
}

/// Puts a file that was read [before conversion](before_conversion) into the unit of `options`.
pub fn converted(
    mut import: Import,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Import, Error> {
    let Some(unit) = &options.unit else {
        return Ok(import);
    };
    let factor = factor_for(import.format, import.drawing.settings.unit.as_deref(), unit)?;
    let mut job = ReadJob::new(options, progress);
    import.drawing.settings.unit = Some(unit.clone());
    match &mut import.pages {
        Some(paged) => {
            scale_pages(paged, factor, &mut job)?;
            paged.settings.unit = Some(unit.clone());
            import.drawing.settings = paged.settings.clone();
        }
        None => scale(&mut import.drawing, factor, &mut job)?,
    }
    for (_, loss) in import.skipped.iter_mut().flat_map(|it| &mut it.layers) {
        loss.area = loss.area.and_then(|area| {
            let area = area.to_f64() * factor.to_f64().powi(2);
            format!("{area:.8e}").parse().ok()
        });
    }
    import
        .notices
        .extend(job.notices.iter().map(Message::to_string));
    import.messages.extend(job.notices);
    Ok(import)
}

fn scale(drawing: &mut Drawing, factor: Decimal, job: &mut ReadJob<'_>) -> Result<(), Error> {
    let from = drawing.settings.grid;
    let corners = |rect: Rect| <[Coord; 4]>::from(rect).map(|it| scaled(from.position(it), factor));
    let mut numbers = Numbers::default();
    for rect in drawing.rects() {
        job.progress.check()?;
        numbers.push(&corners(rect))?;
    }
    // Nothing is rounded if there is a grid on which the old step is a whole number of steps.
    let bounds = corners(drawing.rects().reduce(Rect::hull).unwrap_or_default());
    let exact = Grid::new(from.position(1).times(factor).decimals()).ok();
    let exact = exact.filter(|grid| bounds.iter().all(|&it| grid.snap(it).is_ok()));
    let (grid, coords) = numbers.snap(exact.unwrap_or_default(), job)?;
    let rects = drawing.layers.iter_mut().flat_map(|layer| &mut layer.rects);
    for (rect, corners) in rects.zip(coords) {
        *rect = corners.try_into().map_err(Error::invalid)?;
    }
    for layer in &mut drawing.layers {
        layer.style.scale_skipped([factor.to_f64(); 2]);
    }
    let settings = &mut drawing.settings;
    settings.grid = grid;
    settings.feet_and_inches = false;
    settings.underlay = settings.underlay.as_ref().map(|it| it.scaled(factor));
    Ok(())
}

/// All pages are scaled as one drawing, so that they get one grid.
fn scale_pages(
    paged: &mut PagedDrawing,
    factor: Decimal,
    job: &mut ReadJob<'_>,
) -> Result<(), Error> {
    let mut all = Drawing::new(paged.settings.clone(), Vec::new());
    let mut owners = Vec::new();
    let style = LayerStyle::new("", Color::for_layer(0));
    for (index, page) in paged.pages_mut().iter_mut().map(Arc::make_mut).enumerate() {
        page.underlay = page.underlay.as_ref().map(|it| it.scaled(factor));
        for part in std::mem::take(&mut page.parts) {
            owners.push((index, part.layer));
            all.layers.push(part.into_layer(&style));
        }
    }
    scale(&mut all, factor, job)?;
    paged.settings = all.settings;
    for ((index, id), layer) in owners.into_iter().zip(all.layers) {
        Arc::make_mut(&mut paged.pages_mut()[index]).add(id, layer);
    }
    Ok(())
}
