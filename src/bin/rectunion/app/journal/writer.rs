//! Writing one window's recovery folder.
//!
//! `journal` is always whole up to its last complete record: it is replaced only by renaming, and
//! after a failed append it is replaced rather than appended to.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rectunion::document::{Change, Scene, Shape};
use rectunion::formats::write_atomically;

use super::orphan::Orphan;
use super::record::{Encoder, MAGIC};
use super::state::{JOURNAL, LOCK, Recorded, UNSAVED, remove_folder};

/// The journal starts afresh when its edits outweigh the document twice over, and this much more.
const SLACK: u64 = 8 << 20;
/// Up to this many changes are always appended.
const FEW_CHANGES: usize = 10_000;

pub struct Writer {
    root: PathBuf,
    /// Made at the first write, with its lock.
    folder: Option<(PathBuf, File)>,
    log: Option<Log>,
    /// The name in `unsaved`, if that file exists.
    marked: Option<String>,
    /// The folder that the document was recovered from, which stays until this one can replace it.
    predecessor: Option<Orphan>,
}

struct Log {
    file: File,
    encoder: Encoder,
    written: Scene,
    /// How many more bytes may be appended.
    room: u64,
}

impl Writer {
    pub fn new(root: &Path) -> Self {
        Self {
            root: root.to_owned(),
            folder: None,
            log: None,
            marked: None,
            predecessor: None,
        }
    }

    pub fn restart(&mut self, predecessor: Option<Orphan>) {
        self.log = None;
        self.predecessor = predecessor;
    }

    pub fn write(&mut self, state: &Recorded) -> io::Result<()> {
        let folder = self.folder()?;
        if !state.is_unsaved && self.marked.is_some() {
            fs::remove_file(folder.join(UNSAVED))?;
            self.marked = None;
        }
        self.log = Some(
            match self.log.take().filter(|log| log.suits(&state.scene)) {
                Some(log) => log.append(state)?,
                None => Log::create(&folder.join(JOURNAL), state)?,
            },
        );
        let name = &state.origin.name;
        if state.is_unsaved && self.marked.as_ref() != Some(name) {
            write_atomically(folder.join(UNSAVED), |out| out.write_all(name.as_bytes()))
                .map_err(io::Error::other)?;
            self.marked = Some(name.clone());
        }
        if let Some(orphan) = self.predecessor.take() {
            orphan.discard();
        }
        Ok(())
    }

    /// The window is going, so nobody is left to hear of a failure.
    pub fn close(mut self, last: Option<Recorded>) {
        match last {
            Some(state) if state.is_unsaved => drop(self.write(&state)),
            None if self.marked.is_some() => {}
            _ => {
                self.log = None;
                self.predecessor.into_iter().for_each(Orphan::discard);
                self.folder
                    .into_iter()
                    .for_each(|(folder, lock)| remove_folder(&folder, lock));
            }
        }
    }

    fn folder(&mut self) -> io::Result<PathBuf> {
        match &self.folder {
            Some((folder, _)) if folder.is_dir() => return Ok(folder.clone()),
            _ => (self.log, self.marked) = (None, None),
        }
        let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let folder = (self.root).join(format!("{}-{}", since_1970.as_nanos(), std::process::id()));
        fs::create_dir_all(&self.root)?;
        fs::create_dir(&folder)?;
        // Under its final name, the file is already locked.
        let unnamed = folder.join("locking");
        let lock = File::create(&unnamed).and_then(|lock| {
            lock.lock()?;
            fs::rename(&unnamed, folder.join(LOCK)).map(|()| lock)
        });
        let lock = lock.inspect_err(|_| drop(fs::remove_dir_all(&folder)))?;
        self.folder = Some((folder.clone(), lock));
        Ok(folder)
    }
}

impl Log {
    fn create(path: &Path, state: &Recorded) -> io::Result<Self> {
        let mut encoder = Encoder::default();
        let mut length = 0;
        write_atomically(path, |out| {
            out.write_all(MAGIC)?;
            length = encoder.write(out, state, || state.scene.iter().map(Shape::id))?;
            Ok(())
        })
        .map_err(io::Error::other)?;
        Ok(Self {
            file: File::options().append(true).open(path)?,
            encoder,
            written: state.scene.clone(),
            room: 2 * length + SLACK,
        })
    }

    /// Whether to append. Where most has changed, starting afresh writes little more, and frees the
    /// old scene sooner.
    fn suits(&self, scene: &Scene) -> bool {
        let mut changes = scene.changes_since(&self.written);
        self.room > 0 && changes.nth(FEW_CHANGES.max(scene.len() / 2)).is_none()
    }

    fn append(mut self, state: &Recorded) -> io::Result<Self> {
        let changed = || state.scene.changes_since(&self.written).map(Change::id);
        let length = self.encoder.write(&mut self.file, state, changed)?;
        self.file.sync_data()?;
        self.written = state.scene.clone();
        self.room = self.room.saturating_sub(length);
        Ok(self)
    }
}
