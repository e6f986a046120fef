//! Why a file could not be read or written.

use std::{fmt, io};

use super::{Message, ReadOption};

/// How many names a message lists before it says how many more there are.
const MAX_LISTED: usize = 200;
/// How many characters of a user's text a message repeats.
const MAX_QUOTED: usize = 60;

/// Why a file could not be read or written, and where.
///
/// It prints as a whole message: the file, the line and column if there are any, and the cause.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    /// The same words as `kind`, and the place.
    message: Message,
}

/// The cause of an [`Error`]. Each `String` is a sentence for the user.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system refused a read or a write.
    #[error(transparent)]
    Io(io::Error),
    /// The file breaks the rules of its format, or is truncated or damaged.
    #[error("{0}")]
    Invalid(String),
    /// The file can be read in more than one way, and an option must settle which.
    #[error("{0}")]
    Ambiguous(String),
    /// An option names a layer, column, sheet or cell that the file lacks.
    #[error("{0}")]
    NotFound(String),
    /// The format, or this version of it, cannot be read or written.
    #[error("{0}")]
    Unsupported(String),
    /// The file goes past one of the [`Limits`](super::Limits).
    #[error("{0}")]
    LimitExceeded(String),
    /// A GDSII file has these top cells, and [`ReadOptions::cell`](super::ReadOptions::cell) must
    /// choose one.
    #[error("there are {} top cells; choose one with --cell: {}", .0.len(), listed(.0))]
    SeveralTopCells(Vec<String>),
    /// [`Progress::cancel`](super::Progress::cancel) was called.
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The cause, its place and its remedies, as data.
    pub fn message(&self) -> Message {
        self.0.message.clone()
    }

    #[cold]
    pub(super) fn new(kind: fn(String) -> ErrorKind, message: Message) -> Self {
        let kind = kind(message.to_string());
        Self(Box::new(Details { kind, message }))
    }

    #[cold]
    pub(super) fn invalid(message: impl ToString) -> Self {
        ErrorKind::Invalid(message.to_string()).into()
    }

    #[cold]
    pub(super) fn expected(what: impl fmt::Display, found: &str) -> Self {
        match found {
            "" => Self::invalid(format!("expected {what}, found nothing")),
            _ => Self::invalid(format!("expected {what}, found {}", quoted(found))),
        }
    }

    pub(super) fn ambiguous(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Ambiguous, message.into())
    }

    pub(super) fn unsupported(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Unsupported, message.into())
    }

    /// There is no `what` of this name among those `known`.
    pub(super) fn not_found(what: &str, name: &str, known: &[impl AsRef<str>]) -> Self {
        let missing = format!("there is no {what} {}", quoted(name));
        let message = match known {
            [] => missing,
            _ => format!("{missing}; the file has {}", listed(known)),
        };
        ErrorKind::NotFound(message).into()
    }

    pub(super) fn with_hint(self, hint: Message) -> Self {
        self.followed_by(Message::new(" (").followed_by(hint).text(")"))
    }

    /// Adds lines to the message of an ambiguous file.
    pub(super) fn with_choices(self, lines: Message) -> Self {
        match self.0.kind {
            ErrorKind::Ambiguous(_) => self.followed_by(lines),
            _ => self,
        }
    }

    /// Adds to the message, if the cause is in what the file holds.
    pub(super) fn followed_by(mut self, more: Message) -> Self {
        use ErrorKind::{Ambiguous, Invalid, NotFound};
        if let Ambiguous(text) | Invalid(text) | NotFound(text) = &mut self.0.kind {
            text.push_str(&more.to_string());
            self.0.message = self.0.message.followed_by(more);
        }
        self
    }

    /// Adds a file, unless one in a folder is named already.
    pub(super) fn in_file(mut self, name: impl ToString) -> Self {
        self.0
            .message
            .place
            .file
            .get_or_insert_with(|| name.to_string());
        self
    }

    /// Adds a line, unless one is known already or the cause has no place.
    pub(super) fn on_line(mut self, line: usize) -> Self {
        if !matches!(self.0.kind, ErrorKind::Cancelled) {
            self.0.message.place.line.get_or_insert(line);
        }
        self
    }

    pub(super) fn in_column(mut self, column: usize) -> Self {
        self.0.message.place.column.get_or_insert(column);
        self
    }

    /// Adds the line and column of a byte of `text`.
    #[cold]
    pub(super) fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let last_line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        (self.on_line(breaks + 1)).in_column(last_line.chars().count() + 1)
    }

    /// Adds the line and column at which `part`, a slice of `text`, starts.
    pub(super) fn at(self, text: &str, part: &str) -> Self {
        self.at_offset(text, offset_in(text, part))
    }
}

/// The byte at which `part`, a slice of `text`, starts.
pub(super) fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr().saturating_sub(text.as_ptr().addr())
}

/// A user's text, made short and safe for a terminal.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// A user's names, made safe for a terminal.
pub(super) fn listed(names: &[impl AsRef<str>]) -> String {
    let shown = names.iter().take(MAX_LISTED);
    let shown: Vec<_> = shown.map(|name| format!("{:?}", name.as_ref())).collect();
    match names.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        let message = match &kind {
            ErrorKind::SeveralTopCells(cells) => {
                Message::new(format!("there are {} top cells", cells.len()))
                    .remedy("; choose one with ", ReadOption::Cell, "")
                    .text(format!(": {}", listed(cells)))
            }
            _ => Message::new(kind.to_string()),
        };
        Self(Box::new(Details { kind, message }))
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        ErrorKind::Io(error).into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.0.message.place, self.0.kind)
    }
}

impl std::error::Error for Error {}

/// As in `1 line` and `2 lines`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
