//! Growth that ends in an error, and not an abort, when memory runs out.

use std::io;

use crate::formats::Error;

/// Makes room for `more` items.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), Error> {
    if items.capacity() - items.len() >= more {
        return Ok(());
    }
    grow(items, more)
}

/// Doubling may fail where an eighth more is still to be had.
#[cold]
fn grow<T>(items: &mut Vec<T>, more: usize) -> Result<(), Error> {
    let modest = more.max(items.len() / 8);
    (items.try_reserve(more))
        .or_else(|_| items.try_reserve_exact(modest))
        .map_err(|_| exhausted())
}

#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), Error> {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}

/// Moves all of `more` to the end.
pub fn append<T>(items: &mut Vec<T>, mut more: Vec<T>) -> Result<(), Error> {
    reserve(items, more.len())?;
    items.append(&mut more);
    Ok(())
}

/// Makes room for about so many times the items that there are, if it can be had. Growing in steps
/// would copy them, and wait for the system to clear each new place.
pub fn expect<T>(items: &mut Vec<T>, times: f64) {
    let more = items.len() as f64 * (1.1 * times - 1.0);
    // Without the room, it grows in steps after all.
    items.try_reserve_exact(more as usize).ok();
}

/// Makes room for exactly `more` items.
pub fn reserve_exact<T>(items: &mut Vec<T>, more: u64) -> Result<(), Error> {
    let more = usize::try_from(more).unwrap_or(usize::MAX);
    items.try_reserve_exact(more).map_err(|_| exhausted())
}

/// Asks for this much memory and gives it back, before a parser that would abort without it.
///
/// # Errors
/// If it is not to be had.
pub fn check_available(bytes: u64) -> Result<(), Error> {
    let mut trial = Vec::<u8>::new();
    reserve_exact(&mut trial, bytes)?;
    // Or the compiler removes the request.
    std::hint::black_box(&mut trial);
    Ok(())
}

/// As [`check_available`], before a long text becomes a part for each of its `marks`.
pub fn check_for_parts(text: &str, marks: &[u8], bytes_per_part: u64) -> Result<(), Error> {
    const SHORT: usize = 1 << 16;
    if text.len() < SHORT {
        return Ok(());
    }
    let parts = text.bytes().filter(|byte| marks.contains(byte)).count();
    check_available(parts as u64 * bytes_per_part)
}

/// Watches allocations that are each too small to ask for, such as names.
pub struct Allowance {
    left: u64,
}

impl Allowance {
    /// How much may be taken between two checks.
    const LOT: u64 = 16 << 20;

    pub fn new() -> Self {
        Self { left: Self::LOT }
    }

    /// Call it before keeping `copies` of a text, each with an entry in some map.
    pub fn take(&mut self, text: &str, copies: usize) -> Result<(), Error> {
        const BYTES_PER_ENTRY: u64 = 96;
        let bytes = (text.len() as u64 + BYTES_PER_ENTRY).saturating_mul(copies as u64);
        if bytes > self.left {
            self.left = bytes.max(Self::LOT);
            check_available(self.left.saturating_add(Self::LOT))?;
        }
        self.left -= bytes;
        Ok(())
    }
}

pub fn exhausted() -> Error {
    let cause = "there is not enough memory to read it";
    io::Error::new(io::ErrorKind::OutOfMemory, cause).into()
}
