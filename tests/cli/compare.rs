//! `compare`.

use serde_json::{Value, json};

use super::support::*;

fn squares() -> Folder {
    Folder::with(&[("a.csv", "0,0,4,4\n"), ("b.csv", "2,0,5.5,4\n")])
}

fn parsed(run: Run) -> Value {
    serde_json::from_str(&run.output()).unwrap()
}

#[test]
fn files_with_different_decimals_share_a_grid() {
    let found = parsed(squares().run("compare a.csv b.csv --json", ""));
    assert_eq!(found["both"], json!({"area": 8, "perimeter": 12}));
    assert_eq!(found["only_a"], json!({"area": 8, "perimeter": 12}));
    assert_eq!(found["only_b"], json!({"area": 6, "perimeter": 11}));
    assert_eq!(found["either"], json!({"area": 22, "perimeter": 19}));
    assert_eq!(found["iou"], json!(0.36363636));
}

#[test]
fn the_least_iou_is_compared_exactly() {
    let folder = squares();
    let check = |least| folder.run(&format!("compare a.csv b.csv --min-iou {least}"), "");
    assert!(check("0.363636363").output().contains("0.36363636\n"));
    check("36%").output();
    let failed = check("0.363636364");
    assert!(failed.stdout.contains("either"));
    failed.assert_fails(3, "is below");
    check("1.5").assert_fails(2, "from 0 to 1");
}

#[test]
fn layers_are_matched_by_name() {
    let header = "x0,y0,x1,y1,layer\n";
    let folder = Folder::with(&[
        ("a.csv", &format!("{header}0,0,2,2,cat\n0,0,4,4,dog\n")),
        ("b.csv", &format!("{header}0,0,4,4,fox\n1,0,2,2,cat\n")),
    ]);
    let found = parsed(folder.run("compare a.csv b.csv --json", ""));
    assert_eq!(found["iou"], json!(1));
    assert_eq!(found["layers"].as_array().unwrap().len(), 1);
    assert_eq!(found["layers"][0]["name"], "cat");
    assert_eq!(found["layers"][0]["iou"], json!(0.5));
    assert_eq!(found["layers_only_a"], json!(["dog"]));
    assert_eq!(found["layers_only_b"], json!(["fox"]));
    assert_eq!(found["iou_by_layer"], json!(0.05555556));
}

#[test]
fn files_that_cover_nothing_have_no_iou() {
    let folder = Folder::with(&[("line.csv", "0,0,0,4\n")]);
    let found = parsed(folder.run("compare line.csv line.csv --json", ""));
    assert_eq!(found["iou"], Value::Null);
}

#[test]
fn files_in_different_units_are_refused() {
    let folder = Folder::with(&[
        ("m.csv", "x0 (m),y0 (m),x1 (m),y1 (m)\n0,0,1,1\n"),
        ("mm.csv", "x0 (mm),y0 (mm),x1 (mm),y1 (mm)\n0,0,1,1\n"),
        ("bare.csv", "0,0,1,1\n"),
    ]);
    let reason = "m.csv is in m and mm.csv is in mm";
    folder
        .run("compare m.csv mm.csv", "")
        .assert_fails(1, reason);
    let done = folder.run("compare m.csv bare.csv --json", "");
    assert!(done.stderr.contains("bare.csv: names no unit"));
    assert_eq!(parsed(done)["unit"], "m");
}

#[test]
fn files_that_no_grid_holds_are_refused() {
    let folder = Folder::with(&[
        ("large.csv", "0,0,1000000000000000000,1\n"),
        ("fine.csv", "0,0,0.001,1\n"),
    ]);
    let failed = folder.run("compare large.csv fine.csv", "");
    failed.assert_fails(1, "--decimals 0");
}

const COCO: &str = r#"{"images": [{"id": 1, "file_name": "val/a.jpg"}, {"id": 2, "file_name": "val/b.jpg"}],
    "annotations": [{"image_id": 1, "bbox": [0, 0, 2, 2]}, {"image_id": 2, "bbox": [5, 5, 2, 2]}]}"#;

#[test]
fn images_are_matched_by_their_pictures() {
    let swapped = COCO.replace("a.jpg", "c.jpg").replace("b.jpg", "a.jpg");
    let folder = Folder::with(&[
        ("truth.json", COCO),
        ("renumbered.json", &swapped),
        ("found.csv", "file,x,y,w,h\nb.png,5,5,2,2\na.png,0,0,1,2\n"),
    ]);
    let compared = |rest| parsed(folder.run(&format!("compare --json truth.json {rest}"), ""));
    assert_eq!(compared("found.csv --by-b file")["iou_by_layer"], 0.75);
    let renumbered = compared("renumbered.json");
    assert_eq!(renumbered["iou"], 1);
    assert_eq!(renumbered["iou_by_layer"], 0);
    assert_eq!(renumbered["layers_only_b"], json!(["val/c.jpg"]));
}

