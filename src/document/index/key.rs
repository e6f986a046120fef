//! An order of rectangles in which neighbours are mostly near each other and of like size.

use crate::Rect;
use crate::geometry::{Coord, MAX_COORD};

/// Orders by the magnitudes of width and height, so that long wires do not stretch the bounds of
/// small rectangles, and then along the Z-order curve through the centres.
pub(in crate::document) fn curve_position(rect: Rect) -> u128 {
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
