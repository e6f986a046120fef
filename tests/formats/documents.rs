//! `.rects`. The fixture of each version must read the same for good: never change one.

use rectunion::document::{Color, PictureSource, YAxis};
use rectunion::formats::{self, ErrorKind, Format, Progress, ReadOptions};

use super::support::*;

pub const VERSION_1: &str = include_str!("../fixtures/version1.rects");
const VERSION_2: &str = include_str!("../fixtures/version2.rects");
const VERSION_3: &str = include_str!("../fixtures/version3.rects");

pub fn unchecked() -> String {
    format!("{}end\n", VERSION_1.rsplit_once("end").unwrap().0)
}

#[test]
fn version_1_reads_as_it_always_did() {
    let import = read(VERSION_1);
    assert_eq!(import.format, Format::Rects);
    assert_eq!(
        rects(&import),
        ["0 0 4.5 3", "4.5 0 8 3", "0 3 8 4.25", "-1 -1 9 5"]
    );
    assert_eq!(layers(&import), [("Rooms", 3), ("Site", 1), ("", 0)]);
    let (settings, layers) = (&import.drawing.settings, &import.drawing.layers);
    assert_eq!(settings.unit.as_deref(), Some("m"));
    assert_eq!(
        (settings.grid.decimals(), settings.y_axis),
        (2, YAxis::Down)
    );
    assert_eq!(names(&layers[0]), [(0, "Kitchen"), (2, "Hall \"A\"\nsüd")]);
    let switches = layers
        .iter()
        .map(|layer| (layer.style.visible, layer.style.locked));
    assert_eq!(
        Vec::from_iter(switches),
        [(true, false), (false, true), (true, true)]
    );
    assert_eq!(layers[1].style.color, Color([0xf5, 0x9e, 0x0b]));
    assert_eq!(
        written(&import.drawing, Format::Rects),
        VERSION_1.replace('\r', "")
    );
}

#[test]
fn version_2_reads_as_it_always_did() {
    let drawing = read(VERSION_2).drawing;
    assert!(drawing.settings.is_feet_and_inches());
    let cut_outs = Vec::from_iter(drawing.layers.iter().map(|it| it.style.cut_out));
    assert_eq!(cut_outs, [false, true]);
    let underlay = drawing.settings.underlay.as_ref().unwrap();
    assert_eq!(
        underlay.source,
        PictureSource::File("plans/first \"floor\".pdf".into())
    );
    assert_eq!(
        (underlay.page, underlay.opacity, underlay.visible),
        (2, 70, false)
    );
    assert_eq!(underlay.to_drawing([8.0, 16.0]), [0.0, 280.0]);
    assert_eq!(
        written(&drawing, Format::Rects),
        VERSION_2.replace('\r', "")
    );
}

#[test]
fn version_3_reads_as_it_always_did() {
    let import = read(VERSION_3);
    assert_eq!(rects(&import), ["0 0 100 30", "0 0 100 100"]);
    assert_eq!(import.skipped_count(), 1);
    let skipped = &import.drawing.layers[0].style.skipped[0];
    assert_eq!(skipped.reason(), "polygons with slanted edges");
    let grid = import.drawing.settings.grid;
    assert!(skipped.boxes(grid).eq(grid.rect(0.0, 40.0, 100.0, 100.0)));
    assert_eq!(
        written(&import.drawing, Format::Rects),
        VERSION_3.replace('\r', "")
    );
}

#[test]
fn each_new_feature_needs_version_2_and_nothing_else_does() {
    for kept in 0..4 {
        let mut drawing = read(VERSION_2).drawing;
        drawing.settings.feet_and_inches = kept == 1;
        drawing.layers[1].style.cut_out = kept == 2;
        drawing.settings.underlay.take_if(|_| kept != 3);
        if let Some(underlay) = &mut drawing.settings.underlay {
            underlay.source = PictureSource::Embedded(Vec::from_iter(0..=255).into());
        }
        let text = written(&drawing, Format::Rects);
        assert_eq!(text.starts_with("rectunion document 1\n"), kept == 0);
        assert_eq!(read(text).drawing, drawing);
    }
}

