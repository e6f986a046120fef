//! The desktop's file dialog.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::purpose::Purpose;

/// Tests put their own in place of the desktop's.
#[derive(Clone)]
pub struct Chooser {
    /// Asks for a path, and waits for the answer.
    pub ask: Arc<dyn Fn(Question) -> Option<PathBuf> + Send + Sync>,
    /// Whether it is sure to ask before it answers with a file that would be replaced.
    pub confirms_replacing: bool,
}

pub fn desktop_chooser(window: &eframe::CreationContext<'_>) -> Chooser {
    let empty = rfd::FileDialog::new().set_parent(window);
    let ask = Arc::new(move |question: Question| {
        let mut dialog = (empty.clone().set_title(question.title)).set_directory(question.folder);
        for (name, extensions) in question.filters {
            dialog = dialog.add_filter(name, &extensions);
        }
        match question.name {
            Some(name) => dialog.set_file_name(name).save_file(),
            None if question.is_for_folder => dialog.pick_folder(),
            None => dialog.pick_file(),
        }
    });
    Chooser {
        ask,
        confirms_replacing: Desktop::THIS != Desktop::Other,
    }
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
            filters: Desktop::THIS.filters(purpose),
        }
    }
}

/// Each has its own way with a dialog's filters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Desktop {
    Windows,
    MacOs,
    Other,
}

impl Desktop {
    const THIS: Self = match (cfg!(windows), cfg!(target_os = "macos")) {
        (true, _) => Self::Windows,
        (_, true) => Self::MacOs,
        _ => Self::Other,
    };

    fn filters(self, purpose: &Purpose) -> Vec<(String, Vec<String>)> {
        let kinds = purpose.kinds();
        // macOS joins all filters into one and takes `*` for an extension. No filter shows all files.
        if self == Self::MacOs && kinds.iter().any(|it| it.1 == ["*"]) {
            return Vec::new();
        }
        (kinds.into_iter())
            .map(|(name, extensions)| (name, self.patterns(&extensions)))
            .collect()
    }

    /// The dialogs of Windows and macOS ignore case. The others match globs, and so need `[pP][dD][fF]`
    /// to show `PLAN.PDF`. The plain extensions come first, since a dialog may add one to a name.
    fn patterns(self, extensions: &[&str]) -> Vec<String> {
        let either = |letter: char| match letter {
            'a'..='z' => format!("[{letter}{}]", letter.to_ascii_uppercase()),
            _ => letter.to_string(),
        };
        let mut patterns: Vec<_> = extensions.iter().map(|&it| it.to_owned()).collect();
        if self == Self::Other {
            patterns.extend(extensions.iter().map(|it| it.chars().map(either).collect()));
            patterns.dedup();
        }
        patterns
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn filters_match_extensions_in_any_case() {
        let filters = Desktop::Other.filters(&Purpose::Open);
        for pattern in ["pdf", "[pP][dD][fF]", "[jJ][pP][gG]", "[cC][sS][vV]"] {
            assert!(filters[0].1.iter().any(|it| it == pattern), "{pattern}");
        }
        assert_eq!(filters[1].1, ["*"]);
    }

    #[test]
    fn any_file_can_be_opened_on_windows_and_macos() {
        for purpose in [Purpose::Open, Purpose::Import] {
            assert_eq!(Desktop::Windows.filters(&purpose)[1].1, ["*"]);
            assert!(Desktop::MacOs.filters(&purpose).is_empty());
        }
        for desktop in [Desktop::Windows, Desktop::MacOs] {
            assert_eq!(
                desktop.filters(&Purpose::Picture)[0].1,
                ["pdf", "png", "jpg", "jpeg"]
            );
        }
    }
}
