//! An order of rectangles in which neighbours are mostly near each other and of like size.

use crate::Rect;
use crate::geometry::{Coord, MAX_COORD};

/// Where an entry stands in that order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    /// The halves of a [`curve_position`]. As one number it would pad the key by a third.
    high: u64,
    low: u64,
    /// The entry's own, which parts equal rectangles.
    pub number: u32,
}

impl Key {
    /// As `<=`, with no branch for the processor to guess.
    #[inline(always)]
    pub fn is_at_most(&self, other: &Self) -> bool {
        let [own, others] =
            [self, other].map(|key| u128::from(key.high) << 64 | u128::from(key.low));
        (own < others) | ((own == others) & (self.number <= other.number))
    }
}

/// An entry's rectangle, with the key that leads to its leaf.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(super) key: Key,
    pub(super) rect: Rect,
}

impl Place {
    #[inline]
    pub fn new(number: u32, rect: Rect) -> Self {
        let position = curve_position(rect);
        let (high, low) = ((position >> 64) as u64, position as u64);
        let key = Key { high, low, number };
        Self { key, rect }
    }
}

/// The indices of the places, in the order of their keys.
pub fn order(places: impl Iterator<Item = Place>) -> Vec<u32> {
    let indexed = places
        .zip(0..)
        .map(|(Place { key, .. }, index)| (key.high, key.low, key.number, index));
    let mut keys: Vec<_> = indexed.collect();
    keys.sort_unstable();
    keys.into_iter().map(|(.., index)| index).collect()
}

/// Orders by the magnitudes of width and height, so that long wires do not stretch the bounds of
/// small rectangles, and then along the Z-order curve through the centres.
#[inline]
pub(crate) fn curve_position(rect: Rect) -> u128 {
    // A side has up to 63 bits, so each magnitude fits in 4.
    let magnitude = |side: u64| u128::from(side.max(1).ilog2() / 4);
    // The three lowest bits make room for the magnitudes.
    let centre = |low: Coord, high: Coord| spread((low.midpoint(high) + MAX_COORD) as u64 >> 3);
    magnitude(rect.width()) << 124
        | magnitude(rect.height()) << 120
        | centre(rect.y0, rect.y1) << 1
        | centre(rect.x0, rect.x1)
}

/// Moves bit i to bit 2i.
#[inline]
fn spread(value: u64) -> u128 {
    let half = |bits: u32| {
        // Each round parts the groups of bits, and the mask keeps every other group of its width.
        let mut bits = u64::from(bits);
        bits = (bits | bits << 16) & 0x0000_ffff_0000_ffff;
        bits = (bits | bits << 8) & 0x00ff_00ff_00ff_00ff;
        bits = (bits | bits << 4) & 0x0f0f_0f0f_0f0f_0f0f;
        bits = (bits | bits << 2) & 0x3333_3333_3333_3333;
        u128::from((bits | bits << 1) & 0x5555_5555_5555_5555)
    };
    half((value >> 32) as u32) << 64 | half(value as u32)
}
