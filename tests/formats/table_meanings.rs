//! Columns that mean something else than they seem to, and files that are nearly tables.

use super::support::*;

#[test]
fn a_third_size_is_named_with_the_columns_for_a_plan() {
    for (titles, list) in [
        ("Length (m),Width (m),Height (m)", "x=X,y=Y,w=4,h=5"),
        ("width,depth,height", "x=X,y=Y,w=width,h=depth"),
        ("RoomLength,width,height", "x=X,y=Y,w=RoomLength,h=width"),
        ("L,W,H", "x=X,y=Y,w=L,h=W"),
    ] {
        let table = format!("Room,X,Y,{titles}\nKitchen,0,0,4,3,2.5\nBed,4,0,3.5,3,2.5\n");
        assert_notice(
            &read(&table),
            &format!("as to a ceiling; then give --columns {list}"),
        );
        let plan = read_with(&table, &columns(list)).unwrap();
        assert_eq!(figures(&plan.drawing), ["22.5", "21"]);
        assert_quiet(&plan);
    }
    assert_quiet(&read(
        "width,height,depth,xmin,ymin,xmax,ymax\n9,9,3,1,1,2,2\n",
    ));
}

#[test]
fn rows_of_several_planes_are_named_if_they_overlap() {
    for title in [
        "Floor",
        "storey",
        "Level",
        "bin",
        "bin_id",
        "SheetNo",
        "z",
        "Building",
        "BuildingStorey",
    ] {
        let table = format!("{title},x,y,w,h\n0,0,0,6,4\n0,6,0,3,5\n1,0,0,7,3\n");
        assert_notice(
            &read(&table),
            &format!("one plane; --by {title} measures each"),
        );
        let apart = read_with(&table, &by(title)).unwrap();
        assert_eq!(layers(&apart), [("0", 2), ("1", 1)]);
        assert_notice(&apart, "not their sum");
    }
    assert_quiet(&read("Floor,x,y,w,h\nTile,0,0,4,3\nOak,4,0,5,3\n"));
    assert_quiet(&read("Floor,x,y,w,h\nGround,0,0,4,3\nGround,1,1,5,3\n"));
    let long = "x,y,w,h,bin\n".to_owned() + &"0,0,1,1,first\n".repeat(40_000) + "0,0,1,1,last\n";
    assert_notice(&read(long), "--by bin");
}

#[test]
fn features_of_several_planes_are_named_if_they_overlap() {
    let features = |places: [(&str, u32); 3]| {
        let feature = |(level, x): (&str, u32)| {
            format!(
                r#"{{"type": "Feature", "properties": {{"level_id": {level}}}, "geometry": {{"type": "Polygon",
                "coordinates": [[[{x},0],[{0},0],[{0},400],[{x},400],[{x},0]]]}}}}"#,
                x + 400
            )
        };
        places.map(feature).join("\n")
    };
    let stacked = features([("null", 900), ("0", 0), ("1", 0)]);
    assert_notice(&read(&stacked), "one plane; --by level_id measures each");
    assert_notice(
        &read_with(&stacked, &by("level_id")).unwrap(),
        "not their sum",
    );
    assert_quiet(&read(features([("0", 0), ("1", 400), ("2", 800)])));
    assert_quiet(&read(features([("0", 0), ("0", 0), ("0", 0)])));
}

#[test]
fn a_room_is_a_name() {
    let table = "Room,x,y,width,height\nKitchen,0,0,4,3\nStudy,4,0,3,3\n";
    assert_eq!(
        names(&read(table).drawing.layers[0]),
        [(0, "Kitchen"), (1, "Study")]
    );
    assert_eq!(
        names(&read_with(table, &by("Room")).unwrap().drawing.layers[0]),
        []
    );
    assert_eq!(
        names(&read("Room,name,x,y,w,h\n101,Hall,0,0,1,1\n").drawing.layers[0]),
        [(0, "Hall")]
    );
}

#[test]
fn what_no_columns_can_read_is_refused_with_its_cause() {
    for (text, expected) in [
        (
            "Room,Length (m),Width (m)\nKitchen,4.2,3\nBed,3.5,3.2\n",
            "the rows have no position",
        ),
        (
            "Part;Qty;Length;Width;Height\nShelf;2;80 cm;30 cm;2 cm\n",
            "the rows have no position",
        ),
        (
            "word,top_left,bottom_right\nred,\"(10, 20)\",\"(50, 40)\"\n",
            "the pair \"(10, 20)\"; split",
        ),
        (
            "at;width;height\n[10 20];5;6\n",
            "the pair \"[10 20]\"; split",
        ),
        (
            "See\t10\t10\t40\t22\t0\tSerif\n(b),\t44\t10\t70\t22\t0\tSerif\n",
            "--columns x0=2,y0=3,x1=4,y1=5",
        ),
        (
            "<html><meta charset=utf-8><div class='ocr_page' title='bbox 0 0 6 8'>",
            "this is hOCR",
        ),
        (
            "<alto xmlns='http://www.loc.gov/standards/alto/ns-v4#'/>",
            "this is ALTO",
        ),
        (
            r#"{"blocks": [{"x_1": 0, "y_1": 0, "x_2": 4, "y_2": 1}]}"#,
            r#"[."x_1", ."y_1", ."x_2", ."y_2"]"#,
        ),
        (
            r#"[{"image_id": 1, "Left": 0, "Top": 0, "Width": 4, "Height": 1}]"#,
            "--columns x,y,w,h",
        ),
        (
            r#"{"pages": [{"lines": [{"box": [0, 0, 4, 1]}]}]}"#,
            r#"."box" | arrays"#,
        ),
        (
            r#"{"boxes": [[0, 0, 4, 1]]}"#,
            r#"."boxes" | arrays | .[] | @csv"#,
        ),
        (
            r#"{"found": [{"x": 5, "y": 5, "width": 4, "height": 1}]}"#,
            "--columns cx,cy,w,h",
        ),
        ("[[0, 0, 4, 1], [2, 2, 3, 3]]", "jq -r '.[] | @csv'"),
        (
            r#"{"box'; ls '": [0, 0, 4, 1]}"#,
            "neither GeoJSON nor COCO",
        ),
    ] {
        assert_refused(text, expected);
    }
    let placed = read_with("a,b,width,height\n1,2,3,4\n", &Default::default());
    assert!(!placed.unwrap_err().to_string().contains("no position"));
}

#[test]
fn geometries_between_semicolons_are_cells() {
    let (point, polygon) = ("POINT (2 1)", "POLYGON ((0 0,6 0,6 2,2 2,2 4,0 4,0 0))");
    for table in [
        format!("label;outline\n{point};{polygon}\n"),
        format!("outline|label\n{polygon}|{point}\n"),
        format!("{polygon};Hall\n"),
        format!("{point};{polygon}\n"),
        format!("{polygon}\tHall\n"),
        format!("{point}\t{polygon}\n"),
        format!("outline;name\n{polygon};Hall (north)\n"),
    ] {
        assert_eq!(figures(&read(table).drawing), ["16", "20"]);
    }
}
