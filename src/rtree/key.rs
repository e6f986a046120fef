//! An order of rectangles in which neighbours are near each other and of like size.
//!
//! It is the Z-order curve through four dimensions: the centre's x and y, the width and the height.
//! So long wires do not stretch the bounds of small rectangles, and sizes play no part among
//! rectangles that are smaller than their distances.

use std::cmp::Ordering;

use crate::Rect;
use crate::geometry::MAX_COORD;

/// Where an entry stands in that order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Key {
    /// The dimensions' bits, interleaved into one number. The lowest word is first.
    position: [u64; 4],
    /// The entry's own, which parts equal rectangles.
    pub number: u32,
}

impl Key {
    #[inline]
    pub fn new(number: u32, rect: Rect) -> Self {
        let centre = |low: i64, high: i64| ((low + high) >> 1).abs_diff(-MAX_COORD);
        let [x, y] = [centre(rect.x0, rect.x1), centre(rect.y0, rect.y1)];
        let dimensions = [y, x, rect.height() / 2, rect.width() / 2];
        let quarters = |word: usize| {
            (dimensions.iter()).fold(0, |bits, it| bits << 16 | (it >> (16 * word) & 0xffff))
        };
        let position = interleaved(std::array::from_fn(quarters));
        Self { position, number }
    }

    /// As `<`. Which half decides is the same for most keys, so the processor guesses that well.
    #[inline(always)]
    pub fn is_before(&self, other: &Self) -> bool {
        let half = |key: &Self, low: usize| {
            u128::from(key.position[low + 1]) << 64 | u128::from(key.position[low])
        };
        if half(self, 2) != half(other, 2) {
            std::hint::cold_path();
            half(self, 2) < half(other, 2)
        } else if half(self, 0) == half(other, 0) {
            std::hint::cold_path();
            self.number < other.number
        } else {
            half(self, 0) < half(other, 0)
        }
    }

    /// The key after an earlier one, and up to this one, at which the largest cell of the curve starts.
    pub(super) fn rounded_towards(&self, earlier: &Self) -> Self {
        let differences = |word: usize| self.position[word] ^ earlier.position[word];
        let Some(word) = (0..4).rfind(|&word| differences(word) != 0) else {
            return *self;
        };
        let mut position = self.position;
        position[word] &= u64::MAX << differences(word).ilog2();
        position[..word].fill(0);
        Self {
            position,
            number: 0,
        }
    }

    /// The size of the largest cell of the curve that starts at this key, in bits. Nodes that part
    /// where large cells do hardly overlap.
    #[inline]
    pub(super) fn roundness(&self) -> u32 {
        let word = self
            .position
            .iter()
            .position(|&bits| bits != 0)
            .unwrap_or(3);
        word as u32 * u64::BITS + self.position[word].trailing_zeros()
    }
}

/// Shuffles each word's four quarters together, bit by bit.
#[inline(always)]
fn interleaved(mut words: [u64; 4]) -> [u64; 4] {
    // Each round swaps the bits of a mask with those that lie a distance above them.
    const ROUNDS: [(u32, u64); 4] = [
        (24, 0x0000_0000_ff00_ff00),
        (6, 0x00cc_00cc_00cc_00cc),
        (12, 0x0000_f0f0_0000_f0f0),
        (3, 0x0a0a_0a0a_0a0a_0a0a),
    ];
    for (distance, mask) in ROUNDS {
        for word in &mut words {
            let differing = (*word ^ *word >> distance) & mask;
            *word ^= differing | differing << distance;
        }
    }
    words
}

impl Ord for Key {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.is_before(self).cmp(&self.is_before(other))
    }
}

impl PartialOrd for Key {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    #[inline(always)]
    fn lt(&self, other: &Self) -> bool {
        self.is_before(other)
    }
}

/// The keys of some rectangles in order, each numbered by its index among them.
pub(crate) fn sorted_keys(rects: impl Iterator<Item = Rect>) -> Vec<Key> {
    let mut keys: Vec<_> = (0..)
        .zip(rects)
        .map(|(at, rect)| Key::new(at, rect))
        .collect();
    keys.sort_unstable();
    keys
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quarters_take_turns() {
        for bit in 0..64 {
            let (quarter, level) = (bit / 16, bit % 16);
            assert_eq!(interleaved([1 << bit; 4]), [1 << (4 * level + quarter); 4]);
        }
    }
}
