//! The slabs of a cell, summed up for each band of its lattice.
//!
//! A point is free when no piece covers its patch and no slab covers its x or its y. So a band
//! needs only its [`Profile`] among the slabs, and the figures are sums of products of profiles
//! over the open patches.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*};

use super::group::Group;
use super::lattice::{Lattice, WORD, bits_below};
use crate::geometry::Coord;
use crate::geometry::sets::{Array, Figures, Profile, Sets, Subset};
use crate::live::coverage::Coverage;
use crate::live::tree::plane::{Axis, Cell};

/// The profile of every band of a lattice.
#[derive(Clone)]
pub struct Profiles<K: Sets>([Vec<Group<K>>; 2]);

impl<K: Sets> Profiles<K> {
    pub fn new(
        lattice: &Lattice<K>,
        mut profile: impl FnMut(Axis, Range<Coord>) -> Profile<K>,
    ) -> Self {
        let mut profiles = Self(Default::default());
        for axis in Axis::BOTH {
            let bands = lattice.bands(axis);
            let group = |word| Group::new(bits_below(bands, word) & !bits_below(1, word));
            profiles.0[axis] = (0..bands.div_ceil(WORD)).map(group).collect();
            for band in 0..bands {
                let extent = lattice.extent(axis, band..band + 1);
                profiles.set(axis, band, profile(axis, extent));
            }
        }
        profiles
    }

    #[inline]
    pub fn get(&self, axis: Axis, band: usize) -> Profile<K> {
        self.0[axis][band / WORD].get(band % WORD)
    }

    #[inline]
    fn set(&mut self, axis: Axis, band: usize, profile: Profile<K>) {
        self.0[axis][band / WORD].set(band % WORD, profile);
    }

    /// Gives a band a new profile, and returns the change in the figures.
    #[inline]
    pub fn replace(
        &mut self,
        lattice: &Lattice<K>,
        (axis, band): (Axis, usize),
        new: Profile<K>,
        level: Level,
    ) -> Figures<K> {
        let old = self.get(axis, band);
        if old == new {
            return Figures::zero();
        }
        let across = self.across(lattice, axis, band, level);
        let change = across.times(new).minus(across.times(old));
        let seams = |profiles: &Self| {
            let mut seams = Figures::zero();
            if old.starts_free != new.starts_free {
                seams = profiles.seam(lattice, axis, band, level);
            }
            if old.ends_free != new.ends_free {
                seams = seams.plus(profiles.seam(lattice, axis, band + 1, level));
            }
            seams
        };
        let change = change.minus(seams(self));
        self.set(axis, band, new);
        change.plus(seams(self))
    }

    /// The figures of the whole cell.
    pub fn figures(&self, lattice: &Lattice<K>, cell: &Cell, level: Level) -> Figures<K> {
        let all = self.sum(lattice, Axis::X, 0..lattice.bands(Axis::X), level);
        all.plus(Figures::solid(cell.area()))
    }

    /// The edges in a run of bands, and their free areas, negated.
    pub fn sum(
        &self,
        lattice: &Lattice<K>,
        axis: Axis,
        bands: Range<usize>,
        level: Level,
    ) -> Figures<K> {
        let mut sum = Figures::zero();
        for band in bands {
            let profile = self.get(axis, band);
            sum = sum.plus(self.seam(lattice, axis, band, level));
            if profile.free.as_ref().iter().any(|&free| free > 0) {
                sum = sum.plus(self.across(lattice, axis, band, level).times(profile));
            }
        }
        sum
    }

    /// What a line that runs along a band, clear of its slabs, meets.
    #[inline]
    fn across(&self, lattice: &Lattice<K>, axis: Axis, band: usize, level: Level) -> Across<K> {
        let groups = &self.0[axis.other()];
        let open = lattice.open(axis, band);
        dispatch!(level, simd => Across::sum(simd, groups, open))
    }

    /// The edges on the cut where a band starts.
    fn seam(&self, lattice: &Lattice<K>, axis: Axis, band: usize, level: Level) -> Figures<K> {
        let mut seam = Figures::<K>::zero();
        if band == 0 || band == lattice.bands(axis) {
            return seam;
        }
        let low = self.get(axis, band - 1).ends_free;
        let high = self.get(axis, band).starts_free;
        let before = lattice.open(axis, band - 1).iter();
        let after = lattice.open(axis, band).iter();
        for (group, (&before, &after)) in self.0[axis.other()].iter().zip(before.zip(after)) {
            let kinds = K::kinds(only::<K>(low, before), only::<K>(high, after));
            for kind in (0..K::KINDS).filter(|&kind| kinds[kind] != 0) {
                let union = K::union_of(kind);
                let length = dispatch!(level, simd => group.free_under(simd, union, kinds[kind]));
                seam.lengths[kind] += u128::from(length);
            }
        }
        seam
    }
}

/// Open patches, less those of the sets that slabs do not leave free.
#[inline(always)]
pub fn only<K: Sets>(free: Subset, open: K::PerSet<u64>) -> K::PerSet<u64> {
    Array::from_fn(|set| open[set] & u64::from(free.has(set)).wrapping_neg())
}

/// The free lengths of a line across the cell, and how many edges it crosses.
#[derive(Clone, Copy)]
struct Across<K: Sets> {
    free: K::PerUnion<u64>,
    edges: K::PerKind<u32>,
}

impl<K: Sets> Across<K> {
    #[inline(always)]
    fn sum<S: Simd>(simd: S, groups: &[Group<K>], open: &[K::PerSet<u64>]) -> Self {
        let mut free = K::PerUnion::splat(0);
        let mut edges = K::PerKind::splat(0);
        // For each set, whether the last band of the group before ends free.
        let mut carry = K::PerSet::splat(0);
        for (group, &open) in groups.iter().zip(open) {
            let unions = K::unions(open);
            for union in 0..K::UNIONS {
                free[union] += group.free_under(simd, union, unions[union]);
            }
            let [mut before, mut after] = [open; 2];
            for set in 0..K::COUNT {
                let ends = group.ends_free[set] & open[set];
                before[set] = ends << 1 | carry[set];
                after[set] &= group.starts_free[set];
                carry[set] = ends >> (WORD - 1);
            }
            let on_seams = K::kinds(before, after);
            for kind in 0..K::KINDS {
                edges[kind] += group.edges_under(simd, kind, unions[K::union_of(kind)]);
                edges[kind] += (on_seams[kind] & group.seams).count_ones();
            }
        }
        Self { free, edges }
    }

    /// The edges inside a band with this profile, and its free areas, negated.
    #[inline]
    fn times(self, band: Profile<K>) -> Figures<K> {
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        Figures {
            areas: Array::from_fn(|u| product(band.free[u], self.free[u]).wrapping_neg()),
            lengths: Array::from_fn(|kind| {
                let union = K::union_of(kind);
                product(band.edges[kind].into(), self.free[union])
                    + product(self.edges[kind].into(), band.free[union])
            }),
        }
    }
}

/// The profile of a run of a cell's bands among its slabs. A halo has no length.
#[inline]
pub fn band_profile<K: Sets>(
    slabs: &Coverage<K>,
    own: Range<Coord>,
    extent: Range<Coord>,
) -> Profile<K> {
    let is_halo = !own.contains(&extent.start);
    let mut profile = slabs.profile(extent);
    if is_halo {
        profile.free = Array::splat(0);
    }
    profile
}
