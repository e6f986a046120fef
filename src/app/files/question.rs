//! What a desktop's file dialog is asked, and what it answers.

use std::path::{Path, PathBuf};

use super::intent::Purpose;

pub struct Question {
    pub title: &'static str,
    pub folder: PathBuf,
    /// The name to suggest, unless a file is to be opened.
    pub name: Option<String>,
    pub is_for_folder: bool,
    /// Each with its name and its extensions.
    pub filters: Vec<(String, Vec<&'static str>)>,
}

pub enum Reply {
    Chosen(PathBuf),
    Cancelled,
    #[cfg_attr(
        any(windows, target_os = "macos"),
        expect(dead_code, reason = "they have one")
    )]
    NoDialog,
}

impl Question {
    pub fn new(purpose: &Purpose, folder: &Path, name: &str) -> Self {
        Self {
            title: purpose.title(),
            folder: folder.to_owned(),
            name: purpose.writes().then(|| name.to_owned()),
            is_for_folder: purpose.is_for_folder(),
            filters: purpose.kinds(),
        }
    }
}
