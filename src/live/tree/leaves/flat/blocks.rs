//! The members of a flat leaf, in one array that is scanned eight at a time.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u32x8};
use triomphe::Arc;

use super::bands::Pieces;
use super::boxes::{Boxes, LANES, Offset};
use super::frame::Frame;
use super::{kernel, terms};
use crate::bits::bits;
use crate::geometry::sets::{Array, Figures, Sets};
use crate::live::handles::Slot;
use crate::live::tree::plane::{Axis, Member, Piece, Seen};

/// Marks an unused lane.
const VACANT: Slot = Slot::MAX;

#[derive(Clone, Copy)]
struct Block<K, O> {
    slots: [Slot; LANES],
    sets: [K; LANES],
    boxes: Boxes<O>,
}

impl<K: Sets, O: Offset> Block<K, O> {
    fn vacant() -> Self {
        Self {
            slots: [VACANT; LANES],
            sets: [K::default(); LANES],
            boxes: Boxes::vacant(),
        }
    }

    #[inline(always)]
    fn nobody() -> Member<K> {
        Member {
            slot: VACANT,
            set: K::default(),
            piece: Boxes::<O>::NOWHERE,
        }
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, Member { slot, set, piece }: Member<K>) {
        self.slots[lane] = slot;
        self.sets[lane] = set;
        self.boxes.set(lane, piece);
    }

    #[inline(always)]
    fn holding<S: Simd>(&self, simd: S, slot: Slot) -> u64 {
        let slots = u32x8::load_array(simd, self.slots);
        slots.simd_eq(slot).to_bitmask()
    }
}

/// Members whose pieces are offsets. A *place* numbers a lane of all the blocks.
#[derive(Clone)]
pub struct Blocks<K, O>(Arc<[Block<K, O>]>);

impl<K: Sets, O: Offset> Blocks<K, O> {
    pub fn with_room(room: usize, members: impl Iterator<Item = Member<K>>) -> Self {
        let mut all = Self(std::iter::repeat_n(Block::vacant(), room.div_ceil(LANES)).collect());
        let blocks = all.blocks_mut();
        for (place, member) in members.enumerate() {
            blocks[place / LANES].set(place % LANES, member);
        }
        all
    }

    #[inline(always)]
    pub fn figures<S: Simd>(&self, simd: S, frame: &Frame) -> Figures<K> {
        // A slab that reaches one side of the cell hides all of its set up to its edge, so only the
        // rest needs a closer look.
        let mut rests = K::PerSet::splat(frame.inside());
        for axis in Axis::BOTH {
            let [low_side, high_side] = frame.sides(axis);
            for slab in bits(self.containing(simd, &low_side)).map(|place| self.get(place)) {
                let start = &mut rests[slab.set.index()].lo[axis];
                *start = slab.piece.hi[axis].max(*start);
            }
            for slab in bits(self.containing(simd, &high_side)).map(|place| self.get(place)) {
                let end = &mut rests[slab.set.index()].hi[axis];
                *end = slab.piece.lo[axis].min(*end);
            }
        }
        let is_left = |rest: &Piece| rest.lo[0] <= rest.hi[0] && rest.lo[1] <= rest.hi[1];
        let rests = rests.as_ref().iter().copied().filter(is_left);
        let whole = frame.inside().area();
        let Some(rest) = rests.reduce(Piece::hull) else {
            return Figures::solid(whole);
        };
        let mut pieces = Pieces::new();
        let near = self.gather(simd, &rest, &mut pieces);
        let [inside] =
            kernel::figures::<K, O, 1>(&pieces, &rest, [self.by_set(near)], simd.level());
        inside.plus(Figures::solid(whole - rest.area()))
    }

    #[inline(always)]
    pub fn replace<S: Simd>(
        &mut self,
        simd: S,
        frame: &Frame,
        seen: &Seen<K>,
        shows: bool,
    ) -> Figures<K> {
        let Seen { slot, set, .. } = *seen;
        let Some(changed) = Piece::difference(seen.old, seen.new) else {
            return Figures::zero();
        };
        let part = changed.overlap(frame.inside());
        // One pass finds the member and its neighbours. Going backwards leaves place 0 in bit 0.
        let (mut own, mut near) = (0, 0);
        for block in self.0.iter().rev() {
            own = own << LANES | block.holding(simd, slot);
            near = near << LANES | block.boxes.touching(simd, &part).to_bitmask();
        }

        let others = near & !own;
        // Inclusion and exclusion doubles with each neighbour, and knows nothing of two sets.
        let change = if !shows {
            Figures::zero()
        } else if others.count_ones() <= terms::max_neighbours::<S, O::Vector<S>>()
            && bits(others).all(|place| self.set_at(place) == set)
        {
            let neighbours = bits(others).map(|place| self.get(place).piece);
            let pieces = [&seen.old, &seen.new];
            let change = terms::change::<S, O::Vector<S>>(simd, neighbours, pieces, frame.size);
            Figures::of_lone_set(set, change)
        } else {
            dispatch!(simd.level(), simd => self.change_among_many(simd, seen, own, [&changed, &part]))
        };

        match (bits(own).next(), seen.new_member()) {
            (Some(place), Some(member)) => self.put(place, member),
            (Some(place), None) => self.remove(place, self.vacant(simd)),
            (None, Some(member)) => self.insert(member, self.vacant(simd)),
            (None, None) => {}
        }
        change
    }

