//! Tables: their columns, their dialects, and what is refused.

use rectunion::Grid;
use rectunion::document::YAxis;
use rectunion::formats::{self, DecimalMark, Progress, ReadOptions, RowKind};

use super::support::*;

#[track_caller]
fn assert_all_read_as(tables: &[&str], expected: &[&str]) {
    for table in tables {
        assert_eq!(rects(&read(table)), expected, "in {table:?}");
    }
}

#[test]
fn columns_are_found_by_name() {
    let tables = [
        "x0,y0,x1,y1\n1,2,4,6",
        "Y2,X2,Y1,X1\n6,4,2,1",
        "id,X Min,x_max,YMIN,y-max,note\n7,1,4,2,6,hello",
        "minx,miny,maxx,maxy\n4,6,1,2",
        "left,top,right,bottom\n1,2,4,6",
        "x,y,width,height\n1,2,3,4",
        "h,w,top,left\n4,3,2,1",
        "x,y,w,h\n4,6,-3,-4",
        "cx,cy,w,h\n2.5,4,3,4",
        "width,height,xmin,ymin,xmax,ymax\n640,480,1,2,4,6",
        "width,height,bbox_x,bbox_y,bbox_width,bbox_height\n640,480,1,2,3,4",
        "x,y,box_w,box_h,width,height\n1,2,3,4,640,480",
        "top_left_x,top_left_y,bottom_right_x,bottom_right_y\n1,2,4,6",
        "Point (id),x0,y0,x1,y1\n9,1,2,4,6",
        ",x0,y0,x1,y1\n0,1,2,4,6",
    ];
    assert_all_read_as(&tables, &["1 2 4 6"]);
}

#[test]
fn dialects_are_detected() {
    let tables = [
        "1.5,2,4,6\n-1,0,0,1000",
        "2\n1.5 2 4 6\n  -1\t 0 0  1000  \n",
        "x0;y0;x1;y1\r\n1,5;2;4;6\r\n\r\n;;;\r\n-1;0;0;1.000\r\n",
        "x0\ty0\tx1\ty1\r1.5\t2\t4\t6\r-1\t0\t0\t1,000\r",
        "\u{feff}\"x0\",\"y0\",\"x1\",\"y1\"\n\"1,5\",2,4,6\n-1,0,0,1\u{a0}000",
        "sep=;\nx0;y0;x1;y1\n15E-1;+2;4.0;6.\n\u{2212}1;0;0;1e3\n\x1a",
        "Ground floor, east\n\nx0, y0, x1, y1,\n1.5, 2, 4, 6,\n-1, 0, 0, 1000,",
        "# x0 y0 x1 y1\n1.500000000000000000e+00 2 4 6\n# a remark\n-1 0 0 1000",
        "| x0 | y0 | x1 | y1 |\n|--|--|--|--:|\n| 1.5 | 2 | 4 | 6 |\n| -1 | 0 | 0 | 1000 |",
        "x0,y0,x1,y1\n1.5,2,4,6\nx0,y0,x1,y1\n-1,0,0,１０００",
        "note,x0,y0,x1,y1\n\"two\nlines, \"\"quoted\"\"\",1.5,2,4,6\n#12,-1,0,0,1000\n# old,1,1,2,2",
        "1,5 2 4 6\n-1 0 0 1000",
    ];
    assert_all_read_as(&tables, &["1.5 2 4 6", "-1 0 0 1000"]);
}

#[test]
fn row_numbers_and_numbered_titles_are_not_coordinates() {
    for (table, notice) in [
        (",0,1,2,3\n0,1,2,4,6\n1,0,0,5,5", "read in order"),
        (
            "\"x0\" \"y0\" \"x1\" \"y1\"\n\"1\" 1 2 4 6\n\"2\" 0 0 5 5",
            "row numbers",
        ),
        (
            "   x0  y0  x1  y1\n0   1   2   4   6\n1   0   0   5   5",
            "row numbers",
        ),
    ] {
        let import = read(table);
        assert_eq!(rects(&import), ["1 2 4 6", "0 0 5 5"], "in {table:?}");
        assert_notice(&import, notice);
    }
    assert_all_read_as(
        &["x0;y0;x1;y1\n0;0;4;6;\n1;0;5;5;"],
        &["0 0 4 6", "1 0 5 5"],
    );
    assert_notice(&read("0,1,2,3\n1,2,4,6"), "if pandas wrote it as a header");
}

