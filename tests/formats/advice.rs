//! Messages without flags, and the look at a file that an import dialog needs.

use rectunion::formats::{self, Preview, Progress, ReadOptions, flags_in, without_flags};

use crate::support::*;

#[test]
fn no_flag_is_left_and_the_cause_is() {
    for (text, cause) in [
        ("1,2,3,4,5\n6,7,8,9,10\n", "5 values"),
        ("x0;y0;x1;y1\n0;0;1,200;1,500\n", "1,200"),
        (
            "x0,y0,x1,y1,file\n0,0,1,1,a.jpg\n0,0,2,2,b.jpg\n",
            "overlaid on one plane",
        ),
        (
            "<svg><path d='M0 0H1V1H0Z'/></svg>",
            "axis-aligned paths and polygons",
        ),
        ("  0\nSECTION\n  2\nHEADER\n", "export it as SVG"),
        (
            r#"{"type": "excalidraw", "elements": []}"#,
            "an Excalidraw scene",
        ),
    ] {
        let messages = match read_with(text, &ReadOptions::default()) {
            Ok(import) => (import.skipped.iter().map(ToString::to_string))
                .chain(import.notices)
                .collect(),
            Err(error) => vec![error.to_string()],
        };
        let message = messages
            .iter()
            .find(|it| !flags_in(it).is_empty())
            .expect(text);
        let plain = without_flags(message);
        assert!(
            plain.contains(cause) && !plain.contains("--") && !plain.contains('\n'),
            "{plain}"
        );
    }
}

#[test]
fn brackets_stay_whole_and_users_text_stays_as_it_is() {
    for (message, plain) in [
        (
            r#"bad (in sheet "a"; --sheet reads another)"#,
            r#"bad (in sheet "a")"#,
        ),
        (
            r#"bad; give --columns (in sheet "a"; --sheet reads another)"#,
            r#"bad (in sheet "a")"#,
        ),
        (
            r#"no "a\"; --by"; it has "b""#,
            r#"no "a\"; --by"; it has "b""#,
        ),
        ("--by has no effect", "the choice “by” has no effect"),
    ] {
        assert_eq!(without_flags(message), plain);
    }
}

#[test]
fn a_table_that_cannot_be_read_still_shows_its_cells() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.txt");
    for (text, second_row) in [
        ("a;b;c\n1,5;two words;3\n4;5;6\n", ["1,5", "two words", "3"]),
        ("a,b,c\n1,\"[2, 3]\",4\n", ["1", "[2, 3]", "4"]),
        ("1 2 3\n4  5 6\n", ["4", "5", "6"]),
    ] {
        std::fs::write(&path, text).unwrap();
        let preview = formats::preview(&path, &ReadOptions::default(), &Progress::new());
        let Ok(Preview::Table { rows, .. }) = preview else {
            panic!("{preview:?}");
        };
        assert_eq!(rows[1], second_row);
    }
}
