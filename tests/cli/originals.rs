//! No command destroys a file that it read, and an export says what it lacks of that file.

use std::fs;

use super::support::*;

const BOXES: &str = r#"[{"image_id": 1, "bbox": [0, 0, 2, 2], "score": 0.9}]"#;
const PLAN: &str = "<svg><rect width='2' height='2'/><text>Hall</text></svg>";
const ROOMS: &str = "x0,y0,x1,y1,finish\n0,0,2,2,oak\n";

fn text(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path(name)).unwrap()
}

#[test]
fn a_command_that_writes_over_its_input_keeps_the_original() {
    for (command, name, content, kept) in [
        (
            "convert t.json ./t.json",
            "t.json",
            BOXES,
            "t.original.json",
        ),
        (
            "convert a.b.csv.gz a.b.csv.gz",
            "a.b.csv.gz",
            ROOMS,
            "a.b.original.csv.gz",
        ),
        ("outline p.svg -o p.svg", "p.svg", PLAN, "p.original.svg"),
        (
            "outline r.csv --rects -o r.csv",
            "r.csv",
            ROOMS,
            "r.original.csv",
        ),
        ("density p.svg -o p.svg", "p.svg", PLAN, "p.original.svg"),
        ("report r.csv -o r.csv", "r.csv", ROOMS, "r.original.csv"),
    ] {
        let folder = Folder::with(&[(name, content)]);
        folder.run(command, "").assert_fails(0, kept);
        assert_eq!(text(&folder, kept), content);
        assert_ne!(fs::read(folder.path(name)).unwrap(), content.as_bytes());
    }
}

#[test]
fn no_earlier_original_is_replaced_and_none_is_kept_without_need() {
    let wide = "0,0,1,2147483649\n";
    let folder = Folder::with(&[("t.json", BOXES), ("other.json", BOXES), ("wide.csv", wide)]);
    let count = || fs::read_dir(folder.path("")).unwrap().count();
    folder.run("convert t.json other.json", "").output();
    folder.run("convert wide.csv wide.rects", "").output();
    fs::rename(folder.path("wide.rects"), folder.path("wide.gds")).unwrap();
    folder
        .run("convert wide.gds wide.gds", "")
        .assert_fails(1, "32 bits");
    assert_eq!(count(), 4);
    folder.run("convert t.json t.json", "").output();
    folder
        .run("convert t.json t.json", "")
        .assert_fails(0, "t.original-2.json");
    assert_eq!(text(&folder, "t.original.json"), BOXES);
}

#[test]
fn a_file_of_a_folder_and_a_document_s_picture_are_inputs_too() {
    let shapes = r#"{"imagePath": "a.png", "shapes": [{"points": [[0, 0], [2, 2]], "shape_type": "rectangle"}]}"#;
    let document = "rectunion document 2\n\
        underlay page 1 at 0 0 scale 1 y-axis up opacity 100 shown file \"plan.png\"\n\
        layer \"a\" #000000\n0 0 2 2\nend\n";
    let folder = Folder::with(&[("plan.rects", document), ("plan.png", "a scan")]);
    fs::create_dir(folder.path("labels")).unwrap();
    fs::write(folder.path("labels/a.json"), shapes).unwrap();
    folder.run("convert labels labels/a.json", "").output();
    assert_eq!(text(&folder, "labels/a.json.original"), shapes);
    let done = folder.run("report plan.rects -o plan.png", "");
    done.assert_fails(0, "it was the picture that the document names");
    assert_eq!(text(&folder, "plan.original.png"), "a scan");
    let done = folder.run("convert plan.rects plan.csv", "");
    done.assert_fails(0, "left out of the source: the picture under the drawing");
}

#[cfg(target_os = "linux")]
#[test]
fn an_input_is_known_through_a_link_and_on_standard_input() {
    let folder = Folder::with(&[("t.json", BOXES), ("in.json", BOXES)]);
    std::os::unix::fs::symlink("t.json", folder.path("link.json")).unwrap();
    folder.run("convert t.json link.json", "").output();
    assert_eq!(text(&folder, "link.original.json"), BOXES);
    let done = std::process::Command::new(env!("CARGO_BIN_EXE_rectunion"))
        .args(["convert".into(), "-".into(), folder.path("in.json")])
        .stdin(fs::File::open(folder.path("in.json")).unwrap())
        .output();
    assert!(done.unwrap().status.success());
    assert_eq!(text(&folder, "in.original.json"), BOXES);
}

#[test]
fn an_export_says_what_it_left_out() {
    let feature = r#"{"type": "Feature", "properties": {"name": "a", "owner": "b"},
        "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1]]]}}"#;
    for (source, left_out) in [
        (PLAN, "1 text"),
        (ROOMS, r#"the column "finish""#),
        (BOXES, "whatever the annotations hold besides their boxes"),
        (feature, r#"the properties "owner""#),
    ] {
        for command in ["convert - -", "outline -"] {
            run(command, source).assert_fails(0, &format!("left out of the source: {left_out}\n"));
        }
        assert!(!run("measure -", source).stderr.contains("left out"));
    }
    assert_eq!(
        run("convert - -", "x0,y0,x1,y1,name\n0,0,1,1,a\n").stderr,
        ""
    );
}
