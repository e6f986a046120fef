//! The names of YOLO's numbered classes, which a data set keeps in a file of their own.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::formats::error::quoted;
use crate::formats::format::extension;
use crate::formats::parsing::{ReadJob, input};
use crate::formats::{Progress, ReadOptions};

/// Files with a name on each line, besides those that end in `.names`.
const LISTS: [&str; 2] = ["classes.txt", "_darknet.labels"];
/// A larger file is something else.
const MAX_BYTES: u64 = 1 << 20;

/// Empty if the data set has none, or if they are not wanted.
#[derive(Default)]
pub struct ClassNames {
    /// By the class's number, as text.
    names: HashMap<String, String>,
    file: String,
}

impl ClassNames {
    /// The commands keep the numbers unless `--by class_name` is given, since scripts ask for those,
    /// and a model's predictions have them. So does the editor if it is asked for some layers.
    pub fn for_labels(file: Option<&Path>, job: &mut ReadJob<'_>) -> Self {
        let options = job.options;
        let is_asked =
            (options.by.as_ref()).is_some_and(|by| by.eq_ignore_ascii_case("class_name"));
        let is_wanted = is_asked || options.for_display && options.layers.is_empty();
        let found = file
            .filter(|_| is_wanted)
            .and_then(|file| Self::find(file, options));
        if is_asked && found.is_none() {
            job.notice("no data.yaml or classes.txt names the classes, so they keep their numbers");
        }
        found.unwrap_or_default()
    }

    fn find(labels: &Path, options: &ReadOptions) -> Option<Self> {
        let folder = std::path::absolute(labels)
            .ok()?
            .parent()?
            .canonicalize()
            .ok()?;
        // The top of a data set is above `train/labels`, `labels/train` or `obj_train_data`.
        let is_labels = |it: &Path| {
            it.file_name()
                .is_some_and(|it| it.eq_ignore_ascii_case("labels"))
        };
        let depth = if folder.ancestors().take(2).any(is_labels) {
            3
        } else {
            2
        };
        let mut files = folder.ancestors().take(depth).flat_map(candidates);
        files.find_map(|file| Self::read(&file, options))
    }

    /// A class's name, or else its number.
    pub fn label(&self, class: String, job: &mut ReadJob<'_>) -> String {
        let name = self.names.get(&class).cloned();
        if name.is_none() && !self.names.is_empty() {
            let file = quoted(&self.file);
            job.notice(format!(
                "some classes are not in {file}, and keep their numbers"
            ));
        }
        name.unwrap_or(class)
    }

    fn read(file: &Path, options: &ReadOptions) -> Option<Self> {
        file.metadata()
            .ok()
            .filter(|it| it.is_file() && it.len() <= MAX_BYTES)?;
        let bytes = fs::read(file).ok()?;
        let text = input::decode(&bytes, &mut ReadJob::new(options, &Progress::new())).ok()?;
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let text = text.trim_end_matches('\x1a');
        let mut listed = match is_yaml(file) {
            true => in_yaml(text)?,
            false => (0..)
                .zip(text.lines().map(|it| it.trim().to_owned()))
                .collect(),
        };
        listed.retain(|(_, name)| !name.is_empty());
        let mut counts = HashMap::new();
        for (_, name) in &listed {
            *counts.entry(name).or_insert(0) += 1;
        }
        // Two classes of one name would become one layer.
        let distinct = |(class, name): &(u64, String)| match counts[name] {
            1 => (class.to_string(), name.clone()),
            _ => (class.to_string(), format!("{name} ({class})")),
        };
        let names: HashMap<_, _> = listed.iter().map(distinct).collect();
        let file = file.file_name()?.to_string_lossy().into_owned();
        (!names.is_empty()).then_some(Self { names, file })
    }
}

fn is_yaml(file: &Path) -> bool {
    matches!(extension(file).as_deref(), Some("yaml" | "yml"))
}

/// The files in a folder that may name the classes, with the likeliest first.
fn candidates(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder).into_iter().flatten().flatten();
    let ranked = |file: PathBuf| {
        let name = file.file_name()?.to_str()?.to_lowercase();
        let rank = match &*name {
            "data.yaml" | "dataset.yaml" => 0,
            _ if name.starts_with('.') => return None,
            _ if LISTS.contains(&&*name) || name.ends_with(".names") => 1,
            _ if is_yaml(&file) => 2,
            _ => return None,
        };
        Some((rank, file))
    };
    let mut files: Vec<_> = files.filter_map(|it| ranked(it.path())).collect();
    files.sort_unstable();
    files.into_iter().map(|(_, file)| file).collect()
}

/// The value of the key `names`: a list or a map from numbers, in brackets or a line for each.
fn in_yaml(text: &str) -> Option<Vec<(u64, String)>> {
    let mut lines = text.lines().map(|line| split(line, '#')[0]);
    let first = lines.find_map(|line| {
        let (key, value) = line.split_once(':')?;
        (key.trim_end().trim_matches(['"', '\'']) == "names").then_some(value)
    })?;
    let rest: Vec<_> = lines.filter(|line| !line.trim().is_empty()).collect();
    let all = format!("{first} {}", rest.join(" "));
    let (entries, is_map) = match all.trim_start().split_at_checked(1)? {
        ("[", list) => (split(split(list, ']')[0], ','), false),
        ("{", map) => (split(split(map, '}')[0], ','), true),
        _ if !first.trim().is_empty() => return None,
        ("-", _) => {
            let items = rest
                .iter()
                .map_while(|it| it.trim_start().strip_prefix('-'));
            (items.collect(), false)
        }
        _ => {
            let indented = rest.iter().take_while(|it| it.starts_with([' ', '\t']));
            (indented.copied().collect(), true)
        }
    };
    let entry = |(index, entry): (u64, &str)| match is_map {
        true => {
            let (class, name) = entry.split_once(':')?;
            Some((unquoted(class).parse().ok()?, unquoted(name)))
        }
        false => Some((index, unquoted(entry))),
    };
    Some((0..).zip(entries).filter_map(entry).collect())
}

/// The parts of a text between the marks that are not in quotes. There is at least one.
fn split(text: &str, mark: char) -> Vec<&str> {
    let (mut quote, mut previous) = (None, ' ');
    let is_mark = |letter: char| {
        let before = std::mem::replace(&mut previous, letter);
        match (quote, letter) {
            (Some('"'), '"') if before == '\\' => {}
            (Some(open), _) => quote = (letter != open).then_some(open),
            // An apostrophe within a word opens nothing, and two in quotes stand for one.
            (None, '"' | '\'') if !before.is_alphanumeric() => quote = Some(letter),
            // Nor does a hash within a word start a comment.
            (None, _) => return letter == mark && (mark != '#' || before.is_whitespace()),
        }
        false
    };
    text.split(is_mark).collect()
}

fn unquoted(text: &str) -> String {
    let text = text.trim();
    let within = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    match (within('\''), within('"')) {
        (Some(inner), _) => inner.replace("''", "'"),
        // Python writes all but ASCII as escapes. Only `\xe9` is not as in JSON.
        (_, Some(inner)) => {
            serde_json::from_str(&text.replace("\\x", "\\u00")).unwrap_or_else(|_| inner.to_owned())
        }
        _ => text.to_owned(),
    }
}
