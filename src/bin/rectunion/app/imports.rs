//! What is known of the files that went into the open document, beyond what it holds of them.

use std::ffi::OsString;
use std::path::Path;

use rectunion::formats::Import;
use serde::{Deserialize, Serialize};

use crate::sources::is_within;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Imports {
    /// Files and folders. The journal can store any path in this form.
    paths: Vec<OsString>,
    /// What they hold that was not read, as [`Import::unread`] has it.
    pub unread: Vec<String>,
    pub images_overlaid: bool,
}

impl Imports {
    pub fn of(import: &Import) -> Self {
        Self {
            paths: Vec::new(),
            unread: import.unread.clone(),
            images_overlaid: import.images_overlaid,
        }
    }

    /// Those of a file that is added to a document.
    pub fn of_added(import: &Import, path: &Path, name: &str) -> Self {
        let mut imports = Self::of(import);
        imports.note_path(path);
        for part in &mut imports.unread {
            *part = format!("of {name}, {part}");
        }
        imports
    }

    pub fn note_path(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        add_new(&mut self.paths, [path.into()]);
    }

    /// For a file that the user has chosen to replace.
    pub fn forget_path(&mut self, path: &Path) {
        self.paths.retain(|own| own != path);
    }

    pub fn add(&mut self, more: Self) {
        add_new(&mut self.paths, more.paths);
        add_new(&mut self.unread, more.unread);
        self.images_overlaid |= more.images_overlaid;
    }

    /// Whether a write to this path would replace one of the files.
    pub fn include(&self, path: &Path) -> bool {
        self.paths.iter().any(|own| is_within(path, own.as_ref()))
    }
}

fn add_new<T: PartialEq>(items: &mut Vec<T>, more: impl IntoIterator<Item = T>) {
    for item in more {
        if !items.contains(&item) {
            items.push(item);
        }
    }
}
