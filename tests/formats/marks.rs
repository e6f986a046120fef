//! Scores, and boxes that a format marks as different from the rest.

use rectunion::formats::{Import, ReadOptions};

use super::support::*;

fn min_score(score: &str) -> ReadOptions {
    options(|options| options.min_score = Some(score.parse().unwrap()))
}

fn area(import: &Import) -> String {
    figures(&import.drawing)[0].clone()
}

/// A box of 10 by 10 and one of 100 by 100 in each format, which have these values for `key`.
fn files(key: &str, [small, large]: [&str; 2]) -> Vec<String> {
    let both = |between: &str, one: &dyn Fn(u32, &str) -> String| {
        [one(10, small), one(100, large)].join(between)
    };
    let ring = |side| format!("[[0,0],[{side},0],[{side},{side}],[0,{side}],[0,0]]");
    vec![
        format!(
            "x0,y0,x1,y1,{key}\n{}",
            both("\n", &|side, value| format!("0,0,{side},{side},{value}"))
        ),
        format!(
            "geometry;{key}\n{}",
            both("\n", &|side, value| format!(
                "POLYGON ((0 0,{side} 0,{side} {side},0 {side},0 0));{value}"
            ))
        ),
        format!(
            "[{}]",
            both(",", &|side, value| format!(
                r#"{{"image_id": 1, "bbox": [0,0,{side},{side}], "{key}": {value}}}"#
            ))
        ),
        format!(
            "[{}]",
            both(",", &|side, value| format!(
                r#"{{"image_id": 1, "bbox": [0,0,{side},{side}], "attributes": {{"{key}": {value}}}}}"#
            ))
        ),
        format!(
            "<annotation>{}</annotation>",
            both("", &|side, value| format!(
                "<object><{key}>{value}</{key}><bndbox><xmin>0</xmin><ymin>0</ymin>\
             <xmax>{side}</xmax><ymax>{side}</ymax></bndbox></object>"
            ))
        ),
        format!(
            "<annotations><image name='a'>{}</image></annotations>",
            both("", &|side, value| format!(
                "<box xtl='0' ytl='0' xbr='{side}' ybr='{side}'>\
             <attribute name='{key}'>{value}</attribute></box>"
            ))
        ),
        format!(
            r#"{{"imagePath": "a.jpg", "shapes": [{}]}}"#,
            both(",", &|side, value| format!(
                r#"{{"points": {}, "flags": {{"{key}": {value}}}}}"#,
                ring(side)
            ))
        ),
        format!(
            r#"[{{"data": {{}}, "annotations": [{{"result": [{}]}}]}}]"#,
            both(",", &|side, value| format!(
                r#"{{"original_width": 100, "original_height": 100, "{key}": {value},
                "value": {{"x": 0, "y": 0, "width": {side}, "height": {side}}}}}"#
            ))
        ),
        both("\n", &|side, value| {
            format!(
                r#"{{"type": "Feature", "properties": {{"{key}": {value}}},
                "geometry": {{"type": "Polygon", "coordinates": [{}]}}}}"#,
                ring(side)
            )
        }),
    ]
}

#[test]
fn a_low_score_is_named_and_can_be_left_out_in_every_format() {
    for key in ["score", "confidence"] {
        for file in files(key, ["0.5", "1e-3"]) {
            let all = read(&file);
            assert_eq!(area(&all), "10000", "{file}");
            assert_notice(&all, "1 shape with a score below 0.1; --min-score 0.1");
            let strong = read_with(&file, &min_score("0.5")).unwrap();
            assert_eq!(figures(&strong.drawing), ["100", "40"], "{file}");
            assert_notice(&strong, "left out 1 shape with a score below 0.5");
            assert!(strong.skipped.is_empty());
        }
    }
}

#[test]
fn a_flag_is_named_and_can_be_left_out_in_every_format() {
    let skip = options(|options| options.skip_marked = true);
    for (key, word) in [
        ("iscrowd", "a crowd"),
        ("difficult", "difficult"),
        ("ignore", "one to ignore"),
    ] {
        for file in [files(key, ["0", "1"]), files(key, ["false", "true"])].concat() {
            let all = read(&file);
            assert_eq!(area(&all), "10000", "{file}");
            assert_notice(&all, &format!("1 shape marked as {word}; --skip-marked"));
            assert_eq!(area(&read_with(&file, &skip).unwrap()), "100", "{file}");
        }
    }
}

