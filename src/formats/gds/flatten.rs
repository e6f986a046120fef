//! Expands a cell's hierarchy into layers of rectangles, once it is known to be within the limits.

use std::collections::BTreeMap;

use super::library::{LayerKey, Library, Shapes, layer_name};
use super::placement::{Placement, Reference};
use super::units::Scale;
use crate::Rect;
use crate::document::{Color, Drawing, Layer, LayerStyle, Settings, YAxis};
use crate::formats::Error;
use crate::formats::parsing::skips::{Skip, corners};
use crate::formats::parsing::{ReadJob, memory};
use crate::formats::shapes::numbers::{coarsest_grid, note_rounding, step_ratio};
use crate::geometry::Coord;

/// The part of a cell that leads to shapes on the wanted layers.
#[derive(Default)]
struct Plan<'l> {
    /// With the index of the drawing's layer.
    shapes: Vec<(usize, &'l Shapes)>,
    references: Vec<&'l Reference>,
    has_absolute_width: bool,
    /// How many shapes it expands to.
    size: u64,
    /// No shape lies further from its origin, in database units.
    reach: f64,
    /// Whether some position may not be a whole database unit.
    has_fractions: bool,
}

/// `order` has each cell after its children, and so the top cell last.
pub fn flatten(
    library: &Library,
    order: &[usize],
    job: &mut ReadJob<'_>,
) -> Result<Drawing, Error> {
    // Unwanted layers are made too and stay empty, so that colours do not depend on the choice.
    let (mut layers, mut wanted) = (Vec::new(), BTreeMap::new());
    for (index, key) in library.layers(order).into_iter().enumerate() {
        let name = layer_name(key);
        if job.options.layers.is_empty() || job.options.layers.contains(&name) {
            wanted.insert(key, index);
        }
        layers.push(Layer::new(
            LayerStyle::new(name, Color::for_layer(index)),
            Vec::new(),
        ));
    }
    let plans = plan(library, order, &wanted);
    let nothing = Plan::default();
    let top = order.last().map_or(&nothing, |&top| &plans[top]);
    job.limits().check_rects(top.size)?;
    reserve(&plans, order, &mut layers)?;

    let forced = job.options.decimals;
    let mut scale = Scale::new(
        library.metres_per_unit,
        top.reach,
        !top.has_fractions,
        forced,
    )?;
    expand(&plans, top, &mut layers, &mut scale, job)?;
    note_rounding(scale.rounded, scale.grid, job);

    let settings = Settings {
        grid: scale.grid,
        unit: Some("µm".to_owned()),
        y_axis: YAxis::Up,
        ..Settings::default()
    };
    let mut drawing = Drawing::new(settings, layers);
    if top.has_fractions && forced.is_none() {
        coarsen(&mut drawing);
    }
    Ok(drawing)
}

fn plan<'l>(
    library: &'l Library,
    order: &[usize],
    wanted: &BTreeMap<LayerKey, usize>,
) -> Vec<Plan<'l>> {
    let mut plans: Vec<_> = library.cells.iter().map(|_| Plan::default()).collect();
    for &index in order {
        let cell = &library.cells[index];
        let mut plan = Plan {
            has_absolute_width: cell.has_absolute_width,
            ..Plan::default()
        };
        for (key, shapes) in &cell.layers {
            let Some(&layer) = wanted.get(key) else {
                continue;
            };
            plan.shapes.push((layer, shapes));
            plan.size += (shapes.rects.len() + shapes.skipped.len()) as u64;
            for halves in shapes
                .rects
                .iter()
                .flat_map(|&rect| <[Coord; 4]>::from(rect))
            {
                // A whole unit for each half is more than the √2 that a diagonal needs.
                plan.reach = plan.reach.max(halves.abs() as f64);
                plan.has_fractions |= halves % 2 != 0;
            }
        }
        for reference in &cell.references {
            let child = &plans[reference.cell];
            if child.size > 0 {
                plan.references.push(reference);
                plan.size = plan
                    .size
                    .saturating_add(child.size.saturating_mul(reference.copies()));
                plan.reach = plan.reach.max(reference.reach(child.reach));
                plan.has_fractions |= child.has_fractions || !reference.is_whole();
            }
        }
        plans[index] = plan;
    }
    plans
}

