//! What each source file takes from the others, as its `use` lines and other paths tell.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// A path from the root of a crate.
pub type Name = Vec<String>;

pub struct Crate(BTreeMap<Name, Paths>);

/// Those that a module mentions.
#[derive(Default)]
struct Paths {
    imported: Vec<Name>,
    inline: Vec<Name>,
}

impl Crate {
    /// Reads the modules that a root file declares. Tests may use what they like, so they are left out.
    pub fn read(root: &Path) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add(Vec::new(), root);
        modules
    }

    fn add(&mut self, module: Name, file: &Path) {
        let mut words = words(&fs::read_to_string(file).unwrap());
        // Modules inside a file come last, and are its tests or its own helpers.
        let inner = words
            .windows(3)
            .position(|it| it[0] == "mod" && it[2] == "{");
        words.truncate(inner.unwrap_or(usize::MAX));
        let is_declaration = |it: &&[String]| it[0] == "mod" && it[2] == ";";
        let children: Vec<_> = words.windows(3).filter(is_declaration).collect();
        for child in children.iter().map(|it| &it[1]).filter(|it| *it != "tests") {
            let files = [format!("{child}.rs"), format!("{child}/mod.rs")];
            let files = files.map(|name| file.with_file_name(name));
            if let Some(file) = files.iter().find(|it| it.exists()) {
                self.add([&module[..], std::slice::from_ref(child)].concat(), file);
            }
        }
        let is_root = |word: &String| {
            ["crate", "super"].contains(&&**word) || children.iter().any(|it| it[1] == *word)
        };
        let mut paths = Paths::default();
        let mut rest = &words[..];
        while let [before, first, second, ..] = rest {
            rest = &rest[1..];
            if before != "::" && before != "in" && is_root(first) && second == "::" {
                let list = match &**before {
                    "use" => &mut paths.imported,
                    _ => &mut paths.inline,
                };
                rest = &rest[expand(rest, module.clone(), list) - 1..];
            }
        }
        self.0.insert(module, paths);
    }

    /// Each module that uses something, with the module that defines it.
    pub fn uses(&self) -> impl Iterator<Item = (&Name, Name)> {
        self.0.iter().flat_map(move |(user, paths)| {
            let paths = paths.imported.iter().chain(&paths.inline);
            paths.map(move |path| (user, self.home(path)))
        })
    }

    /// Follows re-exports.
    fn home(&self, path: &Name) -> Name {
        let is_module = |&length: &usize| self.0.contains_key(&path[..length]);
        let (module, item) = path.split_at((0..=path.len()).rfind(is_module).unwrap());
        let mut imported = self.0[module].imported.iter();
        let source = imported.find(|it| it.last() == item.first() && *it != path);
        source.map_or_else(|| module.to_vec(), |source| self.home(source))
    }
}

/// Lists the paths of a tree such as `super::{a::B, C}`, and returns how many words it has.
fn expand(words: &[String], mut path: Name, paths: &mut Vec<Name>) -> usize {
    let mut at = 0;
    while words[at] != "{" {
        match &*words[at] {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" | "*" | "<" => {}
            word => path.push(word.to_owned()),
        }
        if words[at + 1] != "::" {
            paths.push(path);
            return at + 1 + 2 * usize::from(words[at + 1] == "as");
        }
        at += 2;
    }
    while words[at] != "}" {
        at += 1;
        if words[at] != "}" {
            at += expand(&words[at..], path.clone(), paths);
        }
    }
    at + 1
}

/// The names and punctuation of the code outside comments.
fn words(text: &str) -> Vec<String> {
    let code = text.lines().map(|line| line.split("//").next().unwrap());
    let mut words = Vec::new();
    let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
    for mut rest in code.flat_map(str::split_whitespace) {
        while !rest.is_empty() {
            let length = match rest.find(|letter| !is_in_name(letter)) {
                Some(0) if rest.starts_with("::") => 2,
                Some(0) => rest.ceil_char_boundary(1),
                length => length.unwrap_or(rest.len()),
            };
            words.push(rest[..length].to_owned());
            rest = &rest[length..];
        }
    }
    words
}
