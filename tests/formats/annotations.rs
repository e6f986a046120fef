//! Pascal VOC, YOLO, CVAT, LabelMe and Label Studio.

use rectunion::document::YAxis;
use rectunion::formats::Format;

use super::support::*;

pub const VOC: &str = "<annotation><filename>a.jpg</filename>
<size><width>640</width><height>480</height></size>
<object><name>cat</name>
<bndbox><xmin>1</xmin><ymin>2</ymin><xmax>4</xmax><ymax>6.5</ymax></bndbox></object>
<object><bndbox><xmax> 20 </xmax><xmin>10</xmin><ymax>3</ymax><ymin>0</ymin></bndbox>
<name>dog</name></object>
</annotation>";

pub const YOLO: &str = "0 0.25 0.25 0.3 0.3\n7 0.4 0.4 0.4 0.2\n";

pub const CVAT: &str = "<annotations><version>1.1</version>
<image id='0' name='a.jpg' width='9' height='9'>
<box label='cat' xtl='1' ytl='2' xbr='4' ybr='6'/><tag label='indoors'/>
<box label='dog' xtl='0' ytl='0' xbr='4' ybr='2' rotation='90.00'/>
<box label='dog' xtl='0' ytl='0' xbr='4' ybr='2' rotation='30'/></image>
<image id='1' name='b.jpg'><polygon label='cat' points='0,0;2,0;2,1;0,1'/>
<points label='cat' points='1,1'/></image><image id='2' name='c.jpg'/></annotations>";

pub const LABELME: &str = r#"{"version": "5.2", "shapes": [
{"label": "cat", "points": [[4, 2], [1, 6]], "shape_type": "rectangle"},
{"label": "dog", "points": [[0, 0], [2, 0], [2, 1], [0, 1]], "shape_type": "rectangle"},
{"label": "dog", "points": [[0, 0], [4, 0], [0, 3]], "shape_type": "polygon"},
{"label": "cat", "points": [[0, 0], [2, 0]], "shape_type": "circle"}],
"imagePath": "../a.jpg", "imageData": null}"#;

pub const LABEL_STUDIO: &str = r#"[{"id": 12, "data": {"image": "/data/a.png"}, "annotations": [
{"result": [
 {"id": "r", "original_width": 800, "original_height": 400,
  "value": {"x": 10, "y": 10, "width": 50, "height": 25, "rotation": 0, "rectanglelabels": ["cat"]}},
 {"id": "r", "original_width": 800, "original_height": 400,
  "value": {"x": 10, "y": 10, "width": 50, "height": 25, "rotation": 0, "text": ["Tom"]}},
 {"value": {"choices": ["indoors"]}}]},
{"was_cancelled": true, "result": [{"original_width": 8, "original_height": 4,
  "value": {"x": 0, "y": 0, "width": 50, "height": 25}}]}]},
{"id": 13, "data": {"image": "b.png"}, "annotations": [{"result": [
 {"original_width": 200, "original_height": 100,
  "value": {"x": 50, "y": 50, "width": 10, "height": 10, "rotation": 90, "rectanglelabels": ["dog"]}}]}]}]"#;

#[test]
fn voc_has_a_layer_for_each_class() {
    let import = read(VOC);
    assert_eq!(import.format, Format::Voc);
    assert_eq!(rects(&import), ["1 2 4 6.5", "10 0 20 3"]);
    assert_eq!(layers(&import), [("cat", 1), ("dog", 1)]);
    assert_eq!(images(&import), [("cat", "a.jpg"), ("dog", "a.jpg")]);
    let settings = &import.drawing.settings;
    assert_eq!(settings.unit.as_deref(), Some("px"));
    assert_eq!(settings.y_axis, YAxis::Down);
    assert!(!import.layers_are_images);
    assert_quiet(&import);
}

#[test]
fn voc_objects_may_have_another_name() {
    let listed = VOC
        .replace("<object>", "<object><item>")
        .replace("</object>", "</item></object>");
    for file in [listed, VOC.replace("object", "Object")] {
        assert_eq!(read(file), read(VOC));
    }
}

#[test]
fn voc_does_not_take_a_part_for_its_object() {
    let head = "<part><name>head</name>\
                <bndbox><xmin>0</xmin><ymin>0</ymin><xmax>1</xmax><ymax>1</ymax></bndbox></part>";
    let import = read(VOC.replace("<object>", &format!("<object>{head}")));
    assert_eq!(import.drawing, read(VOC).drawing);
    assert_notice(&import, "parts of objects");
}

#[test]
fn yolo_gives_fractions_of_the_image() {
    let expected = ["0.1 0.1 0.4 0.4", "0.2 0.3 0.6 0.5"];
    let import = read(YOLO);
    assert_eq!(import.format, Format::Yolo);
    assert_eq!(rects(&import), expected);
    assert_eq!(layers(&import), [("0", 1), ("7", 1)]);
    assert_eq!(import.drawing.settings.unit, None);
    assert_notice(&import, "fractions of the image");
    assert_notice(&import, "--columns");

    let with_confidence = read(YOLO.replace('\n', " 0.93\r\n"));
    assert_eq!(rects(&with_confidence), expected);
    assert_notice(&with_confidence, "confidence");
    let with_key_points = read(YOLO.replace('\n', " 0.3 0.3 2 0 0 0\n"));
    assert_eq!(rects(&with_key_points), expected);

    let outlines = read("0 0.1 0.1 0.5 0.1 0.5 0.3 0.1 0.3\n0 0.1 0.1 0.5 0.1 0.5 0.3\n");
    assert_eq!(rects(&outlines), ["0.1 0.1 0.5 0.3"]);
    assert_eq!(skipped(&outlines), [(1, "polygons with slanted edges")]);
}