#[test]
fn a_quote_between_tabs_swallows_no_row() {
    for words in [
        ["\"Hello", "world\""],
        ["\"Hello", "world"],
        ["\"", "\"a\""],
    ] {
        let [first, second] = words;
        let table =
            format!("left\ttop\twidth\theight\ttext\n1\t2\t3\t4\t{first}\n0\t0\t5\t5\t{second}\n");
        assert_all_read_as(&[&table], &["1 2 4 6", "0 0 5 5"]);
    }
    let quoted = read("x0\ty0\tx1\ty1\tname\n0\t0\t1\t1\t\"1\n2\"");
    assert_eq!(names(&quoted.drawing.layers[0]), [(0, "1\n2")]);
}

#[test]
fn a_field_ends_at_its_separator_whatever_its_length() {
    for length in 1..40 {
        let name: String = "-é+\x0b\x0c¬"
            .chars()
            .cycle()
            .take(length)
            .chain(['z'])
            .collect();
        let import = read(format!("x0,y0,x1,name,y1\n0,0,1,{name},1"));
        assert_eq!(names(&import.drawing.layers[0]), [(0, &*name)]);
    }
}

#[test]
fn a_column_of_well_known_text_gives_polygons() {
    let table = "id,floor,name,geometry\n1,a,hall,\"POLYGON ((0 0, 2 0, 2 1.5, 0 1.5, 0 0))\"\n\
                 2,b,,\n3,b,,POINT (1 1)\n4,b,,\"MULTIPOLYGON (((5 5,6 5,6 6,5 6,5 5)))\"";
    let import = read_with(table, &options(|options| options.by = Some("floor".into()))).unwrap();
    assert_eq!(rects(&import), ["0 0 2 1.5", "5 5 6 6"]);
    assert_eq!(layers(&import), [("a", 1), ("b", 1)]);
    assert_eq!(names(&import.drawing.layers[0]), [(0, "hall")]);
    assert_eq!(import.skipped_count(), 2);
    assert_refused(
        table.replace("6 6", "6 x"),
        "line 5, column 33: expected a number",
    );
}

#[test]
fn encodings_keep_names() {
    let table = "x0,y0,x1,y1,layer\n0,0,1,1,Küche\n";
    let units = || table.encode_utf16();
    let little: Vec<_> = units().flat_map(u16::to_le_bytes).collect();
    let big: Vec<_> = [0xfeff]
        .into_iter()
        .chain(units())
        .flat_map(u16::to_be_bytes)
        .collect();
    let legacy: Vec<_> = units().map(|unit| unit as u8).collect();
    for bytes in [&[b"\xff\xfe", &little[..]].concat(), &little, &big, &legacy] {
        assert_eq!(layers(&read(bytes)), [("Küche", 1)]);
    }
    assert_notice(&read(&legacy), "Windows-1252");

    let cyrillic = options(|options| options.encoding = Some("windows-1251".into()));
    assert_eq!(
        layers(&read_with(&legacy, &cyrillic).unwrap()),
        [("Kьche", 1)]
    );
    assert_refused(&big[..big.len() - 1], "not valid UTF-16BE");
}

#[test]
fn the_header_gives_the_unit_and_the_direction() {
    for table in [
        "x (mm),y (mm),w_mm,h [mm]\n0,0,2 mm,1",
        "x,y,w,h\nmm,mm,mm,mm\n0,0,2,1",
    ] {
        let import = read(table);
        assert_eq!(import.drawing.settings.unit.as_deref(), Some("mm"));
        assert_eq!(rects(&import), ["0 0 2 1"]);
    }
    assert_eq!(
        read("left,top,w,h\n0,0,1,1").drawing.settings.y_axis,
        YAxis::Down
    );
    assert_eq!(
        read("left,top,right,bottom\n0,9,1,1")
            .drawing
            .settings
            .y_axis,
        YAxis::Up
    );
    assert_refused("x_m,y_m,w_cm,h_cm\n0,0,1,1", "different units, m and cm");
}

