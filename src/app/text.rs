//! Small pieces of the words that the window shows.

use std::path::Path;

use rectunion::document::Settings;

/// A count with its thousands separated.
pub fn count(number: usize) -> String {
    Settings::default().format_length(number as u128)
}

pub fn file_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str());
    name.to_string_lossy().into_owned()
}
