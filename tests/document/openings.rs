//! Openings and rooms, against a count of the cells' sides.

use rectunion::document::{
    Color, Document, Drawing, Layer, LayerStyle, LineKind, PagedDrawing, Schedule,
};
use rectunion::{Measure, Rect};

use super::rect;

const SIDE: i64 = 12;

/// The net figures, and the boundary in the openings.
fn counted(solid: &[Rect], holes: &[Rect], openings: &[Rect]) -> (Measure, u128) {
    let covers =
        |rects: &[Rect], part: Rect| rects.iter().any(|it| !it.is_empty() && it.contains(part));
    let is_in =
        |x, y| covers(solid, rect(x, y, x + 1, y + 1)) && !covers(holes, rect(x, y, x + 1, y + 1));
    let (mut area, mut perimeter, mut hidden) = (0, 0, 0);
    for (x, y) in (0..=SIDE).flat_map(|x| (0..=SIDE).map(move |y| (x, y))) {
        area += u128::from(is_in(x, y));
        for (beside, side) in [
            (is_in(x - 1, y), rect(x, y, x, y + 1)),
            (is_in(x, y - 1), rect(x, y, x + 1, y)),
        ] {
            if beside != is_in(x, y) {
                *(if covers(openings, side) {
                    &mut hidden
                } else {
                    &mut perimeter
                }) += 1;
            }
        }
    }
    (Measure::new(area, perimeter), hidden)
}

#[test]
fn openings_come_off_every_perimeter_as_counted() {
    let mut random = fastrand::Rng::with_seed(26);
    for round in 0..200 {
        let mut some = |most: usize| {
            let count = random.usize(1..=most);
            let mut one = |_| {
                let [x, y] = [0; 2].map(|_| random.i64(0..SIDE));
                rect(
                    x,
                    y,
                    (x + random.i64(0..6)).min(SIDE),
                    (y + random.i64(0..6)).min(SIDE),
                )
            };
            Vec::from_iter((0..count).map(&mut one))
        };
        let lists = [
            some(5),
            some(if round % 10 == 0 { 90 } else { 4 }),
            some(3),
            some(if round == 0 { 3_000 } else { 3 }),
        ];
        let mut layers = lists
            .clone()
            .map(|rects| Layer::new(LayerStyle::new("", Color::for_layer(0)), rects));
        layers[0]
            .rooms
            .extend((0..lists[0].len()).map(|at| (at, at as u32 % 2)));
        layers[2].style.cut_out = true;
        layers[3].style.opening = true;
        let drawing = Drawing::new(Default::default(), layers.into());
        let [first, second, holes, openings] = &lists;
        let expected = counted(&[&first[..], second].concat(), holes, openings);

        let schedule = Schedule::of(&drawing);
        assert_eq!(
            (schedule.net, schedule.openings),
            (expected.0, Some(expected.1))
        );
        let room = Vec::from_iter(first.iter().copied().step_by(2));
        assert_eq!(
            (schedule.rooms[0].measure, schedule.rooms[0].openings),
            counted(&room, holes, openings)
        );
        let lines = PagedDrawing::from(drawing.clone()).schedule();
        let subtotals = lines.iter().filter(|it| it.kind == LineKind::Subtotal);
        let subtotals = Vec::from_iter(
            subtotals.map(|it| (it.totals.area.to_u128().unwrap(), it.totals.perimeter)),
        );
        let of_layers = [first, second].map(|it| counted(it, holes, openings).0);
        assert_eq!(subtotals, of_layers.map(|it| (it.area(), it.perimeter())));

        let mut document = Document::from_drawing(drawing).unwrap();
        assert_eq!(document.measure().unwrap(), expected.0);
        let (door, place) = (document.scene().handles()[3][0], some(1)[0]);
        document.set(door, place).unwrap();
        let moved = [&[place], &openings[1..]].concat();
        assert_eq!(
            document.measure().unwrap(),
            counted(&[&first[..], second].concat(), holes, &moved).0
        );
    }
}

#[test]
fn a_room_is_a_group_and_its_name_only_a_label() {
    let mut document = Document::new().unwrap();
    let rects = [rect(0, 0, 4, 1), rect(0, 1, 1, 3), rect(9, 0, 11, 1)];
    let ids = document
        .insert_all(document.scene().top_layer(), rects)
        .unwrap();
    let rooms = |document: &Document| {
        let rooms = Schedule::of(&document.scene().to_drawing()).rooms;
        Vec::from_iter(
            rooms
                .into_iter()
                .map(|it| format!("{} {}", it.name, it.measure.area())),
        )
    };
    document.join_into_room([ids[0], ids[1]]).unwrap();
    document.rename(ids[1], "Closet").unwrap();
    document.rename(ids[2], "Closet").unwrap();
    assert_eq!(rooms(&document), ["Closet 6", "Closet 2"]);
    document.split_rooms([ids[0], ids[1]]).unwrap();
    assert_eq!(rooms(&document), ["Closet 4", "Closet 2", "Closet 2"]);
    document.undo().unwrap();
    document.rename(ids[0], "Hall").unwrap();
    assert_eq!(rooms(&document), ["Hall 6", "Closet 2"]);
    let drawing = document.scene().to_drawing();
    assert_eq!(
        Document::from_drawing(drawing.clone())
            .unwrap()
            .scene()
            .to_drawing(),
        drawing
    );
}
