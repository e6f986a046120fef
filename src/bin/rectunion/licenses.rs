//! The notices that the licences of the program's parts ask for.

/// `.ci/notices` writes it from the lock file.
pub const TEXT: &str = include_str!("../../../LICENSES.txt");
