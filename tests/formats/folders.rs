//! Folders of files that each annotate one image.

use std::fs;
use std::path::Path;

use rectunion::formats::{self, Error, Import, Progress, ReadOptions};
use tempfile::TempDir;

use super::annotations::{LABELME, VOC, YOLO};
use super::support::*;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Import, Error> {
    formats::read(path, options, &Progress::new())
}

#[test]
fn a_yolo_folder_is_not_offered_a_flag_for_tables() {
    let import = open(folder(&[("a.txt", YOLO)]), &ReadOptions::default()).unwrap();
    assert_notice(&import, "fractions of the image");
    assert!(!import.notices.concat().contains("--columns"));
}

#[test]
fn each_file_is_a_layer() {
    let second = VOC.replace("a.jpg", "b.jpg");
    let folder = folder(&[
        ("b.xml", &second),
        ("a.xml", VOC),
        ("a.jpg", "…"),
        ("._a.xml", "\0"),
    ]);
    let import = open(&folder, &ReadOptions::default()).unwrap();
    assert_eq!(layers(&import), [("a", 2), ("b", 2)]);
    assert_eq!(images(&import), [("a", "a.jpg"), ("b", "b.jpg")]);
    assert!(import.layers_are_images);
    assert_eq!(import.notices.len(), 1);

    let by_label = open(&folder, &by("label")).unwrap();
    assert_eq!(layers(&by_label), [("cat", 2), ("dog", 2)]);
    let three = options(|options| options.limits.max_rects = 3);
    assert!(
        open(&folder, &three)
            .unwrap_err()
            .to_string()
            .contains("--max-rects")
    );
}

#[test]
fn yolo_finds_its_pictures_and_keeps_images_without_objects() {
    let folder = folder(&[
        ("labels/a.txt", YOLO),
        ("labels/b.txt", ""),
        ("labels/classes.txt", "cat\ndog\n"),
        ("images/a.png", "…"),
    ]);
    let picture = folder.path().join("images").join("a.png");
    let picture = picture.to_str().unwrap();
    let import = open(folder.path().join("labels"), &ReadOptions::default()).unwrap();
    assert_eq!(layers(&import), [("a", 2), ("b", 0)]);
    assert_eq!(images(&import), [("a", picture)]);

    let one = open(folder.path().join("labels/a.txt"), &ReadOptions::default()).unwrap();
    assert_eq!(images(&one), [("0", picture), ("7", picture)]);
}

#[test]
fn a_yolo_box_may_reach_far_outside_its_image() {
    let folder = folder(&[("a.txt", "0 0.98 0.5 0.3 0.2")]);
    let import = open(&folder, &ReadOptions::default()).unwrap();
    assert_eq!(rects(&import), ["0.83 0.4 1.13 0.6"]);
    assert_notice(&import, "outside the image");
}

#[test]
fn what_is_not_read_is_named() {
    let folder = folder(&[
        ("a.json", LABELME),
        ("notes.txt", "Hello"),
        ("more/b.json", LABELME),
    ]);
    let import = open(&folder, &ReadOptions::default()).unwrap();
    assert_eq!(layers(&import), [("a", 2)]);
    assert_notice(&import, r#"of another kind than LabelMe: "notes.txt""#);
    assert_notice(&import, r#"were not read: "more""#);
}

#[test]
fn a_fault_names_its_file() {
    for (files, expected) in [
        (
            &[("a.xml", VOC), ("b.xml", &VOC[..90])][..],
            "b.xml: line 2",
        ),
        (
            &[("a.xml", VOC), ("b.txt", YOLO)],
            "keep each format in a folder of its own",
        ),
        (
            &[("train/a.xml", VOC)],
            r#"give one of those in it: "train""#,
        ),
    ] {
        let error = open(folder(files), &ReadOptions::default()).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn each_table_is_a_layer() {
    let boxes = folder(&[
        ("a.txt", "cup 0 0 10 10\npen 5 5 20 12\n"),
        ("b.txt", "cup 30 30 40 45.5\n"),
        ("c.txt", ""),
        ("notes.txt", "Hello"),
    ]);
    let asked = open(&boxes, &ReadOptions::default())
        .unwrap_err()
        .to_string();
    assert!(
        asked.contains("a.txt") && asked.contains("--columns x0=2"),
        "{asked}"
    );
    let mut options = columns("2,3,4,5");
    let import = open(&boxes, &options).unwrap();
    assert_eq!(layers(&import), [("a", 2), ("b", 1), ("c", 0)]);
    assert_eq!(figures(&import.drawing), ["335", "115"]);
    assert!(import.layers_are_images);
    assert_notice(&import, r#"of another kind than table: "notes.txt""#);
    options.by = Some("1".to_owned());
    assert_eq!(
        layers(&open(&boxes, &options).unwrap())[..2],
        [("cup", 2), ("pen", 1)]
    );
}

#[test]
fn the_tables_of_a_folder_keep_their_unit_and_their_losses() {
    let ground = ("ground.csv", "Room,x (m),y,w,h\nHall,0,0,4,3\nPorch,,,,\n");
    let floors = folder(&[ground, ("upper.tsv", "x (m)\ty\tw\th\n4\t5\t-4\t3\n")]);
    let import = open(&floors, &ReadOptions::default()).unwrap();
    assert_eq!(import.drawing.settings.unit.as_deref(), Some("m"));
    assert_eq!(names(&import.drawing.layers[0]), [(0, "Hall")]);
    assert_eq!(import.skipped_by_layer()["ground"].count, 1);
    assert_notice(&import, r#"in "upper.tsv": a size is negative on line 2"#);
    assert_notice(&import, "over each other on one plane");

    for (other, expected) in [
        ("x (mm),y,w,h\n0,0,1,1\n", "upper.csv: this table is in mm"),
        ("x (m),y,w,h\n0,0,1,one\n", "upper.csv: line 2, column 4"),
    ] {
        let error = open(
            folder(&[ground, ("upper.csv", other)]),
            &ReadOptions::default(),
        );
        assert!(error.unwrap_err().to_string().contains(expected));
    }
}
