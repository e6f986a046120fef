//! A node that is cut into several cells, so that an edit has few nodes to wait for on its way down.
//!
//! The cuts themselves are not kept, only the cells that they gave, low before high.

use triomphe::Arc;

use super::cell::Cell;
use super::cells::Cells;
use super::{Body, Node};
use crate::geometry::sets::Sets;

/// A node and its cell.
pub(super) type Child<K> = (Node<K>, Cell);

#[derive(Clone)]
pub(super) struct Branch<K: Sets> {
    pub cells: Cells,
    pub children: Arc<[Node<K>]>,
    pub history: History,
}

/// What tells whether a branch should be built again.
#[derive(Clone, Copy)]
pub(super) struct History {
    pub built_members: u32,
    /// The levels of branches that it was built with.
    pub height: u8,
    /// How often its shape has been looked at.
    pub reviews: u8,
    /// Whether it has seen so much work that a rebuild costs little beside that.
    pub is_worn: bool,
}

impl<K: Sets> Branch<K> {
    pub fn new(children: Vec<Child<K>>, history: History) -> Self {
        let cells = Cells::new(&Vec::from_iter(children.iter().map(|&(_, cell)| cell)));
        for (index, (child, _)) in children.iter().enumerate() {
            cells.note_body(index, child.address());
        }
        let as_built = |(node, _): Child<K>| Node {
            built_corners: node.corners,
            ..node
        };
        Self {
            cells,
            children: children.into_iter().map(as_built).collect(),
            history,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Node<K>, &Cell)> {
        self.children.iter().zip(self.cells.all())
    }
}

/// The children to write to, copied first if another version has them too.
#[inline(always)]
pub(super) fn unshare<K: Sets>(children: &mut Arc<[Node<K>]>) -> &mut [Node<K>] {
    #[inline(never)]
    fn copy<K: Sets>(children: &[Node<K>]) -> Arc<[Node<K>]> {
        children.iter().for_each(Node::prefetch_counts);
        children.iter().cloned().collect()
    }
    if !children.is_unique() {
        *children = copy(children);
    }
    Arc::get_mut(children).expect("it has just been made unique")
}

impl<K: Sets> Node<K> {
    /// How many nodes [`open`](Self::open) gives.
    pub(super) fn width(&self) -> usize {
        match &self.body {
            Body::Branch(branch) => branch.children.len(),
            _ => 1,
        }
    }

    pub(super) fn height(&self) -> u8 {
        match &self.body {
            Body::Branch(branch) => branch.history.height,
            _ => 0,
        }
    }

    /// Lists what could stand in its place: a leaf itself, or a branch's children with its covers.
    pub(super) fn open(self, cell: Cell, list: &mut Vec<Child<K>>) {
        let Body::Branch(branch) = &self.body else {
            return list.push((self, cell));
        };
        list.extend(branch.iter().map(|(child, &cell)| {
            let mut child = child.clone();
            (0..K::COUNT).for_each(|set| child.counts.covers[set] += self.counts.covers[set]);
            (child, cell)
        }));
    }
}
