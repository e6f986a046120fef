//! Cutting rectangles into pieces, and the schedule, against counting cells.

use fastrand::Rng;
use rectunion::Rect;
use rectunion::document::{Color, Drawing, Layer, LayerStyle, Schedule};

use super::rect;
use crate::counted::{Cells, cells, measure_of};

fn random_drawing(rng: &mut Rng) -> Drawing {
    let layers = (0..4).map(|at| {
        let most = [6, 150][rng.usize(..2)];
        let rects = (0..rng.usize(..most)).map(|_| {
            let [x, y] = [(); 2].map(|()| rng.i64(0..40));
            rect(x, y, x + rng.i64(0..9), y + rng.i64(0..9))
        });
        let mut layer = Layer::new(
            LayerStyle::new("layer", Color::for_layer(at)),
            rects.collect(),
        );
        layer.style.cut_out = rng.u8(..3) == 0;
        let named = (0..layer.rects.len())
            .filter_map(|at| Some((at, rng.choice(["a", "b"]).filter(|_| at % 4 == 0)?.into())));
        layer.names = named.collect();
        layer
    });
    Drawing::new(Default::default(), layers.collect())
}

fn cells_of(drawing: &Drawing, cut_out: bool) -> Cells {
    let layers = drawing
        .layers
        .iter()
        .filter(|it| it.style.cut_out == cut_out);
    cells(layers.flat_map(|layer| layer.rects.iter().copied()))
}

fn named<'a>(layer: &'a Layer, name: &'a str) -> impl Iterator<Item = Rect> + 'a {
    let has_it = move |at: &usize| layer.names.get(at).map_or("", String::as_str) == name;
    (0..layer.rects.len())
        .filter(has_it)
        .map(|at| layer.rects[at])
}

#[test]
fn pieces_cover_what_is_left_of_each_rectangle_once_and_keep_its_name() {
    for seed in 0..200 {
        let drawing = random_drawing(&mut Rng::with_seed(seed));
        let holes = cells_of(&drawing, true);
        let cut = drawing.with_cut_outs_applied().unwrap();
        let solid: Vec<_> = drawing
            .layers
            .iter()
            .filter(|it| !it.style.cut_out)
            .collect();
        assert_eq!(cut.layers.len(), solid.len());
        for (before, after) in solid.into_iter().zip(&cut.layers) {
            for name in ["", "a", "b"] {
                assert_eq!(
                    cells(named(after, name)),
                    &cells(named(before, name)) - &holes
                );
                let left = named(before, name).map(|it| (&cells([it]) - &holes).len() as u128);
                assert_eq!(named(after, name).map(Rect::area).sum::<u128>(), left.sum());
            }
        }
        let area: u128 = drawing
            .outline(u64::MAX)
            .unwrap()
            .iter()
            .map(|it| it.measure().area())
            .sum();
        assert_eq!(area, cells(cut.rects()).len() as u128);
    }
}

#[test]
fn the_schedule_has_the_net_figures_of_each_name_in_each_layer() {
    for seed in 0..200 {
        let drawing = random_drawing(&mut Rng::with_seed(seed));
        let holes = cells_of(&drawing, true);
        let schedule = Schedule::of(&drawing);
        for room in &schedule.rooms {
            let layer = &drawing.layers[room.layer];
            let own = cells(named(layer, &room.name));
            let net = if layer.style.cut_out {
                own
            } else {
                &own - &holes
            };
            assert_eq!(room.measure, measure_of(&net));
            assert_eq!(room.rects, named(layer, &room.name).count());
            assert_eq!(
                Some(room.bounds),
                named(layer, &room.name).reduce(Rect::hull)
            );
        }
        let gross = cells_of(&drawing, false);
        assert_eq!(schedule.rects, drawing.rects().count());
        assert_eq!(schedule.net, measure_of(&(&gross - &holes)));
        assert_eq!(schedule.gross.unwrap_or(schedule.net), measure_of(&gross));
    }
}
