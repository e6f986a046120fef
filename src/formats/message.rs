//! What a reader has to tell, as data: the cause, its place, and the options that may settle it.

use std::fmt;

use super::{ReadOption, Remedy};

/// An error or a notice, for each kind of program to word in its own way.
///
/// It prints as the command line words it, with each remedy as a flag, and without its place.
///
/// ```
/// use rectunion::formats::{self, Progress, ReadOption, ReadOptions};
///
/// let (table, progress) = (&b"p,q,r,s\n1,2,3,4\n"[..], Progress::new());
/// let options = ReadOptions::default();
/// let message = formats::read_from(table, "a.csv", &options, &progress).unwrap_err().message();
/// assert_eq!(message.place().line, Some(1));
/// assert!(message.cause().starts_with("the columns") && !message.cause().contains("--"));
///
/// assert!(message.remedies().all(|remedy| remedy.option() == ReadOption::Columns));
/// let options = message.remedies().find_map(|remedy| remedy.applied_to(&options)).unwrap();
/// assert!(formats::read_from(table, "a.csv", &options, &progress).is_ok());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    pub(super) place: Place,
    parts: Vec<Part>,
    is_about_whole_file: bool,
}

/// Where the cause of a [`Message`] is, as far as that is known.
///
/// It prints as the start of a message, such as `a.csv: line 3: `, or as nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The file of an error, which may be one in the folder that was read.
    pub file: Option<String>,
    /// Counted from 1, as is `column`. Of several lines, it is the first.
    pub line: Option<usize>,
    /// The column of a table, or else the character in the line.
    pub column: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    /// Only for those who type their options, such as a command to run.
    Aside(String),
    /// An option with the words around it, and what stands for them all where none is typed.
    Advice {
        before: String,
        remedy: Remedy,
        after: String,
        plain: &'static str,
    },
}

impl Message {
    /// What is the matter, in words that name no option.
    pub fn cause(&self) -> String {
        let words = self.parts.iter().map(|part| match part {
            Part::Text(text) => text.as_str(),
            Part::Aside(_) => "",
            Part::Advice { plain, .. } => plain,
        });
        words.collect()
    }

    /// Where the cause is.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The options that may settle it, with the likeliest value first.
    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.parts.iter().filter_map(|part| match part {
            Part::Advice { remedy, .. } => Some(remedy),
            _ => None,
        })
    }

    /// The cause and the advice, with each remedy as `spell` writes it.
    pub fn worded(&self, spell: impl Fn(&Remedy) -> String) -> String {
        let words = self.parts.iter().map(|part| match part {
            Part::Text(text) | Part::Aside(text) => text.clone(),
            Part::Advice {
                before,
                remedy,
                after,
                ..
            } => format!("{before}{}{after}", spell(remedy)),
        });
        words.collect()
    }

    /// Whether it is still true for a program that shows one image at a time, in its pixels.
    pub fn holds_for_one_image(&self) -> bool {
        !self.is_about_whole_file
    }

    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self::default().text(cause)
    }

    /// One that starts with the name of an option that was given.
    pub(super) fn about(option: ReadOption, rest: &str, plain: &'static str) -> Self {
        Self::default().remedy("", option, rest).plainly(plain)
    }

    pub(super) fn text(mut self, text: impl Into<String>) -> Self {
        self.parts.push(Part::Text(text.into()));
        self
    }

    pub(super) fn aside(mut self, text: impl Into<String>) -> Self {
        self.parts.push(Part::Aside(text.into()));
        self
    }

    /// Adds a remedy, with the words before and after it.
    pub(super) fn remedy(mut self, before: &str, remedy: impl Into<Remedy>, after: &str) -> Self {
        self.parts.push(Part::Advice {
            before: before.to_owned(),
            remedy: remedy.into(),
            after: after.to_owned(),
            plain: "",
        });
        self
    }

    /// Gives the words that stand for the last remedy in [`Self::cause`].
    pub(super) fn plainly(mut self, words: &'static str) -> Self {
        if let Some(Part::Advice { plain, .. }) = self.parts.last_mut() {
            *plain = words;
        }
        self
    }

    pub(super) fn followed_by(mut self, more: Self) -> Self {
        self.parts.extend(more.parts);
        self
    }

    /// Gives a notice the first of the lines that its words name.
    pub(super) fn on_line(mut self, line: usize) -> Self {
        self.place.line = Some(line);
        self
    }

    /// Marks one that does not [hold for one image](Self::holds_for_one_image).
    pub(super) fn about_whole_file(mut self) -> Self {
        self.is_about_whole_file = true;
        self
    }
}

/// A cause with no remedy.
impl From<String> for Message {
    fn from(cause: String) -> Self {
        Self::new(cause)
    }
}

/// A cause with no remedy.
impl From<&str> for Message {
    fn from(cause: &str) -> Self {
        Self::new(cause)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Remedy::to_string))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{file}: ")?;
        }
        match (self.line, self.column) {
            (Some(line), Some(column)) => write!(f, "line {line}, column {column}: "),
            (Some(line), None) => write!(f, "line {line}: "),
            (None, _) => Ok(()),
        }
    }
}