#[test]
fn the_limit_by_layer_keeps_images_apart() {
    let found = r#"[{"image_id": 2, "bbox": [0, 0, 2, 2]}, {"image_id": 1, "bbox": [5, 5, 2, 2]}]"#;
    let folder = Folder::with(&[("truth.json", COCO), ("found.json", found)]);
    let run = folder.run("compare truth.json found.json --min-iou-by-layer 0.5", "");
    assert_eq!(run.status, Some(3));
    assert!(run.stderr.contains("layer by layer, 0, is below 0.5"));
    let run = folder.run("compare truth.json found.json --min-iou 0.5", "");
    assert!(run.stderr.contains("--min-iou-by-layer keeps them apart"));
}

#[test]
fn layers_with_no_name_in_common_are_pointed_out() {
    let folder = Folder::with(&[
        ("truth.json", COCO),
        ("b.csv", "kind,l,t,r,b\ncat,0,0,1,1\n"),
    ]);
    let run = folder.run(
        "compare truth.json b.csv --by-b kind --columns-b 2,3,4,5",
        "",
    );
    assert!(
        run.stderr
            .contains(r#"named like "cat" and the other file's like "1""#)
    );
}

#[test]
fn fractions_of_an_image_are_not_pixels() {
    let folder = Folder::with(&[("truth.json", COCO), ("a.txt", "0 0.5 0.5 0.2 0.2\n")]);
    (folder.run("compare truth.json a.txt", "")).assert_fails(1, "in fractions of the image");
}

/// Three images, of which the prediction has one right, one in the wrong class, and misses the last.
fn detections() -> Folder {
    let truth = r#"{"categories": [{"id": 1, "name": "cat"}], "annotations": [
        {"image_id": 1, "category_id": 1, "bbox": [0, 0, 10, 10]},
        {"image_id": 2, "category_id": 1, "bbox": [0, 0, 10, 10]},
        {"image_id": 3, "category_id": 1, "bbox": [0, 0, 90, 90]}]}"#;
    let found = r#"[{"image_id": 1, "category_id": 1, "bbox": [0, 0, 10, 10]},
        {"image_id": 2, "category_id": 2, "bbox": [0, 0, 10, 10]}]"#;
    Folder::with(&[("truth.json", truth), ("found.json", found)])
}

#[test]
fn an_image_that_one_file_lacks_has_its_figures() {
    for (files, side) in [
        ("truth.json found.json", "a"),
        ("found.json truth.json", "b"),
    ] {
        let found = parsed(detections().run(&format!("compare {files} --json"), ""));
        let missed =
            json!({"name": "3", "side": side, "area": 8100, "perimeter": 360, "skipped": 0});
        assert_eq!(found["unmatched"], json!([missed]));
    }
}

#[test]
fn a_chosen_layer_is_empty_in_the_file_that_lacks_it() {
    let folder = detections();
    for files in ["truth.json found.json", "found.json truth.json"] {
        let done = folder.run(&format!("compare {files} --layer 3 --json"), "");
        assert!(
            done.stderr
                .contains(r#"found.json: there is no layer "3", so it counts as empty"#)
        );
        let found = parsed(done);
        assert_eq!([&found["iou"], &found["either"]["area"]], [0, 8100]);
        (folder.run(&format!("compare {files} --layer 4"), "")).assert_fails(1, r#"no layer "4""#);
    }
}

#[test]
fn figures_by_class_say_that_the_images_are_overlaid() {
    let folder = detections();
    let note = "several images on one plane";
    for command in ["compare truth.json found.json", "measure truth.json"] {
        assert!(!folder.run(command, "").output().contains(note));
        assert!(
            folder
                .run(&format!("{command} --by label"), "")
                .output()
                .contains(note)
        );
    }
    for command in [
        "compare truth.json found.json",
        "measure truth.json",
        "density truth.json",
    ] {
        let found = parsed(folder.run(&format!("{command} --by label --json"), ""));
        assert_eq!(found["images_overlaid"], true);
    }
    for command in ["report", "density"] {
        (folder.run(&format!("{command} truth.json --by label -o page.svg"), "")).output();
        assert!(
            std::fs::read_to_string(folder.path("page.svg"))
                .unwrap()
                .contains(note)
        );
    }
}
