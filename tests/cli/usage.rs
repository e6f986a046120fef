//! Exit statuses, help, and closed pipes.

use std::io::Write;

use super::support::*;

const COMMANDS: [&str; 8] = [
    "measure",
    "replay",
    "outline",
    "pieces",
    "convert",
    "volume",
    "crossings",
    "count",
];

#[test]
fn bad_usage_exits_with_2() {
    for (arguments, message) in [
        ("mesure a.csv", "'measure'"),
        ("outlin", "unrecognized subcommand"),
        ("measure", "<FILE>"),
        ("measure - --depth 0", "--depth"),
        ("measure - --window 1,2,3", "four numbers"),
        ("measure - --encoding klingon", "--encoding"),
        ("measure - --columns x=1,2", "--columns"),
        (
            "convert - a.xlsx",
            "must end in one of .rects, .csv, .gds, .svg, .geojson, .wkt",
        ),
        ("convert - - --to xlsx", "--to must be one of"),
        ("outline - -o a.svg --to wkt", "--to is for standard output"),
        ("count - -", "only one file"),
        ("replay - --base -", "only one file"),
    ] {
        run(arguments, "").assert_fails(2, message);
    }
}

#[test]
fn bad_data_exits_with_1_and_names_the_file() {
    for command in ["measure", "replay", "outline", "volume", "crossings"] {
        run(&format!("{command} missing.csv"), "").assert_fails(1, "error: missing.csv: ");
    }
    run("convert - nowhere/a.csv", "0,0,1,1").assert_fails(1, "error: nowhere/a.csv: ");
}

#[test]
fn every_help_has_examples() {
    for command in COMMANDS.into_iter().chain([""]) {
        let help = run(&format!("{command} --help"), "").output();
        let (_, examples) = help.split_once("Examples:").unwrap();
        assert!(examples.contains(&format!("rectunion {command}")), "{help}");
    }
}

#[test]
fn the_licences_are_this_version_s_and_include_the_fonts() {
    let text = run("licenses", "").output();
    for part in [
        concat!("rectunion ", env!("CARGO_PKG_VERSION")),
        "UBUNTU FONT LICENCE",
        "PDFium Authors",
    ] {
        assert!(text.contains(part), "{part}");
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with(&[("points.csv", "0,0\n")]);
    for arguments in [
        "measure -",
        "outline -",
        "outline - --rects",
        "pieces -",
        "convert - -",
        "volume -",
        "crossings -",
        "count points.csv -",
        "replay -",
    ] {
        let mut child = folder.start(arguments);
        drop(child.stdout.take());
        let input = if arguments == "replay -" {
            "add 1 0 0 1 0\n"
        } else {
            "0,0,1,0\n"
        };
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &*output.stderr),
            (Some(0), &b""[..]),
            "{arguments}"
        );
    }
}

#[cfg(not(feature = "app"))]
#[test]
fn a_build_without_the_editor_says_so() {
    run("plan.rects", "").assert_fails(1, "this build has no editor");
}
