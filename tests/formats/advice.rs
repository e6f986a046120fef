//! Messages without flags, and the look at a file that an import dialog needs.

use rectunion::formats::{self, Message, Preview, Progress, ReadOption, ReadOptions};

use super::support::*;

fn messages(text: &str, options: &ReadOptions) -> Vec<Message> {
    match read_with(text, options) {
        Ok(import) => {
            let skipped = import.skipped.iter().map(ToString::to_string);
            let texts: Vec<_> = skipped.chain(import.notices.clone()).collect();
            assert_eq!(
                Vec::from_iter(import.messages().map(|it| it.to_string())),
                texts
            );
            import.messages().collect()
        }
        Err(error) => {
            assert_eq!(error.message().to_string(), error.kind().to_string());
            vec![error.message()]
        }
    }
}

#[test]
fn a_remedy_can_be_set_as_it_is_and_settles_the_matter() {
    let images = "x0,y0,x1,y1,file\n0,0,1,1,a.jpg\n0,0,2,2,b.jpg\n";
    for (text, option, first) in [
        ("p,q,r,s\n1,2,3,4\n", ReadOption::Columns, "1 2 3 4"),
        ("5 5 2 1\n", ReadOption::Columns, "5 5 7 6"),
        (
            "0\t0\t1,200\t2,400\n",
            ReadOption::DecimalMark,
            "0 0 1200 2400",
        ),
        (images, ReadOption::By, "0 0 1 1"),
        (
            "<svg><path d='M0 0H3V1H0Z'/></svg>",
            ReadOption::Paths,
            "0 0 3 1",
        ),
    ] {
        let usual = ReadOptions::default();
        let message = &messages(text, &usual)[0];
        assert!(
            message.remedies().all(|it| it.option() == option),
            "{message}"
        );
        let options = message
            .remedies()
            .find_map(|it| it.applied_to(&usual))
            .expect(text);
        let import = read_with(text, &options).unwrap();
        assert_eq!(rects(&import)[0], first);
        assert!(
            import.messages().all(|it| it.remedies().count() == 0),
            "{text}"
        );
    }
}

#[test]
fn a_message_has_its_place_and_takes_no_users_text_for_a_flag() {
    let message = &messages("0,0,1,1\n0,0,--by,1\n", &ReadOptions::default())[0];
    let place = message.place();
    assert_eq!(
        (place.file.as_deref(), place.line, place.column),
        (Some("test"), Some(2), Some(3))
    );
    assert_eq!(message.cause(), r#"expected a number, found "--by""#);
    assert_eq!(message.remedies().count(), 0);
    let notice = &messages("x,y,w,h\n0,0,1,1\n5,6,-1,2\n", &ReadOptions::default())[0];
    assert_eq!(notice.place().line, Some(3));
}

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
        let messages = messages(text, &ReadOptions::default());
        let message = messages.iter().find(|it| it.to_string().contains("--"));
        let plain = message.expect(text).cause();
        assert!(
            plain.contains(cause) && !plain.contains("--") && !plain.contains('\n'),
            "{plain}"
        );
    }
}

#[test]
#[allow(deprecated)]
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
        assert_eq!(formats::without_flags(message), plain);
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
