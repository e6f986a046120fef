//! Random sessions in which every figure on show is checked against counting cells.

use egui::{Key, Modifiers};
use fastrand::Rng;
use rectunion::document::{Color, Figures, LayerStyle, Shape};
use rectunion::{Measure, RectId, Set};

use super::rig::{Host, Point, Rig, rect};
use crate::counted::{assert_figures_of, counted};

fn random_point(rng: &mut Rng) -> Point {
    [rng.i64(5..195), rng.i64(5..130)]
}

fn random_box(rng: &mut Rng) -> [i64; 4] {
    let [x, y] = random_point(rng);
    [x, y, x + rng.i64(1..3), y + rng.i64(1..3)]
}

fn session(rng: &mut Rng, count: usize) -> Rig {
    let boxes: Vec<_> = (0..count).map(|_| random_box(rng)).collect();
    let mut rig = Rig::new(&boxes);
    for (at, ids) in rig.ids.clone().chunks(count / 3).enumerate().skip(1) {
        let document = &mut rig.host().document;
        let layer = (document.add_layer(LayerStyle::new("more", Color::for_layer(at)))).unwrap();
        document.move_to_layer(ids.iter().copied(), layer).unwrap();
    }
    rig
}

/// The figures and the selection's, once all are current.
fn shown(rig: &mut Rig) -> (Figures, Measure) {
    loop {
        let ctx = rig.settle().harness.ctx.clone();
        let Host {
            document, canvas, ..
        } = rig.host();
        let figures = canvas.figures(document).unwrap();
        let selected = canvas.selection_figure(&ctx, document).unwrap();
        if figures.is_current() && selected.is_current() {
            return (figures, selected.measure().unwrap());
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}

#[track_caller]
fn assert_shown(rig: &mut Rig, (figures, selected): (Figures, Measure)) {
    let ids = rig.selected();
    assert_figures_of(&rig.host().document, &figures);
    let scene = rig.host().document.scene();
    assert_eq!(
        selected,
        counted(ids.iter().map(|&id| scene.get(id).unwrap().rect()))
    );
}

fn host_edits(rig: &mut Rig, rng: &mut Rng) {
    let document = &mut rig.host().document;
    let scene = document.scene().clone();
    let ids: Vec<RectId> = scene
        .iter()
        .step_by(rng.usize(2..500))
        .map(Shape::id)
        .collect();
    match rng.u8(..6) {
        4 => {
            let (layer, style) = rng.choice(scene.layers()).unwrap();
            let mut style = style.clone();
            style.cut_out = !style.cut_out;
            document.set_layer(layer, style)
        }
        5 => {
            let sets = scene
                .layers()
                .map(|(layer, _)| (layer, rng.choice(Set::BOTH).unwrap()));
            document.watch_groups(Some(sets.collect()));
            Ok(())
        }
        0 => document.show_layers(|_| rng.u8(..4) > 0),
        1 => document.remove(ids.into_iter().take(300)),
        2 => document
            .insert(scene.top_layer(), rect([20, 20, 90, 70]))
            .map(drop),
        _ => document.move_to_layer(ids, rng.choice(scene.layers()).unwrap().0),
    }
    .unwrap();
}

/// What shows in the middle of a drag must be what dropping there gives.
fn drag(rig: &mut Rig, rng: &mut Rng) {
    let Some(bounds) = rig.host().canvas.selection().bounds() else {
        return;
    };
    let middle = [
        bounds.x0().midpoint(bounds.x1()),
        bounds.y0().midpoint(bounds.y1()),
    ];
    let from = if rng.u8(..3) == 0 {
        [bounds.x1(), middle[1]]
    } else {
        middle
    };
    let copies = from == middle && rng.u8(..5) == 0;
    rig.hold(if copies {
        Modifiers::ALT
    } else {
        Modifiers::NONE
    });
    rig.press(from).hover([from[0] + 4, from[1] - 3]);
    if rng.bool() {
        shown(rig);
        host_edits(rig, rng);
    }
    rig.hover([from[0] + rng.i64(-15..15), from[1] + rng.i64(-15..15)]);
    let is_dragging = rig.host().canvas.is_dragging();
    let during = shown(rig);
    rig.release().hold(Modifiers::NONE).settle();
    if is_dragging {
        assert_shown(rig, during);
    }
}

#[test]
fn every_figure_on_show_matches_counting_through_random_sessions() {
    // Edited in each frame, forecast until the drop, and dropped in the background.
    for (seed, count) in (0..).zip([60, 60, 3_000, 3_000, 3_000, 15_000, 15_000]) {
        let rng = &mut Rng::with_seed(seed);
        let mut rig = session(rng, count);
        for _ in 0..30 {
            match rng.u8(..12) {
                0 | 1 => _ = rig.click([0, 0]).key(Modifiers::COMMAND, Key::A),
                2 | 3 => {
                    _ = rig
                        .key(Modifiers::NONE, Key::Escape)
                        .drag([0, 0], random_point(rng))
                }
                4..8 => drag(&mut rig, rng),
                8 => _ = rig.key(Modifiers::SHIFT, Key::ArrowLeft),
                9 => {
                    _ = rig
                        .key(Modifiers::NONE, Key::Delete)
                        .key(Modifiers::COMMAND, Key::Z)
                }
                10 => _ = rig.key(Modifiers::COMMAND, Key::Z),
                _ => host_edits(&mut rig, rng),
            }
            let figures = shown(&mut rig);
            assert_shown(&mut rig, figures);
        }
    }
}

#[test]
fn a_shape_that_the_host_moves_during_a_bulk_drag_is_forecast_where_it_will_land() {
    let rng = &mut Rng::with_seed(1);
    let mut rig = session(rng, 3_000);
    rig.click([0, 0]).key(Modifiers::COMMAND, Key::A);
    rig.press([100, 70]).hover([110, 75]);
    shown(&mut rig);
    let id = rig.ids[0];
    rig.host().document.set(id, rect([0, 0, 90, 90])).unwrap();
    let (figures, _) = shown(&mut rig);
    assert_figures_of(&rig.release().settle().host().document, &figures);
}

#[test]
fn a_bulk_drag_across_the_whole_range_of_coordinates_is_forecast_exactly() {
    const END: i64 = rectunion::geometry::MAX_COORD;
    let bars = (0..1_200).map(|at| {
        [
            -END + at * (END / 600),
            -END,
            -END + at * (END / 600) + END / 900,
            0,
        ]
    });
    let mut rig = Rig::new(
        &[[-END, -END / 2, END, END]]
            .into_iter()
            .chain(bars)
            .collect::<Vec<_>>(),
    );
    let ids = rig.ids[1..].to_vec();
    let Host {
        document, canvas, ..
    } = rig.host();
    canvas.select(document, ids);
    canvas.look_at(rect([-END, -END, END, END]));
    rig.step().press([0, -END / 2]).hover([END / 9, END / 3]);
    let (figures, _) = shown(&mut rig);
    let dropped: Vec<_> = rig
        .release()
        .settle()
        .rects()
        .into_iter()
        .map(rect)
        .collect();
    assert!(dropped[1].y0() > -END);
    assert_eq!(
        figures.visible().measure(),
        Some(rectunion::batch::measure(&dropped))
    );
}
