//! A leaf with many slabs and few corners.
//!
//! The slabs of each axis are a union of intervals, and the cornered members cut the cell into a
//! [`Lattice`]. Editing a slab changes only the profiles of the bands that its edges sweep.

mod group;
pub mod lattice;
pub mod profiles;

use std::ops::Range;

use fearless_simd::Level;
use triomphe::Arc;

use super::{Roster, coverage, roster};
use crate::geometry::Coord;
use crate::geometry::sets::{Figures, Profile, Sets};
use crate::live::coverage::Coverage;
use crate::live::tree::Tuning;
use crate::live::tree::plane::{Axis, Cell, Member, Piece, Seen};
use crate::live::tree::work::{Meter, Pace, SLAB_VISIT, sift};
use lattice::Lattice;
use profiles::{Profiles, band_profile};

#[derive(Clone)]
pub struct Trellis<K: Sets> {
    pub slabs: [Coverage<K>; 2],
    /// How many slabs are an interval on each axis.
    slab_counts: [u32; 2],
    pub slab_roster: Roster,
    pub cornered: Arc<Vec<Member<K>>>,
    lattice: Arc<Lattice<K>>,
    profiles: Profiles<K>,
}

impl<K: Sets> Trellis<K> {
    pub async fn new(
        cell: &Cell,
        mut cornered: Vec<Member<K>>,
        mut slabs: Vec<Member<K>>,
        pace: &Pace,
    ) -> Self {
        let slab_roster = roster([&slabs, &[]], pace).await;
        let on_x = sift(&mut slabs, pace, |slab| slab.piece.ends(Axis::Y) == 0).await;
        let lists = <[_; 2]>::from(slabs.split_at(on_x));
        let mut slabs = <[Coverage<K>; 2]>::default();
        for axis in Axis::BOTH {
            let intervals = |slab: &Member<K>| {
                interval(cell, axis, slab.piece)
                    .map(|it| (slab.set, it))
                    .into_iter()
            };
            slabs[axis] = coverage([lists[axis], &[]], pace, intervals).await;
        }
        pace.spend(2 * recut_work(cornered.len()) as usize).await;
        let lattice = Lattice::new(cell, cornered.iter().copied());
        let profiles = Profiles::new(&lattice, |axis, extent| {
            band_profile(&slabs[axis], cell.coords(axis), extent)
        });
        cornered.shrink_to_fit();
        let (cornered, lattice) = (Arc::new(cornered), Arc::new(lattice));
        Self {
            slabs,
            slab_counts: lists.map(|list| list.len() as u32),
            slab_roster,
            cornered,
            lattice,
            profiles,
        }
    }

    /// The figures of its members, from the profiles.
    pub fn figures(&self, cell: &Cell, level: Level) -> Figures<K> {
        self.profiles.figures(&self.lattice, cell, level)
    }

    /// Replaces a member's piece, and returns the change in the figures. The roster is left to the
    /// caller.
    pub fn replace(
        &mut self,
        cell: &Cell,
        seen: Seen<K>,
        level: Level,
        meter: &mut Meter,
    ) -> Figures<K> {
        let Seen { slot, set, .. } = seen;
        let pieces = [seen.old, seen.new];
        let mut change = Figures::zero();
        for axis in Axis::BOTH {
            let intervals = pieces.map(|piece| interval(cell, axis, piece?));
            if intervals != [None, None] {
                let [left, came] = intervals.each_ref().map(|it| u32::from(it.is_some()));
                self.slab_counts[axis] = self.slab_counts[axis] + came - left;
                meter.spend(SLAB_VISIT, Some(axis.other()));
                change = change.plus(self.replace_slab(cell, axis, set, intervals, level));
            }
        }
        let [old, new] = pieces.map(|piece| piece.filter(|piece| piece.corners() > 0));
        if let Some(changed) = Piece::difference(old, new) {
            let cornered = Arc::make_mut(&mut self.cornered);
            cornered.retain(|member| member.slot != slot);
            // Under another of its set nothing opens or closes, so the lattice may keep its cuts.
            let hides = |other: &Member<K>| other.set == set && other.piece.contains(&changed);
            let is_hidden = cornered.iter().any(hides);
            cornered.extend(new.map(|piece| Member { slot, set, piece }));
            let work = if is_hidden {
                cornered.len() as u32 / 4
            } else {
                recut_work(cornered.len())
            };
            self.charge(work, meter);
            if old.is_none() {
                // Corners that keep coming end in a split, which copies the slabs.
                let slabs = (self.slab_counts[0] + self.slab_counts[1]) as usize;
                self.charge((4 * slabs / Tuning::trellis_corners(slabs)) as u32, meter);
            }
            if !is_hidden {
                change = change.plus(self.recut(cell, cell.clamp(changed), level));
            }
        }
        change
    }

