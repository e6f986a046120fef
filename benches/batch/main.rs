//! The one-shot algorithms beside their peers, as Markdown tables. Answers that disagree end the run.
//!
//! `cargo bench --bench batch -- [--file RECTS]... [--pair FILE LAYER LAYER]... [FILTER]...`
//!
//! A row runs if its table's name and its own hold every word of some filter, as in `outline` or
//! `"measure scatter 1M"`. With no filter, all run.

mod boxes;
#[path = "../common/mod.rs"]
mod common;
mod counts;
mod density;
mod overlay;
mod pairs;
mod process;
mod rects;

use common::{harness, rounds, scene_file, textbook, workloads};

fn main() {
    if process::run_as_peer() {
        return;
    }
    let options = harness::Options::from_args();
    rects::measure(&options);
    process::measure(&options);
    rects::outline(&options);
    rects::pieces(&options);
    rects::depth(&options);
    pairs::difference(&options);
    density::stepped(&options);
    boxes::one_shot(&options);
    boxes::live(&options);
    counts::crossings(&options);
    counts::range_counts(&options);
}
