//! `report`, and cut-outs in the other commands.

use std::fs;

use super::support::{Folder, run};

/// An L-shaped hall and an office, with a column on the wall between them.
const PLAN: &str = r#"rectunion document 2
unit "m"
layer "Rooms" #3b82f6
0 0 6 2 "Hall"
0 0 2 6 "Hall"
6 0 10 4 "=Office <1>"
layer "Carpet" #10b981
4 0 8 2
layer "Columns" #ef4444 cut-out
5 0 7 1
end
"#;

#[test]
fn the_schedule_has_a_row_for_each_name_and_then_the_totals() {
    assert_eq!(
        run("report -", PLAN).output(),
        "layer,name,rects,width (m),height (m),area (m²),perimeter (m)\n\
         Rooms,Hall,2,6,6,19,24\n\
         Rooms,'=Office <1>,1,4,4,15,16\n\
         Carpet,,1,4,2,6,14\n\
         Columns (cut out),,1,2,1,2,6\n\
         Gross,,5,10,6,36,36\n\
         Total,,5,10,6,34,38\n"
    );
    assert_eq!(
        run("report -", "0 0 2 3")
            .output()
            .lines()
            .collect::<Vec<_>>(),
        [
            "layer,name,rects,width,height,area,perimeter",
            "default,,1,2,3,6,10",
            "Total,,1,2,3,6,10"
        ]
    );
    run("report - -o a.docx", PLAN).assert_fails(2, "must end in one of .pdf");
}

#[test]
fn a_page_has_the_labels_the_scale_bar_the_schedule_and_the_totals() {
    let folder = Folder::with(&[("plan.rects", PLAN)]);
    for (name, start) in [
        ("a.svg", &b"<?xml"[..]),
        ("a.png", b"\x89PNG"),
        ("a.pdf", b"%PDF"),
    ] {
        assert_eq!(
            folder
                .run(&format!("report plan.rects -o {name}"), "")
                .output(),
            ""
        );
        assert!(fs::read(folder.path(name)).unwrap().starts_with(start));
    }
    let svg = fs::read_to_string(folder.path("a.svg")).unwrap();
    for (text, times) in [
        ("=Office &lt;1&gt;", 2),
        ("6 m × 6 m", 2),
        ("19 m²", 2),
        ("2 m", 1),
        ("34 m²", 2),
    ] {
        assert_eq!(svg.matches(&format!(">{text}<")).count(), times, "{text}");
    }
}

#[test]
fn the_underlay_is_on_the_page_and_one_that_is_missing_is_named() {
    let line =
        "underlay page 1 at 0 6 scale 0.02 y-axis up opacity 50 shown file \"scan.pdf\"\nlayer";
    let folder = Folder::with(&[("plan.rects", &PLAN.replacen("layer", line, 1))]);
    let has_picture = || {
        fs::read_to_string(folder.path("a.svg"))
            .unwrap()
            .contains("<image")
    };
    let without = folder.run("report plan.rects -o a.svg", "");
    assert!(
        without
            .stderr
            .contains("scan.pdf is left out, since it is missing")
    );
    assert!(without.status == Some(0) && !has_picture());
    folder.run("report - -o scan.pdf", PLAN).output();
    folder.run("report plan.rects -o a.svg", "").output();
    assert!(has_picture());
}

#[test]
fn a_long_schedule_goes_on_over_further_pages() {
    let rows = (0..120).map(|at| format!("{at},0,{},1,room {at}\n", at + 1));
    let folder = Folder::with(&[(
        "a.csv",
        &format!("x0,y0,x1,y1,name\n{}", String::from_iter(rows)),
    )]);
    folder.run("report a.csv -o a.pdf", "").output();
    let pdf = fs::read(folder.path("a.pdf")).unwrap();
    assert_eq!(
        String::from_utf8_lossy(&pdf).matches("/MediaBox").count(),
        3
    );
}

#[test]
fn every_command_takes_the_cut_outs_away() {
    let folder = Folder::with(&[("plan.rects", PLAN), ("box.csv", "0,0,10,10")]);
    for (arguments, expected) in [
        (
            "measure plan.rects --json",
            r#"{"rects": 5, "area": 34, "perimeter": 38"#,
        ),
        (
            "measure plan.rects --json",
            r#""gross": {"area": 36, "perimeter": 36}"#,
        ),
        ("measure plan.rects --and Carpet", "area        6 m²"),
        ("measure plan.rects --minus Carpet", "area        28 m²"),
        ("measure plan.rects --and Columns", "area        2 m²"),
        ("measure plan.rects --depth 2", "area        10 m²"),
        ("measure plan.rects --window 4,0,6,2", "area        3 m²"),
        ("measure plan.rects --layer Columns", "area        2 m²"),
        ("density plan.rects", "0,0,10,6,34,"),
        (
            "compare plan.rects box.csv --json",
            r#""both": {"area": 34"#,
        ),
        ("outline plan.rects --to wkt", "5 0, 5 1, 7 1, 7 0"),
        ("convert plan.rects - --to wkt", "5 0, 5 1, 7 1, 7 0"),
    ] {
        let output = folder.run(arguments, "").stdout;
        assert!(output.contains(expected), "{arguments}: {output}");
    }
    let chosen = folder.run("measure plan.rects --layer Rooms", "");
    assert!(chosen.stdout.contains("36 m²") && chosen.stderr.contains("cuts nothing"));
}