#[test]
fn good_scores_and_unset_flags_are_not_mentioned() {
    for file in [
        files("score", ["0.9", "0.3"]),
        files("iscrowd", ["0", "0"]),
        files("score", ["97", "0"]),
    ]
    .concat()
    {
        assert!(
            !read(&file).notices.concat().contains("the figures include"),
            "{file}"
        );
    }
    assert_quiet(&read("x0,y0,x1,y1,score\n0,0,1,1,0.01\n0,0,9,9,0.8\n"));
}

#[test]
fn what_has_no_score_is_kept_and_that_is_said() {
    let some = read_with(
        "x0;y0;x1;y1;Conf\n0;0;1;1;0,2\n0;0;2;2;\n0;0;3;3;0,7\n",
        &min_score("0.5"),
    )
    .unwrap();
    assert_eq!(rects(&some), ["0 0 2 2", "0 0 3 3"]);
    assert_notice(&some, "kept 1 shape without a score");
    let none = read_with("0,0,1,1", &min_score("0.5")).unwrap();
    assert_eq!(rects(&none), ["0 0 1 1"]);
    assert_notice(&none, "--min-score has no effect");

    let percent = "x,y,w,h,det_score\n0,0,1,1,50%\n0,0,2,2,49.9 %\n";
    assert_eq!(
        rects(&read_with(percent, &min_score("0.5")).unwrap()),
        ["0 0 1 1"]
    );

    let mut named = columns("score,x,y,w,h");
    named.min_score = min_score("0.5").min_score;
    assert_eq!(
        rects(&read_with("0.4 1 1 2 2\n0.6 2 2 3 3\n", &named).unwrap()),
        ["2 2 5 5"]
    );
}

#[test]
fn a_large_table_counts_its_marks_as_a_plain_filter_does() {
    let mut random = fastrand::Rng::with_seed(5);
    let rows: Vec<_> = (0..30_000)
        .map(|x| (x, random.u32(0..100), random.u8(0..9) == 0))
        .collect();
    let line = |&(x, score, is_crowd): &(u32, u32, bool)| {
        format!("{x},0,1,1,0.{score:02},{}\n", u8::from(is_crowd))
    };
    let table = "x,y,w,h,score,iscrowd\n".to_owned() + &String::from_iter(rows.iter().map(line));
    let mut options = min_score("0.35");
    options.skip_marked = true;
    let import = read_with(table, &options).unwrap();
    let kept = rows.iter().filter(|row| row.1 >= 35 && !row.2);
    assert_eq!(
        rects(&import),
        Vec::from_iter(kept.map(|(x, ..)| format!("{x} 0 {} 1", x + 1)))
    );
    let low = rows.iter().filter(|row| row.1 < 35).count();
    assert_notice(
        &import,
        &format!("left out {low} shapes with a score below 0.35"),
    );
}

#[test]
fn of_tesseracts_rows_only_the_words_count() {
    let table = "level page_num block_num par_num line_num word_num left top width height conf text
1 1 0 0 0 0 0 0 600 800 -1 \n2 1 1 0 0 0 10 10 100 20 -1 \n5 1 1 1 1 1 10 10 40 20 96 North
5 1 1 1 1 2 60 10 50 20 45.5 wall\n5 1 2 1 1 1 0 400 600 3 95 \n"
        .replace(' ', "\t");
    let words = read(&table);
    assert_eq!(figures(&words.drawing), ["1800", "260"]);
    assert_notice(&words, "--by level");
    assert_eq!(area(&read(table.replace("\n5\t", "\n5.0\t"))), "1800");
    assert_eq!(
        layers(&read_with(&table, &by("level")).unwrap()),
        [("1", 1), ("2", 1), ("5", 3)]
    );
    assert_eq!(area(&read_with(&table, &min_score("60")).unwrap()), "800");
    let lines = read("level,word_num,left,top,width,height\n4,0,1,1,5,2\n4,0,1,5,5,2\n");
    assert_eq!(area(&lines), "20");
    assert_quiet(&lines);
}
