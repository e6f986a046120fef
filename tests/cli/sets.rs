//! `--and`, `--minus` and `--xor`.

use super::support::*;

/// A 6 × 4 room with a 2 × 2 stairwell in it, and a 3 × 1 lift that sticks out by 1.
const PLAN: &str = "x0,y0,x1,y1,layer\n0,0,6,4,room\n1,1,3,3,stairs\n4,0,7,1,lift\n";

#[test]
fn set_a_is_the_chosen_layers_or_every_other() {
    for (flags, area, perimeter) in [
        ("--minus stairs", "21", "30"),
        ("--layer room --minus stairs", "20", "28"),
        ("--minus stairs --minus lift", "18", "28"),
        ("--layer room --and lift", "2", "6"),
        ("--layer room --xor lift", "23", "24"),
        ("--layer stairs --and lift", "0", "0"),
        ("--layer room --minus room", "0", "0"),
        ("--layer room --minus stairs --window 0,0,2,2", "3", "6"),
    ] {
        let printed = run(&format!("measure - --json {flags}"), PLAN).output();
        assert!(
            printed.contains(&figures(area, perimeter)),
            "{flags}: {printed}"
        );
    }
}

#[test]
fn the_text_names_the_region() {
    let printed = run("measure - --minus stairs", PLAN).output();
    assert!(printed.starts_with("region      (room, lift) minus stairs\n"));
}

#[test]
fn sets_that_only_abut_have_nothing_in_common() {
    let abutting = "x0,y0,x1,y1,layer\n0,0,2,2,a\n2,0,4,2,b\n";
    let printed = run("measure - --json --and b", abutting).output();
    assert!(printed.contains(&figures("0", "0")));
    let printed = run("measure - --json --xor b", abutting).output();
    assert!(printed.contains(&figures("8", "12")));
}

#[test]
fn a_cut_out_is_a_hole_in_the_outline() {
    assert_eq!(
        run("outline - --layer room --minus stairs --to wkt", PLAN).output(),
        "MULTIPOLYGON (((0 0, 6 0, 6 4, 0 4, 0 0), (1 1, 1 3, 3 3, 3 1, 1 1)))\n"
    );
    assert_eq!(
        run("outline - --minus stairs --window 0,0,2,2 --to wkt", PLAN).output(),
        "MULTIPOLYGON (((0 0, 2 0, 2 1, 1 1, 1 2, 0 2, 0 0)))\n"
    );
}

#[test]
fn an_unknown_layer_is_refused_with_the_known_ones() {
    for command in ["measure", "outline", "density"] {
        for flags in ["--minus stair", "--layer room --and stair"] {
            let failed = run(&format!("{command} - {flags}"), PLAN);
            for layer in ["room", "stairs", "lift"] {
                assert!(failed.stderr.contains(layer), "{failed:?}");
            }
            failed.assert_fails(1, "\"stair\"");
        }
    }
}

#[test]
fn only_one_rule_may_be_given() {
    for flags in ["--and lift --minus stairs", "--xor lift --depth 2"] {
        run(&format!("measure - {flags}"), PLAN).assert_fails(2, "cannot be used with");
    }
}

#[test]
fn cut_outs_that_are_all_of_set_a_are_measured_as_they_are() {
    let plan = "rectunion document 2\nlayer \"Room\" #3b82f6\n0 0 4 4\n\
                layer \"Hole\" #ff0000 cut-out\n2 2 6 6\nend\n";
    for (flags, area, perimeter) in [
        ("--layer Hole --and Room", "4", "8"),
        ("--layer Hole --minus Room", "12", "16"),
        ("--layer Hole --xor Room", "24", "32"),
        ("--and Room", "4", "8"),
        ("--layer Hole", "16", "16"),
        ("--layer Hole --layer Room", "12", "16"),
    ] {
        let printed = run(&format!("measure - --json {flags}"), plan).output();
        assert!(
            printed.contains(&figures(area, perimeter)),
            "{flags}: {printed}"
        );
    }
}

#[test]
fn every_command_takes_a_cut_out_that_is_chosen_alone() {
    let hole = "layer \"Hole\" #ff0000 cut-out\n2 2 6 7\nend\n";
    let plan = format!("rectunion document 2\nlayer \"Room\" #3b82f6\n0 0 4 4\n{hole}");
    let bare = format!("rectunion document 2\nlayer \"Other\" #3b82f6\n{hole}");
    let folder = Folder::with(&[("a.rects", &plan), ("b.rects", &bare)]);
    for (command, expected) in [
        ("compare a.rects b.rects --json", r#""area": 20"#),
        ("report a.rects", "Total,,1,4,5,20,18"),
        ("convert a.rects -", "2,2,6,7"),
        ("convert a.rects - --to rects", "cut-out"),
    ] {
        let printed = folder.run(&format!("{command} --layer Hole"), "").stdout;
        assert!(printed.contains(expected), "{command}: {printed}");
    }
}

#[test]
fn files_in_two_units_are_compared_in_a_third() {
    let folder = Folder::with(&[
        ("a.csv", "x (m),y,w,h\n0,0,4,3\n"),
        ("b.csv", "x (mm),y,w,h\n0,0,2000,3000\n"),
    ]);
    folder
        .run("compare a.csv b.csv", "")
        .assert_fails(1, "--unit converts both");
    let printed = folder.run("compare a.csv b.csv --unit cm", "").output();
    assert!(
        printed.contains("area (cm²)") && printed.contains("either      120000"),
        "{printed}"
    );
}
