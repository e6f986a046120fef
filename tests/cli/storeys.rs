//! Pages and openings in the commands.

use serde_json::{Value, json};

use super::support::{Folder, figures, run};

const HOUSE: &str = "Floor,layer,name,x (m),y (m),w (m),h (m)
Ground,tile,Kitchen,0,0,4,3\nGround,wood,Living,4,0,5,3\nFirst,wood,Bed,0,0,6,3\nFirst,tile,Bath,6,0,3,3\n";
const SKIRTING: &str = "layer,x,y,w,h\nroom,0,0,12,10\ndoor,2,-0.25,3,0.5\n";

fn parsed(output: String) -> Value {
    serde_json::from_str(&output).unwrap()
}

#[test]
fn pages_are_planes_whose_figures_add_up() {
    let all = parsed(run("measure - --page-by Floor --json", HOUSE).output());
    assert_eq!(
        [&all["area"], &all["perimeter"], &all["layers"][0]["area"]],
        [54, 48, 21]
    );
    assert_eq!(
        [&all["pages"][1]["name"], &all["pages"][1]["area"]],
        [&json!("First"), &json!(27)]
    );
    for (flags, area, perimeter) in [
        ("--page First", "27", "24"),
        ("--layer tile", "21", "26"),
        ("--minus tile", "33", "34"),
        ("--window -1,-1,0.5,9", "3", "8"),
    ] {
        let output = run(&format!("measure - --page-by Floor --json {flags}"), HOUSE).output();
        assert!(
            output.starts_with(r#"{"rects""#) && output.contains(&figures(area, perimeter)),
            "{flags}: {output}"
        );
    }
    assert!(
        run("measure - --page-by Floor", HOUSE)
            .output()
            .contains("Ground           2    27         24")
    );
}

#[test]
fn a_command_for_one_plane_asks_for_a_page() {
    run("pieces - --page-by Floor", HOUSE).assert_fails(1, "--page chooses it");
    assert!(
        run("pieces - --page-by Floor --page First", HOUSE)
            .output()
            .ends_with("0,0,9,3,27,24,0\n")
    );
}

#[test]
fn a_converted_document_keeps_its_pages_for_a_report() {
    let folder = Folder::with(&[("house.csv", HOUSE)]);
    folder
        .run("convert house.csv house.rects --page-by Floor", "")
        .output();
    let table = folder.run("report house.rects", "").output();
    assert!(table.contains("Page total,,2,9,3,27,24,First\n"), "{table}");
    assert!(
        table.ends_with("Subtotal,tile,2,,,21,26,\nSubtotal,wood,2,,,33,34,\nTotal,,4,,,54,48,\n"),
        "{table}"
    );
    folder
        .run(
            "report house.rects -o house.svg --title Smith --paper letter",
            "",
        )
        .output();
    let page = std::fs::read_to_string(folder.path("house.svg")).unwrap();
    for part in [
        r#"width="612pt""#,
        ">Smith<",
        ">Ground<",
        ">First<",
        ">Total of all pages<",
        ">54 m²<",
    ] {
        assert!(page.contains(part), "{part}");
    }
}

#[test]
fn openings_come_off_the_perimeter_and_leave_the_area() {
    for (flags, area, perimeter) in [
        ("", "120", "41"),
        ("--layer room", "120", "41"),
        ("--window -1,-1,4,20", "40", "16"),
    ] {
        let output = run(
            &format!("measure - --openings door --json {flags}"),
            SKIRTING,
        )
        .output();
        assert!(
            output.contains(&figures(area, perimeter)),
            "{flags}: {output}"
        );
    }
    let table = run("report - --openings door", SKIRTING).output();
    assert!(
        table.ends_with("perimeter,openings\nroom,,1,12,10,120,41,3\nTotal,,1,12,10,120,41,3\n"),
        "{table}"
    );
    run("measure - --openings window", SKIRTING).assert_fails(1, "window");
    assert!(
        run("measure - --openings door", SKIRTING.replace("0.5", "0"))
            .stderr
            .contains("no area")
    );
}

#[test]
fn a_comparison_pairs_the_pages_and_adds_them_up() {
    let folder = Folder::with(&[
        ("a.csv", "image,x,y,w,h\na.jpg,0,0,10,10\nb.jpg,0,0,10,10\n"),
        ("b.csv", "image,x,y,w,h\nb.png,0,0,10,5\nc.png,0,0,10,10\n"),
    ]);
    let all = parsed(
        folder
            .run("compare a.csv b.csv --page-by image --json", "")
            .output(),
    );
    assert_eq!([&all["both"]["area"], &all["either"]["area"]], [50, 300]);
    let pages = all["pages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| format!("{} {}", it["name"], it["iou"]));
    assert_eq!(
        Vec::from_iter(pages),
        [r#""a.jpg" 0"#, r#""b.jpg" 0.5"#, r#""c.png" 0"#]
    );
    folder
        .run("compare a.csv b.csv --page-by image --min-iou 0.2", "")
        .assert_fails(3, "below 0.2");
    folder
        .run(
            "compare a.csv b.csv --page-by image --min-iou 0.5 --page b.jpg",
            "",
        )
        .output();
}
