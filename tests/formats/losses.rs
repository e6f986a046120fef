//! What is skipped is counted for its layer, with its area and its bounding box.

use rectunion::Grid;
use rectunion::formats::{Format, Import};

use super::gdsii_builder::*;
use super::support::*;
use super::svg::svg;

/// Each layer's name, count and area, as text.
fn losses(import: &Import) -> Vec<String> {
    let losses = import.skipped_by_layer().into_iter();
    let shown = losses.map(|(layer, loss)| match loss.area {
        Some(area) => format!("{layer} {} {area}", loss.count),
        None => format!("{layer} {}", loss.count),
    });
    shown.collect()
}

/// The box of each skipped shape to one decimal, and `anywhere` for each that has none.
fn boxes(import: &Import) -> Vec<String> {
    let grid = Grid::new(1).unwrap();
    let mut boxes = Vec::new();
    for skipped in import
        .drawing
        .layers
        .iter()
        .flat_map(|it| &it.style.skipped)
    {
        boxes.extend(skipped.boxes(grid).map(|rect| spelled(rect, grid)));
        boxes.extend((0..skipped.unplaced()).map(|_| "anywhere".to_owned()));
    }
    boxes
}

#[test]
fn gdsii_counts_every_copy_at_its_size() {
    let leaf = [
        boundary(1, &[0, 0, 4, 0, 0, 3, 0, 0]),
        rect(2, [0, 0, 2, 5]),
    ];
    let top = [
        reference("leaf", UPRIGHT, [0, 0]),
        reference("leaf", (MIRRORED, 2.0, 90.0), [9, 9]),
        reference("leaf", (0, 1.0, 45.0), [0, 0]),
        rect(3, [0, 0, 1, 1]),
    ];
    let file = library(1e-6, &[("top", &top), ("leaf", &leaf)]);
    let import = read(&file);
    assert_eq!(losses(&import), ["1/0 3 36", "2/0 1 10"]);
    assert_eq!(layers(&import), [("1/0", 0), ("2/0", 2), ("3/0", 1)]);
    let expected = ["0 0 4 3", "9 9 15 17", "-2.2 0 2.9 5", "-3.6 0 1.5 5"];
    assert_eq!(boxes(&import), expected);
    let told = import.skipped.iter().map(ToString::to_string);
    assert!(String::from_iter(told).contains(r#"slanted edges (3 on layer "1/0", area 36)"#));

    let whole = options(|options| options.layers = vec!["3/0".into()]);
    assert_quiet(&read_with(&file, &whole).unwrap());
}

#[test]
fn polygons_lose_their_area_without_their_holes() {
    let table = "layer;wkt\nroof;POLYGON ((0 0,8 0,0 6,0 0),(1 1,2 1,2 2,1 2,1 1))\n\
                 roof;POINT (1 1)\nhall;POLYGON ((0 0,1 0,1 1,0 1,0 0))\nyard;";
    assert_eq!(losses(&read(table)), ["roof 2 23", "yard 1"]);
}

#[test]
fn svg_layers_that_lose_everything_are_still_there() {
    let import = read(svg(
        "UNIT<g inkscape:groupmode='layer' inkscape:label='Tilted' transform='rotate(30) scale(2)'>\
         UNIT<circle r='1'/></g>",
    ));
    assert_eq!(losses(&import), ["Tilted 2 48"]);
    assert_eq!(layers(&import), [("default", 1), ("Tilted", 0)]);
}

#[test]
fn missing_cells_are_left_out_on_request() {
    let top = [rect(1, [0, 0, 2, 1]), reference("pad", UPRIGHT, [0, 0])];
    let file = library(1e-6, &[("top", &top)]);
    assert_refused(
        &file,
        r#"cell "pad", which is not in the file; --skip-missing"#,
    );
    let import = read_with(&file, &options(|options| options.skip_missing = true)).unwrap();
    assert_eq!(rects(&import), ["0 0 2 1"]);
    assert_notice(&import, r#"left out 1 missing cell: "pad""#);
    assert_eq!(boxes(&import), ["anywhere"]);
}

#[test]
fn a_gdsii_path_s_box_holds_its_ends_and_its_mitres() {
    for (element, expected) in [
        (path(1, 2, [0, 0], &[0, 0, 9, 0]), "-1 -1 10 1"),
        (path(1, 2, [0, 0], &[5, 5]), "4 4 6 6"),
        (path(0, 10, [0, 0], &[0, 0, 30, 40]), "-4 -3 34 43"),
        (path(4, 10, [5, 10], &[0, 0, 30, 40]), "-7 -7 40 51"),
    ] {
        assert_eq!(
            boxes(&read(library(1e-6, &[("top", &[element])]))),
            [expected]
        );
    }
    // The tip of this joint is at (0, 40 + 6 / sin(half its angle)), or 50.
    let joint = path(0, 12, [0, 0], &[-30, 0, 0, 40, 30, 0]);
    let import = read(library(1e-6, &[("top", &[joint])]));
    let skipped = &import.drawing.layers[0].style.skipped[0];
    assert!(
        skipped
            .boxes(Grid::default())
            .all(|it| it.contains_point(0, 50))
    );
}

#[test]
fn a_shape_in_a_rotated_cell_has_one_box_however_many_pieces_it_has() {
    let leaf = [
        rect(1, [0, 0, 1, 1]),
        boundary(1, &[0, 0, 20, 0, 20, 10, 10, 10, 10, 20, 0, 20, 0, 0]),
        rect(1, [0, 0, 2, 2]),
    ];
    let top = [reference("leaf", (0, 2_f64.sqrt(), 45.0), [0, 0])];
    let import = read(library(1e-6, &[("top", &top), ("leaf", &leaf)]));
    assert_eq!(boxes(&import), ["-1 0 1 2", "-20 0 20 30", "-2 0 2 4"]);
}

#[test]
fn svg_shapes_have_their_boxes_in_the_drawing_s_coordinates() {
    for (body, expected) in [
        ("<circle cx='1' r='2' transform='scale(2 3)'/>", "-2 -6 6 6"),
        ("<ellipse cx='50%' cy='1' rx='1' ry='2'/>", "99 -1 101 3"),
        ("<line x1='1' x2='3' y2='4'/>", "1 0 3 4"),
        ("<polygon points='0,0 4,0 0,3'/>", "0 0 4 3"),
        ("<path d='m1 1 h2 v2 h-2 z'/>", "1 1 3 3"),
        ("<path d='m0 0 q1 -2 2 0 t2 0'/>", "0 -2 4 2"),
        ("<path d='M0 0 A5 5 0 0 1 10 0'/>", "0 -5 10 0"),
        (
            "<rect width='2' height='2' transform='matrix(1 1 -1 1 5 0)'/>",
            "3 0 7 4",
        ),
        (
            "<defs><circle id='a' r='1'/></defs><use href='#a' x='5'/>",
            "4 -1 6 1",
        ),
        ("<path d='M0 0 A1e300 1e300 0 1 1 10 0'/>", "anywhere"),
        ("<rect width='2vw' height='1'/>", "anywhere"),
        ("<use href='other.svg#a'/>", "anywhere"),
    ] {
        assert_eq!(boxes(&read(svg(body))), [expected], "{body}");
    }
}

#[test]
fn other_formats_have_boxes_too() {
    let cvat = |shape| format!("<annotations><image name='a'>{shape}</image></annotations>");
    let labelme =
        |kind| format!(r#"{{"shapes": [{{"shape_type": "{kind}", "points": [[1, 1], [4, 5]]}}]}}"#);
    let studio = r#"[{"annotations": [{"result": [{"type": "ellipselabels", "original_width": 200,
        "original_height": 100, "value": {"x": 50, "y": 50, "radiusX": 10, "radiusY": 5}}]}]}]"#;
    for (file, expected) in [
        ("POLYGON ((0.1 0,0.3 0,0.1 0.7,0.1 0))".into(), "0.1 0 0.3 0.7"),
        ("MULTILINESTRING Z ((0 1 9,2 3 9),(5 0 9,4 4 9))".into(), "0 0 5 4"),
        ("CURVEPOLYGON (CIRCULARSTRING (0 0,4 0,0 0))".into(), "0 -2 4 2"),
        ("CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-3 4,3 4,4 -3),(4 -3,-3 4)))".into(), "-3 -3 5 5"),
        (r#"{"type": "MultiLineString", "coordinates": [[[0, 1, 9], [2, 3]], [[5, 0], [4, 4]]]}"#.into(), "0 0 5 4"),
        (r#"[{"image_id": 1, "bbox": [5, 6, -2, 3]}]"#.into(), "3 6 5 9"),
        (r#"[{"image_id": 1, "bbox": []}]"#.into(), "anywhere"),
        (cvat("<box xtl='-1' ytl='-1' xbr='1' ybr='1' rotation='45'/>"), "-1.5 -1.5 1.5 1.5"),
        (cvat("<ellipse cx='5' cy='5' rx='1' ry='2'/>"), "4 3 6 7"),
        (cvat("<mask left='1' top='2' width='3' height='4'/>"), "1 2 4 6"),
        (cvat("<polyline points='1,2;5,0'/>"), "1 0 5 2"),
        (labelme("circle"), "-4 -4 6 6"),
        (labelme("mask"), "1 1 4 5"),
        (studio.into(), "80 30 120 70"),
        ("x0,y0,x1,y1\n0,0,1,1\n#1,1,5,5\n".into(), "anywhere"),
    ] {
        assert_eq!(boxes(&read(&file)), [expected], "{file}");
    }
}

#[test]
fn our_own_files_keep_the_boxes_and_a_damaged_record_is_refused() {
    let source = read(svg(
        "UNIT<path d='m1 1 h2.25 v2 h-2.25 z'/><use href='b.svg#a'/>",
    ));
    for format in [Format::Rects, Format::GeoJson, Format::Svg] {
        let import = read(written(&source.drawing, format));
        assert_eq!(import.drawing, source.drawing);
        // No option would bring them in now.
        assert_eq!(skipped(&import)[0], (1, "axis-aligned paths and polygons"));
    }
    let document = written(&source.drawing, Format::Rects);
    let line = "skipped 1 axis-aligned paths and polygons; in 1 1 3.25 3\n";
    assert!(document.starts_with("rectunion document 3\n") && document.contains(line));
    for damaged in [
        "in 1 1 3.25",
        "in 4 1 3.25 3",
        "in 1 1 NaN 3",
        "anywhere 2",
        "near 1",
    ] {
        let document = document.replace("in 1 1 3.25 3", damaged);
        assert_refused(document, "a count, a reason and boxes");
    }
}

#[test]
fn a_layout_tells_what_it_holds_besides_shapes() {
    let top = [array("leaf", UPRIGHT, [3, 1], [0, 0, 6, 0, 0, 2]), label(1)];
    let leaf = [rect(1, [0, 0, 1, 1]), label(1)];
    let file = library(1e-6, &[("top", &top), ("leaf", &leaf), ("spare", &leaf)]);
    let import = read_with(&file, &options(|it| it.cell = Some("top".into()))).unwrap();
    let expected = [
        "the hierarchy of 2 cells, which is flattened",
        "1 other cell",
        "2 labels, placed 4 times",
    ];
    assert_eq!(import.unread, expected);
    assert_quiet(&import);
}
