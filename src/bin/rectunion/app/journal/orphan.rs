//! The recovery folders of windows that ended with unsaved work.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::replay::{Recovered, replay};
use super::state::{JOURNAL, LOCK, UNSAVED, remove_folder};

/// Holds the folder's lock, so that no other window offers the same work. Dropping it leaves the
/// folder for the next start.
pub struct Orphan {
    pub name: String,
    folder: PathBuf,
    age: Duration,
    lock: File,
}

impl Orphan {
    /// The latest comes last. Orphans with nothing unsaved are removed.
    pub fn find_all(root: &Path) -> Vec<Self> {
        let folders = fs::read_dir(root).into_iter().flatten().flatten();
        let mut orphans: Vec<_> = folders
            .filter_map(|entry| Self::claim(entry.path()))
            .collect();
        orphans.sort_by_key(|orphan| Reverse(orphan.age));
        orphans
    }

    pub fn read(&self) -> io::Result<Recovered> {
        replay(&fs::read(self.folder.join(JOURNAL))?)
    }

    pub fn discard(self) {
        remove_folder(&self.folder, self.lock);
    }

    pub fn age(&self) -> String {
        match self.age.as_secs() / 60 {
            0..2 => "a moment ago".to_owned(),
            minutes @ 2..120 => format!("{minutes} minutes ago"),
            minutes @ 120..2880 => format!("{} hours ago", minutes / 60),
            minutes => format!("{} days ago", minutes / 1440),
        }
    }

    fn claim(folder: PathBuf) -> Option<Self> {
        let lock = File::options().write(true).open(folder.join(LOCK)).ok()?;
        lock.try_lock().ok()?;
        let name = match fs::read(folder.join(UNSAVED)) {
            Ok(name) => String::from_utf8_lossy(&name).into_owned(),
            Err(error) => {
                if error.kind() == io::ErrorKind::NotFound {
                    remove_folder(&folder, lock);
                }
                return None;
            }
        };
        let written = fs::metadata(folder.join(JOURNAL))
            .and_then(|it| it.modified())
            .ok()?;
        Some(Self {
            name,
            folder,
            age: written.elapsed().unwrap_or_default(),
            lock,
        })
    }
}
