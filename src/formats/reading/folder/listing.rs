//! The files of a folder, and the names that they give to layers.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::formats::error::{counted, listed, quoted};
use crate::formats::format::extension;
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::pictures::stem;
use crate::formats::{Error, Format};

/// How many names a message lists.
const MAX_LISTED: usize = 10;
/// Lists of classes and of pictures, which YOLO's tools keep among the labels.
const YOLO_LISTS: [&str; 6] = ["classes", "labels", "train", "val", "valid", "test"];

/// What a folder holds, in order of name.
pub struct Folder {
    files: Vec<PathBuf>,
    pub folders: Vec<PathBuf>,
}

impl Folder {
    pub fn list(path: &Path) -> Result<Self, Error> {
        let paths = fs::read_dir(path)?.map(|entry| entry.map(|entry| entry.path()));
        let mut paths: Vec<_> = paths.collect::<Result<_, _>>()?;
        // macOS leaves a hidden `._a.xml` beside each file in an archive.
        paths.retain(|path| !file_name(path).starts_with('.'));
        paths.sort_unstable();
        let (folders, files) = paths.into_iter().partition(|path| path.is_dir());
        Ok(Self { files, folders })
    }

    pub fn files(&self, extensions: &[&str]) -> Vec<PathBuf> {
        let is_wanted =
            |path: &&PathBuf| extension(path).is_some_and(|it| extensions.contains(&&*it));
        self.files.iter().filter(is_wanted).cloned().collect()
    }

    /// Tells of the folders inside, and of the `others` that turned out not to have the format.
    pub fn note_left_out(&self, format: Format, mut others: Vec<PathBuf>, job: &mut ReadJob<'_>) {
        others.retain(|path| !YOLO_LISTS.contains(&&*stem(path)));
        if !others.is_empty() {
            let count = counted(others.len() as u64, "file");
            job.notice(format!(
                "left out {count} of another kind than {format}: {}",
                names(&others)
            ));
        }
        if !self.folders.is_empty() {
            job.notice(format!(
                "the folders inside were not read: {}",
                names(&self.folders)
            ));
        }
    }
}

/// The names that files have given to layers so far.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// The file's name without its extension, unless another file has that too.
    pub fn take(&mut self, path: &Path) -> Result<String, Error> {
        let name = stem(path);
        if !self.0.insert(name.clone()) {
            let name = quoted(&name);
            return Err(Error::ambiguous(format!(
                "a second file is named {name}; remove one"
            )));
        }
        Ok(name)
    }
}

pub fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

pub fn names(paths: &[PathBuf]) -> String {
    let shown: Vec<_> = paths
        .iter()
        .take(MAX_LISTED)
        .map(|path| file_name(path))
        .collect();
    let more = if paths.len() > MAX_LISTED {
        " and more"
    } else {
        ""
    };
    format!("{}{more}", listed(&shown))
}
