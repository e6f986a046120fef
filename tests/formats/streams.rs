//! What all formats share: gzip, limits, foreign files and progress.

use rectunion::formats::{self, ErrorKind, Format, Progress, ReadOptions};

use super::support::*;

#[test]
fn gzip_is_recognised_and_checked() {
    let two_members = [gzip("0,0,1,1\n"), gzip("2,2,3,3\n")].concat();
    assert_eq!(rects(&read(&two_members)), ["0 0 1 1", "2 2 3 3"]);
    assert_refused(
        &two_members[..two_members.len() - 3],
        "gzip data is truncated or damaged",
    );
}

#[test]
fn limits_name_their_flags() {
    let table = "0,0,1,1\n".repeat(1000);
    let few_bytes = options(|options| options.limits.max_bytes = 7999);
    assert_refused_with(gzip(&table), &few_bytes, "limit of 7999; --max-bytes");
    let endless = formats::read_from(std::io::repeat(b'0'), "test", &few_bytes, &Progress::new());
    assert!(matches!(
        endless.unwrap_err().kind(),
        ErrorKind::LimitExceeded(_)
    ));

    let mut few_rects = options(|options| options.limits.max_rects = 1000);
    assert_eq!(rects(&read_with(&table, &few_rects).unwrap()).len(), 1000);
    few_rects.limits.max_rects = 999;
    assert_refused_with(&table, &few_rects, "limit of 999; --max-rects");
}

#[test]
fn the_content_decides_but_an_extension_is_not_contradicted_in_silence() {
    let read_as = |name, text: &str| {
        formats::read_from(
            text.as_bytes(),
            name,
            &ReadOptions::default(),
            &Progress::new(),
        )
    };
    assert_eq!(read_as("a.csv", "<svg/>").unwrap().format, Format::Svg);
    for name in ["a.gds", "a.SVG", "a.json.gz", "a.rects"] {
        assert!(
            matches!(read_as(name, "").unwrap_err().kind(), ErrorKind::Invalid(_)),
            "{name}"
        );
    }
}

#[test]
fn an_option_without_effect_is_told() {
    let options = options(|options| options.cell = Some("top".into()));
    assert_notice(
        &read_with("0,0,1,1", &options).unwrap(),
        "--cell has no effect",
    );
}

#[test]
fn progress_reaches_the_end() {
    let progress = Progress::new();
    assert_eq!(progress.fraction(), None);
    formats::read_from(
        &b"0,0,1,1\n"[..],
        "test",
        &ReadOptions::default(),
        &progress,
    )
    .unwrap();
    assert_eq!(
        (progress.stage(), progress.fraction()),
        ("Parsing", Some(1.0))
    );
}
