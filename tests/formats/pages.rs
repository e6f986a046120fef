//! Files with pages, rooms and openings.

use rectunion::document::{Drawing, PagedDrawing, Settings};
use rectunion::formats::{self, Format, Length, Progress, ReadOptions};

use super::support::{
    assert_notice, assert_refused, assert_refused_with, figures, options, read, read_with, written,
};

const DOCUMENT: &str = include_str!("../fixtures/version3_pages.rects");
const COCO: &str = r#"{"images": [{"id": 1, "file_name": "a.jpg"}, {"id": 2, "file_name": "b.jpg"}],
    "categories": [{"id": 1, "name": "cat"}, {"id": 2, "name": "dog"}],
    "annotations": [{"image_id": 2, "category_id": 2, "bbox": [0, 0, 2, 2]},
        {"image_id": 2, "category_id": 1, "bbox": [0, 0, 1, 1]}, {"image_id": 2, "category_id": 1, "bbox": [0, 0, -1, 1]}]}"#;

fn paged(page_by: Option<&str>) -> ReadOptions {
    options(|it| (it.keep_pages, it.page_by) = (true, page_by.map(str::to_owned)))
}

fn pages_of(text: &str, options: &ReadOptions) -> PagedDrawing {
    read_with(text, options).unwrap().pages.unwrap()
}

/// Each page's name, and the name and number of rectangles of each layer that it uses.
fn outline(drawing: &PagedDrawing) -> Vec<String> {
    let page = |index: usize| {
        let layers = drawing.filled(index).0.layers.into_iter();
        let layers =
            String::from_iter(layers.map(|it| format!(" {}={}", it.style.name, it.rects.len())));
        drawing.pages[index].name.clone() + &layers
    };
    (0..drawing.pages.len()).map(page).collect()
}