#[test]
fn yolo_read_as_a_table_gets_a_notice_unless_it_is_by_centres() {
    let as_corner = read_with(YOLO, &columns("x=2,y=3,w=4,h=5")).unwrap();
    assert_notice(&as_corner, "look like YOLO labels");
    let as_centre = read_with(YOLO, &columns("layer,cx,cy,w,h")).unwrap();
    assert_eq!(rects(&as_centre), rects(&read(YOLO)));
    assert_quiet(&as_centre);
}

#[test]
fn cvat_has_a_layer_for_each_image() {
    let import = read(CVAT);
    assert_eq!(import.format, Format::Cvat);
    assert_eq!(rects(&import), ["1 2 4 6", "1 -1 3 3", "0 0 2 1"]);
    assert_eq!(layers(&import), [("a.jpg", 2), ("b.jpg", 1), ("c.jpg", 0)]);
    assert_eq!(names(&import.drawing.layers[0]), [(0, "cat"), (1, "dog")]);
    assert_eq!(images(&import)[1], ("b.jpg", "b.jpg"));
    assert_eq!(import.skipped_count(), 2);
    assert!(import.layers_are_images);
    assert_notice(
        &import,
        "the 3 layers are images, and the total overlays them",
    );

    let by_label = read_with(CVAT, &by("label")).unwrap();
    assert_eq!(layers(&by_label), [("cat", 2), ("dog", 1)]);
    assert!(!by_label.layers_are_images);
    assert_notice(&by_label, "the boxes of 2 images are overlaid");
    assert_refused_with(CVAT, &by("colour"), r#""image", "label""#);
}

#[test]
fn cvat_video_has_a_layer_for_each_frame_that_shows_something() {
    let import = read(
        "<annotations><track id='0' label='car'>
         <box frame='3' outside='0' xtl='1' ytl='2' xbr='4' ybr='6'/>
         <box frame='4' outside='1' xtl='1' ytl='2' xbr='4' ybr='6'/></track></annotations>",
    );
    assert_eq!(layers(&import), [("3", 1)]);
}

#[test]
fn labelme_takes_corners_in_any_order() {
    let import = read(LABELME);
    assert_eq!(import.format, Format::LabelMe);
    assert_eq!(rects(&import), ["1 2 4 6", "0 0 2 1"]);
    assert_eq!(images(&import), [("cat", "../a.jpg"), ("dog", "../a.jpg")]);
    assert_eq!(import.skipped_count(), 2);
    assert!(import.notices.is_empty());
}

#[test]
fn label_studio_turns_percentages_into_pixels() {
    let import = read(LABEL_STUDIO);
    assert_eq!(import.format, Format::LabelStudio);
    // The second is 20 by 10, and turned clockwise about its corner at (100, 50).
    assert_eq!(rects(&import), ["80 40 480 140", "90 50 100 70"]);
    assert_eq!(images(&import), [("12", "/data/a.png"), ("13", "b.png")]);
    let by_label = read_with(LABEL_STUDIO, &by("label")).unwrap();
    assert_eq!(layers(&by_label), [("cat", 1), ("dog", 1)]);

    let predicted = read(LABEL_STUDIO.replace("annotations", "predictions"));
    assert_eq!(rects(&predicted), rects(&import));
    assert_notice(&predicted, "the predictions were read");

    let sizeless = read(LABEL_STUDIO.replace(r#""original_width": 200,"#, ""));
    assert!(sizeless.skipped[0].reason().contains("original_width"));
}

#[test]
fn label_studios_short_export_is_read() {
    let import = read(
        r#"[{"image": "a.png", "id": 5, "annotator": 1, "annotation_id": 9, "label": [
        {"x": 10, "y": 10, "width": 50, "height": 25, "rectanglelabels": ["cat"],
         "original_width": 800, "original_height": 400}]}]"#,
    );
    assert_eq!(rects(&import), ["80 40 480 140"]);
    assert_eq!(images(&import), [("5", "a.png")]);
}

#[test]
fn faults_get_their_place() {
    assert_refused(
        VOC.replace("6.5", "tall"),
        r#"line 4, column 51: expected a number for ymax, found "tall""#,
    );
    assert_refused(
        VOC.replace("<xmin>1</xmin>", ""),
        "a number for xmin, found nothing",
    );
    assert_refused(
        CVAT.replace("xbr='4' ybr='6'", "xbr='4'"),
        "line 3, column 1: expected a number for ybr",
    );
    assert_refused(
        format!("{YOLO}1 0.5 0.5 0.1\n"),
        "line 3: expected a class and 4 numbers",
    );
    assert_refused(
        LABELME.replace("[4, 2], ", ""),
        "line 2, column 1: expected 2 or 4 points",
    );
    assert_refused(
        LABEL_STUDIO.replace(r#""y": 50"#, r#""y": "up""#),
        "line 12",
    );
    assert_refused(
        LABEL_STUDIO.replace(r#""x": 50"#, r#""x": null"#),
        "expected a number for x",
    );
}

#[test]
fn every_reader_keeps_the_limit() {
    let one = options(|options| options.limits.max_rects = 1);
    for file in [VOC, YOLO, CVAT, LABELME, LABEL_STUDIO] {
        assert_refused_with(file, &one, "--max-rects");
    }
}
