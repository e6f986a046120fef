//! Excel and OpenDocument workbooks go through the rules for tables.

use rectunion::formats::{self, Format, Progress, ReadOptions, RowKind};

use super::support::*;
use super::workbook_builder::*;

pub const PLAN: &str = "\
Ground floor

|layer|name|x (m)|y|w|h
|Rooms|Hall, east|0.1|0|1.234|3
|^|Bath|5|0|2,5|1
|Total||||3.734|4";

fn both_kinds(sheets: &[Sheet<'_>]) -> [Vec<u8>; 2] {
    [xlsx_parts(sheets), ods_parts(sheets)].map(|parts| zipped(&parts))
}

#[test]
fn a_sheet_is_read_as_people_lay_it_out() {
    for book in both_kinds(&[("Plan", PLAN)]) {
        let import = read(book);
        assert_eq!(import.format, Format::Workbook);
        assert_eq!(rects(&import), ["0.1 0 1.334 3", "5 0 7.5 1"]);
        assert_eq!(layers(&import), [("Rooms", 2)]);
        assert_eq!(
            names(&import.drawing.layers[0]),
            [(0, "Hall, east"), (1, "Bath")]
        );
        assert_eq!(import.drawing.settings.unit.as_deref(), Some("m"));
        assert_eq!(skipped(&import), [(1, "a last row of totals")]);
    }
}

#[test]
fn the_only_table_is_read_and_several_need_a_choice() {
    for book in both_kinds(&[("Notes", "Measured in May"), ("Plan", "1|2|4|6")]) {
        let import = read(book);
        assert_eq!(rects(&import), ["1 2 4 6"]);
        assert_notice(&import, r#"were not read: "Notes""#);
    }
    let sheet = |name: &str| options(|options| options.sheet = Some(name.to_owned()));
    for book in both_kinds(&[("Up", "0|0|1|1"), ("Down", "1|2|4|6")]) {
        assert_refused(&book, r#"choose one with --sheet: "Up", "Down""#);
        assert_eq!(
            rects(&read_with(&book, &sheet("down")).unwrap()),
            ["1 2 4 6"]
        );
        assert_refused_with(
            &book,
            &sheet("Attic"),
            r#"no sheet "Attic"; the file has "Up", "Down""#,
        );
    }
}

#[test]
fn a_bad_cell_gets_its_row_and_column() {
    for book in both_kinds(&[("Plan", "x|y|w|h\n\n0|0|wide|1")]) {
        assert_refused(
            book,
            r#"line 3, column 3: expected a number for "w", found "wide""#,
        );
    }
    let parts = xlsx_parts(&[("Plan", "x|y|w|h\n0|0|45000|1")]);
    assert_refused(
        edited(&parts, "r='C2'", "r='C2' s='1'"),
        r#"found "2023-03-15""#,
    );
    assert_refused(
        edited(&parts, "<v>45000</v>", "<f>A2+1</f>"),
        "a formula with no saved result",
    );
    let worked_out = edited(&parts, "<v>45000</v>", "<f>A2+7</f><v>7</v>");
    assert_eq!(rects(&read(worked_out)), ["0 0 7 1"]);
}

#[test]
fn rows_of_points_come_with_their_unit() {
    for book in both_kinds(&[("Trees", "y (m)|x (m)\n2.5|1")]) {
        let options = ReadOptions::default();
        let rows = formats::read_rows(
            &book[..],
            "test",
            RowKind::Point,
            &options,
            &Progress::new(),
        );
        let rows = rows.unwrap();
        assert_eq!(
            rows.numbers(),
            ["1", "2.5"].map(|text| text.parse().unwrap())
        );
        assert_eq!((rows.unit(), rows.line(0)), (Some("m"), Some(2)));
    }
}

#[test]
fn the_limits_hold() {
    for book in both_kinds(&[("Plan", PLAN)]) {
        assert_refused_with(
            &book,
            &options(|options| options.limits.max_rects = 1),
            "--max-rects",
        );
        assert_refused(
            &book[..book.len() / 2],
            "the workbook is truncated or damaged",
        );
    }
    let parts = ods_parts(&[("Plan", "1|2|4|6")]);
    let repeated = |count| {
        edited(
            &parts,
            "rows-repeated='1'",
            &format!("rows-repeated='{count}'"),
        )
    };
    assert_eq!(rects(&read(repeated(3))).len(), 3);
    let small = options(|options| options.limits.max_bytes = 100_000);
    assert_refused_with(repeated(1_000_000), &small, "--max-bytes");
    assert_refused(repeated(2_000_000), "more than 1048576 rows");

    let far = edited(
        &xlsx_parts(&[("Plan", "x0|y0|x1|y1\n1|2|4|6\nend")]),
        "r='A3'",
        "r='XFD1048576'",
    );
    assert_eq!(rects(&read(far)), ["1 2 4 6"]);
}
