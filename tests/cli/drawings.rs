//! `measure`, `outline` and `convert`.

use std::fs;
use std::path::Path;

use serde_json::Value;

use super::support::*;

const TWO_LAYERS: &str = "x0,y0,x1,y1,layer\n0,0,2,2,a\n1,1,3,3.5,b\n";
const FRAME: &str = "0 0 3 1\n0 2 3 3\n0 0 1 3\n2 0 3 3\n";

#[track_caller]
fn assert_measures(run: Run, area: &str, perimeter: &str) {
    let report = run.output();
    assert!(report.contains(&figures(area, perimeter)), "{report}");
}

fn ring_counts(geojson: &str) -> Vec<usize> {
    let collection: Value = serde_json::from_str(geojson).unwrap();
    let features = collection["features"].as_array().unwrap().iter();
    features
        .map(|feature| feature["geometry"]["coordinates"].as_array().unwrap().len())
        .collect()
}

#[test]
fn the_hard_cases_have_their_figures_and_outlines() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/cases");
    for row in fs::read_to_string(cases.join("expected.tsv"))
        .unwrap()
        .lines()
        .skip(1)
    {
        let [file, area, perimeter, polygons, holes] = Vec::from_iter(row.split('\t'))[..] else {
            panic!("bad row {row}");
        };
        let table = fs::read(cases.join(file)).unwrap();
        assert_measures(run("measure - --json", &table), area, perimeter);
        let outline = run("outline -", &table).output();
        let rings = ring_counts(&outline);
        let found = [rings.len(), rings.iter().sum::<usize>() - rings.len()];
        assert_eq!(
            found.map(|count| count.to_string()),
            [polygons, holes],
            "{file}"
        );
        assert_measures(run("measure - --json", outline), area, perimeter);
    }
}

#[test]
fn measure_prints_json_and_text() {
    assert_eq!(
        run("measure - --json", TWO_LAYERS).output(),
        concat!(
            r#"{"rects": 2, "area": 8, "perimeter": 13, "unit": null, "skipped": 0, "layers": ["#,
            r#"{"name": "a", "rects": 1, "area": 4, "perimeter": 8, "skipped": 0}, "#,
            r#"{"name": "b", "rects": 1, "area": 5, "perimeter": 9, "skipped": 0}]}"#,
            "\n"
        )
    );
    assert_eq!(
        run(
            "measure -",
            TWO_LAYERS.replace("x0", "x0_m").replace(",b", ",\x1b[2J")
        )
        .output(),
        "rectangles  2\narea        8 m²\nperimeter   13 m\n\n\
         layer      rectangles  area  perimeter\n\
         a                   1     4          8\n\
         \\u{1b}[2J           1     5          9\n"
    );
}

#[test]
fn measure_takes_layers_depths_and_windows() {
    for (flags, area, perimeter) in [
        ("--layer b", "5", "9"),
        ("--layer a --layer b", "8", "13"),
        ("--depth 2", "1", "4"),
        ("--window -1,-1,0.125,9", "0.25", "2.25"),
        ("--window -1e30,-1e30,1e30,1e30", "8", "13"),
        ("--window 1.5,0,9,9 --depth 2", "0.5", "2"),
    ] {
        assert_measures(
            run(&format!("measure - --json {flags}"), TWO_LAYERS),
            area,
            perimeter,
        );
    }
}

