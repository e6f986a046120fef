//! Memory as the system sees it: the resident peak of a whole `rectunion replay`. It needs Linux.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use rectunion::Rect;

use crate::harness::Options;
use crate::replay::{Product, Script, bytes_each};
use crate::{files, generated};

pub fn table(options: &Options) {
    let Some(binary) = option_env!("CARGO_BIN_EXE_rectunion") else {
        return;
    };
    let mut table = options.table("resident", "heap each | resident each");
    let scenes = [generated("scatter", 1_000_000), generated("wires", 100_000)];
    for (name, make) in files(options).into_iter().chain(scenes) {
        table.row(&name, || {
            let rects = make();
            let heap = bytes_each(&rects, &Script::new("nudge", &rects), Product::bulk);
            let resident = peak(binary, &rects).map(|bytes| format!("{} B", bytes / rects.len()));
            vec![format!("{heap} B"), resident.unwrap_or_default()]
        });
    }
}

fn peak(binary: &str, rects: &[Rect]) -> Option<usize> {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/resident.csv");
    let line = |it: &Rect| format!("{},{},{},{}\n", it.x0(), it.y0(), it.x1(), it.y1());
    std::fs::write(path, String::from_iter(rects.iter().map(line))).unwrap();
    let mut replay = Command::new(binary)
        .args(["replay", "-", "--base", path])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    // Once it has answered, it has loaded the scene and waits for the next edit.
    writeln!(replay.stdin.as_ref().unwrap(), "del 0").unwrap();
    let mut answers = BufReader::new(replay.stdout.take().unwrap());
    answers.read_line(&mut String::new()).unwrap();
    let status = std::fs::read_to_string(format!("/proc/{}/status", replay.id()));
    assert!(replay.wait().unwrap().success());
    let status = status.ok()?;
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * peak.trim_end_matches("kB").trim().parse::<usize>().ok()?)
}
