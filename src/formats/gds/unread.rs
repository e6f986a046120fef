//! What a layout holds besides its shapes, and so an export of them lacks.

use super::CONTEXT_CELL;
use super::library::{Cell, Library};
use crate::formats::error::counted;

/// `order` has the cells that were flattened, each after its children.
pub fn list(library: &Library, order: &[usize]) -> Vec<String> {
    let cells = &library.cells;
    let defined = cells
        .iter()
        .filter(|it| it.is_defined && it.name != CONTEXT_CELL);
    let flattened = order.iter().filter(|&&at| cells[at].is_defined).count();
    let unused = defined.count().saturating_sub(flattened) as u64;
    let mut parts = Vec::new();
    if flattened > 1 {
        parts.push(format!(
            "the hierarchy of {flattened} cells, which is flattened"
        ));
    }
    let total = |count: fn(&Cell) -> u64| order.iter().map(|&at| count(&cells[at])).sum();
    let present = |count: u64, noun| (count > 0).then(|| counted(count, noun));
    parts.extend(present(unused, "other cell"));
    let (labels, placed) = (total(|cell| cell.labels), placed_labels(cells, order));
    parts.extend(present(labels, "label").map(|text| match placed == labels {
        true => text,
        false => format!("{text}, placed {placed} times"),
    }));
    parts.extend(present(total(|cell| cell.nodes), "node"));
    parts.extend(present(total(|cell| cell.properties), "element attribute"));
    parts
}

/// How many labels the top cell shows, with every copy of a cell.
fn placed_labels(cells: &[Cell], order: &[usize]) -> u64 {
    let mut counts = vec![0_u64; cells.len()];
    for &at in order {
        let children = cells[at].references.iter();
        let inside = children.map(|child| counts[child.cell].saturating_mul(child.copies()));
        counts[at] = inside.fold(cells[at].labels, u64::saturating_add);
    }
    order.last().map_or(0, |&top| counts[top])
}
