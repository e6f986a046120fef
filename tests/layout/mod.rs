//! The modules have no cycles, and none reaches above its layer.

mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use imports::{Crate, Name};

/// From the bottom up. A module may use those of its own layer and of lower ones.
const LIBRARY: &[&[&str]] = &[
    &["bits", "cache", "error", "geometry", "parallel"],
    &["background", "batch", "rtree"],
    &["live"],
    &["document", "foreign", "service"],
    &["capi", "formats"],
    &["canvas"],
];
const BINARY: &[&[&str]] = &[
    &[
        "density_scale",
        "fonts",
        "fraction",
        "licenses",
        "picture",
        "print",
        "region",
        "sources",
    ],
    &["density_windows", "page_matching", "report"],
    &["cli"],
    &["app"],
];

fn crates() -> [(Crate, &'static [&'static [&'static str]]); 2] {
    let read = |root| Crate::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root));
    [
        (read("src/lib.rs"), LIBRARY),
        (read("src/bin/rectunion/main.rs"), BINARY),
    ]
}

/// The modules that lie on a cycle. A use counts between the two siblings that hold its ends, so
/// folders must be in order as well as files. A module and its own parts may use each other.
fn on_cycles(modules: &Crate) -> Vec<String> {
    let mut used = BTreeMap::<Name, BTreeSet<Name>>::new();
    for (user, home) in modules.uses() {
        if let Some(fork) = user.iter().zip(&home).position(|(a, b)| a != b) {
            let siblings = used.entry(user[..=fork].to_vec()).or_default();
            siblings.insert(home[..=fork].to_vec());
        }
    }
    let reaches_itself = |start: &&Name| {
        let (mut seen, mut next) = (BTreeSet::new(), vec![*start]);
        while let Some(module) = next.pop() {
            next.extend(
                used.get(module)
                    .into_iter()
                    .flatten()
                    .filter(|it| seen.insert(*it)),
            );
        }
        seen.contains(start)
    };
    (used.keys().filter(reaches_itself))
        .map(|it| it.join("::"))
        .collect()
}

#[test]
fn no_modules_form_a_cycle() {
    for (modules, _) in crates() {
        assert_eq!(on_cycles(&modules), [""; 0]);
    }
}

#[test]
fn no_module_reaches_above_its_layer() {
    for (modules, layers) in crates() {
        let layer = |top: &String| {
            let found = layers.iter().position(|layer| layer.contains(&&**top));
            found.unwrap_or_else(|| panic!("{top} is in no layer"))
        };
        for (user, home) in modules.uses() {
            if let Some((from, to)) = user.first().zip(home.first()) {
                assert!(layer(to) <= layer(from), "{user:?} uses {home:?}");
            }
        }
    }
}

#[test]
fn a_cycle_is_found_through_a_folder_and_a_re_export() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("b")).unwrap();
    for (file, text) in [
        ("lib.rs", "mod a; mod b; mod c; pub use a::A;"),
        ("a.rs", "//! A.\nfn f() { crate::b::inner::g() }"),
        ("b/mod.rs", "pub mod inner;"),
        ("b/inner.rs", "use crate::{A, c::C};"),
        ("c.rs", "// use crate::A;"),
    ] {
        std::fs::write(folder.path().join(file), text).unwrap();
    }
    assert_eq!(
        on_cycles(&Crate::read(&folder.path().join("lib.rs"))),
        ["a", "b"]
    );
}
