//! The lists in which rectangles pile up grow through these, so that running out of memory is an
//! error and not an abort.

use std::io;

use crate::formats::Error;

/// Makes room for `more` items.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), Error> {
    items.try_reserve(more).map_err(|_| exhausted())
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

#[cold]
pub fn exhausted() -> Error {
    let cause = "there is not enough memory to read it";
    io::Error::new(io::ErrorKind::OutOfMemory, cause).into()
}