    /// `own` has a bit for the old piece's place, and `part` is what the cell has of what changes.
    #[inline(always)]
    fn change_among_many<S: Simd>(
        &self,
        simd: S,
        seen: &Seen<K>,
        own: u64,
        [changed, part]: [&Piece; 2],
    ) -> Figures<K> {
        // A member of the same set that holds all of the change hides it.
        let around = self.containing(simd, changed) & !own;
        if bits(around).any(|place| self.set_at(place) == seen.set) {
            return Figures::zero();
        }
        let mut pieces = Pieces::new();
        let near = self.gather(simd, part, &mut pieces);
        // The list is packed, so the old piece's index is the number of listed places before its own.
        let old_bit = u64::from(own != 0) << (near & own.wrapping_sub(1)).count_ones();
        let new_bit = u64::from(seen.new.is_some()) << pieces.count();
        if let Some(new) = seen.new {
            pieces.push(new);
        }
        let [before, mut after] = [self.by_set(near); 2];
        after[seen.set.index()] = after[seen.set.index()] & !old_bit | new_bit;
        let [before, after] =
            kernel::figures::<K, O, 2>(&pieces, part, [before, after], simd.level());
        after.minus(before)
    }

    #[inline(always)]
    fn insert(&mut self, member: Member<K>, vacant: u64) {
        match bits(vacant).next() {
            Some(place) => self.put(place, member),
            None => self.grow(member),
        }
    }

    #[inline(always)]
    fn remove(&mut self, place: usize, vacant: u64) {
        self.put(place, Block::<K, O>::nobody());
        // Waiting for two blocks of room keeps an insert and a removal from resizing in turn.
        if vacant.count_ones() as usize >= 2 * LANES {
            self.shrink();
        }
    }

    #[inline(always)]
    fn put(&mut self, place: usize, member: Member<K>) {
        self.blocks_mut()[place / LANES].set(place % LANES, member);
    }

    #[inline(always)]
    fn vacant<S: Simd>(&self, simd: S) -> u64 {
        let mut places = 0;
        for block in self.0.iter().rev() {
            places = places << LANES | block.holding(simd, VACANT);
        }
        places
    }

    #[inline(always)]
    fn set_at(&self, place: usize) -> K {
        match K::COUNT {
            1 => K::default(),
            _ => self.0[place / LANES].sets[place % LANES],
        }
    }

    #[inline(never)]
    fn grow(&mut self, member: Member<K>) {
        let mut last = Block::vacant();
        last.set(0, member);
        self.0 = self.0.iter().copied().chain([last]).collect();
    }

    #[cold]
    fn shrink(&mut self) {
        *self = Self::with_room(self.room() - LANES, self.members());
    }

    /// Where its members are, for prefetching.
    #[inline(always)]
    pub fn memory(&self) -> &[impl Sized] {
        &self.0
    }

    #[inline(always)]
    fn room(&self) -> usize {
        self.0.len() * LANES
    }

    pub fn members(&self) -> impl Iterator<Item = Member<K>> {
        let lanes = (0..self.room()).map(|place| self.get(place));
        lanes.filter(|member| member.slot != VACANT)
    }

    #[inline(always)]
    fn get(&self, place: usize) -> Member<K> {
        let (block, lane) = (&self.0[place / LANES], place % LANES);
        Member {
            slot: block.slots[lane],
            set: block.sets[lane],
            piece: block.boxes.get(lane),
        }
    }

    #[inline(always)]
    fn blocks_mut(&mut self) -> &mut [Block<K, O>] {
        if !self.0.is_unique() {
            self.0 = Arc::from(&*self.0);
        }
        Arc::get_mut(&mut self.0).expect("it has just been made unique")
    }

    /// Adds the pieces that touch a part of the cell to a list, and returns a bit for each place.
    #[inline(always)]
    fn gather<S: Simd>(&self, simd: S, part: &Piece, pieces: &mut Pieces<O>) -> u64 {
        let mut places = 0;
        for (index, block) in self.0.iter().enumerate() {
            places |= pieces.push_touching(simd, &block.boxes, part) << (index * LANES);
        }
        places
    }

    /// For each set, bit i tells whether the i-th of some places has a member of it.
    #[inline(always)]
    fn by_set(&self, places: u64) -> K::PerSet<u64> {
        let mut members = K::PerSet::splat(0);
        // Set 0 is what the others leave, so a single set never looks at its members.
        members[0] = !u64::MAX.unbounded_shl(places.count_ones());
        for set in 1..K::COUNT {
            for (index, place) in bits(places).enumerate() {
                members[set] |= u64::from(self.set_at(place).index() == set) << index;
            }
            members[0] &= !members[set];
        }
        members
    }

    #[inline(always)]
    fn containing<S: Simd>(&self, simd: S, part: &Piece) -> u64 {
        let mut places = 0;
        for block in self.0.iter().rev() {
            places = places << LANES | block.boxes.containing(simd, part).to_bitmask();
        }
        places
    }
}
