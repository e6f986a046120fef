//! Every figure through edits of every size, and so through each way of keeping it.

use std::time::Duration;

use fastrand::Rng;
use rectunion::document::{Color, Document, Drawing, Layer, LayerStyle, Settings, Shape};
use rectunion::{Rect, Set};

use super::rect;
use crate::counted::{assert_figures_of, counted, visible};

fn random_rect(rng: &mut Rng) -> Rect {
    let [x, y] = [(); 2].map(|()| rng.i64(-110..110));
    rect(x, y, x + rng.i64(0..3), y + rng.i64(0..3))
}

/// Enough in each layer that a scattered edit has too many neighbours to sweep.
fn crowded(rng: &mut Rng) -> Document {
    let layers = (0..3).map(|at| {
        let rects = (0..7_000).map(|_| random_rect(rng)).collect();
        Layer::new(LayerStyle::new("layer", Color::for_layer(at)), rects)
    });
    Document::from_drawing(Drawing::new(Settings::default(), layers.collect())).unwrap()
}

fn edit_at_random(document: &mut Document, rng: &mut Rng) {
    let scene = document.scene().clone();
    let layer = rng.choice(scene.layers()).unwrap().0;
    let mut shapes: Vec<_> = match rng.u8(..6) {
        0 => scene.iter().collect(),
        1 => scene.on_layer(layer).collect(),
        2 => scene.touching(random_rect(rng)).collect(),
        3 => scene.touching(rect(0, 0, 40, 40)).collect(),
        _ => scene.iter().step_by(rng.usize(100..10_000)).collect(),
    };
    rng.shuffle(&mut shapes);
    let ids = shapes.iter().map(|shape| shape.id());
    match rng.u8(..12) {
        0..3 => {
            let [dx, dy] = [(); 2].map(|()| rng.i64(-3..4));
            let moved = |it: &&Shape| (it.id(), it.rect().translated(dx, dy).unwrap());
            document.set_all(shapes.iter().map(moved))
        }
        3 => document.set_all(ids.map(|id| (id, random_rect(rng)))),
        4 => document.remove(ids.step_by(2)),
        5 => (document.insert_all(layer, ids.step_by(2).map(|_| random_rect(rng)))).map(drop),
        6 => document.move_to_layer(ids.step_by(3), layer),
        7 | 8 => document.show_layers(|_| rng.u8(..3) > 0),
        9 | 10 => document.undo().map(drop),
        _ => document.redo().map(drop),
    }
    .unwrap();
}

/// Changes what is a cut-out, or what is watched.
fn switch_at_random(document: &mut Document, rng: &mut Rng) {
    let scene = document.scene().clone();
    match rng.u8(..8) {
        0 | 1 => {
            let (layer, style) = rng.choice(scene.layers()).unwrap();
            let mut style = style.clone();
            style.cut_out = rng.u8(..3) == 0;
            document.set_layer(layer, style).unwrap();
        }
        2 | 3 => document.watch_window(Some(random_rect(rng).hull(random_rect(rng)))),
        4 => {
            let sets = scene
                .layers()
                .map(|(layer, _)| (layer, rng.choice(Set::BOTH).unwrap()));
            document.watch_groups(Some(sets.collect()));
        }
        _ => {}
    }
}

#[test]
fn every_figure_matches_counting_through_random_edits_undo_and_layer_switches() {
    for seed in 0..10 {
        let rng = &mut Rng::with_seed(seed);
        let mut document = crowded(rng);
        for step in 0..50 {
            // The worker then finds several edits in one difference.
            for _ in 0..rng.u8(1..4) {
                edit_at_random(&mut document, rng);
            }
            if seed >= 4 {
                switch_at_random(&mut document, rng);
            }
            let scene = document.scene();
            assert_figures_of(&document, &document.figures(Duration::MAX).unwrap());
            assert_eq!(
                scene.visible_bounds(),
                scene.visible().map(Shape::rect).reduce(Rect::hull)
            );
            let window = random_rect(rng).hull(random_rect(rng));
            let scanned = scene.visible().filter(|it| it.rect().touches(window));
            assert_eq!(scene.touching(window).count(), scanned.count());
            // Asking for the union changes how the figures are kept.
            if seed % 2 == 1 && step > 10 {
                let reading = document.reading(Duration::MAX).unwrap();
                let union = reading.union();
                let solid = || visible(scene, false);
                assert_eq!(union.measure(), counted(solid().map(Shape::rect)));
                assert_eq!(union.len(), solid().count());
                assert!(solid().all(|it| union.get(it.id()) == Some(it.rect())));
            }
        }
    }
}

#[test]
fn a_blocked_waker_holds_up_neither_edits_nor_figures() {
    let mut document = Document::new().unwrap();
    let (_release, blocked) = crossbeam_channel::bounded::<()>(0);
    document.set_waker(move || _ = blocked.recv());
    let id = document
        .insert(document.scene().top_layer(), rect(0, 0, 1, 1))
        .unwrap();
    for width in 2..3_000 {
        document.set(id, rect(0, 0, width, 1)).unwrap();
    }
    assert_eq!(document.measure().unwrap().area(), 2_999);
    assert!(document.reading(Duration::ZERO).unwrap().is_current());
}
