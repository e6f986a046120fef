//! The way from the root to the leaf that a key belongs in.

/// A branch splits once it has this many children.
pub const BRANCH: usize = 16;
const DIGIT_BITS: u32 = BRANCH.ilog2();

/// The index of the child to take at each branch, as digits from the lowest.
#[derive(Clone, Copy, Default)]
pub struct Path(u128);

impl Path {
    /// Gives a level its index, which it must not have yet.
    #[inline(always)]
    pub fn set(&mut self, depth: u32, index: usize) {
        self.0 |= (index as u128) << (depth * DIGIT_BITS);
    }

    /// The first index, and the rest of the way.
    #[inline(always)]
    pub fn split_first(self) -> (usize, Self) {
        (self.0 as usize % BRANCH, Self(self.0 >> DIGIT_BITS))
    }
}
