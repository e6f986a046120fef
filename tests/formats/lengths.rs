//! Typed lengths.

use rectunion::Grid;
use rectunion::document::Settings;
use rectunion::formats::Length;

fn settings(unit: &str) -> Settings {
    let mut settings = Settings::default();
    settings.feet_and_inches = unit == "feet";
    settings.unit = Some(unit.replace("feet", "in")).filter(|it| !it.is_empty());
    settings
}

fn value(text: &str, unit: &str) -> String {
    let settings = settings(unit);
    match Length::parse(text, &settings).and_then(|it| it.value(&settings)) {
        Ok(value) => value.to_string(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn numbers_units_and_arithmetic() {
    for (text, unit, expected) in [
        ("12' 6\"", "feet", "150"),
        ("12'-6 1/2\"", "feet", "150.5"),
        ("23' - 6\"", "m", "7.1628"),
        ("12′6″", "in", "150"),
        ("12 ft 6 in", "ft", "12.5"),
        ("-1'-6\"", "feet", "-18"),
        ("10'-2'", "feet", "96"),
        ("12'0\" - 6\"", "feet", "138"),
        ("12' - 254 mm", "feet", "134"),
        ("12' 6\"/2", "feet", "75"),
        ("12.5", "feet", "150"),
        ("12.5", "in", "12.5"),
        ("350 cm", "m", "3.5"),
        ("350um", "µm", "350"),
        ("4.25+0.1", "", "4.35"),
        ("4,25 m − 10 cm", "m", "4.15"),
        ("0,125", "", "0.125"),
        ("2 * (1 + 50cm) / 4", "m", "0.75"),
        ("1 - 2 * -3", "", "7"),
        ("1e-3 + 1E2", "", "100.001"),
        (" 40 px ", "px", "40"),
    ] {
        assert_eq!(value(text, unit), expected, "{text}");
    }
}

#[test]
fn each_refusal_names_its_cause() {
    for (text, unit, cause) in [
        ("", "m", "is not a length"),
        ("4 parsecs", "m", "“4 parsecs” is not a length"),
        ("4 +", "m", "is not a length"),
        ("(4", "m", "is not a length"),
        (&"(".repeat(100_000), "m", "is not a length"),
        ("1,250", "m", "could be 1250 or 1.250"),
        ("4/0", "m", "divided by zero"),
        ("2 m * 3 m", "m", "by a plain number"),
        ("350 cm", "px", "cm cannot be converted to px"),
    ] {
        assert!(value(text, unit).contains(cause), "{}", value(text, unit));
    }
}

#[test]
fn a_size_and_the_name_after_it() {
    for (text, unit, expected) in [
        ("4x3", "m", "4 3 "),
        ("4.5 × 3.2  Main hall ", "m", "4.5 3.2 Main hall"),
        ("350 x 420 cm Bath", "m", "3.5 4.2 Bath"),
        ("4mx300cm inner court", "m", "4 3 inner court"),
        ("12'6\"x10' 101 Office", "feet", "150 120 101 Office"),
        ("12 x 10 Den", "feet", "144 120 Den"),
    ] {
        let settings = settings(unit);
        let (size, name) = Length::parse_size(text, &settings).unwrap();
        let [width, height] = size.map(|it| it.value(&settings).unwrap());
        assert_eq!(format!("{width} {height} {name}"), expected);
    }
}

#[test]
fn whatever_a_field_shows_reads_back_exactly() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5_000 {
        let mut settings = settings(rng.choice(["feet", "m", ""]).unwrap());
        settings.grid = Grid::new(rng.u32(..7)).unwrap();
        let coord = rng.i64(-3_000..3_000) * rng.choice([1, 625, 15_625, 1 << 40]).unwrap();
        let text = settings.format_position(coord);
        let value = Length::parse(&text, &settings).and_then(|it| it.value(&settings));
        assert_eq!(value, Ok(settings.grid.position(coord)), "{text}");
    }
}

#[test]
fn no_text_panics() {
    let pieces = [
        "1",
        "9e9999",
        "1e-9999",
        "'",
        "\"",
        " ",
        "-",
        "/",
        "*",
        "(",
        ")",
        ",",
        ".",
        "x",
        "m",
        "½",
        "é",
        "99999999999999999999",
    ];
    let mut rng = fastrand::Rng::with_seed(2);
    let settings = settings("feet");
    let mut accepted = 0;
    for _ in 0..20_000 {
        let text: String = (0..rng.usize(..9))
            .map(|_| rng.choice(pieces).unwrap())
            .collect();
        let size = Length::parse_size(&text, &settings).map(|(size, _)| size[1]);
        let length = Length::parse(&text, &settings).or(size);
        accepted += usize::from(
            length
                .and_then(|it| settings.grid.snap(it.value(&settings)?))
                .is_ok(),
        );
    }
    assert!(accepted > 100);
}
