//! A leaf with few members. It keeps them as offsets in its cell, in as few bits as that allows.

mod bands;
mod blocks;
mod boxes;
mod frame;
mod kernel;
mod terms;

use arrayvec::ArrayVec;
use fearless_simd::{Level, dispatch};

use crate::cache::{Address, prefetch_after_run};
use crate::geometry::sets::{Figures, Sets};
use crate::live::tree::plane::{Cell, Member, Sighted};
use bands::MAX_PIECES;
use blocks::Blocks;
use boxes::Offset;
use frame::Frame;

#[derive(Clone)]
pub enum Flat<K> {
    Short(Blocks<K, i16>),
    Medium(Blocks<K, i32>),
    Long(Blocks<K, i64>),
}

/// Does the same with a leaf's blocks, whatever their width.
macro_rules! with_blocks {
    ($flat:expr, $blocks:ident => $work:expr) => {
        match $flat {
            Flat::Short($blocks) => $work,
            Flat::Medium($blocks) => $work,
            Flat::Long($blocks) => $work,
        }
    };
}

impl<K: Sets> Flat<K> {
    pub fn new(cell: &Cell, cornered: &[Member<K>], slabs: &[Member<K>]) -> Self {
        let (frame, count) = (Frame::of(cell), cornered.len() + slabs.len());
        // With room for one more, the first insert need not move it.
        let room = count + usize::from(count > 0);
        let members = cornered.iter().chain(slabs).map(|&member| Member {
            piece: frame.offsets(member.piece),
            ..member
        });
        if i16::spans(frame.size) {
            Self::Short(Blocks::with_room(room, members))
        } else if i32::spans(frame.size) {
            Self::Medium(Blocks::with_room(room, members))
        } else {
            Self::Long(Blocks::with_room(room, members))
        }
    }

    #[inline(always)]
    pub fn address(&self) -> Address {
        with_blocks!(self, blocks => Address::of_shared(blocks.memory()))
    }

    #[inline(always)]
    pub fn prefetch_rest(&self) {
        with_blocks!(self, blocks => prefetch_after_run(blocks.memory()));
    }

    pub fn members(&self, cell: &Cell) -> ArrayVec<Member<K>, MAX_PIECES> {
        let frame = Frame::of(cell);
        let placed = |member: Member<K>| Member {
            piece: frame.piece(member.piece),
            ..member
        };
        with_blocks!(self, blocks => blocks.members().map(placed).collect())
    }

    /// The figures of its members, from scratch.
    #[inline(never)]
    pub fn figures(&self, cell: &Cell, level: Level) -> Figures<K> {
        let frame = Frame::of(cell);
        with_blocks!(self, blocks => dispatch!(level, simd => blocks.figures(simd, &frame)))
    }

    /// Replaces a member's piece. If the leaf shows, returns the change in the figures.
    // WebAssembly has no instruction sets to choose from, so all of this would be copied for each caller.
    #[cfg_attr(target_family = "wasm", inline(never))]
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn replace(
        &mut self,
        cell: &Cell,
        (motion, sights): Sighted<'_, K>,
        shows: bool,
        level: Level,
    ) -> Figures<K> {
        let frame = Frame::of(cell);
        let seen = motion.seen_from(frame.origin, &frame.beyond(), sights);
        with_blocks!(self, blocks => {
            dispatch!(level, simd => blocks.replace(simd, &frame, &seen, shows))
        })
    }
}
