//! Rooms by their corners, openings, and the typing that follows a drag.

use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;
use rectunion::canvas::Tool;
use rectunion::document::Schedule;

use super::rig::{Point, Rig};

const L_SHAPE: [Point; 6] = [
    [20, 20],
    [120, 21],
    [119, 60],
    [60, 61],
    [61, 100],
    [21, 100],
];

fn rig(rects: &[[i64; 4]], tool: Tool) -> Rig {
    let mut rig = Rig::new(rects);
    let canvas = &mut rig.host().canvas;
    canvas.set_tool(tool);
    let options = canvas.options_mut();
    (options.rooms, options.typing, options.take_off_tools) = (true, true, true);
    rig.step();
    rig
}

/// Sends each character as a keyboard does: its key, and then its text.
fn type_text<'a>(rig: &'a mut Rig, text: &str) -> &'a mut Rig {
    for letter in text.chars().map(String::from) {
        let key = |pressed| {
            let key = Key::from_name(&letter)?;
            Some(Event::Key {
                key,
                physical_key: None,
                pressed,
                repeat: false,
                modifiers: Modifiers::NONE,
            })
        };
        let events = key(true)
            .into_iter()
            .chain([Event::Text(letter.clone())])
            .chain(key(false));
        rig.harness.input_mut().events.extend(events);
        rig.step();
    }
    rig
}

fn write<'a>(rig: &'a mut Rig, text: &str) -> &'a mut Rig {
    type_text(rig, text).key(Modifiers::NONE, Key::Enter).step()
}

fn trace<'a>(rig: &'a mut Rig, corners: &[Point]) -> &'a mut Rig {
    corners.iter().fold(rig, |rig, &corner| rig.click(corner))
}

fn rooms(rig: &mut Rig) -> Vec<String> {
    let rooms = Schedule::of(&rig.host().document.scene().to_drawing()).rooms;
    rooms
        .iter()
        .map(|it| {
            format!(
                "{} {} {}",
                it.name,
                it.measure.area(),
                it.measure.perimeter()
            )
        })
        .collect()
}

#[test]
fn an_l_takes_six_clicks_and_its_name_and_is_then_one_thing() {
    let mut rig = rig(&[], Tool::Room);
    write(trace(&mut rig, &L_SHAPE), "Master closet");
    assert_eq!(rooms(&mut rig), ["Master closet 5600 360"]);

    rig.key(Modifiers::NONE, Key::Escape)
        .key(Modifiers::NONE, Key::Escape);
    rig.drag([30, 90], [40, 100]);
    assert_eq!(
        rig.host().canvas.selection().bounds(),
        Some(super::rig::rect([30, 30, 130, 110]))
    );
    write(rig.key(Modifiers::NONE, Key::F2).step(), "Hall");
    assert_eq!(rooms(&mut rig), ["Hall 5600 360"]);
    rig.key(Modifiers::COMMAND, Key::D);
    assert_eq!(rooms(&mut rig), ["Hall 5600 360"; 2]);
    rig.key(Modifiers::NONE, Key::Delete)
        .click([120, 40])
        .key(Modifiers::NONE, Key::Delete);
    assert!(rig.rects().is_empty());
}

#[test]
fn an_outline_closes_at_its_first_corner_and_can_be_taken_back() {
    let mut rig = rig(&[], Tool::Room);
    trace(&mut rig, &L_SHAPE[..3]).key(Modifiers::NONE, Key::Escape);
    assert!(!rig.host().canvas.is_tracing() && rig.host().canvas.tool() == Tool::Room);
    trace(&mut rig, &[[10, 10], [50, 10], [90, 90]]).key(Modifiers::NONE, Key::Backspace);
    write(trace(&mut rig, &[[50, 30], [10, 30], [11, 11]]), "201");
    write(trace(&mut rig, &[[100, 100], [150, 105]]), "201");
    assert_eq!(rooms(&mut rig), ["201 800 120", "201 250 110"]);
    rig.key(Modifiers::COMMAND, Key::Z)
        .key(Modifiers::COMMAND, Key::Z);
    assert_eq!(rooms(&mut rig), ["201 800 120"]);
}

#[test]
fn rectangles_are_joined_into_a_room_and_split_again() {
    let mut rig = rig(&[[10, 10, 50, 30], [10, 30, 30, 60]], Tool::Select);
    rig.click([40, 20])
        .key(Modifiers::COMMAND, Key::A)
        .key(Modifiers::COMMAND, Key::G);
    assert_eq!(rig.click([150, 120]).click([20, 50]).selected().len(), 2);
    rig.key(Modifiers::COMMAND | Modifiers::SHIFT, Key::G);
    assert_eq!(rig.click([150, 120]).click([40, 20]).selected().len(), 1);
}

