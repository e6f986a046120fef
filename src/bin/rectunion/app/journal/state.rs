//! What a recovery folder holds.

use std::fs::{self, File};
use std::path::Path;

use rectunion::document::Scene;

use crate::app::origin::Origin;

pub const LOCK: &str = "lock";
pub const JOURNAL: &str = "journal";
pub const UNSAVED: &str = "unsaved";

pub struct Recorded {
    pub scene: Scene,
    pub origin: Origin,
    pub is_unsaved: bool,
}

/// Windows may keep a folder in which a file is open, so the lock goes first. Without `unsaved`, no
/// other window offers the work meanwhile. If this fails, the work is at most offered once more.
pub fn remove_folder(folder: &Path, lock: File) {
    drop(fs::remove_file(folder.join(UNSAVED)));
    drop(lock);
    drop(fs::remove_dir_all(folder));
}
