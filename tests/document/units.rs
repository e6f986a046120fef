//! Feet and inches, and converting between units.

use rectunion::Grid;
use rectunion::document::{Document, Settings};

use super::rect;

fn in_unit(unit: &str, decimals: u32) -> Settings {
    let mut settings = Settings::default();
    settings.unit = Some(unit.into());
    settings.grid = Grid::new(decimals).unwrap();
    settings
}

fn in_feet(decimals: u32) -> Settings {
    let mut settings = in_unit("in", decimals);
    settings.feet_and_inches = true;
    settings
}

#[test]
fn feet_and_inches_are_exact() {
    for (decimals, steps, text) in [
        (0, 0, r#"0""#),
        (0, 11, r#"11""#),
        (0, 144, r#"12'-0""#),
        (0, 14_407, r#"1,200'-7""#),
        (1, 1_505, r#"12'-6 1/2""#),
        (1, 1_503, r#"12'-6.3""#),
        (2, 75, r#"3/4""#),
        (4, 120_625, r#"1'-0 1/16""#),
        (30, 1, r#"0.000000000000000000000000000001""#),
    ] {
        assert_eq!(in_feet(decimals).format_length(steps), text);
    }
    assert_eq!(in_feet(0).format_position(-14_407), r#"-1200'-7""#);
    assert_eq!(
        in_feet(0).format_position(i64::MIN),
        r#"-768614336404564650'-8""#
    );
}

#[test]
fn only_a_rounded_area_looks_rounded() {
    for (decimals, steps, text) in [
        (0, 144_u128, "1 ft²"),
        (0, 144_036, "1,000.25 ft²"),
        (0, 145, "≈ 1.01 ft²"),
        (1, 14_401, "≈ 1.00 ft²"),
        (0, 18, "≈ 0.13 ft²"),
        (30, u128::MAX, "≈ 0.00 ft²"),
    ] {
        assert_eq!(in_feet(decimals).format_area(steps), text);
    }
}

#[test]
fn a_conversion_is_exact_where_a_few_decimals_allow() {
    for (from, decimals, to, width, rounded) in [
        ("m", 2, "mm", "3,000 mm", 0),
        ("mm", 0, "m", "0.3 m", 0),
        ("in", 0, "m", "7.62 m", 0),
        ("ft", 1, "in", "360 in", 0),
        ("in", 0, "ft", "25 ft", 0),
        ("m", 2, "in", "118.11 in", 1),
    ] {
        let mut document = Document::new().unwrap();
        let before = in_unit(from, decimals);
        document.set_settings(before.clone()).unwrap();
        let id = document
            .insert(document.scene().top_layer(), rect(0, 0, 300, 300))
            .unwrap();
        let mut after = in_unit(to, 0);
        let factor = before.factor_to(&after).unwrap();
        after.grid = before.grid.scaled(factor);
        assert_eq!(
            document.rescale(factor, after.clone()),
            Ok(rounded),
            "{from} to {to}"
        );
        let converted = document.scene().get(id).unwrap().rect();
        assert_eq!(after.format_length(converted.width().into()), width);
        document.undo().unwrap();
        assert_eq!(
            document.scene().get(id).unwrap().rect(),
            rect(0, 0, 300, 300)
        );
    }
    assert_eq!(in_unit("px", 0).factor_to(&in_unit("m", 0)), None);
}
