//! COCO and GeoJSON.

use rectunion::formats::Format;

use super::support::*;

pub const COCO: &str = r#"{"type": "instances",
  "annotations": [
    {"image_id": 9, "category_id": 1, "bbox": [0.1, 2, 0.7, 4], "segmentation": [[1, 2, 3]]},
    {"image_id": "a b", "category_id": 2, "bbox": ["1", 1, 1e1, 1]},
    {"image_id": 9, "category_id": 2, "caption": "no box"},
    {"image_id": 9, "category_id": 2, "bbox": [5, 5, 2, 2, 30]},
    {"image_id": 9, "segments_info": [{"category_id": 1, "bbox": [0, 0, 1, 1]}]}],
  "images": [{"id": 7, "width": 640}, {"id": 9}]}"#;

pub const GEOJSON: &str = r#"{"type": "FeatureCollection", "bbox": [0, 0, 9, 9], "features": [
  {"type": "Feature", "properties": {"name": "frame", "zone": 3}, "geometry": {"type": "Polygon",
    "coordinates": [[[0,0,5], [3,0,5], [3,3,5], [0,3,5], [0,0,5]], [[1,1], [2,1], [2,2], [1,2], [1,1]]]}},
  {"geometry": {"geometries": [
    {"type": "Point", "coordinates": [0, 0]},
    {"type": "MultiPolygon", "coordinates": [
      [[[4,0], [5,0], [5.000000000000001,1], [4,1], [4,0]]], [[[0,0], [9,0], [0,9], [0,0]]]]}
    ], "type": "GeometryCollection"}, "properties": null, "type": "Feature"},
  {"type": "Feature", "properties": {}, "geometry": null}]}"#;

#[test]
fn coco_has_a_layer_for_each_image() {
    let import = read(COCO);
    assert_eq!(import.format, Format::Coco);
    assert_eq!(layers(&import), [("7", 0), ("9", 2), ("a b", 1)]);
    assert_eq!(rects(&import), ["0.1 2 0.8 6", "0 0 1 1", "1 1 11 2"]);
    assert_eq!(import.skipped_count(), 2);

    let by_category = options(|options| options.by = Some("category_id".into()));
    assert_eq!(
        layers(&read_with(COCO, &by_category).unwrap()),
        [("1", 2), ("2", 1)]
    );
}

#[test]
fn coco_results_are_an_array_or_lines() {
    let result = r#"{"image_id": 4, "bbox": [1, 2, 3, 4], "score": 0.5}"#;
    for text in [
        format!("[{result}, {result}]"),
        format!("{result}\n{result}\n"),
    ] {
        assert_eq!(rects(&read(text)), ["1 2 4 6"; 2]);
    }
    assert_eq!(layers(&read("[]")), [("default", 0)]);
    assert_refused(r#"[{"bbox": [1, 2, 3, 4]}]"#, "neither GeoJSON nor COCO");
}

#[test]
fn geojson_keeps_axis_aligned_polygons() {
    let import = read(GEOJSON);
    assert_eq!(figures(&import.drawing), ["9", "20"]);
    let expected = [
        (1, "points and lines"),
        (1, "features without a geometry"),
        (1, "polygons with slanted edges"),
    ];
    assert_eq!(skipped(&import), expected);
    assert_eq!(names(&import.drawing.layers[0])[0], (0, "frame"));
    assert_notice(&import, "planar");

    let mut by = options(|options| options.by = Some("zone".into()));
    assert_eq!(
        layers(&read_with(GEOJSON, &by).unwrap()),
        [("3", 4), ("default", 1)]
    );
    by.by = Some("area".into());
    assert_refused_with(
        GEOJSON,
        &by,
        r#"no property "area"; the file has "name", "zone""#,
    );
}

#[test]
fn projected_coordinates_get_no_word_on_degrees() {
    let import = read(r#"{"type": "Polygon", "coordinates": [[[0,0], [500,0], [500,9], [0,9]]]}"#);
    assert_eq!(
        (rects(&import), import.notices.len()),
        (vec!["0 0 500 9".to_owned()], 0)
    );
}

#[test]
fn faults_get_their_place() {
    assert_refused(
        COCO.replace("0.7", "null"),
        r#"line 3, column 56: expected a number, found "null""#,
    );
    assert_refused(
        COCO.replace("0.7", "NaN"),
        r#"line 3, column 56: expected a number, found "NaN""#,
    );
    assert_refused(COCO.replace("0.7", "nope"), "bad JSON");
    assert_refused(
        COCO.replace("0.7, ", ""),
        "expected 4 numbers in a bbox, found 3",
    );
    assert_refused(&COCO[..200], "truncated");
    assert_refused(
        GEOJSON.replace("[5,0]", "[5]"),
        "line 7, column 18: invalid length 1",
    );
    assert_refused(
        GEOJSON.replace("\"Point\"", "\"Circle\""),
        "line 5, column 5: expected a GeoJSON type",
    );
    let shallow = options(|options| options.limits.max_nesting = 3);
    assert_refused_with(GEOJSON, &shallow, "--max-nesting");
}

#[test]
fn coco_ids_may_be_floats_and_cvat_may_rotate() {
    let import = read(
        r#"{"images": [{"id": 4}], "annotations": [
        {"image_id": 4.0, "bbox": [0, 0, 1, 1], "attributes": {"occluded": false, "rotation": 0.0}},
        {"image_id": 4, "bbox": [0, 0, 2, 2], "attributes": [30]},
        {"image_id": 4, "bbox": [0, 0, 3, 3], "attributes": {"rotation": 30.5}}]}"#,
    );
    assert_eq!(layers(&import), [("4", 2)]);
    assert_eq!(skipped(&import), [(1, "rotated boxes")]);
}

