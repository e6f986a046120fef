//! Units inside cells, and giving the figures in another unit.

use rectunion::formats::{self, Progress, ReadOptions, RowKind};

use super::support::*;

fn unit(symbol: &str) -> ReadOptions {
    options(|options| options.unit = Some(symbol.to_owned()))
}

#[test]
fn cells_may_name_their_units() {
    for table in [
        "name,x,y,width,height\nA,0 m,0 m,4.2 m,3 m\nB,4.2 m,0 m,3.5 m,3 m\n",
        "x;y;w;h\n0;0;4,2m;3m\n420 cm;0;3500 mm;3\u{a0}m\n",
        "x (m),y (m),w (m),h (m)\n0,0,4.2,3\n4.2 m,0,350 cm,3\n",
        "x,y,w,h,unit\n0,0,4.2,3,m\n4.2,0,3.5,3,m\n",
        "0 m,0 m,4.2 m,3 m\n4.2 m,0 m,7.7 m,3 m\n",
    ] {
        let import = read(table);
        assert_eq!(figures(&import.drawing), ["23.1", "21.4"], "{table}");
        assert_eq!(import.drawing.settings.unit.as_deref(), Some("m"));
        assert_quiet(&import);
    }
    assert_refused(
        "x,y,w,h\n5,0,4 m,3 m\n",
        "line 2, column 1: expected a unit as in the other cells",
    );
    assert_refused(
        "x,y,w,h\n0,0,4 m,3 px\n",
        "column 4: expected a unit that converts",
    );
}

#[test]
fn figures_are_converted_exactly() {
    for (from, sides, to, expected) in [
        ("mm", "4200,3000", "m", ["12.6", "14.4"]),
        ("m", "4.2,3", "mm", ["12600000", "14400"]),
        ("in", "1,0.5", "mm", ["322.58", "76.2"]),
        ("feet", "10,1", "m", ["0.9290304", "6.7056"]),
        ("in", "24,18", "ft", ["3", "7"]),
        ("mm", "25.4,254", "in", ["10", "22"]),
        ("pt", "72,36", "in", ["0.5", "3"]),
        ("pixels", "2,3", "px", ["6", "10"]),
        (
            "nm",
            "123456789012345678,1000",
            "um",
            ["123456789012345.678", "246913578024693.356"],
        ),
    ] {
        let table = format!("x ({from}),y,w,h\n0,0,{sides}\n");
        let import = read_with(&table, &unit(to)).unwrap();
        assert_eq!(figures(&import.drawing), expected, "{table}");
        assert_eq!(import.drawing.settings.unit.as_deref(), Some(to));
        assert_quiet(&import);
    }
}

#[test]
fn what_has_no_end_in_the_new_unit_is_rounded_with_a_notice() {
    let table = "x,y,w,h\n0,0,1'-1\",2'\n1'-1\",0,11\",2'\n";
    let import = read_with(table, &unit("ft")).unwrap();
    assert_eq!(figures(&import.drawing), ["4", "8"]);
    assert_notice(&import, "rounded 2 coordinates");

    let mut coarse = unit("mm");
    coarse.decimals = rectunion::Grid::new(0).ok();
    let import = read_with("x (m),y,w,h\n0,0,1.2344,0.5\n", &coarse).unwrap();
    assert_eq!(rects(&import), ["0 0 1234 500"]);
}

#[test]
fn a_file_without_a_unit_of_length_is_refused() {
    assert_refused_with("0,0,1,1", &unit("m"), "names no unit");
    assert_refused_with(
        "<svg><rect width='1' height='1'/></svg>",
        &unit("m"),
        "--page-units",
    );
    assert_refused_with(
        "x (px),y,w,h\n0,0,1,1",
        &unit("m"),
        r#""px" cannot be converted to "m""#,
    );
    assert_refused_with(
        "x (m),y,w,h\n0,0,1,1",
        &unit("rod"),
        "the units of length are",
    );
}

#[test]
fn rows_and_skipped_areas_are_converted_too() {
    let table = &b"x (mm),y (mm)\n1500,20\n"[..];
    let rows =
        formats::read_rows(table, "a", RowKind::Point, &unit("m"), &Progress::new()).unwrap();
    assert_eq!(
        Vec::from_iter(rows.numbers().iter().map(ToString::to_string)),
        ["1.5", "0.02"]
    );
    assert_eq!((rows.unit(), rows.grid().decimals()), (Some("m"), 2));

    let svg = "<svg width='100mm' height='100mm' viewBox='0 0 100 100'>\
               <polygon points='0,0 20,0 0,20'/></svg>";
    let mut options = unit("cm");
    (options.paths, options.page_units) = (true, true);
    let import = read_with(svg, &options).unwrap();
    assert_eq!(import.skipped_by_layer()["default"].area, Some(2.into()));
    let grid = import.drawing.settings.grid;
    let boxes = import.drawing.layers[0].style.skipped[0].boxes(grid);
    assert!(boxes.eq([grid.rect(0.0, 0.0, 2.0, 2.0).unwrap()]));
}
