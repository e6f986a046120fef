//! The way from the root to the leaf that a key belongs in.

use super::Entry;
use super::key::Key;
use super::node::{BRANCH, Branch, Child, Node};

const DIGIT_BITS: u32 = BRANCH.ilog2();

/// The index of the child to take at each branch, as digits from the lowest.
#[derive(Clone, Copy, Default)]
pub struct Path(u128);

impl Path {
    /// The first index, and the rest of the way.
    #[inline(always)]
    pub fn split_first(self) -> (usize, Self) {
        (self.0 as usize % BRANCH, Self(self.0 >> DIGIT_BITS))
    }
}

/// A path that is being found. All are of one length.
#[derive(Clone, Copy)]
pub struct Way<'a, E, const LEAF: usize> {
    pub path: Path,
    depth: u32,
    reached: Option<&'a Node<E, LEAF>>,
}

impl<'a, E: Entry, const LEAF: usize> Way<'a, E, LEAF> {
    #[inline]
    pub fn new(root: Option<&'a Child<E, LEAF>>) -> Self {
        Self {
            path: Path::default(),
            depth: 0,
            reached: root.map(|root| &root.node),
        }
    }

    #[inline]
    pub fn has_steps_left(&self) -> bool {
        matches!(self.reached, Some(Node::Branch(_)))
    }

    /// Returns the branch that it passed, and the index of the child that it took.
    #[inline(always)]
    pub fn step(&mut self, key: &Key) -> Option<(&'a Branch<E, LEAF>, usize)> {
        let Node::Branch(branch) = self.reached? else {
            return None;
        };
        let index = branch.index_of(key);
        self.path.0 |= (index as u128) << (self.depth * DIGIT_BITS);
        (self.reached, self.depth) = (Some(&branch.nodes[index]), self.depth + 1);
        Some((branch, index))
    }
}
