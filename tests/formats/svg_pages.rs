//! An SVG's page: its background, its unit, and the range that we write in.

use rectunion::formats::{self, Format};

use super::support::*;

const ROOM: &str = "<rect x='10' y='10' width='40' height='30'/>";

#[test]
fn a_background_is_told_and_left_out_on_request() {
    let without = options(|options| {
        options.skip_background = true;
        options.paths = true;
    });
    for (page, background) in [
        (
            "width='200' height='100'",
            "<rect width='200' height='100'/>",
        ),
        (
            "viewBox='0 0 200 100'",
            "<rect width='100%' height='100%'/>",
        ),
        (
            "viewBox='-9 -9 200 100'",
            "<rect x='-8.5' y='-8.5' width='199' height='99'/>",
        ),
        (
            "viewBox='0 0 200 100'",
            "<rect x='-1' y='-1' width='9' height='9' transform='scale(-999)'/>",
        ),
        ("viewBox='0 0 200 100'", "<path d='M0 100H200V0H0z'/>"),
    ] {
        let file = format!("<svg {page}>{background}{ROOM}</svg>");
        let kept = read_with(&file, &options(|options| options.paths = true)).unwrap();
        assert_eq!(rects(&kept).len(), 2, "{file}");
        assert_notice(&kept, "1 rectangle over the whole page; --skip-background");
        let import = read_with(&file, &without).unwrap();
        assert_eq!(rects(&import), ["10 10 50 40"], "{file}");
        assert_notice(&import, "left out the background");
    }
    let banner = "<svg viewBox='0 0 200 100'><rect width='200' height='90'/></svg>";
    assert_quiet(&read(banner));
    assert_notice(&read_with(banner, &without).unwrap(), "found no rectangle");
}

#[test]
fn css_may_size_the_page() {
    let in_page_units = options(|options| options.page_units = true);
    for (page, sheet) in [
        ("style='width:400mm;height:200mm'", ""),
        ("", "svg { width: 400mm; height: 200mm }"),
        ("width='9' height='9'", "svg { width: 400MM; height: 20cm }"),
        ("width='400mm' height='200mm' style='width:100%'", ""),
    ] {
        let file = format!("<svg {page} viewBox='0 0 200 100'><style>{sheet}</style>{ROOM}</svg>");
        let import = read(&file);
        assert_eq!(rects(&import), ["10 10 50 40"], "{file}");
        assert_notice(&import, "the page is 400 by 200 mm");
        let import = read_with(&file, &in_page_units).unwrap();
        assert_eq!(rects(&import), ["20 20 100 80"], "{file}");
    }
}

#[test]
fn page_units_are_told_and_given_on_request() {
    let in_page_units = options(|options| options.page_units = true);
    for (page, unit, expected) in [
        (
            "width='200mm' height='100mm' viewBox='0 0 200 100'",
            "mm",
            "10 10 50 40",
        ),
        (
            "width='40cm' height='200mm' viewBox='5 0 200 100'",
            "cm",
            "1 2 9 8",
        ),
        ("height='2in' viewBox='0 0 200 100'", "in", "0.2 0.2 1 0.8"),
        ("width='300pt' height='300pt'", "pt", "7.5 7.5 37.5 30"),
        (
            "width='100mm' height='100mm' viewBox='0 0 200 100'",
            "mm",
            "5 30 25 45",
        ),
        (
            "width='100mm' height='100mm' viewBox='0 0 200 100' preserveAspectRatio='none'",
            "mm",
            "5 10 25 40",
        ),
    ] {
        let file = format!("<svg {page}>{ROOM}</svg>");
        let plain = read(&file);
        assert_eq!(rects(&plain), ["10 10 50 40"]);
        assert_eq!(plain.drawing.settings.unit, None);
        assert_notice(&plain, &format!("--page-units gives them in {unit}"));

        let import = read_with(&file, &in_page_units).unwrap();
        assert_eq!(rects(&import), [expected], "{page}");
        assert_eq!(import.drawing.settings.unit.as_deref(), Some(unit));
        assert_quiet(&import);
    }
    let inkscape = format!("<svg width='400mm' viewBox='0 0 1511.811 1133.858'>{ROOM}</svg>");
    assert_notice(
        &read(inkscape),
        "400 by 300 mm, and the figures are in user units of 0.264583 mm",
    );
    let elastic = format!("<svg width='100%' viewBox='0 0 200 100'>{ROOM}</svg>");
    assert_quiet(&read(&elastic));
    assert_notice(
        &read_with(&elastic, &in_page_units).unwrap(),
        "no fixed size",
    );
}

/// The numbers in the first attribute of this name.
fn numbers(svg: &str, name: &str) -> Vec<f64> {
    let (_, rest) = svg.split_once(&format!(" {name}=\"")).unwrap();
    let words = rest.split('"').next().unwrap().split(' ');
    words.map(|word| word.parse().unwrap()).collect()
}

#[test]
fn what_we_write_stays_within_the_numbers_that_viewers_keep() {
    for table in [
        "25000000,25000000,705000000,630000000",
        "13.400025,52.500025,13.400705,52.50063",
        "512340.25,5412340.25,512347.05,5412346.3",
        "-40000000,0,-39900000,5",
        "0,0,0.000000000001,0.000000000002",
    ] {
        let drawing = read(table).drawing;
        let svg = written(&drawing, Format::Svg);
        assert_eq!(read(&svg).drawing, drawing);
        assert_eq!(formats::write_notices(Format::Svg, &drawing).len(), 1);

        let view = numbers(&svg, "viewBox");
        let side = view[2].max(view[3]);
        assert!((0.1..2e6).contains(&side), "{svg}");
        for number in [view, numbers(&svg, "x"), numbers(&svg, "y")].concat() {
            // A thousandth of the side is a pixel.
            let error = number.abs() * f64::from(f32::EPSILON);
            assert!(error < side / 4000.0 && number.abs() < 3e7, "{svg}");
        }
    }
}

#[test]
fn an_ordinary_drawing_is_written_in_its_own_coordinates() {
    let drawing = read("100,200.5,104,203").drawing;
    let svg = written(&drawing, Format::Svg);
    assert!(svg.contains(r#"<rect x="100" y="200.5" width="4" height="2.5"/>"#));
    assert!(formats::write_notices(Format::Svg, &drawing).is_empty());
}
