//! The shapes by handle: a radix tree over slots whose nodes are shared until written.
//!
//! A clone costs O(1). Two maps with a common past share every node that neither has written, so
//! comparing them costs what was edited between them. No node is empty.

use triomphe::Arc;

use super::Shape;
use crate::RectId;
use crate::live::handles::Slot;

const BITS: u32 = 5;
const WIDTH: usize = 1 << BITS;
/// Freeing this many branches, with their leaves, takes about a millisecond.
const QUICKLY_FREED: usize = 64;

type Leaf = [Option<Shape>; WIDTH];

static NO_SHAPES: Leaf = [const { None }; WIDTH];
static NO_NODE: Node = Node::Empty;

#[derive(Clone, Default)]
enum Node {
    #[default]
    Empty,
    Leaf(Arc<Leaf>),
    Branch(Arc<[Node; WIDTH]>),
}

#[derive(Clone, Default)]
pub(crate) struct ShapeMap {
    root: Node,
    /// The number of branches above each leaf.
    height: u32,
    len: usize,
}

/// The old and the new state of one handle.
pub(super) type Difference<'a> = (Option<&'a Shape>, Option<&'a Shape>);

impl ShapeMap {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn get(&self, id: RectId) -> Option<&Shape> {
        self.in_slot(id.slot()).filter(|shape| shape.id == id)
    }

    pub fn in_slot(&self, slot: Slot) -> Option<&Shape> {
        let mut node = self.reaches(slot).then_some(&self.root)?;
        for level in (1..=self.height).rev() {
            node = node.child(place(slot, level));
        }
        node.shapes()[place(slot, 0)].as_ref()
    }

    /// Adds the shape, or replaces the one in its slot.
    pub fn put(&mut self, shape: Shape) {
        let slot = shape.id.slot();
        while !self.reaches(slot) {
            if !matches!(self.root, Node::Empty) {
                let mut branch: [Node; WIDTH] = Default::default();
                branch[0] = std::mem::take(&mut self.root);
                self.root = Node::Branch(Arc::new(branch));
            }
            self.height += 1;
        }
        let mut node = &mut self.root;
        let mut level = self.height;
        let old = loop {
            match node {
                Node::Empty if level == 0 => *node = Node::Leaf(Arc::new(NO_SHAPES.clone())),
                Node::Empty => *node = Node::Branch(Arc::default()),
                Node::Leaf(shapes) => break Arc::make_mut(shapes)[place(slot, 0)].replace(shape),
                Node::Branch(children) => {
                    node = &mut Arc::make_mut(children)[place(slot, level)];
                    level -= 1;
                }
            }
        };
        self.len += usize::from(old.is_none());
    }

    pub fn remove(&mut self, id: RectId) {
        if self.get(id).is_some() {
            self.root.remove(id.slot(), self.height);
            self.len -= 1;
        }
    }

    /// By slot.
    pub fn iter(&self) -> impl Iterator<Item = &Shape> {
        let root = Subtree::root(self);
        unshared_leaves(Subtree::NONE, root).flat_map(|(_, leaf)| leaf.iter().flatten())
    }

    /// By slot, from this one on.
    #[cfg(feature = "egui")]
    pub fn iter_from(&self, slot: Slot) -> impl Iterator<Item = &Shape> {
        // The subtrees that follow the slot's path, the last first.
        let mut later = Vec::new();
        let mut node = if self.reaches(slot) {
            &self.root
        } else {
            &NO_NODE
        };
        for level in (1..=self.height).rev() {
            let at = place(slot, level);
            let tree = |at| Subtree {
                node: node.child(at),
                height: level - 1,
            };
            later.extend((at + 1..WIDTH).rev().map(tree));
            node = node.child(at);
        }
        let leaves = (later.into_iter().rev()).flat_map(|it| unshared_leaves(Subtree::NONE, it));
        let first = &node.shapes()[place(slot, 0)..];
        first
            .iter()
            .chain(leaves.flat_map(|(_, leaf)| leaf))
            .flatten()
    }

