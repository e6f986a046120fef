//! A node that is cut into several cells, so that an edit has few nodes to wait for on its way down.
//!
//! The cuts themselves are not kept, only the cells that they gave, low before high.

mod cells;
mod ledger;
mod locality;

use triomphe::Arc;

use super::{Body, Counts, Node};
use crate::geometry::sets::Sets;
use crate::live::tree::plane::{Cell, Grain};
use cells::Cells;

pub use cells::MAX_CHILDREN;
pub use ledger::Ledger;
pub use locality::GROUP;

/// A node and its cell.
pub type Child<K> = (Node<K>, Cell);

#[derive(Clone)]
pub struct Branch<K: Sets> {
    pub cells: Cells,
    pub children: Arc<[Node<K>]>,
    /// The members of all its leaves, as of the last review.
    pub copies: u32,
    /// The levels of branches that it was built with.
    pub height: u8,
}

impl<K: Sets> Branch<K> {
    fn new(children: Vec<Child<K>>, height: u8, ledger: Ledger) -> Self {
        let (children, cells): (Vec<_>, Vec<_>) = children.into_iter().unzip();
        let cells = Cells::new(&cells, ledger);
        for (index, child) in children.iter().enumerate() {
            cells.note_body(index, child.address());
        }
        Self {
            cells,
            copies: copies(&children),
            children: children.into(),
            height,
        }
    }

    /// The node of two halves. It takes in their children if it has room for `width` of them, so the
    /// lowest branches, which are the most, are the fullest.
    pub fn join(halves: [Child<K>; 2], counts: Counts<K>, grain: Grain, width: usize) -> Node<K> {
        let [(low, low_cell), (high, high_cell)] = &halves;
        let figures = low.shown(low_cell).plus(high.shown(high_cell));
        let corners = low.corners + high.corners;
        let height = low.height().max(high.height());
        let opened_width = |half: &Node<K>| {
            if half.height() == height {
                half.width()
            } else {
                1
            }
        };
        let count = opened_width(low) + opened_width(high);
        let opens = height > 0 && count <= width;
        let mut children = Vec::with_capacity(if opens { count } else { 2 });
        for (half, cell) in halves {
            if opens && half.height() == height {
                half.open(cell, &mut children);
            } else {
                children.push((half, cell));
            }
        }
        let height = height.saturating_add(u8::from(!opens));
        let weights = children.iter().map(|(child, _)| child.weight()).collect();
        let branch = Self::new(
            children,
            height,
            Ledger::new(grain, counts.all_members(), weights),
        );
        Node::new(figures, counts, corners, Body::Branch(branch))
    }

    /// Where a child has split and grown as high as this branch, puts its children in its place. That
    /// saves a level without touching any member.
    pub fn take_in_split_children(&mut self) {
        self.copies = copies(&self.children);
        let mut room = MAX_CHILDREN - self.children.len();
        let fits =
            |child: &Node<K>, room| child.height() >= self.height && child.width() <= room + 1;
        if !self.children.iter().any(|child| fits(child, room)) {
            return;
        }
        let (mut children, mut ledger) = (Vec::new(), self.cells.ledger().lock().clone());
        for ((child, &cell), built) in self.iter().zip(std::mem::take(&mut ledger.built_weights)) {
            let first = children.len();
            if fits(child, room) {
                room -= child.width() - 1;
                child.clone().open(cell, &mut children);
            } else {
                children.push((child.clone(), cell));
            }
            // Its parts share what it was built with, so that its growth is not forgotten.
            let parts = children.len() - first;
            ledger
                .built_weights
                .extend(std::iter::repeat_n(built / parts as u32, parts));
        }
        *self = Self::new(children, self.height, ledger);
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Node<K>, &Cell)> {
        self.children.iter().zip(self.cells.all())
    }
}

fn copies<K: Sets>(nodes: &[Node<K>]) -> u32 {
    nodes.iter().map(Node::copies).fold(0, u32::saturating_add)
}

/// The children to write to, copied first if another version has them too.
#[inline(always)]
pub fn unshare<K: Sets>(children: &mut Arc<[Node<K>]>) -> &mut [Node<K>] {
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
    fn width(&self) -> usize {
        match &self.body {
            Body::Branch(branch) => branch.children.len(),
            _ => 1,
        }
    }

    /// The members of all its leaves.
    pub fn copies(&self) -> u32 {
        match &self.body {
            Body::Branch(branch) => branch.copies,
            _ => self.members(),
        }
    }

    fn height(&self) -> u8 {
        match &self.body {
            Body::Branch(branch) => branch.height,
            _ => 0,
        }
    }

    /// Lists what could stand in its place: a leaf itself, or a branch's children with its covers.
    fn open(self, cell: Cell, list: &mut Vec<Child<K>>) {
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
