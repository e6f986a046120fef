//! Finds flags in the text of a message, for callers of version 1.1. [`Message`](super::Message) has
//! them as data, and nothing here is used by the crate itself.

#![allow(deprecated)]

/// Flags that stand inside the clause with the cause, each with words to take its place.
const REWORDINGS: [(&str, &str); 8] = [
    (
        ", name its columns with --columns",
        ", say what its columns hold",
    ),
    (", which --paths would count", ""),
    (" and give --paths", ""),
    ("where --columns says", "in the chosen columns"),
    (
        "expected --columns to give",
        "expected the chosen columns to be",
    ),
    ("--skip-background found", "there is"),
    (
        "--page-units has no effect",
        "the page's unit does not apply",
    ),
    (" with --cell", ""),
];

/// The command-line flags that a reader's message names, without their dashes.
///
/// ```
/// # #![allow(deprecated)]
/// use rectunion::formats::{flags_in, without_flags};
///
/// let message = r#"no title "--x" is known; name the columns with --columns"#;
/// assert_eq!(flags_in(message), ["columns"]);
/// assert_eq!(without_flags(message), r#"no title "--x" is known"#);
/// ```
#[deprecated(note = "use `Message::remedies`")]
pub fn flags_in(message: &str) -> Vec<&str> {
    let starts = outside_quotes(message).filter(|&at| {
        message[at..].starts_with("--") && (at == 0 || message[..at].ends_with([' ', '(']))
    });
    let word = |at: usize| {
        let rest = &message[at + 2..];
        rest.split(|it: char| !it.is_ascii_lowercase() && it != '-')
            .next()
    };
    let words = starts.filter_map(word);
    words
        .filter(|word| word.starts_with(char::is_alphabetic))
        .collect()
}

/// A reader's message without the advice that needs a flag.
#[deprecated(note = "use `Message::cause`")]
pub fn without_flags(message: &str) -> String {
    let mut lines = message.lines();
    let mut first = lines.next().unwrap_or_default().to_owned();
    for (old, new) in REWORDINGS {
        first = first.replace(old, new);
    }
    let starts: Vec<_> =
        (outside_quotes(&first).filter(|&at| first[at..].starts_with("; "))).collect();
    // From the end, so that the earlier places stay true.
    let mut end = first.len();
    for &start in starts.iter().rev() {
        let clause = &first[start..end];
        if !flags_in(clause).is_empty() {
            // A clause may close a bracket that an earlier one opened, or be followed by one.
            let closing = (clause.ends_with(')') && !clause.contains('(')).then(|| end - 1);
            let opening = clause.rfind(" (in ").map(|at| start + at);
            first.replace_range(start..opening.or(closing).unwrap_or(end), "");
        }
        end = start;
    }
    if let Some(flag) = flags_in(&first).first() {
        first = first.replace(&format!("--{flag}"), &format!("the choice “{flag}”"));
    }
    let has_flags = !flags_in(message).is_empty();
    if has_flags && first.ends_with(" with") {
        // What follows is a command to run.
        first.truncate(first.rfind(": ").unwrap_or(first.len()));
    }
    let plain = lines.filter(|line| !has_flags || !line.starts_with(' '));
    plain.fold(first, |text, line| text + "\n" + line)
}

/// The places of the characters that are not in a user's quoted text.
fn outside_quotes(message: &str) -> impl Iterator<Item = usize> {
    let mut is_quoted = false;
    let mut is_escaped = false;
    message.char_indices().filter_map(move |(at, letter)| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        match letter {
            '\\' if is_quoted => is_escaped = !was_escaped,
            '"' if !was_escaped => is_quoted = !is_quoted,
            '\n' => is_quoted = false,
            _ => {}
        }
        (!is_quoted).then_some(at)
    })
}
