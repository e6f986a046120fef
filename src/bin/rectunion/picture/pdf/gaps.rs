//! What a page holds and its picture does not show, and the words for that.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use hayro::hayro_interpret::{InterpreterWarning, WarningSinkFn};
use parking_lot::Mutex;

/// How many names a clause lists, and how many letters of each.
const MAX_LISTED: usize = 8;
const LONGEST_NAME: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Part,
    Image,
    Font,
    Letter,
    Annotation,
    Layer,
}

/// Each kind of gap, with the names of those that have one. Clones share them.
#[derive(Clone, Default)]
pub struct Gaps(Arc<Mutex<BTreeMap<Gap, BTreeSet<String>>>>);

impl Gaps {
    pub fn note(&self, gap: Gap) {
        self.0.lock().entry(gap).or_default();
    }

    pub fn note_named(&self, gap: Gap, name: &str) {
        let letters = name.trim().chars().filter(|it| !it.is_control());
        let name: String = letters.take(LONGEST_NAME).collect();
        let mut gaps = self.0.lock();
        let names = gaps.entry(gap).or_default();
        names.extend((!name.is_empty()).then_some(name));
    }

    /// Takes the renderer's own warnings.
    pub fn sink(&self) -> WarningSinkFn {
        let gaps = self.clone();
        Arc::new(move |warning| {
            gaps.note(match warning {
                InterpreterWarning::UnsupportedFont => Gap::Font,
                InterpreterWarning::ImageDecodeFailure => Gap::Image,
                InterpreterWarning::UnresolvedAnnotationAppearance => Gap::Annotation,
                _ => Gap::Part,
            });
        })
    }

    pub fn clauses(&self) -> Vec<String> {
        let clause = |(gap, names): (&Gap, &BTreeSet<String>)| {
            let mut listed: Vec<_> = names.iter().take(MAX_LISTED).map(String::as_str).collect();
            listed.extend((names.len() > MAX_LISTED).then_some("…"));
            match listed.is_empty() {
                true => gap.clause().to_owned(),
                false => format!("{} ({})", gap.clause(), listed.join(", ")),
            }
        };
        self.0.lock().iter().map(clause).collect()
    }
}

impl Gap {
    fn clause(self) -> &'static str {
        match self {
            Self::Part => "part of the page is damaged, and is not shown",
            Self::Image => "an image is damaged, and some or all of it is not shown",
            Self::Font => {
                "text may be missing or wrong, since its font is damaged, or neither in the file nor installed"
            }
            Self::Letter => "some letters are not shown, since no font has them",
            Self::Annotation => {
                "annotations that were saved without their appearance are not shown"
            }
            Self::Layer => "layers that are switched off in the file are not shown",
        }
    }
}