fn text_of(drawing: &PagedDrawing, format: Format) -> String {
    let mut bytes = Vec::new();
    formats::write_pages_to(&mut bytes, format, drawing, &Progress::new()).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn version_3_reads_whole_and_is_written_back_the_same() {
    let import = read_with(DOCUMENT, &paged(None)).unwrap();
    assert_eq!(import.skipped_count(), 1);
    let drawing = import.pages.unwrap();
    assert_eq!(
        outline(&drawing),
        ["Ground Tile=4 Doors=1", "First Tile=1", "Roof"]
    );
    let lines = drawing.schedule();
    let rooms = Vec::from_iter(
        lines
            .iter()
            .take(3)
            .map(|it| (&*it.name, it.totals.perimeter, it.totals.openings)),
    );
    assert_eq!(rooms, [("Closet", 130, 10), ("Closet", 40, 0), ("", 40, 0)]);
    assert!(lines.last().unwrap().lacks_scale && lines.last().unwrap().totals.area == 1_200.into());
    assert_eq!(text_of(&drawing, Format::Rects), DOCUMENT);
}

#[test]
fn a_caller_that_knows_no_pages_gets_one_or_an_error() {
    assert_refused(DOCUMENT, "it has 3 pages");
    let first = read_with(DOCUMENT, &options(|it| it.pages = vec!["First".to_owned()])).unwrap();
    assert_eq!(figures(&first.drawing), ["4", "8"]);
    assert!(first.drawing.settings.lacks_scale());
    assert_refused_with(
        DOCUMENT,
        &options(|it| it.pages = vec!["Attic".to_owned()]),
        "Ground",
    );
    assert_refused_with(
        "0 0 1 1",
        &options(|it| it.pages = vec!["A".to_owned()]),
        "the file has none",
    );
    assert_refused_with(
        "POLYGON((0 0,1 0,1 1,0 1,0 0))",
        &paged(Some("floor")),
        "takes a table or annotations",
    );
}

#[test]
fn damage_to_the_pages_is_refused_and_never_panics() {
    let unchecked = format!("{}end\n", DOCUMENT.rsplit_once("end").unwrap().0);
    for (from, to) in [
        ("on 2", "on 3"),
        ("on 2", "on 1"),
        ("room 3", "room -3"),
        ("size 640", "size x"),
        ("page \"Ground\"\n", ""),
    ] {
        assert_refused_with(unchecked.replace(from, to), &paged(None), "damaged");
    }
    // Rectangles before the first page would be on none.
    assert_refused_with(
        unchecked.replace("openings\n", "openings\n0 0 1 1\n"),
        &paged(None),
        "damaged",
    );
    for at in 0..unchecked.len() {
        if let Ok(import) = read_with(
            [&unchecked[..at], &unchecked[at + 1..]].concat(),
            &paged(None),
        ) {
            assert!(import.pages.is_none_or(|it| !it.schedule().is_empty()));
        }
    }
}

#[test]
fn rooms_are_numbered_only_where_names_would_not_do() {
    let with_rooms = |names: &[&str], rooms: &[u32]| {
        let mut drawing: Drawing = read("0 0 1 1\n2 0 3 1\n4 0 5 1").drawing;
        drawing.layers[0]
            .names
            .extend(names.iter().map(|it| it.to_string()).enumerate());
        drawing.layers[0]
            .rooms
            .extend(rooms.iter().copied().enumerate());
        written(&drawing, Format::Rects)
    };
    assert_eq!(
        with_rooms(&["A", "A", "B"], &[1, 1, 2]),
        with_rooms(&["A", "A", "B"], &[])
    );
    assert!(with_rooms(&["A", "A", "B"], &[]).starts_with("rectunion document 1"));
    for text in [with_rooms(&["A", "A"], &[1, 2]), with_rooms(&[], &[1, 1])] {
        assert!(text.starts_with("rectunion document 3"));
        assert_eq!(read(text).drawing.layers[0].rooms.len(), 2);
    }
}

#[test]
fn a_format_that_would_merge_rooms_says_so() {
    let says_so = |notices: Vec<String>| notices.iter().any(|it| it.contains("no longer apart"));
    for (rooms, is_lost) in [([1, 2], true), ([1, 1], false)] {
        let mut drawing = read("x0,y0,x1,y1,name\n0,0,1,1,Closet\n2,0,3,1,Closet").drawing;
        drawing.layers[0].rooms = rooms.into_iter().enumerate().collect();
        for format in [Format::Table, Format::Svg, Format::GeoJson] {
            assert_eq!(says_so(formats::write_notices(format, &drawing)), is_lost);
        }
        assert!(!says_so(formats::write_notices(Format::Rects, &drawing)));
    }
    let paged = pages_of(DOCUMENT, &paged(None));
    assert!(says_so(formats::write_pages_notices(Format::Table, &paged)));
    assert!(formats::write_pages_notices(Format::Rects, &paged).is_empty());
}

#[test]
fn a_column_or_the_images_make_pages_beside_the_layers() {
    let table =
        "Floor,Finish,x (m),y (m),w (m),h (m)\nG,tile,0,0,4,3\n1,wood,0,0,6,3\nG,wood,4,0,5,3\n";
    let mut options = paged(Some("floor"));
    assert_eq!(
        outline(&pages_of(table, &options)),
        ["G default=2", "1 default=1"]
    );
    assert!(read_with(table, &options).unwrap().notices.is_empty());
    assert_notice(
        &read_with(format!("{table},wood,0,0,1,1"), &options).unwrap(),
        "name no page",
    );
    options.by = Some("Finish".to_owned());
    options.unit = Some("cm".to_owned());
    let drawing = pages_of(table, &options);
    assert_eq!(outline(&drawing), ["G tile=1 wood=1", "1 wood=1"]);
    assert_eq!(figures(&drawing.drawing(1)), ["180000", "1800"]);
    assert_eq!(
        outline(&pages_of(
            &text_of(&drawing, Format::Table),
            &paged(Some("page"))
        )),
        outline(&drawing)
    );

    let mut options = paged(Some("image"));
    assert_eq!(outline(&pages_of(COCO, &options)), ["1", "2 default=2"]);
    options.by = Some("label".to_owned());
    let import = read_with(COCO, &options).unwrap();
    assert_eq!(
        Vec::from_iter(import.skipped_by_layer().into_keys()),
        ["cat"]
    );
    assert_eq!(outline(&import.pages.unwrap()), ["1", "2 dog=1 cat=1"]);
    options.pages = vec!["a.jpg".to_owned()];
    assert_eq!(read_with(COCO, &options).unwrap().skipped_count(), 0);
    assert_refused_with(COCO, &paged(Some("label")), "key for pages");
}

#[test]
fn a_size_takes_no_word_of_the_name() {
    let mut settings = Settings::default();
    settings.unit = Some("in".to_owned());
    for (line, height, name) in [
        ("12' x 10' 2 Car garage", "120", "2 Car garage"),
        ("12' x 10' 1/2 Bath", "120", "1/2 Bath"),
        ("12' x 10' 2", "122", ""),
        ("12' x 10'2 Den", "122", "Den"),
        ("12' x 10' 2\" Den", "122", "Den"),
        ("4 x 3 In-law suite", "3", "In-law suite"),
        ("4 x 3 Foot locker", "3", "Foot locker"),
        ("4 x 3 ft locker", "36", "locker"),
        ("4 x 3 + 1 2nd floor", "4", "2nd floor"),
    ] {
        let ([_, read], rest) = Length::parse_size(line, &settings).unwrap();
        assert_eq!(
            (&*read.value(&settings).unwrap().to_string(), rest),
            (height, name),
            "{line}"
        );
    }
}

#[test]
fn pages_whose_names_are_nearly_the_same_get_a_warning() {
    let read = |one: &str, other: &str| {
        let table = format!("x0,y0,x1,y1,Floor\n0,0,1,1,{one}\n1,0,2,1,{other}\n");
        read_with(&table, &paged(Some("Floor"))).unwrap()
    };
    for other in ["étage", "Étage.", "E\u{301}tage", "Éｔａｇｅ"] {
        assert_notice(&read("Étage", other), "are measured apart");
    }
    assert!(read("-1", "1").notices.is_empty());
}
