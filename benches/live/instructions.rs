//! Instructions an edit, which do not depend on how busy the machine is. It needs valgrind, under
//! which the benchmark runs itself for each row.

use std::process::Command;

use crate::harness::Options;
use crate::replay::{Live, Product, Script};
use crate::workloads::{MODES, SCENES, Step};
use crate::{files, generated};

/// Holds the name of the row in the run that is counted.
const COUNTED_ROW: &str = "RECTUNION_COUNTED_ROW";

pub fn is_counted_run() -> bool {
    std::env::var_os(COUNTED_ROW).is_some()
}

pub fn table(options: &Options) {
    if Command::new("valgrind").arg("--version").output().is_err() {
        return;
    }
    let mut table = options.table("instructions", "an edit");
    let real = files(options).into_iter().map(|scene| (scene, &MODES[..]));
    let others = SCENES.map(|kind| (generated(kind, 100_000), &MODES[..1]));
    for ((name, make), modes) in real.chain(others) {
        for mode in modes {
            let row = format!("{name}, {mode}");
            match std::env::var(COUNTED_ROW) {
                Err(_) => table.row(&row, || vec![count(&row)]),
                Ok(counted) if counted == row => {
                    let rects = make();
                    let script = Script::new(mode, &rects);
                    counted_edits(&mut Product::bulk(&rects), script.round(0));
                    println!("{}", script.round(0).len());
                }
                Ok(_) => {}
            }
        }
    }
}

#[inline(never)]
fn counted_edits(product: &mut Product, steps: &[Step]) {
    for &step in steps {
        std::hint::black_box(product.apply(step));
    }
}

fn count(row: &str) -> String {
    let out = concat!(
        "--callgrind-out-file=",
        env!("CARGO_TARGET_TMPDIR"),
        "/callgrind.out"
    );
    let run = Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=*counted_edits*", out])
        .args(std::env::args())
        .envs([(COUNTED_ROW, row), ("RAYON_NUM_THREADS", "1")])
        .output()
        .expect("valgrind runs");
    let [edits, report] = [run.stdout, run.stderr].map(|text| String::from_utf8(text).unwrap());
    let total = report
        .lines()
        .find_map(|line| line.split_once("Collected :"));
    let [total, edits] =
        [total.expect(&report).1, &edits].map(|it| it.trim().parse::<u64>().unwrap());
    (total / edits).to_string()
}
