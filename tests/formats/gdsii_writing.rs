//! Flat GDSII out.

use fastrand::Rng;
use rectunion::document::Drawing;
use rectunion::formats::{self, Error, Format, Progress};

use super::gdsii_builder::*;
use super::support::*;

fn layout(drawing: &Drawing) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    formats::write_to(&mut bytes, Format::Gdsii, drawing, &Progress::new()).map(|()| bytes)
}

#[test]
fn the_records_are_those_of_the_stream_format() {
    let bytes = layout(&read("layer,x0,y0,x1,y1\n68/20,-0.001,0,0.002,0.256").drawing).unwrap();
    let hex = String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
    let dates = "07b200010001000000000000".repeat(2);
    let expected = [
        "000600020258",
        "001c0102",
        &dates,
        "000802064c494200",
        // 0.001 µm and 1e-9 m, as other layout tools write them.
        "001403053e4189374bc6a7f03944b82fa09b5a54",
        "001c0502",
        &dates,
        "00080606544f5000",
        "00040800 00060d020044 00060e020014",
        "002c1003 ffffffff00000000 0000000200000000 0000000200000100 ffffffff00000100 ffffffff00000000",
        "00041100 00040700 00040400",
    ];
    assert_eq!(hex, expected.concat().replace(' ', ""));
}

#[test]
fn a_layout_reads_back_as_it_was() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..300 {
        let reach = rng.choice([9, 100_000, i32::MAX]).unwrap();
        let mut element = |_| rect(rng.u16(..), [0; 4].map(|_| rng.i32(-reach..=reach)));
        let elements = Vec::from_iter((0..5).map(&mut element));
        let unit = rng.choice([1e-9, 5e-10, 2.5e-10, 1e-8, 1e-6]).unwrap();
        let original = read(library(unit, &[("top", &elements)]));
        let import = read(layout(&original.drawing).unwrap());
        assert_eq!(rects(&import), rects(&original));
        assert_eq!(layers(&import), layers(&original));
        assert_quiet(&import);
        assert!(formats::write_notices(Format::Gdsii, &original.drawing).is_empty());
    }
}

#[test]
fn other_drawings_get_numbered_layers_and_micrometres() {
    let table = "layer,name,x (mm),y,w,h\nHall,a,0,0,1,2\n1/5,,0,0,0.5,1\n7,,0,0,1,1";
    let drawing = read(table).drawing;
    let import = read(layout(&drawing).unwrap());
    assert_eq!(layers(&import), [("1/5", 1), ("2/0", 1), ("7/0", 1)]);
    assert_eq!(rects(&import)[..2], ["0 0 500 1000", "0 0 1000 2000"]);
    assert_eq!(
        formats::write_notices(Format::Gdsii, &drawing),
        [
            r#"GDSII layers are numbers: "Hall" is 2/0, "7" is 7/0"#,
            "GDSII is in µm: 1 mm is 1000 µm",
            "GDSII does not keep the rectangles' names",
        ]
    );
}

#[test]
fn coordinates_that_need_more_than_32_bits_are_refused() {
    let error = layout(&read("0,0,1,2147483649").drawing).unwrap_err();
    assert!(error.to_string().contains("32 bits"), "{error}");
}

#[test]
fn numbers_survive_in_a_longer_name_and_layers_that_share_them_merge() {
    let names = [
        "8/0",
        "fill.gds: 8/0 2",
        "fill.gds: 8/22",
        "Metal2 (10/0)",
        "b.csv: 10",
        "Layer 3",
    ];
    let rows = String::from_iter(names.map(|name| format!("{name},0,0,1,1\n")));
    let drawing = read(format!("layer,x0,y0,x1,y1\n{rows}")).drawing;
    let import = read(layout(&drawing).unwrap());
    assert_eq!(
        layers(&import),
        [("1/0", 1), ("8/0", 2), ("8/22", 1), ("10/0", 2)]
    );
    let notices = formats::write_notices(Format::Gdsii, &drawing);
    assert!(notices[0].contains(r#""fill.gds: 8/0 2" is merged into 8/0"#));
}