#[test]
fn a_picture_in_the_documents_folder_moves_with_it() {
    let home = tempfile::tempdir().unwrap();
    let [old, new] = ["old", "new"].map(|name| home.path().join(name));
    let mut drawing = read(VERSION_2).drawing;
    drawing.settings.underlay.as_mut().unwrap().source = PictureSource::File(old.join("a/b.png"));
    std::fs::create_dir(&old).unwrap();
    formats::write(old.join("c.rects"), &drawing, &Progress::new()).unwrap();
    std::fs::rename(&old, &new).unwrap();
    let moved = formats::read(
        new.join("c.rects"),
        &ReadOptions::default(),
        &Progress::new(),
    );
    let source = moved.unwrap().drawing.settings.underlay.unwrap().source;
    assert_eq!(source, PictureSource::File(new.join("a/b.png")));
}

#[test]
fn a_picture_is_stored_relative_by_whichever_name_its_folder_is_reached() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("план 1");
    std::fs::create_dir_all(folder.join("a")).unwrap();
    // On Windows, the canonical name starts with `\\?\`.
    let names = [folder.canonicalize().unwrap(), folder.join("a/.."), folder];
    for (of_picture, of_document) in names.iter().flat_map(|a| names.iter().map(move |b| (a, b))) {
        let mut drawing = read(VERSION_2).drawing;
        drawing.settings.underlay.as_mut().unwrap().source =
            PictureSource::File(of_picture.join("b.png"));
        let path = of_document.join("c.rects");
        formats::write(&path, &drawing, &Progress::new()).unwrap();
        let text = std::fs::read_to_string(path).unwrap();
        let stored = text
            .split_once(" file \"")
            .unwrap()
            .1
            .split('"')
            .next()
            .unwrap();
        assert!(["b.png", "a/../b.png"].contains(&stored), "{stored}");
    }
}

#[test]
fn a_format_without_cut_outs_gets_the_net_region_and_says_so() {
    let drawing = read(VERSION_2).drawing;
    for format in [Format::Table, Format::Svg, Format::GeoJson] {
        assert_eq!(
            figures(&read(written(&drawing, format)).drawing),
            ["16908", "685"]
        );
        let notices = formats::write_notices(format, &drawing);
        assert!(
            notices[0].contains("cut around them, which left 4"),
            "{notices:?}"
        );
    }
    assert!(formats::write_notices(Format::Rects, &drawing).is_empty());
}

#[test]
fn line_ends_and_blank_lines_do_no_harm() {
    for text in [
        VERSION_1.replace('\n', "\r\n"),
        VERSION_1.replace('\n', " \n\n"),
        unchecked(),
    ] {
        assert_eq!(read(text), read(VERSION_1));
    }
}

#[test]
fn no_truncation_or_changed_byte_gives_another_drawing() {
    let whole = read(VERSION_1).drawing;
    let check = |bytes: &[u8]| {
        let result =
            formats::read_from(bytes, "a.rects", &ReadOptions::default(), &Progress::new());
        assert!(
            result.map_or(true, |import| import.drawing == whole),
            "{}",
            bytes.escape_ascii()
        );
    };
    for at in 0..VERSION_1.len() {
        check(&VERSION_1.as_bytes()[..at]);
        for bit in 0..8 {
            let mut bytes = VERSION_1.as_bytes().to_vec();
            bytes[at] ^= 1 << bit;
            check(&bytes);
        }
    }
}

#[test]
fn each_fault_has_its_message() {
    let newer = VERSION_1.replace("document 1", "document 4");
    assert_refused(&newer, "format version 4");
    let error = read_with(&newer, &ReadOptions::default()).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Unsupported(_)));
    assert_refused(&VERSION_1[..100], "truncated");
    assert_refused(VERSION_1.replace("4.25", "4.26"), "checksum does not match");
    for (old, new, expected) in [
        (
            "4.25",
            "4.255",
            "line 8, column 7: the document is damaged: expected a multiple of 0.01",
        ),
        ("4.5 0 8 3", "4.5 0 8", "line 7, column 8"),
        (
            "hidden",
            "frozen",
            "expected cut-out, openings, hidden or locked",
        ),
        (
            "y-axis",
            "z-axis",
            "expected unit, decimals, y-axis or layer",
        ),
        ("#000000", "#00000", "expected a colour"),
    ] {
        assert_refused(unchecked().replace(old, new), expected);
    }
}

#[test]
fn cut_outs_with_nothing_to_cut_are_rows() {
    use rectunion::formats::{self, Progress, RowKind};

    let text = &b"rectunion document 2\nlayer \"Hole\" #ff0000 cut-out\n2 2 6 7\nend\n"[..];
    let rows = formats::read_rows(
        text,
        "a",
        RowKind::Rect,
        &Default::default(),
        &Progress::new(),
    );
    assert_eq!(rows.unwrap().numbers(), [2, 2, 6, 7].map(Into::into));
}
