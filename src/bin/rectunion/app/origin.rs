//! Where the document came from, and whether Save may write there.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::imports::Imports;
use super::text::file_name;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    pub name: String,
    pub source: Option<PathBuf>,
    /// Whether Save may write to the source: it is a `.rects` file, and all of it was read.
    pub is_own: bool,
    /// The source's time of modification when it was read or written here.
    pub stamp: Option<SystemTime>,
    /// They stay when the document is saved under another name.
    pub imports: Imports,
}

impl Origin {
    pub fn untitled() -> Self {
        Self::named("Untitled")
    }

    pub fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            source: None,
            is_own: false,
            stamp: None,
            imports: Imports::default(),
        }
    }

    /// The file as it is now.
    pub fn file(path: &Path, is_own: bool) -> Self {
        Self {
            name: file_name(path),
            source: Some(std::path::absolute(path).unwrap_or_else(|_| path.to_owned())),
            is_own,
            stamp: stamp(path),
            imports: Imports::default(),
        }
    }

    pub fn on_disk(&self) -> OnDisk {
        let Some(source) = &self.source else {
            return OnDisk::Unchanged;
        };
        match stamp(source) {
            now if now == self.stamp => OnDisk::Unchanged,
            Some(now) => OnDisk::Changed(now),
            None => OnDisk::Gone,
        }
    }
}

/// What has become of the source since it was read or written here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnDisk {
    Unchanged,
    /// With the time of the change, which tells one from the next.
    Changed(SystemTime),
    Gone,
}

/// Times before 1970 cannot be stored, and count as that year. So does that of a folder or a pipe,
/// which changes for other reasons than the drawing.
fn stamp(path: &Path) -> Option<SystemTime> {
    let metadata = std::fs::metadata(path).ok()?;
    let modified = metadata.modified().ok().filter(|_| metadata.is_file());
    let modified = modified.unwrap_or(SystemTime::UNIX_EPOCH);
    Some(modified.max(SystemTime::UNIX_EPOCH))
}
