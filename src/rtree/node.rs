//! The nodes of the R-tree, and their edits. A node's bounds are kept by its parent.

use std::ops::Range;

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::Entry;
use super::key::Key;
use super::path::{BRANCH, Path};
use crate::Rect;
use crate::cache::{prefetch, prefetch_count};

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
    pub first: Key,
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
    pub fn leaf(first: Key, entries: impl IntoIterator<Item = E>, source: &E::Source) -> Self {
        let entries: ArrayVec<_, _> = entries.into_iter().collect();
        Self {
            first,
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
    /// The child that a key belongs in.
    #[inline]
    pub fn index_of(&self, key: &Key) -> usize {
        self.firsts[1..].partition_point(|first| !key.is_before(first))
    }

    #[inline(always)]
    pub fn prefetch_for_edit(&self, child: usize) {
        self.nodes[child].prefetch(|branch| &branch.firsts);
        prefetch(&self.bounds[child]);
        prefetch_count(self);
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
    /// Asks for a leaf, or for a branch's children and one of its other lists.
    #[inline(always)]
    pub fn prefetch<T>(&self, list: impl FnOnce(&Branch<E, LEAF>) -> &T) {
        match self {
            Self::Leaf(entries) => {
                prefetch_count(&**entries);
                prefetch(&**entries);
            }
            Self::Branch(branch) => {
                prefetch(list(branch));
                prefetch(&branch.nodes);
            }
        }
    }

    /// Returns the upper part if the node has had to split.
    pub fn insert(
        &mut self,
        bounds: &mut Rect,
        path: Path,
        entry: E,
        source: &E::Source,
    ) -> Option<Child<E, LEAF>> {
        *bounds = bounds.hull(entry.rect(source));
        let upper = match self {
            Self::Leaf(entries) => {
                let entries = Arc::make_mut(entries);
                entries.push(entry);
                entries.is_full().then(|| split_leaf(entries, source))?
            }
            Self::Branch(branch) => {
                let (branch, (at, rest)) = (Arc::make_mut(branch), path.split_first());
                let upper = branch.nodes[at].insert(&mut branch.bounds[at], rest, entry, source)?;
                branch.insert(at + 1, upper);
                let is_full = branch.nodes.is_full();
                let cut = is_full.then(|| best_cut(middle(BRANCH), |at| branch.firsts[at]))?;
                Child::branch((cut..BRANCH).map(|_| branch.remove(cut)))
            }
        };
        *bounds = self.hull(source);
        Some(upper)
    }

    /// Returns whether the node is left empty.
    pub fn remove(&mut self, bounds: &mut Rect, path: Path, entry: &E, source: &E::Source) -> bool {
        match self {
            Self::Leaf(entries) => {
                let at = position(entries, entry).expect("an entry is where its key leads");
                Arc::make_mut(entries).swap_remove(at);
            }
            Self::Branch(branch) => {
                let (branch, (at, rest)) = (Arc::make_mut(branch), path.split_first());
                if branch.nodes[at].remove(&mut branch.bounds[at], rest, entry, source) {
                    branch.remove(at);
                }
            }
        }
        self.shrink(bounds, entry.rect(source), source);
        self.is_empty()
    }

    /// Returns false, and changes nothing, if the path's leaf does not have the old entry.
    pub fn overwrite(
        &mut self,
        bounds: &mut Rect,
        path: Path,
        [old, new]: [&E; 2],
        source: &E::Source,
    ) -> bool {
        match self {
            Self::Leaf(entries) => match position(entries, old) {
                Some(at) => Arc::make_mut(entries)[at] = *new,
                None => return false,
            },
            Self::Branch(branch) => {
                let (branch, (at, rest)) = (Arc::make_mut(branch), path.split_first());
                if !branch.nodes[at].overwrite(&mut branch.bounds[at], rest, [old, new], source) {
                    return false;
                }
            }
        }
        *bounds = bounds.hull(new.rect(source));
        self.shrink(bounds, old.rect(source), source);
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
        if gone.meets_a_side_of(*bounds) {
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

/// Of some places to part items, the one at which the upper part would start with the roundest key.
pub fn best_cut(places: Range<usize>, first: impl Fn(usize) -> Key) -> usize {
    let least = places.start;
    places
        .max_by_key(|&at| first(at).roundness())
        .unwrap_or(least)
}

/// The places that leave each part at least a quarter of a full node.
fn middle(full: usize) -> Range<usize> {
    full / 4..full - full / 4 + 1
}

#[cold]
fn split_leaf<E: Entry, const LEAF: usize>(
    entries: &mut ArrayVec<E, LEAF>,
    source: &E::Source,
) -> Child<E, LEAF> {
    let mut keys: ArrayVec<_, LEAF> = entries.iter().map(|entry| entry.key(source)).collect();
    keys.sort_unstable();
    let first = |at: usize| keys[at].rounded_towards(&keys[at - 1]);
    let first = first(best_cut(middle(LEAF), first));
    let (lower, upper): (ArrayVec<_, LEAF>, _) =
        (entries.iter().copied()).partition(|entry| entry.key(source) < first);
    *entries = lower;
    Child::leaf(first, upper, source)
}

#[inline]
fn position<E: Entry>(entries: &[E], entry: &E) -> Option<usize> {
    entries.iter().position(|it| it.number() == entry.number())
}

fn hull_of_entries<E: Entry>(entries: &[E], source: &E::Source) -> Rect {
    hull(entries.iter().map(|entry| entry.rect(source)))
}

fn hull(rects: impl Iterator<Item = Rect>) -> Rect {
    rects.reduce(Rect::hull).unwrap_or_default()
}
