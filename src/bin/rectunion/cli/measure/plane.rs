//! The figures of one drawing or page.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

#[cfg(feature = "parallel")]
use rayon::prelude::*;
use rectunion::batch::{DEFAULT_MAX_EDGES, Pair};
use rectunion::document::{Drawing, Layer, Totals};
use rectunion::{Error, Measure, Rect};

use crate::cli::choice::Choice;
use crate::region::{ChosenRegion, Rule};

pub struct Plane {
    pub total: Totals,
    /// Before the cut-outs, if there are any.
    pub gross: Option<Measure>,
    /// Each by itself, with its number of rectangles.
    pub layers: Vec<(usize, Measure)>,
}

impl Plane {
    /// `done` counts the rectangles of the layers that have been measured.
    pub fn of(
        drawing: &Drawing,
        choice: &Choice,
        window: Option<Rect>,
        done: &AtomicUsize,
    ) -> Result<Self, Error> {
        let prepared = choice.prepare(drawing)?;
        let count = drawing.rects().count();
        let (layer_rule, same_as_total) = match choice.rule {
            Rule::Depth(_) => {
                let whole = drawing.layers.iter().position(|it| it.rects.len() == count);
                (choice.rule, whole.filter(|_| drawing.is_all_solid()))
            }
            Rule::Op(_) => (Rule::UNION, None),
        };
        let measure_layer = |Layer { rects, .. }: &Layer| {
            let figures = ChosenRegion::new([vec![rects], Vec::new()], layer_rule).measure(window);
            done.fetch_add(rects.len(), Relaxed);
            (rects.len(), figures)
        };
        #[cfg(feature = "parallel")]
        let each = drawing.layers.par_iter();
        #[cfg(not(feature = "parallel"))]
        let each = drawing.layers.iter();
        let layers: Vec<_> = each.map(measure_layer).collect();

        let region = choice.subject(&prepared);
        let total = same_as_total.map_or_else(|| region.measure(window), |it| layers[it].1);
        let in_openings = boundary_in_openings(drawing, &region, window)?;
        Ok(Self {
            total: Totals::new(total.less_boundary(in_openings), in_openings),
            gross: choice.gross(&prepared).map(|it| it.measure(window)),
            layers,
        })
    }
}

/// In a window, only the boundary that counts there can come off.
fn boundary_in_openings(
    drawing: &Drawing,
    region: &ChosenRegion<'_>,
    window: Option<Rect>,
) -> Result<u128, Error> {
    let layers = drawing.layers.iter().filter(|it| it.style.is_opening());
    let openings = Vec::from_iter(layers.flat_map(|it| &it.rects).copied());
    if openings.is_empty() {
        return Ok(0);
    }
    let pieces = region.disjoint(None, DEFAULT_MAX_EDGES)?;
    let pair = Pair::new(&pieces, &openings);
    Ok(window
        .map_or_else(|| pair.census(), |it| pair.census_in(it))
        .boundary_of_a_in_b())
}
