//! Status codes, the texts that the library gives out, and the guard that turns every failure into
//! a status.

use std::cell::Cell;
use std::ffi::{CStr, c_char};
use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

use super::values::c_string;
use crate::Error;
use crate::foreign::Refusal;

/// How a call went. Later versions may add codes, so treat any but 0 as a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
pub enum Status {
    /// It succeeded.
    Ok = 0,
    /// A pointer is null.
    NullPointer = 1,
    /// The handle names no rectangle here: it was removed, is another union's, or is made up.
    StaleHandle = 2,
    /// A coordinate lies more than 2^61 grid steps from zero.
    OutOfRange = 3,
    /// A coordinate is NaN or infinite.
    NotFinite = 4,
    /// A grid has at most 30 decimals.
    GridTooFine = 5,
    /// A snapshot cannot be edited.
    ReadOnly = 6,
    /// A union holds at most 2^30 rectangles, or a count is more than any array could hold.
    TooMany = 7,
    /// The array is too short for the result.
    ArrayTooShort = 8,
    /// A bug in this library. If it struck an edit, that union can only be freed.
    Internal = 9,
    /// A set or an operation is none that the function takes, or a plain union was given set B.
    BadArgument = 10,
    /// The outline has more edges than were allowed.
    TooManyEdges = 11,
    /// The handle is in use or stale, where a detached one is needed.
    NotDetached = 12,
    /// The snapshot was taken of another union.
    ForeignSnapshot = 13,
    /// The bytes are damaged, cut off, no saved union, or from a later version of the format.
    BadBytes = 14,
    /// The window holds more boundary edges than were allowed.
    CrowdedWindow = 15,
    /// A size or a step of a density map is less than one grid step.
    ZeroStep = 16,
    /// A density map has at most 4,000,000 windows.
    TooManyWindows = 17,
    /// The union holds no rectangle, so it has no bounds.
    Empty = 18,
}

const MESSAGES: [(Status, &CStr); 19] = [
    (Status::Ok, c"success"),
    (Status::NullPointer, c"a pointer is null"),
    (
        Status::StaleHandle,
        c"the handle is stale or was never issued",
    ),
    (Status::OutOfRange, c"a coordinate is out of range"),
    (Status::NotFinite, c"a coordinate is NaN or infinite"),
    (Status::GridTooFine, c"the grid is too fine"),
    (Status::ReadOnly, c"a snapshot cannot be edited"),
    (Status::TooMany, c"a union holds at most 2^30 rectangles"),
    (Status::ArrayTooShort, c"the array is too short"),
    (Status::Internal, c"an internal error occurred"),
    (Status::BadArgument, c"there is no such set or operation"),
    (Status::TooManyEdges, c"the outline has too many edges"),
    (Status::NotDetached, c"the handle is not detached"),
    (Status::ForeignSnapshot, c"the snapshot is of another union"),
    (Status::BadBytes, c"the bytes cannot be loaded"),
    (Status::CrowdedWindow, c"the window has too many edges"),
    (Status::ZeroStep, c"a size or a step is not more than zero"),
    (Status::TooManyWindows, c"there would be too many windows"),
    (Status::Empty, c"the union holds no rectangle"),
];

thread_local! {
    /// An array needs no destructor, so it still works while its thread or the process ends.
    static LAST_ERROR: Cell<[c_char; 256]> = const { Cell::new([0; 256]) };
}

/// The library's version, such as "1.2.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// What a status code means, in English. The text is static and never null, whatever the number.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_status_message(status: i32) -> *const c_char {
    message(status).as_ptr()
}

/// Why this thread's last failed call failed, naming the argument or number at fault. Empty if
/// none has failed. The text lasts until the thread's next failure or its end; do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_last_error() -> *const c_char {
    LAST_ERROR.with(|text| text.as_ptr().cast_const().cast())
}

fn message(code: i32) -> &'static CStr {
    let known = MESSAGES.iter().find(|(status, _)| *status as i32 == code);
    known.map_or(c"unknown status", |(_, message)| message)
}

/// A status, and the text for [`rectunion_last_error`].
pub(super) struct Failure {
    status: Status,
    detail: String,
}

impl Failure {
    pub fn new(status: Status, detail: impl Display) -> Self {
        let detail = detail.to_string();
        Self { status, detail }
    }
}

impl From<Status> for Failure {
    fn from(status: Status) -> Self {
        Self::new(status, message(status as i32).to_string_lossy())
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::new(status_of(&refusal), refusal)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Refusal::from(error).into()
    }
}

fn status_of(refusal: &Refusal) -> Status {
    match refusal {
        Refusal::Core(Error::StaleHandle) | Refusal::InHandles(_) => Status::StaleHandle,
        Refusal::Core(Error::OutOfRange(_)) => Status::OutOfRange,
        Refusal::Core(Error::NotFinite) => Status::NotFinite,
        Refusal::Core(Error::GridTooFine(_)) => Status::GridTooFine,
        Refusal::Core(Error::TooManyEdges { .. }) => Status::TooManyEdges,
        Refusal::Core(Error::NotDetached) => Status::NotDetached,
        Refusal::Core(Error::ForeignSnapshot) => Status::ForeignSnapshot,
        Refusal::Core(Error::CrowdedWindow { .. }) => Status::CrowdedWindow,
        Refusal::Core(Error::ZeroStep) => Status::ZeroStep,
        Refusal::Core(Error::TooManyWindows { .. }) => Status::TooManyWindows,
        Refusal::Core(_) | Refusal::BadArgument(_) => Status::BadArgument,
        Refusal::Broken => Status::Internal,
        Refusal::ReadOnly => Status::ReadOnly,
        Refusal::TooMany => Status::TooMany,
        Refusal::BadBytes(_) => Status::BadBytes,
        Refusal::InRect(_, cause) => status_of(cause),
    }
}

/// Runs the body of an exported function. No panic gets past it.
pub(super) fn guard(body: impl FnOnce() -> Result<(), Failure>) -> Status {
    // The object sees to it that a union left half edited is never read.
    let failure = match panic::catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => return Status::Ok,
        Ok(Err(failure)) => failure,
        Err(_) => Status::Internal.into(),
    };
    LAST_ERROR.set(c_string(&failure.detail));
    failure.status
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_status() {
        assert_eq!(guard(|| panic!("a bug")), Status::Internal);
        assert_eq!(guard(|| Err(Refusal::Broken.into())), Status::Internal);
    }
}