#[test]
fn warnings_go_to_standard_error() {
    let skipping = run(
        "measure - --json",
        "<svg><rect width='1' height='1'/><circle/></svg>",
    );
    assert!(
        skipping
            .stderr
            .starts_with("warning: standard input: skipped 1: "),
        "{skipping:?}"
    );
    assert_eq!(
        serde_json::from_str::<Value>(&skipping.output()).unwrap()["skipped"],
        1
    );

    let hidden = run(
        "measure - --json",
        include_str!("../fixtures/version1.rects"),
    );
    assert!(hidden.stderr.contains(r#"hidden layer "Site" counts too"#));
    assert_measures(hidden, "60", "32");
}

#[test]
fn outline_takes_its_flags() {
    assert_eq!(
        run("outline - --to wkt", FRAME).output(),
        "MULTIPOLYGON (((0 0, 3 0, 3 3, 0 3, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1)))\n"
    );
    assert_eq!(ring_counts(&run("outline - --outer", FRAME).output()), [1]);
    assert_eq!(
        ring_counts(&run("outline - --depth 2", FRAME).output()),
        [1; 4]
    );
    run("outline - --max-edges 7", FRAME).assert_fails(1, "8 edges, more than the limit of 7");

    let folder = Folder::with(&[("a.txt", FRAME)]);
    for name in ["o.geojson", "o.svg", "o.wkt.gz"] {
        assert_eq!(
            folder.run(&format!("outline a.txt -o {name}"), "").output(),
            ""
        );
        assert_measures(folder.run(&format!("measure {name} --json"), ""), "8", "16");
    }
}

#[test]
fn convert_goes_round_every_format() {
    let folder = Folder::with(&[("a.csv", TWO_LAYERS)]);
    for [from, to] in ["a.csv", "b.svg", "c.geojson", "d.tsv.gz", "e.rects"].array_windows() {
        folder.run(&format!("convert {from} {to}"), "").output();
    }
    assert_eq!(folder.run("convert e.rects -", "").output(), TWO_LAYERS);

    folder.run("convert e.rects f.wkt", "").output();
    assert_measures(folder.run("measure f.wkt --json", ""), "8", "13");

    folder
        .run("convert - a.csv", "0,0,1,oops")
        .assert_fails(1, "line 1, column 4");
    assert_eq!(
        fs::read_to_string(folder.path("a.csv")).unwrap(),
        TWO_LAYERS
    );
}

#[test]
fn a_layer_that_lost_shapes_is_marked() {
    let table =
        "layer;wkt\nhall;POLYGON ((0 0,1 0,1 1,0 1,0 0))\nroof;POLYGON ((0 0,4 0,0 3,0 0))\n";
    let text = run("measure -", table).output();
    assert!(
        text.ends_with(
            "hall            1     1          4\n\
             roof            0     0          0  incomplete: skipped 1, area 6\n"
        ),
        "{text}"
    );
    let report: Value = serde_json::from_str(&run("measure - --json", table).output()).unwrap();
    assert_eq!(report["layers"][0]["skipped"], 0);
    assert_eq!(report["layers"][1]["skipped"], 1);
    assert_eq!(report["layers"][1]["skipped_area"], 6);
}

#[test]
fn layers_that_are_images_are_added_up() {
    let table = "file,x0,y0,x1,y1\na,0,0,10,10\na,5,5,15,15\nb,0,0,10,10\n";
    let text = run("measure - --by file", table);
    assert!(text.stderr.contains("the total overlays them"), "{text:?}");
    assert!(
        text.output()
            .ends_with("\nsum of the 2 images: area 275, perimeter 100\n")
    );
    let json = run("measure - --by file --json", table).output();
    let report: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(report["area"], 175);
    assert_eq!(
        report["sum"],
        serde_json::json!({"rects": 3, "area": 275, "perimeter": 100})
    );
}

#[test]
fn a_folder_of_labels_is_measured() {
    let folder = Folder::with(&[
        ("a.txt", "0 0.5 0.5 0.2 0.2"),
        ("b.txt", "0 0.5 0.5 0.4 0.1"),
    ]);
    assert_measures(folder.run("measure . --json", ""), "0.06", "1.2");
}

#[test]
fn the_flags_for_a_page_reach_the_reader() {
    let svg = "<svg width='2cm' viewBox='0 0 20 10'>\
               <rect width='20' height='10'/><rect width='5' height='4'/></svg>";
    assert_measures(
        run("measure - --json --skip-background --page-units", svg),
        "0.2",
        "1.8",
    );
}

#[test]
fn convert_writes_gdsii_and_tells_what_changes() {
    let folder = Folder::with(&[("a.csv", TWO_LAYERS)]);
    let converted = folder.run("convert a.csv b.gds", "");
    assert!(
        converted
            .stderr
            .contains(r#"b.gds: GDSII layers are numbers: "a" is 1/0"#)
    );
    assert_measures(folder.run("measure b.gds --layer 2/0 --json", ""), "5", "9");
}

/// Only Linux keeps to a limit on the address space.
#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_while_reading_is_an_error() {
    use std::io::Write;
    use std::process::Command;

    let gzip = |text: &str| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    let folder = Folder::with(&[]);
    let assert_refused = |bytes: Vec<u8>, limit: &str, cause: &str| {
        fs::write(folder.path("a"), bytes).unwrap();
        let output = Command::new("sh")
            .args([
                "-c",
                r#"ulimit -v 400000 && exec "$0" measure "$1" --max-bytes "$2""#,
            ])
            .arg(env!("CARGO_BIN_EXE_rectunion"))
            .arg(folder.path("a"))
            .arg(limit)
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{message}");
        assert!(message.contains(cause), "{message}");
    };
    // What parsers and names take is not watched, so there the limit on bytes must refuse.
    let assert_limited = |bytes| assert_refused(bytes, "8000000", "--max-bytes raises it");
    for (start, [before, after], end) in [
        ("{", ["\"", "\":1,"], r#""images":[]}"#),
        (r#"{"images":["#, [r#"{"id":"#, "},"], "{}]}"),
        ("x,y,w,h,layer\n0,0,1,1,a\n", [",,,,", "\n"], ""),
    ] {
        let parts: String = (0..4_000_000)
            .map(|i| format!("{before}{i}{after}"))
            .collect();
        assert_limited([start, &parts, end].concat().into());
    }
    let unpacking_to = |start: &str, part: &str, megabytes, end: &str| {
        let megabyte = gzip(&part.repeat((1 << 20) / part.len()));
        [gzip(start), megabyte.repeat(megabytes), gzip(end)].concat()
    };
    // The first has no room for its text, and the others none for their rectangles.
    for (start, part, megabytes, end) in [
        ("", "0,0,1,1\n", 1000, ""),
        ("", "0,0,1,1\n", 80, ""),
        (
            "rectunion document 1\nlayer \"a\" #000000\n",
            "0 0 1 1\n",
            120,
            "end",
        ),
    ] {
        assert_refused(
            unpacking_to(start, part, megabytes, end),
            "2000000000",
            "not enough memory",
        );
    }
    for (start, part, megabytes, end) in [
        ("<svg><path d='M0 0", "h1v1", 30, "z'/></svg>"),
        ("<svg><style>", "a{x:1}", 30, "</style></svg>"),
        (
            r#"{"type": "Polygon", "coordinates": [["#,
            "[1,1],",
            60,
            "[1,1]]]}",
        ),
    ] {
        assert_limited(unpacking_to(start, part, megabytes, end));
    }
}
