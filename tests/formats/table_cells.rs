//! Tables whose cells hold more than a plain number: a box, a polygon, or feet and inches.

use super::support::*;

const BOXES: &str = "id,bbox\n1,\"[10, 10, 20, 30]\"\n2,\"[20, 20, 25.5, 30]\"\n";

#[test]
fn a_box_in_one_cell_is_read_as_the_user_says() {
    assert_refused(
        BOXES,
        "--columns xywh=bbox reads it as a corner and a size: from (10, 10) to (30, 40)",
    );
    assert_refused(
        BOXES,
        "--columns corners=bbox reads it as two corners: from (10, 10) to (20, 30)",
    );
    for (list, expected) in [
        ("xywh=bbox", ["10 10 30 40", "20 20 45.5 50"]),
        ("corners=2", ["10 10 20 30", "20 20 25.5 30"]),
        ("cxcywh=bbox", ["0 -5 20 25", "7.25 5 32.75 35"]),
    ] {
        assert_eq!(rects(&read_with(BOXES, &columns(list)).unwrap()), expected);
    }
    let sized = columns("xywh=bbox");
    let with_empty = read_with(format!("{BOXES}3,[]\n"), &sized).unwrap();
    assert_eq!(skipped(&with_empty), [(1, "rows without coordinates")]);
    assert_refused_with(
        format!("{BOXES}3,\"[1, 2, 3]\"\n"),
        &sized,
        "line 4, column 2: expected the four numbers",
    );
}

#[test]
fn a_cell_with_keys_or_several_boxes_is_refused_with_the_remedy() {
    for cell in [
        "[[1, 2, 3, 4], [5, 6, 7, 8]]",
        "{'x': 1, 'y': 2, 'width': 3, 'height': 4}",
        r#"[{""x"":1,""y"":2,""w"":3,""h"":4}]"#,
    ] {
        let table = format!("image,bbox\na.jpg,\"{cell}\"\n");
        assert_refused(table, "drop any keys and give each box its own row");
    }
}

#[test]
fn the_file_may_settle_what_a_box_means() {
    for (table, expected) in [
        ("id\tbbox_xywh\n1\t1 2 3 4", "1 2 4 6"),
        ("box (xyxy)\n\"(1, 2, 4, 6)\"", "1 2 4 6"),
        ("id;extent\n1;BOX(1 2,4 6)", "1 2 4 6"),
        ("id,bbox\n1,\"[50, 60, 3, 4]\"", "50 60 53 64"),
        ("width,height,bbox\n9,9,\"[5, 5, 8, 8]\"", "5 5 8 8"),
    ] {
        let import = read(table);
        assert_eq!(rects(&import), [expected], "{table}");
        assert_notice(&import, "were read in order as");
    }
}

#[test]
fn a_row_of_four_numbers_is_no_box_in_one_cell() {
    for table in [
        "x,y,w,h\n1,2,3,4",
        "x;y;w;h\n1;2;3;4",
        "x y w h\n1 2 3 4",
        "x0,y0,x1,y1\n1,2,4,6",
    ] {
        assert_eq!(rects(&read(table)), ["1 2 4 6"]);
        assert_quiet(&read(table));
    }
    for titled in ["Rectangles\n1,2,4,6", "Boxes\nid,x,y,w,h\n9 9 9 9,1,2,3,4"] {
        assert_eq!(rects(&read(titled)), ["1 2 4 6"]);
    }
}

#[test]
fn polygons_win_over_bounds_and_points() {
    let table = "centre,minx,miny,maxx,maxy,shape,geometry\n\
                 POINT (2 1),0,0,4,3,\"POLYGON ((0 0,1 0,1 1,0 1,0 0))\",\
                 \"POLYGON ((0 0,4 0,4 1,1 1,1 3,0 3,0 0))\"";
    let import = read(table);
    assert_eq!(figures(&import.drawing), ["6", "14"]);
    assert_notice(&import, "--columns wkt=shape reads another");
    for (list, expected) in [
        ("wkt=shape", "0 0 1 1"),
        ("x0=minx,y0=miny,x1=maxx,y1=maxy", "0 0 4 3"),
    ] {
        assert_eq!(
            rects(&read_with(table, &columns(list)).unwrap()),
            [expected]
        );
    }
    assert_eq!(
        rects(&read("centre,x0,y0,x1,y1\nPOINT (2 1),0,0,4,3")),
        ["0 0 4 3"]
    );
}

#[test]
fn feet_and_inches_are_exact_inches() {
    for (cell, inches) in [
        ("12'-6\"", "150"),
        ("12' 6 1/2\"", "150.5"),
        ("12'6-1/64\"", "150.015625"),
        ("12′ 6¾″", "150.75"),
        ("12 ft 6 in", "150"),
        ("2.5'", "30"),
        ("3/8\"", "0.375"),
    ] {
        let import = read(format!("x;y;w;h\n-1'-6\";0;1'-6\";{cell}\n"));
        assert_eq!(rects(&import), [format!("-18 0 0 {inches}")], "{cell}");
        assert_eq!(import.drawing.settings.unit.as_deref(), Some("in"));
        assert_quiet(&import);
    }
    assert_eq!(
        rects(&read(
            "n;x;y;w;h\n# old;0;0;1';2'\na;0;0;1;2\nTotal;;;1 ft;2 ft"
        )),
        ["0 0 1 2"]
    );
    assert_eq!(rects(&read("x (ft);y;w;h\n1;0;2;1'6\"")), ["12 0 36 18"]);
    assert_refused(
        "x;y;w;h\n1;0;2';3'",
        "line 2, column 1: expected a mark for feet or inches",
    );
    assert_refused("x;y;w;h\n0;0;2';11/2\"", "line 2, column 4");
    assert_refused("x (m);y;w;h\n0;0;2';3'", "different units");
}

#[test]
fn tabs_may_be_mixed_with_blanks() {
    for table in [
        "1\t2 4  6\n0 0\t\t1 1\n",
        "1\t2\t4\t6\n0 0 1 1\n",
        "x0\ty0\tx1\ty1\n1\t2\t4\t6\n0\t0 1\t1\n",
    ] {
        assert_eq!(rects(&read(table)), ["1 2 4 6", "0 0 1 1"], "{table:?}");
    }
    let spaced = read("name\tx0\ty0\tx1\ty1\nbig hall\t1\t2\t4\t6");
    assert_eq!(names(&spaced.drawing.layers[0]), [(0, "big hall")]);
}
