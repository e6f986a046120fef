//! Orders the parts of a file that refer to each other, so that its flattened size can be counted
//! before anything is expanded.

use crate::formats::{Error, Limits};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Unseen,
    Open,
    /// With the depth of the hierarchy below and including it.
    Done(usize),
}

/// Lists the nodes that `roots` reach, each after all of its children. Nodes are numbers below
/// `count`. `cycle` gets a path whose last node is also its first.
pub fn children_first<Children: Iterator<Item = usize>>(
    count: usize,
    roots: impl IntoIterator<Item = usize>,
    limits: &Limits,
    children: impl Fn(usize) -> Children,
    cycle: impl FnOnce(&[usize]) -> Error,
) -> Result<Vec<usize>, Error> {
    let mut visits = vec![Visit::Unseen; count];
    let mut order = Vec::new();
    let mut roots = roots.into_iter();
    // The open nodes, each with its remaining children and the depth of the deepest so far.
    let mut path: Vec<(usize, Children, usize)> = Vec::new();
    loop {
        let next = match path.last_mut() {
            Some((_, children, _)) => children.next(),
            None => roots.next(),
        };
        let depth = match next.map(|node| (node, visits[node])) {
            Some((node, Visit::Unseen)) => {
                visits[node] = Visit::Open;
                path.push((node, children(node), 0));
                limits.check_nesting(path.len())?;
                continue;
            }
            Some((node, Visit::Open)) => {
                let open = path.iter().map(|(open, ..)| *open);
                let ring: Vec<_> = open
                    .skip_while(|&open| open != node)
                    .chain([node])
                    .collect();
                return Err(cycle(&ring));
            }
            Some((_, Visit::Done(depth))) => depth,
            None => {
                let Some((node, _, deepest)) = path.pop() else {
                    return Ok(order);
                };
                limits.check_nesting(deepest + 1)?;
                visits[node] = Visit::Done(deepest + 1);
                order.push(node);
                deepest + 1
            }
        };
        if let Some((_, _, deepest)) = path.last_mut() {
            *deepest = depth.max(*deepest);
        }
    }
}
