//! What a data set says besides its boxes: the names of classes, and the sizes of images.

use std::fs;
use std::path::Path;

use rectunion::formats::{self, Import, Progress, ReadOptions};

const LABELS: &str = "0 0.5 0.5 0.5 0.5\n1 0.2 0.2 0.1 0.1\n";

fn read(path: &Path, by: Option<&str>, for_display: bool) -> Import {
    let mut options = ReadOptions::default();
    (options.by, options.for_display) = (by.map(str::to_owned), for_display);
    formats::read(path, &options, &Progress::new()).unwrap()
}

fn write(root: &Path, name: &str, bytes: impl AsRef<[u8]>) {
    fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
    fs::write(root.join(name), bytes).unwrap();
}

fn layers(import: &Import) -> Vec<&str> {
    import
        .drawing
        .layers
        .iter()
        .map(|it| &*it.style.name)
        .collect()
}

/// The labels in a folder, with one other file in the data set.
fn classes(folder: &str, file: &str, text: impl AsRef<[u8]>) -> Import {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), &format!("{folder}/a.txt"), LABELS);
    write(root.path(), file, text);
    read(&root.path().join(folder), Some("class_name"), false)
}

#[test]
fn class_names_are_read_from_every_form_of_yaml() {
    for (text, expected) in [
        (
            "nc: 2\nnames: ['cat', \"dog\"] # pets\nval: [a]",
            ["cat", "dog"],
        ),
        ("names: [cat,\n  dog, ]\n", ["cat", "dog"]),
        ("names:\n  [ 'a, b', 'it''s' ]\n", ["a, b", "it's"]),
        (
            "names:\n- men's hat\n- C# # sharp\nnc: 2\n- other",
            ["men's hat", "C#"],
        ),
        (
            "# names: [a, b]\nnames: # all\n  1: dog\n\n  0: cat\nkpt:\n  0: nose",
            ["cat", "dog"],
        ),
        (
            "names: {0: 'a: b', '1': \"caf\\xE9 \\u732B\"}",
            ["a: b", "café 猫"],
        ),
        ("\u{feff}names:\r\n  0: cat\r\n  1: dog\r\n", ["cat", "dog"]),
        ("names: [crane, crane]", ["crane (0)", "crane (1)"]),
        ("names: data/coco.names", ["0", "1"]),
        ("names:", ["0", "1"]),
    ] {
        assert_eq!(
            layers(&classes("labels/train", "data.yaml", text)),
            expected,
            "{text}"
        );
    }
}

#[test]
fn class_names_are_found_where_the_tools_keep_them() {
    let utf16 = "\u{feff}cat\r\ndog"
        .encode_utf16()
        .flat_map(u16::to_le_bytes);
    for (folder, file, text) in [
        ("set", "set/classes.txt", b"cat\ndog\n".to_vec()),
        ("labels", "Classes.TXT", utf16.collect()),
        ("obj_train_data", "obj.names", b"cat \rdog\r\r".to_vec()),
        ("valid/labels", "pets.yml", b"names: [cat, dog]".to_vec()),
    ] {
        assert_eq!(
            layers(&classes(folder, file, text)),
            ["cat", "dog"],
            "{file}"
        );
    }
    let far = classes("runs/of/mine", "classes.txt", "cat\ndog");
    assert_eq!(layers(&far), ["0", "1"]);
    assert!(far.notices.iter().any(|it| it.starts_with("no data.yaml")));
    let short = classes("set", "set/classes.txt", "cat");
    assert_eq!(layers(&short), ["cat", "1"]);
    assert!(
        short
            .notices
            .iter()
            .any(|it| it.contains("classes.txt") && it.contains("numbers"))
    );
}

#[test]
fn classes_keep_their_numbers_unless_names_are_asked_for() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let file = root.join("tests/fixtures/pictures/ds/labels/train/imB.txt");
    let plain = read(&file, None, false);
    assert_eq!(layers(&plain), ["0", "1"]);
    assert!(plain.images["0"].to_lowercase().ends_with("imb.jpg"));
    assert_eq!(layers(&read(&file, Some("label"), false)), ["0", "1"]);
    assert_eq!(layers(&read(&file, None, true)), ["cat", "dog"]);
}

#[test]
fn every_format_gives_the_size_that_it_states() {
    let voc = "<annotation><size><width>40</width><height>30</height></size><object><name>a</name>\
        <bndbox><xmin>1</xmin><ymin>1</ymin><xmax>5</xmax><ymax>5</ymax></bndbox></object></annotation>";
    let coco = r#"{"images": [{"id": 1, "width": 40, "height": 30.0}],
        "annotations": [{"image_id": 1, "bbox": [1, 1, 4, 4]}]}"#;
    let detectron =
        r#"[{"image_id": 1, "width": 40, "height": 30, "annotations": [{"bbox": [1, 1, 4, 4]}]}]"#;
    let cvat = r#"<annotations><image name="a" width="40" height="30">
        <box label="a" xtl="1" ytl="1" xbr="5" ybr="5"/></image></annotations>"#;
    let labelme = r#"{"imageWidth": 40, "imageHeight": 30,
        "shapes": [{"label": "a", "shape_type": "rectangle", "points": [[1, 1], [5, 5]]}]}"#;
    let studio = r#"[{"data": {}, "annotations": [{"result": [{"original_width": 40,
        "original_height": 30, "value": {"x": 1, "y": 1, "width": 5, "height": 5}}]}]}]"#;
    let table = "filename,width,height,xmin,ymin,xmax,ymax\na.png,40,30,1,1,5,5\n";
    let named = "file,x,y,w,h,Image Width,Image Height\na.png,1,1,4,4,40,30\n";
    let root = tempfile::tempdir().unwrap();
    let sizes = |text: &str, by| {
        write(root.path(), "a", text);
        let import = read(&root.path().join("a"), by, true);
        let size = |name: &str| import.image_sizes.get(name).copied();
        layers(&import).into_iter().map(size).collect::<Vec<_>>()
    };
    for text in [voc, coco, detectron, cvat, labelme, studio, table, named] {
        assert_eq!(sizes(text, None), [Some([40, 30])], "{text}");
    }
    assert_eq!(sizes(coco, Some("label")), [Some([40, 30])]);
    let two = format!("{table}b.png,8,9,1,1,5,5\n");
    assert_eq!(
        sizes(&two, Some("filename")),
        [Some([40, 30]), Some([8, 9])]
    );
    // A tool that does not know the size writes 0, and a size that fits the corners is the box's.
    let unknown = voc.replace("40", "0");
    for text in [
        &unknown,
        &two,
        "filename,xmin,ymin,xmax,ymax,width,height\na.png,1,1,5,5,4,4\n",
    ] {
        assert_eq!(sizes(text, None), [None], "{text}");
    }
}
