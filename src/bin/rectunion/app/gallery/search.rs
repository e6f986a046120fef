//! Finding an image's picture. The path in a file is usually from another computer.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::annotations::Image;
use crate::picture::stem;

/// What data sets call the folder of their pictures, and that of their annotations.
const PICTURE_FOLDERS: [&str; 5] = ["images", "JPEGImages", "img", "imgs", "data"];
const ANNOTATION_FOLDERS: [&str; 2] = ["labels", "annotations"];
const EXTENSIONS: [&str; 3] = ["jpg", "jpeg", "png"];
/// A name is tried with up to this many of the folders before it.
const MAX_DEPTH: usize = 4;

/// `annotations` is the file or the folder that the image is from, and `chosen` the user's folder.
pub fn picture(
    image: &Image,
    annotations: &Path,
    is_only_image: bool,
    chosen: Option<&Path>,
) -> Option<PathBuf> {
    let given = image.picture.as_ref().unwrap_or(&image.name);
    let own_stem = annotations.file_stem().and_then(|it| it.to_str());
    let stems = [image.stem(), &image.name].into_iter();
    let guesses = (stems.chain(own_stem.filter(|_| is_only_image)))
        .flat_map(|stem| EXTENSIONS.map(|extension| format!("{stem}.{extension}")));
    let names: Vec<_> = endings(given).into_iter().chain(guesses).collect();
    let mut listings = Listings::default();
    // The name that the file gives counts for more than a nearer picture whose name is guessed.
    let mut search = |folders: &[PathBuf]| {
        names.iter().find_map(|name| {
            let mut exact = folders.iter().map(|folder| folder.join(name));
            (exact.find(|path| path.is_file()))
                .or_else(|| folders.iter().find_map(|it| listings.find(&it.join(name))))
        })
    };
    let found = chosen.and_then(|folder| search(&[folder.to_owned()]));
    found
        .or_else(|| search(&folders(annotations)))?
        .canonicalize()
        .ok()
}

/// The path, and then ever less of its folders.
fn endings(path: &str) -> Vec<String> {
    let starts = path
        .rmatch_indices('/')
        .map(|(at, _)| at + 1)
        .take(MAX_DEPTH + 1);
    let mut endings: Vec<_> = starts.chain([0]).map(|at| &path[at..]).collect();
    // Label Studio puts eight hexadecimal digits before the name of an upload.
    let is_prefix = |it: &str| it.len() == 8 && it.bytes().all(|it| it.is_ascii_hexdigit());
    let uploaded = endings[0]
        .split_once('-')
        .filter(|(start, _)| is_prefix(start));
    endings.reverse();
    endings.extend(uploaded.map(|(_, name)| name));
    endings.into_iter().map(str::to_owned).collect()
}

/// Where data sets keep their pictures, with the likeliest first.
fn folders(annotations: &Path) -> Vec<PathBuf> {
    let is_folder = annotations.is_dir();
    let home = annotations
        .parent()
        .filter(|_| !is_folder)
        .unwrap_or(annotations);
    let mut folders = vec![home.to_owned()];
    // `labels/train` goes with `images/train`.
    let is_for_annotations = |folder: &&Path| {
        let name = folder.file_name().unwrap_or_default();
        ANNOTATION_FOLDERS
            .iter()
            .any(|it| name.eq_ignore_ascii_case(it))
    };
    if let Some(top) = home.ancestors().find(is_for_annotations)
        && let Ok(below) = home.strip_prefix(top)
    {
        folders.extend(PICTURE_FOLDERS.map(|it| top.with_file_name(it).join(below)));
    }
    let mut usual = Vec::new();
    for root in home.ancestors().take(2) {
        usual.extend(PICTURE_FOLDERS.map(|it| root.join(it)));
        usual.push(root.to_owned());
    }
    // `instances_val2017.json` goes with `val2017`, and `train.json` with `train`.
    let own_stem = stem(
        annotations
            .file_name()
            .and_then(|it| it.to_str())
            .unwrap_or_default(),
    );
    for part in [own_stem, own_stem.rsplit('_').next().unwrap_or_default()] {
        folders.extend(usual.iter().map(|folder| folder.join(part)));
    }
    folders.extend(usual);
    folders
}

/// The entries of the folders that have been listed, by their names in lower case.
#[derive(Default)]
struct Listings(HashMap<PathBuf, HashMap<String, OsString>>);

impl Listings {
    /// The file whose name, and that of its folder, differ from these only in case.
    fn find(&mut self, path: &Path) -> Option<PathBuf> {
        let folder = path.parent()?;
        let folder = match folder.is_dir() {
            true => folder.to_owned(),
            false => self.entry(folder)?,
        };
        self.entry(&folder.join(path.file_name()?))
            .filter(|it| it.is_file())
    }

    fn entry(&mut self, path: &Path) -> Option<PathBuf> {
        let folder = path.parent()?;
        let key = |name: &std::ffi::OsStr| name.to_string_lossy().to_lowercase();
        let listing = self.0.entry(folder.to_owned()).or_insert_with(|| {
            let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
            entries
                .map(|it| (key(&it.file_name()), it.file_name()))
                .collect()
        });
        Some(folder.join(listing.get(&key(path.file_name()?))?))
    }
}
