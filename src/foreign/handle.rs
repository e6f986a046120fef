//! Handles as other languages see them.
//!
//! They stay under 2^53, so that a JavaScript number, a `QVariant`, an SQLite column and an `int64`
//! all hold them. A [`RectId`] is a small slot beside a small version, so one that is off by one, or
//! comes from another union, would most often name a real rectangle. Each union therefore scatters
//! its handles over all those bits in a random way of its own.

use crate::live::handles::{Slot, VERSION_BITS};
use crate::{Error, RectId};

/// From 1 to 2^53 − 1.
pub type Handle = u64;

/// Beside these stands a version, without its lowest bit, which is always set.
pub(super) const SLOT_BITS: u32 = 31;
const HANDLE_BITS: u32 = SLOT_BITS + VERSION_BITS - 1;
const _: () = assert!(HANDLE_BITS == f64::MANTISSA_DIGITS);
const MASK: u64 = (1 << HANDLE_BITS) - 1;

/// One union's one-to-one map between its `RectId`s and handles.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scrambler {
    /// It is odd, so multiplying by it can be undone.
    pub salt: u64,
    inverse: u64,
}

impl Scrambler {
    pub fn new(salt: u64) -> Self {
        let salt = salt | 1;
        // Newton's method doubles the right bits in each round, and starts with three.
        let better =
            |guess: u64, _| guess.wrapping_mul(2_u64.wrapping_sub(salt.wrapping_mul(guess)));
        let inverse = (0..5).fold(salt, better);
        Self { salt, inverse }
    }

    #[inline]
    pub fn handle(self, id: RectId) -> Handle {
        let plain = u64::from(id.version() >> 1) << SLOT_BITS | u64::from(id.slot());
        plain.wrapping_mul(self.salt) & MASK
    }

    #[inline]
    pub fn id(self, handle: Handle) -> Result<RectId, Error> {
        let plain = handle.wrapping_mul(self.inverse) & MASK;
        let (slot, version) = (plain % (1 << SLOT_BITS), (plain >> SLOT_BITS) << 1 | 1);
        let id = RectId::new(slot as Slot, version as u32);
        (handle <= MASK).then_some(id).ok_or(Error::StaleHandle)
    }

    pub fn handles(self, ids: impl IntoIterator<Item = RectId>) -> Vec<Handle> {
        ids.into_iter().map(|id| self.handle(id)).collect()
    }
}

/// A number that no other union, process or run is likely to draw.
pub(super) fn random() -> u64 {
    getrandom::u64().expect("the system gives random numbers, as the standard hash maps need too")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_has_one_handle_which_a_float_holds() {
        let random = &mut fastrand::Rng::with_seed(53);
        let last = ((1 << SLOT_BITS) - 1, (1 << VERSION_BITS) - 1);
        for _ in 0..1000 {
            let scrambler = Scrambler::new(random.u64(..));
            for (slot, version) in [(1, 1), last, (random.u32(1..last.0), random.u32(..last.1))] {
                let id = RectId::new(slot, version | 1);
                let handle = scrambler.handle(id);
                assert!((1..1 << 53).contains(&handle));
                assert_eq!(scrambler.id(handle), Ok(id));
                assert_eq!(scrambler.id(handle | 1 << 53), Err(Error::StaleHandle));
            }
        }
    }
}
