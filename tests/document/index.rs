//! Picking, against a scan, while the index is rebuilt behind the edits.

use rectunion::document::{Color, Document, LayerStyle, Scene, Shape};
use rectunion::geometry::MAX_COORD;
use rectunion::{Rect, RectId};

use super::rect;

fn check(scene: &Scene, window: Rect) {
    let sorted = |shapes: Vec<&Shape>| {
        let mut ids: Vec<_> = shapes.into_iter().map(Shape::id).collect();
        ids.sort();
        ids
    };
    let scanned = scene.visible().filter(|shape| shape.rect().touches(window));
    assert_eq!(
        sorted(scene.touching(window).collect()),
        sorted(scanned.collect())
    );
}

#[test]
fn queries_match_a_scan_through_bulk_edits_and_undo() {
    // Near the limit, an `f64` cannot tell neighbouring coordinates apart.
    for origin in [0, MAX_COORD - 2_000] {
        let mut random = fastrand::Rng::with_seed(11);
        let mut shapes = random.fork();
        let mut any_rect = |size| {
            let [x, y] = [(); 2].map(|()| origin + shapes.i64(0..1_500));
            rect(x, y, x + shapes.i64(0..size), y + shapes.i64(0..size))
        };
        let mut document = Document::new().unwrap();
        let other = document
            .add_layer(LayerStyle::new("other", Color::for_layer(1)))
            .unwrap();
        document.begin_group();
        for round in 0..120 {
            let scene = document.scene().clone();
            let count = [1, 40, 1_200][random.usize(..3)];
            let some: Vec<RectId> = random.choose_multiple(scene.iter().map(Shape::id), count);
            let layer = scene.layers().nth(random.usize(..2)).unwrap().0;
            match random.u8(..8) {
                0 | 1 => drop(
                    document
                        .insert_all(layer, (0..count).map(|_| any_rect(40)))
                        .unwrap(),
                ),
                2 | 3 => document
                    .set_all(some.iter().map(|&id| (id, any_rect(40))))
                    .unwrap(),
                4 => document.remove(some.into_iter().step_by(2)).unwrap(),
                5 => document.move_to_layer(some, layer).unwrap(),
                6 => document
                    .show_layers(|layer| layer != other || round % 2 == 0)
                    .unwrap(),
                _ if scene.len() > 100 => assert!(document.undo().unwrap()),
                _ => {}
            }
            for size in [1, 400] {
                check(document.scene(), any_rect(size));
                check(&scene, any_rect(size));
            }
        }
        assert!(
            document.scene().len() > 2_000,
            "large enough to index in the background"
        );
    }
}

#[test]
fn picking_lists_upper_layers_first_and_then_the_latest() {
    let mut document = Document::new().unwrap();
    let lower = document.scene().top_layer();
    let upper = document
        .add_layer(LayerStyle::new("upper", Color::for_layer(1)))
        .unwrap();
    let [a, b, c] =
        [upper, lower, lower].map(|layer| document.insert(layer, rect(0, 0, 9, 9)).unwrap());
    let stack = |document: &Document| -> Vec<_> {
        document
            .scene()
            .pick(rect(5, 5, 5, 5))
            .into_iter()
            .map(Shape::id)
            .collect()
    };
    assert_eq!(stack(&document), [a, c, b]);
    document.bring_to_front([b]).unwrap();
    assert_eq!(stack(&document), [a, b, c]);
    document.reorder_layer(upper, 0).unwrap();
    document.send_to_back([b]).unwrap();
    assert_eq!(stack(&document), [c, b, a]);
    document.show_layers(|layer| layer == upper).unwrap();
    assert_eq!(stack(&document), [a]);
}
