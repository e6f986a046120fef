//! An R-tree of slots whose nodes are shared until written. The rectangles stay in the shape map.
//!
//! It is a B-tree in the order of [`curve_position`], whose nodes also know their exact bounds. So
//! a removal finds its leaf directly, however many rectangles overlap. Empty nodes are removed, and
//! sparse ones are left.

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::curve_position;
use crate::Rect;
use crate::document::shape_map::ShapeMap;
use crate::live::handles::Slot;

const LEAF: usize = 32;
const BRANCH: usize = 16;

type Key = (u128, Slot);

#[derive(Clone)]
pub(in crate::document) struct RTree {
    root: Option<Node>,
    len: usize,
}

#[derive(Clone)]
struct Node {
    /// Keys from here on belong to this node or a later one. A first child also takes lesser ones.
    first: Key,
    bounds: Rect,
    body: Arc<Body>,
}

#[derive(Clone)]
enum Body {
    /// In no order, with room for the one that makes it split.
    Leaf(ArrayVec<Slot, { LEAF + 1 }>),
    Branch(Vec<Node>),
}

impl RTree {
    pub const fn new() -> Self {
        Self { root: None, len: 0 }
    }

    pub fn bulk_load(slots: &[Slot], shapes: &ShapeMap) -> Self {
        let keys = sorted_keys(slots, shapes);
        let mut nodes: Vec<_> = (keys.chunks(LEAF).map(|keys| Node::leaf(keys, shapes))).collect();
        while nodes.len() > 1 {
            nodes = (nodes.chunks(BRANCH).map(|it| Node::branch(it.to_vec()))).collect();
        }
        Self {
            root: nodes.pop(),
            len: slots.len(),
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bounds(&self) -> Option<Rect> {
        self.root.as_ref().map(|root| root.bounds)
    }

    pub fn insert(&mut self, slot: Slot, shapes: &ShapeMap) {
        let key = key_of(slot, shapes);
        self.len += 1;
        self.root = Some(match self.root.take() {
            None => Node::leaf(&[key], shapes),
            Some(mut root) => match root.insert(key, rect_of(slot, shapes), shapes) {
                Some(sibling) => Node::branch(vec![root, sibling]),
                None => root,
            },
        });
    }

    /// The slot must be in the tree, and `shapes` must still have it where it was inserted.
    pub fn remove(&mut self, slot: Slot, shapes: &ShapeMap) {
        self.len -= 1;
        (self.root).take_if(|root| root.remove(key_of(slot, shapes), shapes));
    }

    pub fn iter(&self) -> impl Iterator<Item = Slot> {
        self.near(self.bounds().unwrap_or_default())
    }

    /// The slots of every leaf whose bounds touch the window.
    pub fn near(&self, window: Rect) -> impl Iterator<Item = Slot> {
        let touches = move |node: &&Node| node.bounds.touches(window);
        let mut pending: Vec<&Node> = self.root.iter().filter(touches).collect();
        let leaves = std::iter::from_fn(move || {
            loop {
                match &*pending.pop()?.body {
                    Body::Leaf(slots) => return Some(slots),
                    Body::Branch(nodes) => pending.extend(nodes.iter().rev().filter(touches)),
                }
            }
        });
        leaves.flatten().copied()
    }
}

impl Node {
    fn leaf(keys: &[Key], shapes: &ShapeMap) -> Self {
        let slots: ArrayVec<_, _> = keys.iter().map(|&(_, slot)| slot).collect();
        Self {
            first: keys[0],
            bounds: hull(slots.iter().map(|&slot| rect_of(slot, shapes))),
            body: Arc::new(Body::Leaf(slots)),
        }
    }

    fn branch(children: Vec<Self>) -> Self {
        Self {
            first: children[0].first,
            bounds: hull(children.iter().map(|child| child.bounds)),
            body: Arc::new(Body::Branch(children)),
        }
    }

    /// Returns the upper half if the node has had to split.
    fn insert(&mut self, key: Key, rect: Rect, shapes: &ShapeMap) -> Option<Self> {
        self.bounds = self.bounds.hull(rect);
        let (lower, upper) = match Arc::make_mut(&mut self.body) {
            Body::Leaf(slots) => {
                slots.push(key.1);
                let keys = slots.is_full().then(|| sorted_keys(slots, shapes))?;
                let (lower, upper) = keys.split_at(LEAF / 2);
                (Self::leaf(lower, shapes), Self::leaf(upper, shapes))
            }
            Body::Branch(children) => {
                let at = child_for(children, key);
                let sibling = children[at].insert(key, rect, shapes)?;
                children.insert(at + 1, sibling);
                let upper = (children.len() > BRANCH).then(|| children.split_off(BRANCH / 2))?;
                (Self::branch(std::mem::take(children)), Self::branch(upper))
            }
        };
        // Keeping `first` keeps the division between this node and the one before it.
        self.bounds = lower.bounds;
        self.body = lower.body;
        Some(upper)
    }

    /// Returns whether the node is left empty.
    fn remove(&mut self, key: Key, shapes: &ShapeMap) -> bool {
        match Arc::make_mut(&mut self.body) {
            Body::Leaf(slots) => {
                slots.retain(|slot| *slot != key.1);
                self.bounds = hull(slots.iter().map(|&slot| rect_of(slot, shapes)));
                slots.is_empty()
            }
            Body::Branch(children) => {
                let at = child_for(children, key);
                if children[at].remove(key, shapes) {
                    children.remove(at);
                }
                self.bounds = hull(children.iter().map(|child| child.bounds));
                children.is_empty()
            }
        }
    }
}

fn child_for(children: &[Node], key: Key) -> usize {
    children[1..].partition_point(|child| child.first <= key)
}

fn hull(rects: impl Iterator<Item = Rect>) -> Rect {
    rects.reduce(Rect::hull).unwrap_or_default()
}

fn rect_of(slot: Slot, shapes: &ShapeMap) -> Rect {
    shapes.in_slot(slot).map(|it| it.rect).unwrap_or_default()
}

fn key_of(slot: Slot, shapes: &ShapeMap) -> Key {
    (curve_position(rect_of(slot, shapes)), slot)
}

fn sorted_keys(slots: &[Slot], shapes: &ShapeMap) -> Vec<Key> {
    let mut keys: Vec<_> = slots.iter().map(|&slot| key_of(slot, shapes)).collect();
    keys.sort_unstable();
    keys
}
