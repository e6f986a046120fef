//! The ways in which a style may not have been applied as meant.

use crate::formats::error::quoted;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    Selector,
    Nesting,
    /// An at-rule whose condition depends on the viewer, or that is unknown.
    Condition,
    OtherFile,
    Animation,
    /// Browsers pass over it, and some editors do not.
    Invalid,
    /// It is applied as its author must have meant, though browsers pass over it.
    UnitsInAttribute,
    Unknown,
    /// The rule matches an element, but not the copy that a `use` makes of it.
    Copy,
}

impl Doubt {
    pub fn sentence(self, example: &str) -> String {
        let example = quoted(example);
        match self {
            Self::Selector => format!("style rules with selectors like {example} were not applied"),
            Self::Nesting => format!("nested style rules like {example} were not applied"),
            Self::Condition => format!("style rules under {example} were not applied"),
            Self::OtherFile => format!("style sheets in other files were not read: {example}"),
            Self::Animation => format!("animated styles like {example} were not played"),
            Self::Invalid => format!("invalid CSS like {example} was ignored, as in a browser"),
            Self::UnitsInAttribute => format!(
                "transform attributes with units, like {example}, were applied; a browser ignores them"
            ),
            Self::Unknown => {
                format!("CSS like {example} was not applied, and may hide, move or size rectangles")
            }
            Self::Copy => format!(
                "the style rule for {example} was matched where the element stands; a browser \
                 matches the copy that a use makes"
            ),
        }
    }
}
