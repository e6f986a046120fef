//! The desktop's file dialog.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::purpose::Purpose;

/// Asks for a path, and waits for the answer. Tests put their own in place of the desktop's.
pub type Chooser = Arc<dyn Fn(Question) -> Option<PathBuf> + Send + Sync>;

pub fn desktop_chooser(window: &eframe::CreationContext<'_>) -> Chooser {
    let empty = rfd::FileDialog::new().set_parent(window);
    Arc::new(move |question| {
        let mut dialog = (empty.clone().set_title(question.title)).set_directory(question.folder);
        for (name, extensions) in question.filters {
            dialog = dialog.add_filter(name, &extensions);
        }
        match question.name {
            Some(name) => dialog.set_file_name(name).save_file(),
            None if question.is_for_folder => dialog.pick_folder(),
            None => dialog.pick_file(),
        }
    })
}

pub struct Question {
    pub title: &'static str,
    pub folder: PathBuf,
    /// The name to suggest, unless a file is to be opened.
    pub name: Option<String>,
    pub is_for_folder: bool,
    /// Each with its name and the patterns of its extensions.
    pub filters: Vec<(String, Vec<String>)>,
}

impl Question {
    pub fn new(purpose: &Purpose, folder: &Path, name: &str) -> Self {
        Self {
            title: purpose.title(),
            folder: folder.to_owned(),
            name: purpose.writes().then(|| name.to_owned()),
            is_for_folder: purpose.is_for_folder(),
            filters: (purpose.kinds().into_iter())
                .map(|(name, extensions)| (name, patterns(&extensions)))
                .collect(),
        }
    }
}

/// The dialogs of Windows and macOS ignore case. The others match globs, and so need `[pP][dD][fF]`
/// to show `PLAN.PDF`. The plain extensions come first, since a dialog may add one to a name.
fn patterns(extensions: &[&str]) -> Vec<String> {
    let either = |letter: char| match letter {
        'a'..='z' => format!("[{letter}{}]", letter.to_ascii_uppercase()),
        _ => letter.to_string(),
    };
    let mut patterns: Vec<_> = extensions.iter().map(|&it| it.to_owned()).collect();
    if cfg!(not(any(windows, target_os = "macos"))) {
        patterns.extend(extensions.iter().map(|it| it.chars().map(either).collect()));
        patterns.dedup();
    }
    patterns
}

#[cfg(all(test, not(any(windows, target_os = "macos"))))]
mod tests {
    use super::*;

    #[test]
    fn filters_match_extensions_in_any_case() {
        let filters = Question::new(&Purpose::Open, Path::new(""), "").filters;
        for pattern in ["pdf", "[pP][dD][fF]", "[jJ][pP][gG]", "[cC][sS][vV]"] {
            assert!(filters[0].1.iter().any(|it| it == pattern), "{pattern}");
        }
        assert_eq!(filters[1].1, ["*"]);
    }
}
