//! Finding the path to the leaf that a key belongs in, a level at a time.

use super::Entry;
use super::key::Key;
use super::node::{Branch, Child, Node};
use super::path::Path;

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
        self.path.set(self.depth, index);
        (self.reached, self.depth) = (Some(&branch.nodes[index]), self.depth + 1);
        Some((branch, index))
    }
}
