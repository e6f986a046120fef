//! Walking through a bit mask.

/// The positions of the set bits, from the lowest.
#[inline(always)]
pub(crate) fn bits(mut mask: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then_some(mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

/// A bit for each of up to 64 items, set if it passes a test.
#[inline(always)]
pub(crate) fn mask<T>(items: &[T], passes: impl Fn(&T) -> bool) -> u64 {
    (items.iter().rev()).fold(0, |mask, item| mask << 1 | u64::from(passes(item)))
}