#[test]
fn what_is_typed_after_a_drag_is_shown_as_it_is_read() {
    for (line, reading, room) in [
        ("Family room", "Name “Family room”", "Family room 1200 140"),
        ("Master", "Name “Master”", "Master 1200 140"),
        ("201 Master", "Name “201 Master”", "201 Master 1200 140"),
        (
            "101-A Box room",
            "Name “101-A Box room”",
            "101-A Box room 1200 140",
        ),
        (
            "40 x 20 In-law suite",
            "Size 40 × 20, name “In-law suite”",
            "In-law suite 800 120",
        ),
    ] {
        let mut rig = rig(&[], Tool::Rectangle);
        type_text(rig.drag([10, 10], [50, 40]), line).step();
        rig.harness.get_by_label(reading);
        rig.key(Modifiers::NONE, Key::Enter).step();
        assert_eq!(
            (rooms(&mut rig), rig.host().canvas.tool()),
            (vec![room.to_owned()], Tool::Rectangle)
        );
    }
}

#[test]
fn a_lone_letter_and_a_click_still_take_up_a_tool() {
    let mut rig = rig(&[], Tool::Rectangle);
    type_text(rig.drag([10, 10], [50, 40]), "v")
        .drag([20, 20], [30, 20])
        .step();
    assert_eq!(
        (rig.rects(), rooms(&mut rig)),
        (vec![[20, 10, 60, 40]], vec![" 1200 140".to_owned()])
    );
}

#[test]
fn a_new_rectangle_is_resized_by_its_sides_and_its_corners_start_the_next() {
    let mut rig = rig(&[], Tool::Rectangle);
    write(rig.drag([10, 10], [50, 40]).drag([50, 25], [70, 25]), "Den");
    rig.drag([70, 40], [90, 60]);
    assert_eq!(rig.rects(), [[10, 10, 70, 40], [70, 40, 90, 60]]);
    assert_eq!(rooms(&mut rig)[0], "Den 1800 180");
}

#[test]
fn the_first_typed_room_starts_at_the_origin() {
    let mut rig = rig(&[], Tool::Rectangle);
    write(write(rig.click([77, 55]), "40 x 30 A"), "20 x 30 A");
    assert_eq!(rig.rects(), [[0, 0, 40, 30], [40, 0, 60, 30]]);
    assert_eq!(rooms(&mut rig).len(), 2);
}

#[test]
fn an_opening_comes_off_the_perimeter_while_it_is_drawn() {
    let mut rig = rig(&[[0, 0, 120, 100]], Tool::Opening);
    rig.press([20, -5]).hover([50, 5]);
    rig.wait_until(|it| {
        it.harness
            .query_by_label("Net perimeter  ·  gross 440 410 (−30)")
            .is_some()
    });
    assert_eq!(
        rig.release().host().document.measure().unwrap(),
        rectunion::Measure::new(12_000, 410)
    );
}

#[test]
fn all_that_is_connected_agrees_with_a_look_at_each_pair() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..12 {
        let mut one = |_| {
            let [x, y] = [0; 2].map(|_| random.i64(0..45));
            [x, y, x + random.i64(1..5), y + random.i64(1..5)]
        };
        let rects = Vec::from_iter((0..220).map(&mut one));
        let joins = |a: [i64; 4], b: [i64; 4]| {
            let [x, y] = [0, 1].map(|it| a[it + 2].min(b[it + 2]) - a[it].max(b[it]));
            x >= 0 && y >= 0 && x + y > 0
        };
        let mut found = vec![0];
        while let Some(next) = (0..rects.len())
            .find(|it| !found.contains(it) && found.iter().any(|&at| joins(rects[at], rects[*it])))
        {
            found.push(next);
        }
        let mut rig = rig(&rects, Tool::Select);
        let mut expected = Vec::from_iter(found.iter().map(|&at| rig.ids[at]));
        rig.click([150, 120]);
        let host = rig.host();
        host.canvas.select(&host.document, [expected[0]]);
        expected.sort();
        assert_eq!(
            rig.key(Modifiers::COMMAND | Modifiers::SHIFT, Key::A)
                .selected(),
            expected
        );
    }
}
