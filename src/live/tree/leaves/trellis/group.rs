//! The profiles of 64 bands, laid out for sums under a mask.

use fearless_simd::{mask32x16, mask64x8, prelude::*, u32x16, u64x8};

use super::lattice::WORD;
use crate::geometry::sets::{Array, Profile, Sets, Subset};

/// Each `u64` has a bit for each band.
#[derive(Clone)]
pub struct Group<K: Sets> {
    free: K::PerUnion<[u64; WORD]>,
    edges: K::PerKind<[u32; WORD]>,
    pub starts_free: K::PerSet<u64>,
    pub ends_free: K::PerSet<u64>,
    /// The bands that exist and follow another.
    pub seams: u64,
}

impl<K: Sets> Group<K> {
    pub fn new(seams: u64) -> Self {
        Self {
            free: Array::splat([0; WORD]),
            edges: Array::splat([0; WORD]),
            starts_free: Array::splat(0),
            ends_free: Array::splat(0),
            seams,
        }
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> Profile<K> {
        Profile {
            free: Array::from_fn(|union| self.free[union][lane]),
            edges: Array::from_fn(|kind| self.edges[kind][lane]),
            starts_free: Subset::of::<K>(|set| self.starts_free[set] >> lane & 1 == 1),
            ends_free: Subset::of::<K>(|set| self.ends_free[set] >> lane & 1 == 1),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, profile: Profile<K>) {
        let with = |word: u64, bit: bool| word & !(1 << lane) | u64::from(bit) << lane;
        for union in 0..K::UNIONS {
            self.free[union][lane] = profile.free[union];
        }
        for kind in 0..K::KINDS {
            self.edges[kind][lane] = profile.edges[kind];
        }
        for set in 0..K::COUNT {
            self.starts_free[set] = with(self.starts_free[set], profile.starts_free.has(set));
            self.ends_free[set] = with(self.ends_free[set], profile.ends_free.has(set));
        }
    }

    /// A union's free length in the chosen bands.
    #[inline(always)]
    pub fn free_under<S: Simd>(&self, simd: S, union: usize, mask: u64) -> u64 {
        let mut sum = u64x8::splat(simd, 0);
        for (index, &lanes) in self.free[union].as_chunks().0.iter().enumerate() {
            let chosen = mask64x8::from_bitmask(simd, mask >> (8 * index) & 0xff);
            sum = chosen.select(sum + u64x8::load_array(simd, lanes), sum);
        }
        sum.reduce_sum()
    }

    /// The edges of one kind inside the chosen bands.
    #[inline(always)]
    pub fn edges_under<S: Simd>(&self, simd: S, kind: usize, mask: u64) -> u32 {
        let mut sum = u32x16::splat(simd, 0);
        for (index, &lanes) in self.edges[kind].as_chunks().0.iter().enumerate() {
            let chosen = mask32x16::from_bitmask(simd, mask >> (16 * index) & 0xffff);
            sum = chosen.select(sum + u32x16::load_array(simd, lanes), sum);
        }
        sum.reduce_sum()
    }
}