    /// But for its slabs this would be a flat leaf, so work on its corners counts against them.
    fn charge(&self, work: u32, meter: &mut Meter) {
        let [on_x, on_y] = self.slab_counts.map(u64::from);
        let along_y = (u64::from(work) * on_x / (on_x + on_y).max(1)) as u32;
        meter.spend(along_y, Some(Axis::Y));
        meter.spend(work - along_y, Some(Axis::X));
    }

    fn replace_slab(
        &mut self,
        cell: &Cell,
        axis: Axis,
        set: K,
        [old, new]: [Option<Range<Coord>>; 2],
        level: Level,
    ) -> Figures<K> {
        self.slabs[axis].replace(set, old.clone(), new.clone());
        let between = |a: Coord, b: Coord| a.min(b)..a.max(b);
        let swept = match (old, new) {
            (Some(old), Some(new)) if old.start < new.end && new.start < old.end => {
                [between(old.start, new.start), between(old.end, new.end)]
            }
            (old, new) => [old.unwrap_or_default(), new.unwrap_or_default()],
        };
        let mut change = Figures::zero();
        let mut done = 0..0;
        for range in swept.into_iter().filter(|range| !range.is_empty()) {
            let band_at = |at| self.lattice.band_at(axis, at);
            let bands = band_at(range.start)..band_at(range.end - 1) + 1;
            if bands != done {
                change = change.plus(self.refresh(cell, axis, bands.clone(), level));
                done = bands;
            }
        }
        change
    }

    /// Brings the profiles of a run of bands up to date. Runs that are wholly covered, as most are
    /// under a wide slab, take one query together.
    fn refresh(
        &mut self,
        cell: &Cell,
        axis: Axis,
        bands: Range<usize>,
        level: Level,
    ) -> Figures<K> {
        let extent = self.lattice.extent(axis, bands.clone());
        if bands.len() == 1 {
            let profile = band_profile(&self.slabs[axis], cell.coords(axis), extent);
            return (self.profiles).replace(&self.lattice, (axis, bands.start), profile, level);
        }
        if bands.len() > 2 && self.slabs[axis].profile(extent) == Profile::default() {
            return bands.fold(Figures::zero(), |change, band| {
                let covered = Profile::default();
                change.plus((self.profiles).replace(&self.lattice, (axis, band), covered, level))
            });
        }
        let middle = bands.start.midpoint(bands.end);
        let low = self.refresh(cell, axis, bands.start..middle, level);
        low.plus(self.refresh(cell, axis, middle..bands.end, level))
    }

    /// Cuts the lattice anew after the cornered members have changed within a frame.
    fn recut(&mut self, cell: &Cell, frame: Piece, level: Level) -> Figures<K> {
        let (old, old_profiles) = (&self.lattice, &self.profiles);
        let lattice = Lattice::new(cell, self.cornered.iter().copied());
        let mut passed = [0; 2];
        let profiles = Profiles::new(&lattice, |axis, extent| {
            let old_extent = |band| old.extent(axis, band..band + 1);
            while old_extent(passed[axis]).end <= extent.start {
                passed[axis] += 1;
            }
            if old_extent(passed[axis]) == extent {
                old_profiles.get(axis, passed[axis])
            } else {
                band_profile(&self.slabs[axis], cell.coords(axis), extent)
            }
        });

        let around = |axis: Axis| old.bands_around(&lattice, axis, frame.lo[axis], frame.hi[axis]);
        let (x, y) = (around(Axis::X), around(Axis::Y));
        let (axis, [old_bands, bands]) = if x[0].len() <= y[0].len() {
            (Axis::X, x)
        } else {
            (Axis::Y, y)
        };
        let before = old_profiles.sum(old, axis, old_bands, level);
        let after = profiles.sum(&lattice, axis, bands, level);
        (self.lattice, self.profiles) = (Arc::new(lattice), profiles);
        after.minus(before)
    }
}

/// The work of cutting a lattice and summing it up.
fn recut_work(cornered: usize) -> u32 {
    SLAB_VISIT + 8 * cornered as u32
}

/// The interval of a piece, if it is a slab on this axis.
#[inline]
fn interval(cell: &Cell, axis: Axis, piece: Piece) -> Option<Range<Coord>> {
    (piece.ends(axis.other()) == 0).then(|| piece.extent_in(axis, &cell.with_halo(axis)))
}
