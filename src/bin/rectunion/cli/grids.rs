//! Moving a drawing to a finer grid, to hold the numbers of a flag or of another file.

use rectunion::document::Drawing;
use rectunion::geometry::{Coord, Decimal, GridFitter};
use rectunion::{Error, Grid, Rect};

use super::terminal::warn;

/// Makes the grid fine enough for some flags' numbers, and warns of each flag that is still rounded.
pub fn make_room(drawing: &mut Drawing, flags: &[(&str, &[Decimal])]) -> Result<(), Error> {
    let needed = flags
        .iter()
        .flat_map(|&(_, numbers)| numbers)
        .map(|&number| {
            let mut fitter = GridFitter::default();
            fitter.include(number);
            fitter.grid().decimals()
        });
    refine(drawing, needed.max().unwrap_or(0))?;
    let grid = drawing.settings.grid;
    let is_rounded = |&number: &Decimal| {
        grid.snap(number)
            .is_ok_and(|at| grid.position(at) != number)
    };
    for (flag, numbers) in flags {
        if numbers.iter().any(is_rounded) {
            warn(flag, format!("rounded to the nearest {}", grid.position(1)));
        }
    }
    Ok(())
}

/// Gives the drawing this many decimals, or as many as its coordinates leave room for.
pub fn refine(drawing: &mut Drawing, decimals: u32) -> Result<(), Error> {
    let current = drawing.settings.grid.decimals();
    let hull = drawing.rects().reduce(Rect::hull).unwrap_or_default();
    let scaled = |rect: Rect, factor: Coord| {
        Rect::try_from(<[Coord; 4]>::from(rect).map(|coord| coord.saturating_mul(factor)))
    };
    let finest = (1..=decimals.saturating_sub(current))
        .rev()
        .find_map(|added| {
            let factor = Coord::checked_pow(10, added)?;
            scaled(hull, factor).is_ok().then_some((added, factor))
        });
    if let Some((added, factor)) = finest {
        for rect in drawing.layers.iter_mut().flat_map(|layer| &mut layer.rects) {
            *rect = scaled(*rect, factor)?;
        }
        drawing.settings.grid = Grid::new(current + added)?;
    }
    Ok(())
}
