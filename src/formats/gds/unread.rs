//! What a layout holds besides its shapes, and so an export of them lacks.

use super::CONTEXT_CELL;
use super::library::Library;
use crate::formats::shapes::numbers::counted;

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
    let mut totals = [0; 3];
    for cell in order.iter().map(|&at| &cells[at]) {
        for (total, own) in totals
            .iter_mut()
            .zip([cell.labels, cell.nodes, cell.properties])
        {
            *total += own;
        }
    }
    let counts = [unused].into_iter().chain(totals);
    let nouns = ["other cell", "label", "node", "element attribute"];
    let present = counts.zip(nouns).filter(|&(count, _)| count > 0);
    parts.extend(present.map(|(count, noun)| counted(count, noun)));
    parts
}
