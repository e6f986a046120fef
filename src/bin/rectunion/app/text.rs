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

pub fn capitalised(sentence: &str) -> String {
    let mut letters = sentence.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// A part of a whole in per cent, with a `≈` if that is rounded.
pub fn share(part: u128, whole: u128) -> String {
    if whole == 0 {
        return "–".to_owned();
    }
    let is_exact = part == whole || part.checked_mul(10_000).is_some_and(|it| it % whole == 0);
    let mark = if is_exact { "" } else { "≈ " };
    format!("{mark}{:.2} %", 100.0 * part as f64 / whole as f64)
}

/// The error of a file, with its place and no word of flags.
pub fn plain(error: &rectunion::formats::Error) -> String {
    let message = error.message();
    format!("{}{}", message.place(), message.cause())
}
