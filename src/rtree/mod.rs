//! An R-tree whose nodes are shared until written, for finding rectangles by their place.
//!
//! It is a B-tree in the order of [`curve_position`], whose branches also know their children's
//! exact bounds. So a removal finds its leaf directly, however many rectangles overlap. Empty nodes
//! are removed, and sparse ones are left.

mod key;
mod node;
#[cfg(test)]
mod tests;

use triomphe::Arc;

use crate::Rect;
use crate::bits::bits;
pub(crate) use key::Place;
#[cfg(feature = "document")]
pub(crate) use key::curve_position;
use node::{BRANCH, Branch, Child, Node};

/// What a leaf holds. It may keep its rectangle elsewhere, to save memory.
pub(crate) trait Entry: Copy {
    /// Where that rectangle is kept.
    type Source;

    /// No other entry of the tree has it.
    fn number(&self) -> u32;

    fn rect(&self, source: &Self::Source) -> Rect;

    #[inline]
    fn place(&self, source: &Self::Source) -> Place {
        Place::new(self.number(), self.rect(source))
    }
}

/// A leaf splits once it has `LEAF` entries.
#[derive(Clone)]
pub(crate) struct RTree<E, const LEAF: usize> {
    root: Option<Child<E, LEAF>>,
    len: usize,
}

impl<E: Entry, const LEAF: usize> RTree<E, LEAF> {
    #[cfg(feature = "document")]
    pub const fn new() -> Self {
        Self { root: None, len: 0 }
    }

    /// Puts `fill` entries in each leaf, which must be fewer than `LEAF`.
    pub fn bulk_load(entries: &[E], fill: usize, source: &E::Source) -> Self {
        let order = key::order(entries.iter().map(|entry| entry.place(source)));
        let leaf = |some: &[u32]| Child::leaf(some.iter().map(|&at| entries[at as usize]), source);
        let mut level: Vec<_> = order.chunks(fill).map(leaf).collect();
        while level.len() > 1 {
            let groups = level.chunks(BRANCH - 1);
            level = groups.map(|it| Child::branch(it.iter().cloned())).collect();
        }
        Self {
            root: level.pop(),
            len: entries.len(),
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bounds(&self) -> Option<Rect> {
        self.root.as_ref().map(|root| root.bounds)
    }

    pub fn insert(&mut self, entry: E, source: &E::Source) {
        self.len += 1;
        let Some(Child { bounds, node, .. }) = &mut self.root else {
            return self.root = Some(Child::leaf([entry], source));
        };
        if let Some(upper) = node.insert(bounds, entry, &entry.place(source), source) {
            self.root = Some(Child::branch(self.root.take().into_iter().chain([upper])));
        }
    }

    /// There must be an entry at this place, and `source` must have the others where they were put.
    pub fn remove(&mut self, place: &Place, source: &E::Source) {
        self.len -= 1;
        (self.root).take_if(|root| root.node.remove(&mut root.bounds, place, source));
    }

    /// Does what a removal and an insert do, and in one pass where both come to the same leaf.
    pub fn replace(&mut self, old: &Place, entry: E, source: &E::Source) {
        let Some(Child { bounds, node, .. }) = &mut self.root else {
            return;
        };
        if !node.replace_in_leaf(bounds, [old, &entry.place(source)], entry, source) {
            self.remove(old, source);
            self.insert(entry, source);
        }
    }

    /// Asks for the memory of the leaf that an edit at this place will change.
    #[inline]
    pub fn prefetch(&self, place: &Place) {
        let mut node = self.root.as_ref().map(|root| &root.node);
        while let Some(Node::Branch(branch)) = node {
            let child = &branch.nodes[branch.index_of(place)];
            child.prefetch();
            node = Some(child);
        }
    }

    /// The entries of every leaf whose bounds touch the window.
    #[inline]
    pub fn leaves_near(&self, window: Rect) -> impl Iterator<Item = &[E]> {
        let root = (self.root.iter()).filter(|root| root.bounds.touches(window));
        let mut pending = Vec::with_capacity(2 * BRANCH);
        pending.extend(root.map(|root| &root.node));
        std::iter::from_fn(move || {
            loop {
                let branch: &Arc<Branch<E, LEAF>> = match pending.pop()? {
                    Node::Leaf(entries) => return Some(entries.as_slice()),
                    Node::Branch(branch) => branch,
                };
                let first = pending.len();
                for index in bits(touching(&branch.bounds, window, |&bounds| bounds)) {
                    branch.nodes[index].prefetch();
                    pending.push(&branch.nodes[index]);
                }
                pending[first..].reverse();
            }
        })
    }

    /// The entries whose rectangles touch the window.
    #[inline]
    pub fn touching(&self, window: Rect, source: &E::Source) -> impl Iterator<Item = E> {
        self.leaves_near(window).flat_map(move |entries| {
            bits(touching(entries, window, |entry| entry.rect(source))).map(|at| entries[at])
        })
    }

    /// Moves the entries whose rectangles are wanted to a list. Whatever contains a wanted rectangle
    /// must be wanted too.
    pub fn take(
        &mut self,
        is_wanted: impl Fn(Rect) -> bool,
        list: &mut Vec<E>,
        source: &E::Source,
    ) {
        let before = list.len();
        (self.root).take_if(|root| root.node.take(&mut root.bounds, &is_wanted, list, source));
        self.len -= list.len() - before;
    }
}

/// A bit for each item that touches the window. It has no branch for the processor to guess.
#[inline(always)]
fn touching<T>(items: &[T], window: Rect, rect_of: impl Fn(&T) -> Rect) -> u64 {
    items.iter().rev().fold(0, |found, item| {
        let Rect { x0, y0, x1, y1 } = rect_of(item);
        let touches = (x0 <= window.x1) & (window.x0 <= x1) & (y0 <= window.y1) & (window.y0 <= y1);
        found << 1 | u64::from(touches)
    })
}
