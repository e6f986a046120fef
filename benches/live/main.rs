//! The live structure beside its peers, as Markdown tables. Answers that disagree end the run.
//!
//! `cargo bench --bench live -- [--file RECTS]... [FILTER]...`
//!
//! A row runs if its table's name and its own hold every word of some filter, as in `growth` or
//! `"edits wires"`. With no filter, all run. The `scaling` table is also drawn, to
//! `target/tmp/edit-time.svg`.

mod baseline;
mod changes;
#[path = "../common/mod.rs"]
mod common;
mod edits;
mod instructions;
mod loads;
mod pairs;
mod plot;
mod queries;
mod race;
mod replay;
mod resident;

use rectunion::Rect;

use common::harness::{self, Options};
use common::{rounds, scene_file, textbook, workloads};

/// A scene's name, and a way to make it when its row is wanted.
type Scene = (String, Box<dyn Fn() -> Vec<Rect>>);

fn files(options: &Options) -> Vec<Scene> {
    let scene = |path: &std::path::PathBuf| -> Scene {
        let name = scene_file::name(path);
        let path = path.clone();
        (name, Box::new(move || scene_file::read(&path)))
    };
    options.files.iter().map(scene).collect()
}

fn generated(kind: &'static str, n: usize) -> Scene {
    (
        harness::label(kind, n),
        Box::new(move || workloads::scene(kind, n, 1)),
    )
}

fn main() {
    let options = Options::from_args();
    if instructions::is_counted_run() {
        return instructions::table(&options);
    }
    edits::beside_peers(&options);
    edits::batches(&options);
    edits::growth(&options);
    edits::snapshots(&options);
    queries::finding(&options);
    queries::indexed_edits(&options);
    queries::previews(&options);
    pairs::beside_union(&options);
    changes::sequences(&options);
    changes::drags(&options);
    changes::windows(&options);
    resident::table(&options);
    loads::shrinking(&options);
    loads::order(&options);
    loads::long_churn(&options);
    loads::uncovering(&options);
    edits::scaling(&options);
    instructions::table(&options);
}
