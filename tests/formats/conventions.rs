//! Boxes that are not in their format's usual convention.

use super::support::*;

/// Each is a bbox and its area, on an image of 200 by 100.
fn coco(boxes: &[(&str, u32)]) -> String {
    let annotation = |(bbox, area): &(&str, u32)| {
        format!(r#"{{"image_id": 1, "bbox": {bbox}, "area": {area}}}"#)
    };
    let annotations = Vec::from_iter(boxes.iter().map(annotation)).join(",");
    format!(
        r#"{{"images": [{{"id": 1, "width": 200, "height": 100}}], "annotations": [{annotations}]}}"#
    )
}

#[test]
fn coco_is_read_as_corners_where_its_areas_say_so() {
    let file = coco(&[("[120, 30, 180, 90]", 3600), ("[10, 20, 50, 60]", 1600)]);
    let import = read(&file);
    assert_eq!(rects(&import), ["120 30 180 90", "10 20 50 60"]);
    assert_notice(&import, "read as two corners");
    assert_eq!(
        rects(&read(file.replace("3600", "\"3600\""))),
        rects(&import)
    );
    let told = read_with(&file, &columns("xywh=bbox")).unwrap();
    assert_eq!(rects(&told), ["120 30 300 120", "10 20 60 80"]);
    assert_quiet(&told);
}

#[test]
fn coco_that_leaves_its_images_names_the_form_that_does_not() {
    for (bbox, list, meant) in [
        ("[120, 30, 180, 90]", "corners=bbox", "120 30 180 90"),
        ("[160, 70, 60, 50]", "cxcywh=bbox", "130 45 190 95"),
    ] {
        let file = coco(&[(bbox, 777)]);
        assert_notice(&read(&file), &format!("give --columns {list}"));
        let told = read_with(&file, &columns(list)).unwrap();
        assert_eq!(rects(&told), [meant]);
        assert_quiet(&told);
    }
    let result = |x| format!(r#"{{"image_id": 1, "bbox": [{x}, {x}, {0}, {0}]}}"#, x + 5);
    assert_notice(
        &read(String::from_iter((1..30).map(result))),
        "corners=bbox",
    );
}

#[test]
fn proper_coco_is_quiet_although_it_could_be_corners() {
    for boxes in [
        &[("[10, 10, 150, 80]", 12000)][..],
        &[("[10, 10, 150, 80]", 5000), ("[0, 0, 200, 100]", 20000)],
        &[("[0, 0, 1, 1]", 1)],
    ] {
        assert_quiet(&read(coco(boxes)));
    }
}

#[test]
fn fractions_become_pixels_or_lose_their_unit() {
    let import = read(coco(&[("[0.1, 0.1, 0.5, 0.25]", 2500)]));
    assert_eq!(rects(&import), ["20 10 120 35"]);
    assert_notice(&import, "multiplied by the image's size");
    assert_eq!(
        rects(&read(coco(&[("[0.1, 0.1, 0.5, 0.25]", 1200)]))),
        ["20 10 100 25"]
    );

    let voc = "<annotation><object><bndbox><xmin>0.1</xmin><ymin>0.1</ymin><xmax>0.6</xmax>\
               <ymax>0.35</ymax></bndbox></object></annotation>";
    for file in [r#"[{"image_id": 1, "bbox": [0.1, 0.1, 0.5, 0.25]}]"#, voc] {
        let import = read(file);
        assert_eq!(rects(&import), ["0.1 0.1 0.6 0.35"]);
        assert_eq!(import.drawing.settings.unit, None);
        assert_notice(&import, "fractions of the image");
    }
}

#[test]
fn a_bbox_with_keys_is_read_by_them() {
    for bbox in [
        r#"{"x": 1, "y": 2, "width": 10, "height": 5}"#,
        r#"{"xMin": 1, "yMin": 2, "xMax": 11, "yMax": 7}"#,
        r#"{"cx": 6, "cy": 4.5, "w": 10, "h": 5}"#,
    ] {
        let import = read(coco(&[(bbox, 50)]));
        assert_eq!(rects(&import), ["1 2 11 7"]);
        assert_quiet(&import);
    }
    assert_refused(
        coco(&[(r#"{"a": 1}"#, 50)]),
        "expected a bbox of 4 numbers, or with keys",
    );
}

const BOX: &str = "0 0.5 0.5 0.4 0.8";
const CORNERS: &str = "0.3 0.1 0.7 0.9";

#[test]
fn what_follows_a_yolo_box_leaves_it_a_box() {
    let points = "0.5 0.15 0.99 0.52 0.14 0.97 0 0 0.02 0.4 0.3 0.9 0.6 0.3 0.95 0.45 0.85 0.6";
    let strong = options(|options| options.min_score = "0.5".parse().ok());
    for (after, is_strong) in [
        ("0.4 1".to_owned(), false),
        ("0.9 17".to_owned(), true),
        ("17".to_owned(), true),
        (points.to_owned(), true),
        (format!("{points} 0.4"), false),
        (format!("{points} 0.8 1"), true),
        (format!("{points} 0.4 12"), false),
    ] {
        let line = format!("{BOX} {after}\n");
        assert_eq!(rects(&read(&line)), [CORNERS], "{line}");
        assert_eq!(
            rects(&read_with(&line, &strong).unwrap()).len(),
            usize::from(is_strong),
            "{line}"
        );
    }
}

#[test]
fn no_outline_is_taken_for_a_box_with_key_points() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..1000 {
        let (count, mut centre) = (random.u32(3..60), || 0.3 + 0.4 * random.f64());
        let [x, y, radius] = [centre(), centre(), 0.4 * centre()];
        let point = |at| {
            let angle = 0.3 + std::f64::consts::TAU * f64::from(at) / f64::from(count);
            let radius = radius * (0.7 + 0.3 * random.f64());
            format!(
                " {:.5} {:.5}",
                x + radius * angle.cos(),
                y + radius * angle.sin()
            )
        };
        let ring = String::from_iter((0..count).map(point));
        let line = format!("0{ring}{}", ["", " 0.9", " 0.9 7"][random.usize(0..3)]);
        assert_eq!(
            skipped(&read(&line)),
            [(1, "polygons with slanted edges")],
            "{line}"
        );
    }
    let at_the_edge = read("0 0.4 0.5 0.3 0.5 0.2 1\n0 0.1 0.1 0.5 0.1 0.5 0.3 0.1 0.3\n");
    assert_eq!(rects(&at_the_edge), ["0.1 0.1 0.5 0.3"]);
}

#[test]
fn yolo_that_has_two_readings_names_the_other() {
    for (line, list) in [
        ("0 0.62 0.5 0.5 0.2 0.1", "score=2,cx=3,cy=4,w=5,h=6"),
        (
            "0 0.5 0.5 0.2 0.1 0.45 0.5 0.5 0.52 0.55 0.47 0 0",
            "cx=2,cy=3,w=4,h=5",
        ),
    ] {
        assert_notice(&read(line), &format!("--columns {list}"));
        assert_eq!(
            rects(&read_with(line, &columns(list)).unwrap()),
            ["0.4 0.45 0.6 0.55"]
        );
    }
    assert!(
        !read(format!("{BOX} 0.93"))
            .notices
            .concat()
            .contains("second")
    );
}
