//! `rectunion measure` as a whole process, beside one that parses the same table and sweeps it as
//! textbooks do. That one is this benchmark, run again.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use rectunion::Rect;

use crate::harness::{Options, once};
use crate::rects::rows;
use crate::rounds::rounds;
use crate::textbook;

/// Holds the table's path in a run as the peer.
const PEER_TABLE: &str = "RECTUNION_PEER_TABLE";

/// Returns whether this is such a run, which is then done.
pub fn run_as_peer() -> bool {
    let Some(path) = std::env::var_os(PEER_TABLE) else {
        return false;
    };
    let rect = |line: &str| {
        let mut numbers = line.split(',').map(|cell| cell.parse().unwrap());
        Rect::try_from([(); 4].map(|()| numbers.next().unwrap())).unwrap()
    };
    let text = std::fs::read_to_string(path).unwrap();
    let measure = textbook::measure(&Vec::from_iter(text.lines().skip(1).map(rect)));
    println!("[{}, {}]", measure.area(), measure.perimeter());
    true
}

pub fn measure(options: &Options) {
    let Some(binary) = option_env!("CARGO_BIN_EXE_rectunion").filter(|_| cfg!(feature = "cli"))
    else {
        return;
    };
    let table = options.table("process", "text | time | textbook | speed-up");
    let scenes = [("scatter", 1_000_000), ("tiles", 1_000_000)];
    rows(options, table, &scenes, |rects| {
        let mut text = String::from("x0,y0,x1,y1\n");
        for [x0, y0, x1, y1] in rects.iter().copied().map(<[i64; 4]>::from) {
            writeln!(text, "{x0},{y0},{x1},{y1}").unwrap();
        }
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("table.csv");
        std::fs::write(&path, &text).expect("the target folder is writable");
        let run = |command: &mut Command| once(|| command.output().expect("it runs").stdout);
        let [ours, peer] = rounds(|_| {
            let ours = run(Command::new(binary).args(["measure", "--json"]).arg(&path));
            let peer = run(Command::new(std::env::current_exe().unwrap()).env(PEER_TABLE, &path));
            let [found, expected] = [&ours, &peer]
                .map(|run| serde_json::from_slice::<serde_json::Value>(&run.answer).unwrap());
            assert_eq!(
                [&found["area"], &found["perimeter"]],
                [&expected[0], &expected[1]]
            );
            [ours.seconds, peer.seconds]
        });
        let size = format!("{:.0} MB", text.len() as f64 / 1e6);
        vec![size, ours.time(), peer.time(), peer.over(&ours).ratio()]
    });
}