#[test]
fn layers_and_names_come_from_columns() {
    let table = "name,Floor,layer,x0,y0,x1,y1\nA,2,p,0,0,1,1\n,1,,0,0,2,2\n B ,2,p,0,0,3,3";
    let import = read(table);
    assert_eq!(layers(&import), [("p", 2), ("default", 1)]);
    assert_eq!(names(&import.drawing.layers[0]), [(0, "A"), (1, "B")]);

    let mut by = options(|options| options.by = Some("floor".into()));
    assert_eq!(
        layers(&read_with(table, &by).unwrap()),
        [("2", 2), ("1", 1)]
    );
    by.layers = vec!["1".into()];
    assert_eq!(rects(&read_with(table, &by).unwrap()), ["0 0 2 2"]);
    by.layers.push("3".into());
    assert_refused_with(table, &by, r#"no layer "3"; the file has "2", "1""#);
    by.by = Some("room".into());
    assert_refused_with(
        table,
        &by,
        r#"no column "room"; the file has "name", "Floor""#,
    );
}

#[test]
fn the_columns_option_settles_the_rest() {
    for (list, table) in [
        ("x=2,y=3,w=4,h=5", "a.jpg,1,2,3,4,0.9"),
        ("_,x,y,w,h", "a.jpg 1 2 3 4 0.9"),
        ("x,y,w,h", "a,b,c,d\n1,2,3,4"),
        ("2,3,4,5", "id;a;b;c;d\n9;1;2;4;6"),
        ("a,b,c,d", "d,c,b,a\n6,4,2,1"),
        ("x,y,w,h", "xmin,ymin,xmax,ymax,x,y,w,h\n0,0,9,9,1,2,3,4"),
        (
            "x=Links,y=2,width=breite,height=Höhe",
            "Links,Oben,Breite,Höhe\n1,2,3,4",
        ),
    ] {
        assert_eq!(
            rects(&read_with(table, &columns(list)).unwrap()),
            ["1 2 4 6"],
            "{list}"
        );
    }
    let import = read_with("1,2,4,6,top,A", &columns("x0,y0,x1,y1,layer,name")).unwrap();
    assert_eq!(layers(&import), [("top", 1)]);
    assert_eq!(names(&import.drawing.layers[0]), [(0, "A")]);
    assert_refused_with("a,b,c,e\n1,2,3,4", &columns("a,b,c,d"), r#"no column "d""#);
    assert_refused_with(
        "1,2,3,4",
        &columns("x=1,y=2"),
        "expected --columns to give two corners",
    );
    assert!("x=1,2".parse::<formats::Columns>().is_err());
}

#[test]
fn ambiguous_tables_name_the_flag() {
    for table in [
        "a,b,c,d\n1,2,3,4",
        "a b c d\n1 2 3 4",
        "0 50 50 10 10",
        "a.jpg,1,2,3,4",
        "x0,y0,x1,y1,x0\n1,2,3,4,5",
        "x0,y0,x1,y1,xmin,ymin,xmax,ymax\n1,2,3,4,5,6,7,8",
        "x1,y1,x2,y2,x3,y3,x4,y4\n1,2,3,4,5,6,7,8",
        "width,height,xmin,ymin,xmax\n640,480,1,2,3",
        "x,y,w,h,width,height\n1,2,3,4,5,6",
        "0,0,,4,3\n1,1,7,2,2",
        "Dear reader",
    ] {
        assert_refused(table, "--columns");
    }
    assert_refused("1;2;3.000;4.500", "--decimal-mark");
    assert_refused("1,2,\"3,000\",4", "--decimal-mark");
    for (mark, expected) in [
        (DecimalMark::Point, "1 2 3 4.5"),
        (DecimalMark::Comma, "1 2 3000 4500"),
    ] {
        let options = options(|options| options.decimal_mark = Some(mark));
        assert_eq!(
            rects(&read_with("1;2;3.000;4.500", &options).unwrap()),
            [expected]
        );
    }
    assert_all_read_as(
        &["1;2;3.000;4.500\n0;0;0;0,5"],
        &["1 2 3000 4500", "0 0 0 0.5"],
    );
    assert_notice(&read("1;2;3,000;4,500"), "read as fractions");
}

#[test]
fn a_bad_value_gets_its_place() {
    for (table, expected) in [
        (
            "x0,y0,x1,y1\n\n1,2,NaN,4",
            r#"test: line 3, column 3: expected a number for "x1", found "NaN""#,
        ),
        (
            "n,x0,y0,x1,y1\r\n\"a\r\nb\",1,2,3,4\r\nc,1,2,3",
            "line 4, column 5: expected a number",
        ),
        ("1,oops,3,4\n1,2,3,4", "line 1, column 2"),
        (",2,3,4\n1,2,3,4", "line 1, column 1"),
        ("1,2,3,4\n#DIV/0!,2,3,4", "line 2, column 1"),
        ("1,2,3,4\n1\t2\t3\t4", "line 2, column 1"),
        (
            "x0,y0,x1,y1\n1,5,2,3,4",
            "line 2, column 5: expected 4 fields, found 5",
        ),
        (
            "id x0 y0 x1 y1 score\n1 2 3 4 5",
            "line 2: expected 6 fields, found 5",
        ),
        (
            "x0;y0;x1;y1\n1,5;2.5;3;4",
            "column 2: expected a number with a decimal comma",
        ),
        (
            "x0,y0,x1,y1,n\n1,2,3,4,\"a\n5,6,7,8,b",
            "line 2, column 5: a quote opens",
        ),
        (
            "x0,y0,x1,y1,n\n1,2,3,4,\"a\n5,6,7,8,\"b\"",
            "line 2, column 5: a quote opens",
        ),
        (
            "1,2,3,4\n0,0,1,2305843009213693953",
            "line 2: coordinate 2305843009213693953 is out of",
        ),
    ] {
        assert_refused(table, expected);
    }
}

#[test]
fn what_is_left_out_is_told() {
    let import = read("Plan\nroom,x,y,w,h,angle\nA,0,0,1,1,0\nB,,,,\nTotal,0,0,1,1,0");
    assert_eq!(rects(&import), ["0 0 1 1"]);
    assert_eq!(
        skipped(&import),
        [(1, "rows without coordinates"), (1, "a last row of totals")]
    );
    assert_notice(&import, "ignored 1 line above");
    assert_notice(&import, "\"angle\" was ignored");
    assert_notice(&read("3\n0 0 1 1"), "count at the top is 3");
    for empty in ["", "x0,y0,x1,y1\n", "0\n", "# nothing\n"] {
        assert_eq!(layers(&read(empty)), [("default", 0)]);
        assert_notice(&read(empty), "no rectangles");
    }
}

#[test]
fn the_grid_is_the_coarsest_that_holds_the_numbers() {
    let decimals = |table| read(table).drawing.settings.grid.decimals();
    assert_eq!(decimals("0,0,1.50,2.000"), 1);
    assert_eq!(decimals("x,y,w,h\n0.25,0,0.75,1e2"), 2);
    assert!(read("x,y,w,h\n0.1,0,0.7,1").notices.is_empty());

    let noisy = read("0,0,0.30000000000000004,1");
    assert_eq!(rects(&noisy), ["0 0 0.3 1"]);
    assert_eq!(noisy.drawing.settings.grid.decimals(), 1);
    assert_notice(&noisy, "rounded 1 coordinate to the nearest 0.000000000001");
    assert_all_read_as(
        &["-0.5,0,2305843009213693951,1"],
        &["-1 0 2305843009213693951 1"],
    );

    let forced = options(|options| options.decimals = Grid::new(1).ok());
    assert_eq!(
        rects(&read_with("x,y,w,h\n0.14,0,0.14,1", &forced).unwrap()),
        ["0.1 0 0.3 1"]
    );
    assert_refused_with("0,0,1,999999999999999999", &forced, "out of range");
}

#[test]
fn rows_keep_their_order_and_their_ends() {
    for (kind, table, expected) in [
        (RowKind::Point, "id,Y,X\n1,2,3\n4,5,6", "3 2 6 5"),
        (RowKind::Point, "id,lat,lon\n7,2,1", "1 2"),
        (RowKind::Point, "a,b\n1,2", "1 2"),
        (RowKind::Point, "2\n1 2\n3 4", "1 2 3 4"),
        (RowKind::Segment, "x1,x2,y1,y2\n9,1,5,5", "9 5 1 5"),
        (
            RowKind::Rect,
            "layer,x,y,w,h\na,0,0,1,1\nb,1,1,1,1\na,2,2,1,1",
            "0 0 1 1 1 1 2 2 2 2 3 3",
        ),
        (
            RowKind::Rect,
            "<svg><rect width='2' height='1.5'/></svg>",
            "0 0 2 1.5",
        ),
        (RowKind::Box, "1,2,3,4,5,6", "1 2 3 4 5 6"),
        (RowKind::Box, "lo,hi\n1,2", "1 2"),
        (RowKind::Box, "lo1,lo2,hi1,hi2\n1,2,3,4", "1 2 3 4"),
        (
            RowKind::Box,
            "id,xmin,xmax,ymin,ymax,zmin,zmax\n0,1,2,3,4,5,6",
            "1 3 5 2 4 6",
        ),
        (
            RowKind::Box,
            "x1,x2,x3,y1,y2,y3\n1,2,3,4,5,6",
            "1 2 3 4 5 6",
        ),
    ] {
        let options = ReadOptions::default();
        let rows = formats::read_rows(table.as_bytes(), "test", kind, &options, &Progress::new());
        let numbers: Vec<_> = rows
            .unwrap()
            .numbers()
            .iter()
            .map(ToString::to_string)
            .collect();
        assert_eq!(numbers.join(" "), expected, "in {table:?}");
    }
}
