//! An R-tree whose nodes are shared until written, for finding rectangles by their place.
//!
//! It is a B-tree in the order of [`Key`], whose branches also know their children's exact bounds.
//! So a removal finds its leaf directly, however many rectangles overlap. Empty nodes are removed,
//! and sparse ones are left.

mod key;
mod node;
mod path;
#[cfg(test)]
mod tests;
mod way;

use std::ops::Range;

use arrayvec::ArrayVec;

use crate::Rect;
use crate::bits::{bits, mask};
use key::Key;
use node::{Child, Node, best_cut};
use path::{BRANCH, Path};
use way::Way;

pub(crate) use key::sorted_keys;

/// How many updates wait for memory together.
pub(crate) const GROUP: usize = 16;

type Group<T> = ArrayVec<T, GROUP>;

/// What a leaf holds. It may keep its rectangle elsewhere, to save memory.
pub(crate) trait Entry: Copy {
    /// Where that rectangle is kept.
    type Source;

    /// No other entry of the tree has it.
    fn number(&self) -> u32;

    fn rect(&self, source: &Self::Source) -> Rect;

    #[inline]
    fn key(&self, source: &Self::Source) -> Key {
        Key::new(self.number(), self.rect(source))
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

    /// The entries must be in the order of their numbers.
    pub fn bulk_load(entries: &[E], source: &E::Source) -> Self {
        let keys = sorted_keys(entries.iter().map(|entry| entry.rect(source)));
        let entry = |at: usize| entries[keys[at].number as usize];
        let first = |at: usize| keys[at].rounded_towards(&keys[at.saturating_sub(1)]);
        let leaf = |run: Range<usize>| {
            // These keys have the entries' own numbers, where the sorted ones have indices.
            let [before, own] =
                [run.start.saturating_sub(1), run.start].map(|at| entry(at).key(source));
            Child::leaf(own.rounded_towards(&before), run.map(entry), source)
        };
        let mut level: Vec<_> = runs(keys.len(), LEAF - 1, first).map(leaf).collect();
        while level.len() > 1 {
            let branches = runs(level.len(), BRANCH - 1, |at| level[at].first);
            level = (branches.map(|run| Child::branch(level[run].iter().cloned()))).collect();
        }
        Self {
            root: level.pop(),
            len: entries.len(),
        }
    }

    #[cfg(any(test, feature = "document"))]
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bounds(&self) -> Option<Rect> {
        self.root.as_ref().map(|root| root.bounds)
    }

    pub fn insert(&mut self, entry: E, source: &E::Source) {
        self.insert_along(self.path_to(&entry.key(source)), entry, source);
    }

    /// The entry must be in the tree, and `source` must have all entries where they were put.
    pub fn remove(&mut self, entry: &E, source: &E::Source) {
        self.remove_along(self.path_to(&entry.key(source)), entry, source);
    }

    fn insert_along(&mut self, path: Path, entry: E, source: &E::Source) {
        self.len += 1;
        let Some(Child { bounds, node, .. }) = &mut self.root else {
            return self.root = Some(Child::leaf(entry.key(source), [entry], source));
        };
        if let Some(upper) = node.insert(bounds, path, entry, source) {
            self.root = Some(Child::branch(self.root.take().into_iter().chain([upper])));
        }
    }

    fn remove_along(&mut self, path: Path, entry: &E, source: &E::Source) {
        self.len -= 1;
        (self.root).take_if(|root| root.node.remove(&mut root.bounds, path, entry, source));
    }

    fn path_to(&self, key: &Key) -> Path {
        let mut way = Way::new(self.root.as_ref());
        while way.step(key).is_some() {}
        way.path
    }

    /// Goes a level at a time, so that the processor waits for all the ways at once. The paths are
    /// good until the next insert or removal.
    fn paths_to(&self, keys: impl Iterator<Item = Key>) -> Group<Path> {
        let start = Way::new(self.root.as_ref());
        let mut ways: Group<_> = keys.map(|key| (start, key)).collect();
        while ways.first().is_some_and(|(way, _)| way.has_steps_left()) {
            for (way, key) in &mut ways {
                if let Some((branch, child)) = way.step(key) {
                    branch.prefetch_for_edit(child);
                }
            }
        }
        ways.iter().map(|(way, _)| way.path).collect()
    }

    /// The entries of every leaf whose bounds touch the window.
    #[inline]
    pub fn leaves_near(&self, window: Rect) -> impl Iterator<Item = &[E]> {
        let root = (self.root.iter()).filter(|root| root.bounds.touches(window));
        let mut pending = Vec::with_capacity(2 * BRANCH);
        pending.extend(root.map(|root| &root.node));
        std::iter::from_fn(move || {
            loop {
                let branch = match pending.pop()? {
                    Node::Leaf(entries) => return Some(entries.as_slice()),
                    Node::Branch(branch) => branch,
                };
                let first = pending.len();
                for index in bits(mask(&branch.bounds, |bounds| bounds.touches(window))) {
                    branch.nodes[index].prefetch(|branch| &branch.bounds);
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
            bits(mask(entries, |entry| entry.rect(source).touches(window))).map(|at| entries[at])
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

/// Parts so many items into runs of at most `most`, given the key at which each would start one.
fn runs(
    count: usize,
    most: usize,
    first: impl Fn(usize) -> Key,
) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let end = match count - start {
            0 => return None,
            left if left <= most => count,
            _ => best_cut(start + most.div_ceil(2)..start + most + 1, &first),
        };
        Some(std::mem::replace(&mut start, end)..end)
    })
}

impl<E: Entry<Source = ()>, const LEAF: usize> RTree<E, LEAF> {
    /// Replaces up to [`GROUP`] old entries by new ones, where either may be absent. No two pairs may
    /// have the same number.
    pub fn update_all(&mut self, updates: &[[Option<E>; 2]]) {
        let updates = updates
            .iter()
            .filter_map(|&[old, new]| Some((old, new, new.or(old)?)));
        let paths = self.paths_to(updates.clone().map(|(.., entry)| entry.key(&())));
        let (mut leaving, mut coming) = (Group::new(), Group::new());
        let mut moved_far = Group::new();
        for ((old, new, _), path) in updates.zip(paths) {
            match (old, new, &mut self.root) {
                // After a short move, the new entry mostly belongs in the old one's leaf.
                (Some(old), Some(new), Some(root)) => {
                    if !root
                        .node
                        .overwrite(&mut root.bounds, path, [&old, &new], &())
                    {
                        moved_far.push(old);
                        coming.push((new, path));
                    }
                }
                _ => {
                    leaving.extend(old.zip(Some(path)));
                    coming.extend(new.zip(Some(path)));
                }
            }
        }
        let paths = self.paths_to(moved_far.iter().map(|old| old.key(&())));
        leaving.extend(moved_far.into_iter().zip(paths));

        // What would empty or split a leaf comes last, because that changes the paths.
        leaving.retain(|(old, path)| {
            let is_quick = self.leaf_len(*path) > 1;
            is_quick
                .then(|| self.remove_along(*path, old, &()))
                .is_none()
        });
        coming.retain(|(new, path)| {
            let is_quick = (1..LEAF - 1).contains(&self.leaf_len(*path));
            is_quick
                .then(|| self.insert_along(*path, *new, &()))
                .is_none()
        });
        leaving.iter().for_each(|(old, _)| self.remove(old, &()));
        coming.iter().for_each(|(new, _)| self.insert(*new, &()));
    }

    fn leaf_len(&self, mut path: Path) -> usize {
        let mut node = self.root.as_ref().map(|root| &root.node);
        loop {
            match node {
                None => return 0,
                Some(Node::Leaf(entries)) => return entries.len(),
                Some(Node::Branch(branch)) => {
                    let (index, rest) = path.split_first();
                    (node, path) = (Some(&branch.nodes[index]), rest);
                }
            }
        }
    }
}
