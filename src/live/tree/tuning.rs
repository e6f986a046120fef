//! The sizes of the tree's parts.

use fearless_simd::Level;

/// Tests shrink these, so that a few rectangles reach every kind of node.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The most members that a flat leaf is built with, if a split would help.
    pub flat_built: usize,
    /// The most that it may grow to. A leaf's members must fit the bits of a `u64`.
    pub flat_grown: usize,
    /// The most children that a branch is built with.
    pub branch_built: usize,
    /// So many ends on one line get a leaf of their own. An edge along fewer takes under a
    /// millisecond, and moving an end out of such a leaf is more work than usual.
    pub ends_on_a_line: usize,
    /// The work that one edit may spend on rebuilding, which takes a millisecond or two.
    pub slice: u64,
    /// The work of building hidden members that each of their covers stands for.
    pub hidden_by_a_cover: u64,
    /// A batch is dealt out to a branch's children while it has this many edits.
    pub dealt_from: usize,
    /// A shorter batch never has the tree built afresh.
    pub loaded_from: usize,
    /// The vector instructions to use.
    pub simd: Level,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            flat_built: 40,
            flat_grown: 60,
            branch_built: 16,
            ends_on_a_line: 1 << 14,
            slice: 60_000,
            hidden_by_a_cover: 16_000,
            dealt_from: 128,
            loaded_from: 60,
            simd: Level::new(),
        }
    }
}

impl Tuning {
    /// The most cornered members that a leaf with this many slabs is built with.
    ///
    /// A split copies about half of the slabs, so the more there are, the longer it is put off.
    /// The cap keeps the cost of an edit inside a leaf bounded.
    pub fn trellis_corners(slabs: usize) -> usize {
        (slabs / 4).min(4 * slabs.isqrt()).clamp(1, 256)
    }
}