    /// Every handle whose shape differs, by slot. Where a slot has changed hands, the old handle
    /// comes first.
    pub fn differences<'a>(&'a self, older: &'a Self) -> impl Iterator<Item = Difference<'a>> {
        unshared_leaves(Subtree::root(older), Subtree::root(self))
            .flat_map(|(old, new)| old.iter().zip(new))
            .filter(|(old, new)| old != new)
            .flat_map(|pair| match pair {
                (Some(old), Some(new)) if old.id != new.id => {
                    [Some((Some(old), None)), Some((None, Some(new)))]
                }
                (old, new) => [Some((old.as_ref(), new.as_ref())), None],
            })
            .flatten()
    }

    /// Whether it is the only holder of many shapes.
    pub fn is_slow_to_free(&self) -> bool {
        self.root.unshared_branches(self.height) > QUICKLY_FREED
    }

    fn reaches(&self, slot: Slot) -> bool {
        u64::from(slot) >> ((self.height + 1) * BITS) == 0
    }
}

/// Where a slot lies in the node that is `level` above the leaves.
fn place(slot: Slot, level: u32) -> usize {
    (slot >> (level * BITS)) as usize % WIDTH
}

impl Node {
    fn child(&self, at: usize) -> &Self {
        match self {
            Self::Branch(children) => &children[at],
            _ => &NO_NODE,
        }
    }

    fn shapes(&self) -> &Leaf {
        match self {
            Self::Leaf(shapes) => shapes,
            _ => &NO_SHAPES,
        }
    }

    fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Empty, Self::Empty) => true,
            (Self::Leaf(a), Self::Leaf(b)) => Arc::ptr_eq(a, b),
            (Self::Branch(a), Self::Branch(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    fn remove(&mut self, slot: Slot, level: u32) {
        let at = place(slot, level);
        // Removals mostly go by slot, so what is left is soonest found from the end.
        let is_empty = match self {
            Self::Empty => true,
            Self::Leaf(shapes) => {
                Arc::make_mut(shapes)[at] = None;
                shapes.iter().rev().all(Option::is_none)
            }
            Self::Branch(children) => {
                Arc::make_mut(children)[at].remove(slot, level - 1);
                let is_gone = |child: &Self| matches!(child, Self::Empty);
                is_gone(&children[at]) && children.iter().rev().all(is_gone)
            }
        };
        if is_empty {
            *self = Self::Empty;
        }
    }

    fn unshared_branches(&self, level: u32) -> usize {
        match self {
            Self::Branch(children) if children.is_unique() => {
                let branches = children.iter().take_while(|_| level > 1);
                let below = branches.map(|child| child.unshared_branches(level - 1));
                1 + below.sum::<usize>()
            }
            _ => 0,
        }
    }
}

#[derive(Clone, Copy)]
struct Subtree<'a> {
    node: &'a Node,
    height: u32,
}

impl<'a> Subtree<'a> {
    const NONE: Self = Self {
        node: &Node::Empty,
        height: 0,
    };

    fn root(map: &'a ShapeMap) -> Self {
        Self {
            node: &map.root,
            height: map.height,
        }
    }

    /// Its child, seen as a tree of this height. A lower tree is the first child of a higher one.
    fn child(self, at: usize, height: u32) -> Self {
        if self.height == height {
            Self {
                node: self.node.child(at),
                height: height - 1,
            }
        } else if at == 0 {
            self
        } else {
            Self::NONE
        }
    }
}

/// The pairs of leaves that two trees do not share, by slot.
fn unshared_leaves<'a>(
    old: Subtree<'a>,
    new: Subtree<'a>,
) -> impl Iterator<Item = (&'a Leaf, &'a Leaf)> {
    let is_unshared = |(old, new): &(Subtree<'_>, Subtree<'_>)| !old.node.is_same(new.node);
    let mut pending = Vec::from_iter(Some((old, new)).filter(is_unshared));
    std::iter::from_fn(move || {
        loop {
            let (old, new) = pending.pop()?;
            let height = old.height.max(new.height);
            if height == 0 {
                return Some((old.node.shapes(), new.node.shapes()));
            }
            let children = (0..WIDTH).map(|at| (old.child(at, height), new.child(at, height)));
            pending.extend(children.rev().filter(is_unshared));
        }
    })
}
