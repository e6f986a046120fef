//! Checking a layout: density against limits, two revisions, and what was skipped.

use std::fs;

use egui::{Key, Modifiers, vec2};

use super::Session;

#[test]
fn the_density_map_has_the_windows_of_a_count_and_lists_the_worst() {
    let home = tempfile::tempdir().unwrap();
    let mut random = fastrand::Rng::with_seed(3);
    let rects = Vec::from_iter((0..60).map(|_| {
        [
            random.i64(0..45),
            random.i64(0..45),
            random.i64(1..9),
            random.i64(1..9),
        ]
    }));
    let table = String::from_iter(
        rects
            .iter()
            .map(|[x, y, w, h]| format!("{x},{y},{w},{h}\n")),
    );
    let mut session = Session::with_file(home.path(), "metal.csv", &format!("x,y,w,h\n{table}"));
    session
        .click("Tools")
        .click("Density map")
        .fill("Window size", "20 x 10")
        .fill("The size", "10");
    session
        .fill("A layer, or x0, y0, x1, y1", "0, 0, 45, 50")
        .click("Keep the last windows whole");
    session
        .fill("Least, as 25%", "35%")
        .wait_for("of 20 windows break the limits");

    let is_covered = |x, y| {
        rects
            .iter()
            .any(|r| (r[0]..r[0] + r[2]).contains(&x) && (r[1]..r[1] + r[3]).contains(&y))
    };
    let corners = (0..5).flat_map(|row| [0, 10, 20, 25].map(|x| (x, 10 * row)));
    let cells = |(x, y): (i64, i64)| {
        (0..200)
            .filter(|it| is_covered(x + it % 20, y + it / 20))
            .count()
    };
    let expected = Vec::from_iter(corners.map(|it| (it, cells(it) as f64 / 200.0)));
    let map = session.workspace().tools.heat_map.as_ref().unwrap();
    let survey = map.survey().unwrap().as_ref().unwrap();
    let found = survey
        .windows
        .iter()
        .map(|it| (it.x0(), it.y0()))
        .zip(survey.densities.iter().copied());
    assert_eq!(Vec::from_iter(found), expected);
    assert_eq!(
        survey.broken,
        expected.iter().filter(|it| it.1 < 0.35).count()
    );
    let ((x, y), least) = expected
        .into_iter()
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap();
    assert_eq!(
        (
            survey.worst[0].0.x0(),
            survey.worst[0].0.y0(),
            survey.worst[0].1.to_f64()
        ),
        (x, y, least)
    );
    assert!(session.shows(&format!("At {x}, {y}")));
    assert!(
        session
            .fill("Window size", "2.5")
            .shows("finer than the document's precision")
    );
}

#[test]
fn the_inside_of_the_probe_window_is_the_drawing_and_its_tab_moves_it() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::with_file(home.path(), "a.csv", "0,0,10,10\n90,90,100,100\n");
    session
        .click("Tools")
        .click("Probe window")
        .click("Rectangle");
    let window = |it: &Session| {
        it.workspace()
            .tools
            .probe
            .as_ref()
            .unwrap()
            .window()
            .unwrap()
    };
    let before = window(&session);
    session
        .drag([44, 44], [56, 56])
        .key(Modifiers::NONE, Key::Escape)
        .drag([50, 50], [52, 50]);
    assert_eq!(
        (session.rects()[2], window(&session)),
        ([46, 44, 58, 56], before)
    );
    let tab = session
        .workspace()
        .canvas
        .to_screen(before.x0(), before.y1())
        + vec2(20.0, -10.0);
    session.drag_on_screen(tab, tab + vec2(60.0, 0.0));
    assert!(window(&session).x0() > before.x0() && window(&session).width() == before.width());
}

#[test]
fn two_revisions_are_compared_layer_by_layer() {
    let home = tempfile::tempdir().unwrap();
    let later = home.path().join("b.csv");
    fs::write(
        &later,
        "layer,x,y,w,h\n8/0,0,0,4,4\n9/0,0,0,2,3\n10/0,1,1,1,1\n",
    )
    .unwrap();
    let mut session = Session::with_file(
        home.path(),
        "a.csv",
        "layer,x,y,w,h\n8/0,0,0,4,4\n9/0,0,0,3,2\n5/0,0,0,1,3\n",
    );
    session
        .key(Modifiers::COMMAND, Key::I)
        .pick(later)
        .click("Tools")
        .click("Compare layers");
    for row in [
        "8/0:  unchanged",
        "10/0:  new, 1",
        "9/0:  gains 2, loses 2",
        "5/0:  gone, 3",
    ] {
        session.wait_for(row);
    }
}

#[test]
fn skipped_shapes_are_outlined_while_their_layer_is_shown() {
    let home = tempfile::tempdir().unwrap();
    let document = "rectunion document 3\nlayer \"A\" #3b82f6\nskipped 1 circles; in 2 2 5 6\n0 0 1 9\n8 0 9 9\nend\n";
    let mut session = Session::with_file(home.path(), "a.rects", document);
    let boxes = |it: &Session| {
        Vec::from_iter(
            it.workspace()
                .tools
                .skipped
                .boxes()
                .iter()
                .map(|&it| <[i64; 4]>::from(it)),
        )
    };
    session
        .wait_until(|it| boxes(it) == [[2, 2, 5, 6]])
        .click("Hide A");
    assert!(boxes(&session).is_empty());
}