/// Gives each layer exactly the memory that it will need.
fn reserve(plans: &[Plan<'_>], order: &[usize], layers: &mut [Layer]) -> Result<(), Error> {
    let add = |total: &mut u64, a: u64, b: u64| *total = total.saturating_add(a.saturating_mul(b));
    let (mut copies, mut sizes) = (vec![0; plans.len()], vec![0; layers.len()]);
    if let Some(&top) = order.last() {
        copies[top] = 1;
    }
    for &index in order.iter().rev() {
        let count = copies[index];
        for reference in &plans[index].references {
            add(&mut copies[reference.cell], count, reference.copies());
        }
        for &(layer, shapes) in &plans[index].shapes {
            add(&mut sizes[layer], count, shapes.rects.len() as u64);
        }
    }
    for (layer, size) in layers.iter_mut().zip(sizes) {
        memory::reserve_exact(&mut layer.rects, size)?;
    }
    Ok(())
}

fn expand<'l>(
    plans: &[Plan<'l>],
    top: &Plan<'l>,
    layers: &mut [Layer],
    scale: &mut Scale,
    job: &mut ReadJob<'_>,
) -> Result<(), Error> {
    let copies = |plan: &Plan<'l>| {
        let references = plan.references.clone().into_iter();
        references.flat_map(|reference| (0..reference.copies()).map(move |copy| (reference, copy)))
    };
    job.progress.begin("Flattening", top.size);
    let mut done = place(top, &Placement::identity(), layers, scale, job)?;
    let mut stack = vec![(Placement::identity(), copies(top))];
    while let Some((parent, remaining)) = stack.last_mut() {
        let Some((reference, copy)) = remaining.next() else {
            stack.pop();
            continue;
        };
        let (plan, placement) = (&plans[reference.cell], parent.of_copy(reference, copy));
        done += place(plan, &placement, layers, scale, job)?;
        job.progress.reach(done)?;
        stack.push((placement, copies(plan)));
    }
    Ok(())
}

/// Adds one copy of a cell's own shapes, and gives their number.
fn place(
    plan: &Plan<'_>,
    placement: &Placement,
    layers: &mut [Layer],
    scale: &mut Scale,
    job: &mut ReadJob<'_>,
) -> Result<u64, Error> {
    if plan.has_absolute_width && placement.magnification != 1.0 {
        job.notice("paths of absolute width were magnified with their cell");
    }
    let mut count = 0;
    for &(layer, shapes) in &plan.shapes {
        count += (shapes.rects.len() + shapes.skipped.len()) as u64;
        if !shapes.skipped.is_empty() || !placement.is_upright {
            skip(shapes, &layers[layer].style.name, placement, scale, job)?;
        }
        if !placement.is_upright {
            continue;
        }
        for rect in &shapes.rects {
            let mut corner = |x: Coord, y: Coord| {
                let units = placement.apply([x as f64 / 2.0, y as f64 / 2.0]);
                units.map(|units| scale.snap(units))
            };
            let ([x0, y0], [x1, y1]) = (corner(rect.x0, rect.y0), corner(rect.x1, rect.y1));
            layers[layer]
                .rects
                .push(Rect::new(x0, y0, x1, y1).map_err(Error::invalid)?);
        }
    }
    Ok(count)
}

/// Notes one copy of what a cell loses on one layer.
fn skip(
    shapes: &Shapes,
    layer: &str,
    placement: &Placement,
    scale: &Scale,
    job: &mut ReadJob<'_>,
) -> Result<(), Error> {
    // Dividing by a whole number, such as 1000, gives the float that prints shortest.
    let units_per_micrometre = scale.micrometres_per_unit.recip();
    let place = |halves: [f64; 2]| {
        (placement.apply(halves.map(|it| it / 2.0))).map(|units| units / units_per_micrometre)
    };
    let area_factor = (scale.micrometres_per_unit * placement.magnification / 2.0).powi(2);
    for &(reason, skip) in &shapes.skipped {
        job.skip(layer, reason, skip.mapped(place, area_factor));
    }
    for rects in shapes.elements().take_while(|_| !placement.is_upright) {
        let sides = rects
            .iter()
            .map(|&it| <[Coord; 4]>::from(it).map(|at| at as f64));
        let area: f64 = rects.iter().map(|rect| rect.area() as f64).sum();
        let skip = Skip::around(sides.flat_map(corners).map(place)).with_area(area * area_factor);
        job.skip(layer, "shapes in cells rotated off the axes", skip);
    }
    job.skips.check()
}

fn coarsen(drawing: &mut Drawing) {
    let fine = drawing.settings.grid;
    let coarse = coarsest_grid(fine, drawing.rects().flat_map(<[Coord; 4]>::from));
    let divisor = step_ratio(fine, coarse);
    for rect in drawing.layers.iter_mut().flat_map(|layer| &mut layer.rects) {
        for coord in [&mut rect.x0, &mut rect.y0, &mut rect.x1, &mut rect.y1] {
            *coord /= divisor;
        }
    }
    drawing.settings.grid = coarse;
}
