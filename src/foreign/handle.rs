//! Handles as other languages see them.
//!
//! A slotmap key is a small index beside a small version, so a key that is off by one, or comes
//! from another union, would most often name a real rectangle. Each union therefore scatters its
//! keys over all 64 bits in its own way.

use std::sync::atomic::{AtomicU64, Ordering};

use slotmap::{Key, KeyData};

use crate::{Error, RectId};

/// Never 0.
pub type Handle = u64;

/// 2^64 over the golden ratio, whose multiples are spread evenly. It is odd, so it has an inverse.
const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;
const GATHER: u64 = 0xf1de_83e1_9937_733d;
const _: () = assert!(SCATTER.wrapping_mul(GATHER) == 1);

/// Set in every key, because versions are odd.
const VERSION_PARITY: u64 = 1 << 32;

/// One union's one-to-one map between keys and handles.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scrambler {
    /// Never has `VERSION_PARITY`, so no handle is 0.
    salt: u64,
}

impl Scrambler {
    pub fn fresh() -> Self {
        static MADE: AtomicU64 = AtomicU64::new(1);
        let salt = MADE.fetch_add(1, Ordering::Relaxed).wrapping_mul(SCATTER) & !VERSION_PARITY;
        Self { salt }
    }

    #[inline]
    pub fn handle(self, id: RectId) -> Handle {
        (id.data().as_ffi() ^ self.salt).wrapping_mul(SCATTER)
    }

    #[inline]
    pub fn id(self, handle: Handle) -> Result<RectId, Error> {
        let id = KeyData::from_ffi(handle.wrapping_mul(GATHER) ^ self.salt).into();
        // `from_ffi` makes an even version odd, which would give each key a second handle.
        (self.handle(id) == handle)
            .then_some(id)
            .ok_or(Error::StaleHandle)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Rect, RectUnion};

    #[test]
    fn a_key_has_one_handle() {
        let id = RectUnion::new().insert(Rect::EVERYTHING);
        let scrambler = Scrambler::fresh();
        let handle = scrambler.handle(id);
        let even_twin = (handle.wrapping_mul(GATHER) ^ VERSION_PARITY).wrapping_mul(SCATTER);
        assert_eq!(scrambler.id(handle), Ok(id));
        assert_eq!(scrambler.id(even_twin), Err(Error::StaleHandle));
    }
}
