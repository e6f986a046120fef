//! The nodes of the R-tree, and their edits. A node's bounds are kept by its parent.

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::Entry;
use super::key::{Key, Place};
use crate::Rect;
use crate::cache::{prefetch, prefetch_count};

/// A branch splits once it has this many children.
pub const BRANCH: usize = 16;

#[derive(Clone)]
pub enum Node<E, const LEAF: usize> {
    /// In no order.
    Leaf(Arc<ArrayVec<E, LEAF>>),
    Branch(Arc<Branch<E, LEAF>>),
}

/// A node with what its parent keeps about it.
#[derive(Clone)]
pub struct Child<E, const LEAF: usize> {
    /// Keys from here on belong to this node or a later one. A first child also takes lesser ones.
    first: Key,
    pub bounds: Rect,
    pub node: Node<E, LEAF>,
}

/// Children, with a list for each field, since an edit searches one field and a query another.
#[derive(Clone)]
pub struct Branch<E, const LEAF: usize> {
    firsts: ArrayVec<Key, BRANCH>,
    pub bounds: ArrayVec<Rect, BRANCH>,
    pub nodes: ArrayVec<Node<E, LEAF>, BRANCH>,
}

impl<E: Entry, const LEAF: usize> Child<E, LEAF> {
    /// There must be some entries, and the first must have the least key.
    pub fn leaf(entries: impl IntoIterator<Item = E>, source: &E::Source) -> Self {
        let entries: ArrayVec<_, _> = entries.into_iter().collect();
        Self {
            first: entries[0].place(source).key,
            bounds: hull_of_entries(&entries, source),
            node: Node::Leaf(Arc::new(entries)),
        }
    }

    pub fn branch(children: impl IntoIterator<Item = Self>) -> Self {
        let mut branch = Branch {
            firsts: ArrayVec::new(),
            bounds: ArrayVec::new(),
            nodes: ArrayVec::new(),
        };
        for (index, child) in children.into_iter().enumerate() {
            branch.insert(index, child);
        }
        Self {
            first: branch.firsts[0],
            bounds: branch.hull(),
            node: Node::Branch(Arc::new(branch)),
        }
    }
}

impl<E: Entry, const LEAF: usize> Branch<E, LEAF> {
    /// The child that a place belongs to.
    #[inline]
    pub fn index_of(&self, place: &Place) -> usize {
        self.firsts[1..].partition_point(|first| first.is_at_most(&place.key))
    }

    #[inline]
    fn belongs_to(&self, index: usize, place: &Place) -> bool {
        let has_reached = |first: &Key| first.is_at_most(&place.key);
        (index == 0 || has_reached(&self.firsts[index]))
            && !self.firsts.get(index + 1).is_some_and(has_reached)
    }

    fn insert(&mut self, index: usize, child: Child<E, LEAF>) {
        self.firsts.insert(index, child.first);
        self.bounds.insert(index, child.bounds);
        self.nodes.insert(index, child.node);
    }

    fn remove(&mut self, index: usize) -> Child<E, LEAF> {
        Child {
            first: self.firsts.remove(index),
            bounds: self.bounds.remove(index),
            node: self.nodes.remove(index),
        }
    }

    fn hull(&self) -> Rect {
        hull(self.bounds.iter().copied())
    }
}

impl<E: Entry, const LEAF: usize> Node<E, LEAF> {
    #[inline(always)]
    pub fn prefetch(&self) {
        match self {
            Self::Leaf(entries) => {
                prefetch_count(&**entries);
                prefetch(&**entries);
            }
            Self::Branch(branch) => {
                prefetch_count(&**branch);
                prefetch(&**branch);
            }
        }
    }

    /// Returns the upper half if the node has had to split.
    pub fn insert(
        &mut self,
        bounds: &mut Rect,
        entry: E,
        place: &Place,
        source: &E::Source,
    ) -> Option<Child<E, LEAF>> {
        *bounds = bounds.hull(place.rect);
        let upper = match self {
            Self::Leaf(entries) => {
                let entries = Arc::make_mut(entries);
                entries.push(entry);
                if !entries.is_full() {
                    return None;
                }
                entries.sort_by_cached_key(|entry| entry.place(source).key);
                Child::leaf(entries.drain(LEAF / 2..), source)
            }
            Self::Branch(branch) => {
                let branch = Arc::make_mut(branch);
                let at = branch.index_of(place);
                let upper =
                    branch.nodes[at].insert(&mut branch.bounds[at], entry, place, source)?;
                branch.insert(at + 1, upper);
                if !branch.nodes.is_full() {
                    return None;
                }
                Child::branch((BRANCH / 2..BRANCH).map(|_| branch.remove(BRANCH / 2)))
            }
        };
        *bounds = self.hull(source);
        Some(upper)
    }

