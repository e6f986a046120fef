//! Two sets: the figures, windows and outlines of every operation.

use proptest::prelude::*;
use rectunion::batch::{self, Pair, Region};
use rectunion::geometry::MAX_COORD;
use rectunion::{Measure, Op, Rect};

use super::cells::Cells;
use super::outline::{check, edge_count, refusal, total};
use super::strategies::{config, crowds, dealt, rect, two_sets, window};
use crate::workloads;

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_operation_matches_cell_counting([a, b] in two_sets(), window in window()) {
        let pair = Pair::new(&a, &b);
        for &op in Op::ALL {
            let cells = Cells::of_pair(&a, &b, op, Some(window));
            prop_assert_eq!(pair.measure(op), cells.measure());
            prop_assert_eq!(pair.measure_in(op, window), cells.measure_in(window));
        }
    }

    #[test]
    fn polygons_are_the_connected_pieces([a, b] in two_sets(), share in 0..4_u64) {
        let pair = Pair::new(&a, &b);
        for &op in Op::ALL {
            let polygons = pair.outline(op, u64::MAX).unwrap();
            check(&polygons, &Cells::of_pair(&a, &b, op, None));
            let count = edge_count(&polygons);
            prop_assert_eq!(pair.outline(op, count), Ok(polygons));
            if count > 0 {
                let allowed = (count - 1) * share / 3;
                prop_assert_eq!(refusal(pair.outline(op, allowed)), (count, allowed));
            }
        }
    }
}

#[test]
fn tiles_add_up_and_join_without_seams() {
    for ((name, rects), &outlined) in crowds().iter().zip(Op::ALL.iter().cycle()) {
        let [a, b] = dealt(rects);
        let pair = Pair::new(&a, &b);
        let window = rects[10].hull(rects[11]).hull(rects[12]);
        for &op in Op::ALL {
            let cells = Cells::of_pair(&a, &b, op, Some(window));
            assert_eq!(pair.measure(op), cells.measure(), "{name}, {op:?}");
            assert_eq!(
                pair.measure_in(op, window),
                cells.measure_in(window),
                "{name}, {op:?}"
            );
        }
        let polygons = pair.outline(outlined, u64::MAX).unwrap();
        check(&polygons, &Cells::of_pair(&a, &b, outlined, None));
    }
}

#[test]
fn rings_add_up_on_every_scene() {
    for kind in workloads::SCENES {
        let n = if ["wires", "trellis"].contains(&kind) {
            600
        } else {
            5000
        };
        let rects = workloads::scene(kind, n, 3);
        let [a, b] = dealt(&rects);
        let pair = Pair::new(&a, &b);
        for (op, rects) in [(Op::A, &a), (Op::B, &b), (Op::Or, &rects)] {
            assert_eq!(
                pair.outline(op, u64::MAX),
                batch::outline(rects, u64::MAX),
                "{kind}"
            );
        }
        for &op in Op::ALL {
            let polygons = pair.outline(op, u64::MAX).unwrap();
            assert_eq!(total(&polygons), pair.measure(op), "{kind}, {op:?}");
        }
    }
}

#[test]
fn bars_at_the_ends_of_the_range_overflow_no_sum() {
    let bar = |at| rect(at, -MAX_COORD, at + 1, MAX_COORD);
    let a: Vec<_> = (0..17).map(|i| bar(2 * i - MAX_COORD)).collect();
    let length = 2 * MAX_COORD as u128;
    assert_eq!(
        Pair::new(&a, &[bar(MAX_COORD - 1)]).measure(Op::Xor),
        Measure::new(18 * length, 18 * 2 * (length + 1))
    );
}

#[test]
fn results_have_no_part_of_zero_width() {
    let [left, right] = [[rect(0, 0, 2, 2)], [rect(2, 0, 4, 2)]];
    assert_eq!(Pair::new(&left, &right).measure(Op::And), Measure::ZERO);
    assert_eq!(
        Pair::new(&left, &right).measure(Op::Xor),
        Measure::new(8, 12)
    );
    assert_eq!(Pair::new(&left, &left).measure(Op::AMinusB), Measure::ZERO);
    assert_eq!(Pair::new(&left, &right).outline(Op::And, 0), Ok(vec![]));
}

#[test]
fn intersection_over_union_needs_some_area() {
    let square = [rect(0, 0, 2, 2)];
    assert_eq!(
        Pair::new(&square, &[rect(1, 0, 4, 2)]).census().iou(),
        Some(0.25)
    );
    assert_eq!(Pair::new(&square, &[]).census().iou(), Some(0.0));
    assert_eq!(Pair::new(&[], &[rect(1, 0, 1, 2)]).census().iou(), None);
}

#[test]
fn a_huge_outline_is_counted_without_being_listed() {
    let bars = 10_000_u64;
    let trellis = workloads::scene("trellis", 2 * bars as usize, 1);
    let is_upright = |bar: &Rect| bar.y1() - bar.y0() > bar.x1() - bar.x0();
    let (a, b): (Vec<Rect>, Vec<Rect>) = trellis.into_iter().partition(is_upright);
    let limit = batch::DEFAULT_MAX_EDGES;
    assert_eq!(
        refusal(Pair::new(&a, &b).outline(Op::And, limit)),
        (4 * bars * bars, limit)
    );
}

#[test]
fn layers_are_taken_as_one_slice() {
    for (name, rects) in crowds() {
        let window = rects[10].hull(rects[11]);
        for rects in [&rects[..], &rects[..40]] {
            let [a, b] = dealt(rects);
            let layers = [&a[..7], &[], &a[7..]];
            let joined = Region::of_layers(&layers);
            assert_eq!(joined.measure(), batch::measure(&a), "{name}");
            assert_eq!(
                joined.measure_in(window),
                Region::new(&a).measure_in(window),
                "{name}"
            );
            assert_eq!(
                joined.outline(u64::MAX),
                batch::outline(&a, u64::MAX),
                "{name}"
            );
            let census = Pair::of_layers(&layers, &[&b]).census();
            assert_eq!(census, Pair::new(&a, &b).census(), "{name}");
        }
    }
}
