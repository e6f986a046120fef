//! Finding an image's picture. The path in a file is usually from another computer.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use rectunion::document::{Page, PagedDrawing};

use crate::page_matching::stem_of;
use crate::picture::stem;

/// What data sets call the folder of their pictures, and that of their annotations.
const PICTURE_FOLDERS: [&str; 5] = ["images", "JPEGImages", "img", "imgs", "data"];
const ANNOTATION_FOLDERS: [&str; 2] = ["labels", "annotations"];
const EXTENSIONS: [&str; 3] = ["jpg", "jpeg", "png"];
/// A name is tried with up to this many of the folders before it.
const MAX_DEPTH: usize = 4;

/// Looks for the pictures of a drawing's pages.
pub struct Finder {
    /// For each of the drawing's picture folders, its name and the places to look.
    sources: Vec<(String, Vec<PathBuf>)>,
    has_one_image: bool,
    listings: Listings,
}

impl Finder {
    pub fn new(drawing: &PagedDrawing) -> Self {
        let mut listings = Listings::default();
        let source = |path: &PathBuf| {
            let mut folders =
                Vec::from_iter(folders(path).iter().filter_map(|it| listings.folder(it)));
            folders.dedup();
            (
                path.file_stem()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into_owned(),
                folders,
            )
        };
        let sources = drawing.picture_folders.iter().map(source).collect();
        Self {
            sources,
            has_one_image: !drawing.has_pages(),
            listings,
        }
    }

    pub fn find(&mut self, page: &Page) -> Option<PathBuf> {
        let given = page.image.as_ref()?.file.as_ref().unwrap_or(&page.name);
        let listings = &mut self.listings;
        self.sources.iter().find_map(|(own_stem, folders)| {
            let stems = [stem_of(page), &page.name].into_iter();
            let guesses = (stems.chain(self.has_one_image.then_some(&**own_stem)))
                .flat_map(|stem| EXTENSIONS.map(|extension| format!("{stem}.{extension}")));
            // The name that the file gives counts for more than a nearer picture whose name is guessed.
            endings(given).into_iter().chain(guesses).find_map(|name| {
                let mut paths = folders.iter().map(|folder| folder.join(&name));
                (paths.clone().find(|path| listings.has(path)))
                    .or_else(|| paths.find_map(|it| listings.find(&it)))
            })
        })
    }
}

/// Windows and macOS find a file in any case. A document needs its true name, to open on Linux too.
pub fn as_spelled(path: PathBuf) -> PathBuf {
    let real = path.canonicalize().unwrap_or_default();
    match (real.file_name(), path.file_name()) {
        // Otherwise it is a link, which keeps its own name.
        (Some(real), Some(name)) if key(real) == key(name) => path.with_file_name(real),
        _ => path,
    }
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
    /// Whether there is such a file. A folder that has been listed saves asking the system.
    fn has(&self, path: &Path) -> bool {
        let listing = path.parent().and_then(|it| self.0.get(it));
        let may_have = listing
            .zip(path.file_name())
            .is_none_or(|(it, name)| it.contains_key(&key(name)));
        may_have && path.is_file()
    }

    /// The folder whose name differs from this one's only in case, if at all.
    fn folder(&mut self, path: &Path) -> Option<PathBuf> {
        if self.0.get(path).is_some_and(|it| !it.is_empty()) || path.is_dir() {
            return Some(path.to_owned());
        }
        self.entry(path).filter(|it| it.is_dir())
    }

    /// The file whose name, and that of its folder, differ from these only in case.
    fn find(&mut self, path: &Path) -> Option<PathBuf> {
        let folder = self.folder(path.parent()?)?;
        self.entry(&folder.join(path.file_name()?))
            .filter(|it| it.is_file())
    }

    fn entry(&mut self, path: &Path) -> Option<PathBuf> {
        let folder = path.parent()?;

        let listing = self.0.entry(folder.to_owned()).or_insert_with(|| {
            let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
            entries
                .map(|it| (key(&it.file_name()), it.file_name()))
                .collect()
        });
        Some(folder.join(listing.get(&key(path.file_name()?))?))
    }
}

fn key(name: &OsStr) -> String {
    name.to_string_lossy().to_lowercase()
}
