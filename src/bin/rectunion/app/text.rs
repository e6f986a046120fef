//! Small pieces of the words that the window shows.

use std::path::Path;

use rectunion::document::{LayerStyle, Settings};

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

/// What a layer of another file is called in the open document.
pub fn imported_name(file: &str, layer: &LayerStyle, is_alone: bool) -> String {
    if is_alone && layer.gdsii_numbers().is_none() {
        file.to_owned()
    } else {
        format!("{file}: {}", layer.name)
    }
}

/// The reverse of [`imported_name`], as far as it goes.
pub fn name_in_its_file(name: &str) -> &str {
    name.split_once(": ")
        .filter(|(file, _)| file.contains('.'))
        .map_or(name, |(_, own)| own)
}

/// Pieces that put `room 9` before `Room 10`: a longer run of digits is the greater.
pub fn natural(name: &str) -> impl Iterator<Item = (usize, Vec<u8>)> {
    let runs = name
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| {
        let digits = if run[0].is_ascii_digit() {
            run.len()
        } else {
            usize::MAX
        };
        (digits, run.to_ascii_lowercase())
    })
}
