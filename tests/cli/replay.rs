//! `replay`.

use std::io::{BufRead, BufReader, Write};

use super::support::*;

#[test]
fn ids_of_the_base_are_its_rows() {
    let folder = Folder::with(&[(
        "base.csv",
        "x0,y0,x1,y1,layer\n0,0,1,1,a\n2,0,4,1,b\n5,0,5.5,1,a\n",
    )]);
    let edits = "del 1\r\n\n# a remark\nset 2 1 0 2 1\nadd 1 0 1 2 2\nadd extra 9 9 9 9\ndel extra";
    let done = folder.run("replay - --base base.csv --stats", edits);
    let stats: serde_json::Value =
        serde_json::from_str(done.stderr.lines().last().unwrap()).unwrap();
    assert_eq!(done.output(), "1.5 7\n2 6\n4 8\n4 8\n4 8\n");
    assert_eq!(stats["edits"], 5);
    let time = |key: &str| stats[key].as_f64().unwrap();
    assert!(time("load_s") >= 0.0 && time("mean_us") <= time("max_us"));
    assert!(time("p50_us") <= time("p99_us") && time("p99_us") <= time("max_us"));
}

#[test]
fn each_line_is_answered_before_the_next_is_awaited() {
    let folder = Folder::with(&[]);
    let mut child = folder.start("replay -");
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (sent, expected) in [
        ("add 1 0 0 2 2\nadd 2 1", "4 8"),
        (" 1 3 3\n\n", "7 12"),
        ("del 1\n", "4 8"),
    ] {
        input.write_all(sent.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), expected);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_bad_edit_ends_the_run_after_the_answers_before_it() {
    for (edit, message) in [
        ("add 1 0 0 1 1", "already in use"),
        ("del 2", "no rectangle has the id \"2\""),
        ("set 1 0 0 1", "expected \"add ID"),
        ("set 1 0 0 1 1.5", "--decimals"),
        ("set 1 0 0 1 2305843009213693953", "out of range"),
    ] {
        let failed = run("replay -", format!("add 1 0 0 2 2\n{edit}\ndel 1\n"));
        assert_eq!(failed.stdout, "4 8\n");
        assert!(failed.stderr.contains("standard input: line 2: "));
        failed.assert_fails(1, message);
    }
}

#[test]
fn a_batch_gets_the_answer_of_its_last_edit() {
    let folder = Folder::with(&[("base.csv", "x0,y0,x1,y1\n0,0,1,1\n2,0,4,1\n")]);
    let edits = "add n 0 0 3 3\nset n 0 0 2 2\n# a remark\ndel 1\nadd 01 5 5 6 6\nset 1 5 5 7 6\n\
                 del n\nadd n 1 0 2 1\nset 0 0 0 1 2\ndel n\ndel 01\n";
    for op in ["", "--op xor"] {
        let single = folder
            .run(&format!("replay - --base base.csv {op}"), edits)
            .output();
        for size in [2, 3, 7, 10, 99] {
            let command = format!("replay - --base base.csv {op} --batch {size} --stats");
            let done = folder.run(&command, edits);
            assert!(done.stderr.contains("\"edits\": 10,"), "{}", done.stderr);
            let answers = Vec::from_iter(single.lines());
            let last_of_each = answers.chunks(size).map(|batch| batch[batch.len() - 1]);
            assert!(done.output().lines().eq(last_of_each), "{size}");
        }
    }
}

#[test]
fn a_bad_edit_is_named_by_its_line_and_leaves_its_batch_unanswered() {
    let failed = run(
        "replay - --batch 2",
        "add 1 0 0 2 2\nadd 2 0 0 1 1\ndel 2\ndel 2\n",
    );
    assert_eq!(failed.stdout, "4 8\n");
    failed.assert_fails(1, "line 4: no rectangle has the id \"2\"");
    run("replay - --batch 0", "").assert_fails(2, "--batch");
}

#[test]
fn edits_may_be_gzip_and_have_decimals() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(b"add 1 0 0 0.5 0.5\n").unwrap();
    assert_eq!(
        run("replay - --decimals 1", encoder.finish().unwrap()).output(),
        "0.25 2\n"
    );
}

#[test]
fn edits_may_be_utf_16_and_have_any_line_ends() {
    let script = "\u{feff}add ü 0 0 2 2\r\n\rdel ü\rdel ü";
    let little: Vec<_> = script.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [script.as_bytes(), &little] {
        let done = run("replay -", bytes);
        assert_eq!(done.stdout, "4 8\n0 0\n");
        done.assert_fails(1, "line 4: no rectangle has the id \"ü\"");
    }
    assert_eq!(
        run("replay -", b"# caf\xe9\nadd 1 0 0 1 1").output(),
        "1 4\n"
    );
    run("replay -", b"add caf\xe9 0 0 1 1").assert_fails(1, "expected UTF-8");
    run("replay -", "0".repeat(200_000)).assert_fails(1, "line 1: the line has more than");
}

#[test]
fn with_an_operation_a_rectangle_stays_in_its_set() {
    let folder = Folder::with(&[("a.csv", "0,0,4,4\n"), ("b.csv", "1,1,2,2\n3,0,4.5,4\n")]);
    let edits = "del b1\nset b0 0 0 2 4\nadd cut 2 0 3 4 b\nadd wing 4 0 5 4\ndel 0";
    let answers = |op| {
        let arguments = format!("replay - --base a.csv --other b.csv --op {op}");
        folder.run(&arguments, edits).output()
    };
    assert_eq!(answers("minus"), "15 20\n8 12\n4 10\n8 12\n4 10\n");
    assert_eq!(answers("and"), "1 4\n8 12\n12 14\n12 14\n0 0\n");
    assert_eq!(answers("xor"), "15 20\n8 12\n4 10\n8 12\n16 24\n");
}

#[test]
fn set_b_needs_an_operation() {
    run("replay -", "add 1 0 0 1 1 b").assert_fails(1, "there is no set B without --op");
    run("replay - --other b.csv", "").assert_fails(2, "--op");
}

#[test]
fn sets_in_different_units_are_refused() {
    let table = |unit| format!("x0 ({unit}),y0 ({unit}),x1 ({unit}),y1 ({unit})\n0,0,4,4\n");
    let folder = Folder::with(&[("a.csv", &table("m")), ("b.csv", &table("mm"))]);
    let refused = folder.run("replay - --base a.csv --other b.csv --op and", "");
    refused.assert_fails(1, "a.csv is in m and b.csv is in mm");
}