#[test]
fn geojson_may_be_a_sequence() {
    let polygon = r#"{"type": "Polygon", "coordinates": [[[0,0], [1,0], [1,1], [0,1], [0,0]]]}"#;
    for start in ["", "\x1e"] {
        assert_eq!(
            rects(&read(format!("{start}{polygon}\n").repeat(2))),
            ["0 0 1 1"; 2]
        );
    }
}

#[test]
fn floats_that_are_not_finite_matter_only_where_a_number_is_needed() {
    let import = read(
        r#"[{"image_id": "NaN", "score": NaN, "area": [Infinity, -Infinity], "bbox": [0, 0, 4, 3]}]"#,
    );
    assert_eq!(rects(&import), ["0 0 4 3"]);
    assert_eq!(layers(&import), [("NaN", 1)]);
    assert_eq!(
        rects(&read(GEOJSON.replacen('{', r#"{"z": NaN,"#, 1))),
        rects(&read(GEOJSON))
    );
}

#[test]
fn coco_follows_a_bbox_mode() {
    let with_mode =
        |mode| format!(r#"[{{"image_id": 1, "bbox": [1, 2, 4, 6], "bbox_mode": {mode}}}]"#);
    for (mode, expected) in [
        ("0", "1 2 4 6"),
        (r#""BoxMode.XYXY_ABS""#, "1 2 4 6"),
        ("1", "1 2 5 8"),
        ("null", "1 2 5 8"),
    ] {
        assert_eq!(rects(&read(with_mode(mode))), [expected], "{mode}");
    }
    assert_refused(with_mode("2"), "expected a bbox_mode in pixels");
    assert_eq!(
        rects(&read(with_mode(r#""xyxy""#).replace("_mode", "_format"))),
        ["1 2 4 6"]
    );
    assert_notice(
        &read(with_mode("30").replace("bbox_mode", "angle")),
        "counts as upright",
    );
    let record = r#"[{"file_name": "a.png", "image_id": 7,
        "annotations": [{"bbox": [1, 2, 4, 6], "bbox_mode": 0}]}]"#;
    assert_eq!(rects(&read(record)), ["1 2 4 6"]);
    assert_eq!(images(&read(record)), [("7", "a.png")]);
}

#[test]
fn coco_skips_negative_sizes() {
    let import = read(
        r#"{"image_id": 1, "bbox": [0, 0, 4, 3]} {"image_id": 1, "bbox": [-1, -1, -1, -1]}
           {"image_id": 1, "bbox": [9, 9, 2, -3]}"#,
    );
    assert_eq!(rects(&import), ["0 0 4 3"]);
    assert_eq!(skipped(&import), [(2, "boxes with a negative size")]);
}

#[test]
fn nesting_is_refused_at_the_first_level_too_many() {
    let open = r#"{"type": "GeometryCollection", "geometries": ["#;
    let nested = |depth| format!("{}{}", open.repeat(depth), "]}".repeat(depth));
    let column = 1001 * open.len();
    assert_refused(
        nested(100_000),
        &format!("column {column}: it nests at least 1001 deep"),
    );
    assert_eq!(rects(&read(nested(1000))).len(), 0);
}