    /// Returns whether the node is left empty.
    pub fn remove(&mut self, bounds: &mut Rect, place: &Place, source: &E::Source) -> bool {
        match self {
            Self::Leaf(entries) => {
                let entries = Arc::make_mut(entries);
                entries.swap_remove(position(entries, place));
            }
            Self::Branch(branch) => {
                let branch = Arc::make_mut(branch);
                let at = branch.index_of(place);
                if branch.nodes[at].remove(&mut branch.bounds[at], place, source) {
                    branch.remove(at);
                }
            }
        }
        self.shrink(bounds, place.rect, source);
        self.is_empty()
    }

    /// Returns false, and changes nothing, if the two places belong to different leaves.
    pub fn replace_in_leaf(
        &mut self,
        bounds: &mut Rect,
        [old, new]: [&Place; 2],
        entry: E,
        source: &E::Source,
    ) -> bool {
        match self {
            Self::Leaf(entries) => {
                let at = position(entries, old);
                Arc::make_mut(entries)[at] = entry;
            }
            Self::Branch(branch) => {
                let branch = Arc::make_mut(branch);
                let at = branch.index_of(old);
                if !branch.belongs_to(at, new) {
                    return false;
                }
                let child = &mut branch.nodes[at];
                if !child.replace_in_leaf(&mut branch.bounds[at], [old, new], entry, source) {
                    return false;
                }
            }
        }
        *bounds = bounds.hull(new.rect);
        self.shrink(bounds, old.rect, source);
        true
    }

    /// Returns whether the node is left empty.
    pub fn take(
        &mut self,
        bounds: &mut Rect,
        is_wanted: &impl Fn(Rect) -> bool,
        list: &mut Vec<E>,
        source: &E::Source,
    ) -> bool {
        let before = list.len();
        match self {
            Self::Leaf(entries) => {
                list.extend(entries.iter().filter(|entry| is_wanted(entry.rect(source))));
                if list.len() > before {
                    Arc::make_mut(entries).retain(|entry| !is_wanted(entry.rect(source)));
                }
            }
            Self::Branch(branch) => {
                let branch = Arc::make_mut(branch);
                for at in (0..branch.nodes.len()).rev() {
                    let (child, bounds) = (&mut branch.nodes[at], &mut branch.bounds[at]);
                    if is_wanted(*bounds) && child.take(bounds, is_wanted, list, source) {
                        branch.remove(at);
                    }
                }
            }
        }
        if list.len() > before {
            *bounds = self.hull(source);
        }
        self.is_empty()
    }

    /// Makes its bounds exact again after a rectangle has left. Only one that reached them matters.
    #[inline]
    fn shrink(&self, bounds: &mut Rect, gone: Rect, source: &E::Source) {
        let Rect { x0, y0, x1, y1 } = *bounds;
        if (gone.x0 == x0) | (gone.y0 == y0) | (gone.x1 == x1) | (gone.y1 == y1) {
            *bounds = self.hull(source);
        }
    }

    fn hull(&self, source: &E::Source) -> Rect {
        match self {
            Self::Leaf(entries) => hull_of_entries(entries, source),
            Self::Branch(branch) => branch.hull(),
        }
    }

    fn is_empty(&self) -> bool {
        match self {
            Self::Leaf(entries) => entries.is_empty(),
            Self::Branch(branch) => branch.nodes.is_empty(),
        }
    }
}

#[inline]
fn position<E: Entry>(entries: &[E], place: &Place) -> usize {
    let found = (entries.iter()).position(|entry| entry.number() == place.key.number);
    found.expect("an entry is in the leaf that its key leads to")
}

fn hull_of_entries<E: Entry>(entries: &[E], source: &E::Source) -> Rect {
    hull(entries.iter().map(|entry| entry.rect(source)))
}

fn hull(rects: impl Iterator<Item = Rect>) -> Rect {
    rects.reduce(Rect::hull).unwrap_or_default()
}
