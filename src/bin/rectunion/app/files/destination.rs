//! Where to write: what to suggest, and whether a chosen path will do.

use std::path::{Path, PathBuf};

use rectunion::formats::Format;

use super::purpose::Purpose;
use crate::app::origin::Origin;
use crate::app::text::file_name;

/// A name that no file in the folder has, unless it is the document's own.
pub fn suggested_name(purpose: &Purpose, folder: &Path, origin: &Origin) -> String {
    let word = match purpose {
        Purpose::Save(_) if origin.is_own => return origin.name.clone(),
        Purpose::Save(_) => "copy",
        Purpose::Export => "export",
        Purpose::ExportOutline => "outline",
        Purpose::ExportReport => "report",
        _ => return String::new(),
    };
    let stem = Path::new(origin.name.trim_end_matches(".gz")).with_extension("");
    let name = |suffix: String| format!("{}{suffix}.{}", stem.display(), purpose.extensions()[0]);
    let numbered = (2..).map(|number| format!("-{word}-{number}"));
    let suffixes = [String::new(), format!("-{word}")]
        .into_iter()
        .chain(numbered);
    let is_free = |name: &String| {
        let path = folder.join(name);
        !path.exists() && origin.source.as_ref() != Some(&path)
    };
    suffixes.map(name).find(is_free).unwrap_or_default()
}

/// The path with the usual extension if it has none, or why its extension will not do.
pub fn completed(mut path: PathBuf, purpose: &Purpose) -> Result<PathBuf, String> {
    let extensions = purpose.extensions();
    let suits = match purpose {
        Purpose::ExportReport => crate::report::can_write(&path),
        _ => Format::from_path(&path).is_some_and(|it| extensions.contains(&it.extensions()[0])),
    };
    if suits || !purpose.writes() {
        return Ok(path);
    }
    if path.extension().is_none_or(|it| it.is_empty()) {
        path.set_extension(extensions[0]);
        return Ok(path);
    }
    Err(format!(
        "{} cannot be written. The name must end in .{}",
        file_name(&path),
        extensions.join(", .")
    ))
}
