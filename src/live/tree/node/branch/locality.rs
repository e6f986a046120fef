//! Shortening the wait for memory, which is most of an edit in a large tree. Nothing here changes
//! a result.

use arrayvec::ArrayVec;
use fearless_simd::Level;

use super::Branch;
use crate::Rect;
use crate::bits::bits;
use crate::cache::{Address, prefetch, prefetch_count};
use crate::geometry::sets::Sets;
use crate::live::tree::node::{Body, Node};
use crate::live::tree::plane::Piece;

/// A tree with fewer members stays in the cache by itself.
const LARGE: u32 = 1 << 12;
/// So do the children of any branch that has one in this many of the tree's members.
const CACHED_SHARE: u32 = 12;
/// How many edits wait for memory together. What they bring must stay in the cache until it is used.
pub const GROUP: usize = 24;

impl<K: Sets> Node<K> {
    /// For a root, the number of members from which a branch's children are likely to be cached.
    #[inline]
    pub fn cached_from(&self) -> u32 {
        if self.members() < LARGE {
            0
        } else {
            self.members() / CACHED_SHARE
        }
    }

    /// For a root, prefetches the way to where an edit will be.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn prefetch_path(&self, place: Rect) {
        let (extent, cached_from, level) = (Piece::closed(place), self.cached_from(), Level::new());
        let mut node = Some(self).filter(|_| cached_from > 0);
        while let Some(reached) = node {
            node = reached.step_towards(&extent, cached_from, level);
        }
    }

    /// Goes a level at a time, so that the processor waits for all the paths at once.
    pub fn prefetch_paths<'a>(
        &self,
        extents: impl Iterator<Item = &'a Piece>,
        cached_from: u32,
        level: Level,
    ) {
        let wanted = extents.filter(|_| cached_from > 0);
        let mut paths: ArrayVec<_, GROUP> = wanted.map(|extent| (Some(self), extent)).collect();
        while paths.iter().any(|(node, _)| node.is_some()) {
            for (node, extent) in &mut paths {
                *node = node.and_then(|node| node.step_towards(extent, cached_from, level));
            }
        }
    }

    /// Prefetches a few children near a box, and returns the first.
    #[inline(always)]
    fn step_towards(&self, extent: &Piece, cached_from: u32, level: Level) -> Option<&Self> {
        let Body::Branch(branch) = &self.body else {
            self.prefetch_rest();
            return None;
        };
        let near = branch.cells.near(extent, level);
        if self.members() < cached_from {
            // A large rectangle finds its own way.
            for index in bits(near).take(3) {
                branch.prefetch_child(index);
            }
        }
        branch.children.get(near.trailing_zeros() as usize)
    }

    /// Where a visit to it will go on reading.
    #[inline(always)]
    pub fn address(&self) -> Address {
        match &self.body {
            Body::Branch(branch) => branch.cells.address(),
            Body::Flat(flat) => flat.address(),
            Body::Trellis(trellis) => Address::of_shared(&**trellis),
            _ => Address::of_shared(self),
        }
    }

    /// Prefetches what lies too far from its [`address`](Self::address) to come with that.
    #[inline(always)]
    pub fn prefetch_rest(&self) {
        match &self.body {
            Body::Branch(branch) => prefetch_count(&*branch.children),
            Body::Flat(flat) => flat.prefetch_rest(),
            _ => {}
        }
    }

    /// Prefetches the reference counts that cloning it writes.
    #[inline(always)]
    pub fn prefetch_counts(&self) {
        self.address().prefetch_line();
        if let Body::Branch(branch) = &self.body {
            prefetch_count(&*branch.children);
        }
    }
}

impl<K: Sets> Branch<K> {
    /// Prefetches a child, its cell and its body, all at once.
    #[inline(always)]
    pub fn prefetch_child(&self, index: usize) {
        self.cells.address_of_body(index).prefetch_run();
        prefetch(&self.children[index]);
        // Only a leaf has a use for its cell.
        if self.height == 1 {
            prefetch(&self.cells.all()[index]);
        }
        prefetch_count(&*self.children);
    }
}
