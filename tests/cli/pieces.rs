//! `pieces`, and `outline` as rectangles.

use std::fs;
use std::path::Path;

use serde_json::Value;

use super::support::*;

const HEADER: &str = "x0,y0,x1,y1,area,perimeter,holes\n";
/// A frame with an island in it, and a speck at its corner.
const FRAME: &str = "0,0,5,1\n0,4,5,5\n0,0,1,5\n4,0,5,5\n2,2,3,3\n5,5,5.5,5.5\n";
const PLAN: &str = "rectunion document 3\ndecimals 0\nunit \"m\"\n\
    layer \"room\" #112233\n0 0 6 4\n\
    layer \"wall\" #445566 cut-out\n2 0 3 4\nend\n";
/// Each layer has a square, and a triangle that is skipped.
const SLANTED: &str = "layer;wkt\n\
    a;POLYGON ((0 0,4 0,4 4,0 4,0 0))\n\
    a;POLYGON ((10 0,14 0,10 4,10 0))\n\
    b;POLYGON ((3 0,7 0,7 4,3 4,3 0))\n\
    b;POLYGON ((0 0,2 0,0 2,0 0))\n";

#[track_caller]
fn rows(flags: &str, input: &str) -> String {
    let output = run(&format!("pieces - {flags}"), input).output();
    output.strip_prefix(HEADER).unwrap().to_owned()
}

#[test]
fn pieces_come_largest_first_in_exact_decimals() {
    assert_eq!(
        rows("", FRAME),
        "0,0,5,5,16,32,1\n2,2,3,3,1,4,0\n5,5,5.5,5.5,0.25,2,0\n"
    );
    assert_eq!(rows("", "0,0,0,1\n"), "");
}

#[test]
fn pieces_take_the_flags_for_the_region() {
    assert_eq!(
        rows("--depth 2 --window 0,0,0.25,9", FRAME),
        "0,0,0.25,1,0.25,2.5,0\n0,4,0.25,5,0.25,2.5,0\n"
    );
    assert_eq!(rows("", PLAN), "3,0,6,4,12,14,0\n0,0,2,4,8,12,0\n");
    assert_eq!(
        rows("--and wall --unit cm", PLAN),
        "200,0,300,400,40000,1000,0\n"
    );
    for command in ["pieces -", "outline - --rects"] {
        run(&format!("{command} --max-edges 15"), FRAME)
            .assert_fails(1, "16 edges, more than the limit of 15; --max-edges");
    }
}

#[test]
fn json_has_the_unit_and_what_was_skipped() {
    assert_eq!(
        run("pieces - --and wall --json", PLAN).output(),
        r#"{"pieces": [{"x0": 2, "y0": 0, "x1": 3, "y1": 4, "area": 4, "perimeter": 10, "holes": 0}], "unit": "m", "skipped": 0}"#
            .to_owned()
            + "\n"
    );
    let listing: Value =
        serde_json::from_str(&run("pieces - --xor b --json", SLANTED).output()).unwrap();
    assert_eq!(listing["pieces"].as_array().unwrap().len(), 2);
    assert_eq!(listing["skipped"], 2);
    run("pieces -", SLANTED).assert_fails(0, "the pieces are incomplete: 2 skipped");
}

#[test]
fn the_hard_cases_have_their_pieces_and_rectangles() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/cases");
    let expected = fs::read_to_string(cases.join("expected.tsv")).unwrap();
    for row in expected.lines().skip(1) {
        let [file, area, perimeter, polygons, holes] = Vec::from_iter(row.split('\t'))[..] else {
            panic!("bad row {row}");
        };
        let table = fs::read_to_string(cases.join(file)).unwrap();
        let pieces = rows("", &table);
        let holes_of = |row: &str| row.rsplit(',').next().unwrap().parse::<usize>().unwrap();
        let found = [pieces.lines().count(), pieces.lines().map(holes_of).sum()];
        assert_eq!(found.map(|it| it.to_string()), [polygons, holes], "{file}");
        let rects = run("outline - --rects", &table).output();
        let measured = run("measure - --json", rects).output();
        assert!(measured.contains(&figures(area, perimeter)), "{file}");
    }
}

#[test]
fn rectangles_are_csv_by_default_and_take_the_outline_s_flags() {
    let rects = |flags, input| run(&format!("outline - --rects {flags}"), input).output();
    assert_eq!(rects("", PLAN), "x0,y0,x1,y1\n0,0,2,4\n3,0,6,4\n");
    assert_eq!(
        rects("--window 0,0,2.5,2", FRAME),
        "x0,y0,x1,y1\n0,0,1,2\n1,0,2.5,1\n"
    );
    assert_eq!(
        rects("--outer", FRAME),
        "x0,y0,x1,y1\n0,0,5,5\n5,5,5.5,5.5\n"
    );
    assert_eq!(rects("--depth 9", FRAME), "x0,y0,x1,y1\n");
}

#[test]
fn every_format_of_rectangles_measures_as_the_source() {
    let folder = Folder::with(&[("frame.csv", FRAME)]);
    for file in [
        "a.csv.gz",
        "a.tsv",
        "a.rects",
        "a.gds",
        "a.svg",
        "a.geojson",
    ] {
        folder
            .run(&format!("outline frame.csv --rects -o {file}"), "")
            .output();
        let measured = folder.run(&format!("measure {file} --json"), "").output();
        let expected = format!(r#"{{"rects": 6, {}"#, figures("17.25", "38"));
        assert!(measured.starts_with(&expected), "{file}: {measured}");
    }
}

#[test]
fn gdsii_implies_rectangles_and_keeps_a_layer_s_numbers() {
    let layout = "x0,y0,x1,y1,layer\n0,0,2,1,8/2\n1,0,3,1,8/2\n0,0,9,9,5/0\n";
    let folder = Folder::with(&[("chip.csv", layout)]);
    folder
        .run("outline chip.csv --layer 8/2 -o merged.gds", "")
        .output();
    assert_eq!(
        folder.run("convert merged.gds -", "").output(),
        "x0,y0,x1,y1,layer\n0,0,3,1,8/2\n"
    );
    let piped = folder
        .command("outline chip.csv --layer 8/2 --to gds")
        .output();
    assert_eq!(
        piped.unwrap().stdout,
        fs::read(folder.path("merged.gds")).unwrap()
    );
}

#[test]
fn a_format_that_does_not_fit_is_bad_usage() {
    run("outline - -o a.csv", FRAME).assert_fails(2, "--rects writes the region as rectangles");
    run("outline - --rects --to wkt", FRAME).assert_fails(2, "--to must be one of rects, csv, gds");
}

#[test]
fn rectangles_are_as_incomplete_as_their_source() {
    let folder = Folder::with(&[("source.csv", SLANTED)]);
    let write = |flags| {
        folder.run(
            &format!("outline source.csv --rects -o out.rects {flags}"),
            "",
        )
    };
    let judge = |flags| folder.run(&format!("density out.rects {flags}"), "").status;
    // The first triangle may add area here, and the second may take some there.
    let (here, there) = ("--bounds 10,0,14,4 --max 0.5", "--bounds 0,0,2,2 --min 0.5");
    let elsewhere = "--bounds 20,0,24,4 --max 0.5";
    for (flags, statuses) in [
        ("", [3, 0, 0]),
        ("--minus b", [3, 3, 0]),
        ("--xor b", [3, 3, 0]),
        ("--outer", [3, 0, 3]),
    ] {
        write(flags).assert_fails(0, "2 skipped shapes");
        assert_eq!(
            [here, there, elsewhere].map(judge),
            statuses.map(Some),
            "{flags}"
        );
    }
}
