//! Adding, removing and renaming pages.

use std::collections::HashSet;
use std::sync::Arc;

use rectunion::Error;
use rectunion::canvas::Draft;
use rectunion::document::{Page, PagedDrawing};

/// Each is about the page on show.
pub enum PageEdit {
    /// An empty one after it.
    Add,
    Remove,
    Rename(String),
}

impl PageEdit {
    pub fn make(&self, draft: &mut Draft<'_>) -> Result<(), Error> {
        let mut drawing = draft.document.scene().to_pages();
        let mut shown = draft.document.scene().page_index();
        match self {
            Self::Add => {
                if drawing.pages[shown].name.is_empty() {
                    Arc::make_mut(&mut drawing.pages_mut()[shown]).name = "Page 1".to_owned();
                }
                shown += 1;
                let page = Page::new(unused_name(&drawing, "Page", shown + 1));
                drawing.pages_mut().insert(shown, page.into());
            }
            Self::Remove if drawing.has_pages() => {
                let removed = drawing.pages_mut().remove(shown);
                draft.say(format!(
                    "Deleted the page “{}”. Undo brings it back.",
                    removed.title()
                ));
                shown = shown.min(drawing.pages.len() - 1);
            }
            Self::Rename(name) if drawing.pages.iter().any(|it| it.name == *name) => {
                draft.say(format!("There is a page “{name}” already"));
                return Ok(());
            }
            Self::Rename(name) => Arc::make_mut(&mut drawing.pages_mut()[shown])
                .name
                .clone_from(name),
            Self::Remove => return Ok(()),
        }
        draft.document.set_pages(drawing, shown)
    }
}

/// The word with the first number from this one on that no page has.
pub fn unused_name(drawing: &PagedDrawing, word: &str, number: usize) -> String {
    let taken: HashSet<_> = drawing.pages.iter().map(|it| &it.name).collect();
    let mut names = (number..).map(|number| format!("{word} {number}"));
    names.find(|name| !taken.contains(name)).unwrap_or_default()
}
