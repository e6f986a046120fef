//! What a desktop's file dialog is asked, and what it answers.

use std::path::{Path, PathBuf};

use super::intent::Purpose;

pub struct Question {
    pub title: &'static str,
    pub folder: PathBuf,
    /// The name to suggest, unless a file is to be opened.
    pub name: Option<String>,
    /// Each with its name and its extensions.
    pub filters: Vec<(String, Vec<&'static str>)>,
}

pub enum Reply {
    Chosen(PathBuf),
    Cancelled,
    NoDialog,
}

impl Question {
    pub fn new(purpose: &Purpose, folder: &Path, name: &str) -> Self {
        let is_opening = matches!(purpose, Purpose::Open);
        let filters = if is_opening {
            let known = [purpose.extensions(), vec!["gz"]].concat();
            vec![("Drawings".into(), known), ("All files".into(), vec!["*"])]
        } else {
            let formats = purpose.formats().into_iter();
            formats
                .map(|it| (it.to_string(), it.extensions().to_vec()))
                .collect()
        };
        Self {
            title: purpose.title(),
            folder: folder.to_owned(),
            name: (!is_opening).then(|| name.to_owned()),
            filters,
        }
    }
}
