//! Outlines: the right cells, valid rings, a fixed order, and the limit on edges.

use std::collections::BTreeSet;

use proptest::prelude::*;
use rectunion::batch::{self, Polygon, Ring};
use rectunion::{Error, Measure};

use super::cells::Cells;
use super::strategies::{config, crowds, rect, region, scene};
use crate::workloads;

pub fn total(polygons: &[Polygon]) -> Measure {
    let sum = |figure: fn(Measure) -> u128| polygons.iter().map(Polygon::measure).map(figure).sum();
    Measure::new(sum(Measure::area), sum(Measure::perimeter))
}

pub fn edge_count(polygons: &[Polygon]) -> u64 {
    polygons
        .iter()
        .flat_map(Polygon::rings)
        .map(|ring| ring.vertices().len() as u64)
        .sum()
}

/// Checks that the ring turns at every vertex and visits no point twice. Gives the cells inside it
/// and how often it winds about them.
fn enclosed(ring: &Ring, cells: &Cells) -> (BTreeSet<(isize, isize)>, i32) {
    let at = |cuts: &[i64], value| cuts.binary_search(value).unwrap() as isize;
    let corners: Vec<_> = ring
        .vertices()
        .iter()
        .map(|[x, y]| (at(&cells.xs, x), at(&cells.ys, y)))
        .collect();
    assert_eq!(corners.iter().min(), corners.first());
    let (mut visited, mut inside, mut turns) = (BTreeSet::new(), BTreeSet::new(), 0);
    for index in 0..corners.len() {
        let [mut from, to, after] = [0, 1, 2].map(|ahead| corners[(index + ahead) % corners.len()]);
        let step = ((to.0 - from.0).signum(), (to.1 - from.1).signum());
        let turn = step.0 * (after.1 - to.1).signum() - step.1 * (after.0 - to.0).signum();
        assert!(
            step.0 * step.1 == 0 && turn != 0,
            "{ring:?} has a slanted or straight corner"
        );
        turns += turn as i32;
        while from != to {
            assert!(visited.insert(from), "{ring:?} touches itself");
            if step.1 != 0 {
                for cell in (0..from.0).map(|i| (i, from.1.min(from.1 + step.1))) {
                    if !inside.remove(&cell) {
                        inside.insert(cell);
                    }
                }
            }
            from = (from.0 + step.0, from.1 + step.1);
        }
    }
    (inside, turns / 4)
}

pub fn check(polygons: &[Polygon], cells: &Cells) {
    let pieces = cells.pieces();
    assert_eq!(polygons.len(), pieces.len());
    for (polygon, piece) in polygons.iter().zip(pieces) {
        let (mut inside, winding) = enclosed(polygon.exterior(), cells);
        assert_eq!(winding, 1);
        for hole in polygon.holes() {
            let (cut_out, winding) = enclosed(hole, cells);
            assert_eq!(winding, -1);
            assert!(
                cut_out.iter().all(|cell| inside.remove(cell)),
                "{hole:?} sticks out"
            );
        }
        assert_eq!(inside, piece);
        assert!(polygon.holes().is_sorted_by_key(|hole| hole.vertices()[0]));
    }
    assert_eq!(total(polygons), cells.measure());
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn polygons_are_the_connected_pieces(mut rects in scene(), depth in prop_oneof![Just(1), 2..5_usize]) {
        let polygons = region(&rects, depth).outline(u64::MAX).unwrap();
        check(&polygons, &Cells::new(&rects, depth, None));
        rects.reverse();
        prop_assert_eq!(region(&rects, depth).outline(u64::MAX).unwrap(), polygons);
    }

    #[test]
    fn a_refusal_has_the_exact_count(rects in scene(), depth in 1..4_usize, share in 0..4_u64) {
        let polygons = region(&rects, depth).outline(u64::MAX).unwrap();
        let count = edge_count(&polygons);
        prop_assert_eq!(region(&rects, depth).outline(count), Ok(polygons));
        if count > 0 {
            let allowed = (count - 1) * share / 3;
            prop_assert_eq!(refusal(region(&rects, depth).outline(allowed)), (count, allowed));
        }
    }
}

pub fn refusal(result: Result<Vec<Polygon>, Error>) -> (u64, u64) {
    match result {
        Err(Error::TooManyEdges { edges, limit, .. }) => (edges, limit),
        other => panic!("not refused: {other:?}"),
    }
}

#[test]
fn columns_join_without_seams() {
    for (index, (_, rects)) in crowds().iter().enumerate() {
        let depth = 1 + index % 3 / 2;
        check(
            &region(rects, depth).outline(u64::MAX).unwrap(),
            &Cells::new(rects, depth, None),
        );
    }
}

#[test]
fn rings_add_up_on_every_scene() {
    for kind in workloads::SCENES {
        let n = if ["wires", "trellis"].contains(&kind) {
            400
        } else {
            5000
        };
        let rects = workloads::scene(kind, n, 3);
        for depth in [1, 2, 40] {
            let region = region(&rects, depth);
            let polygons = region.outline(u64::MAX).unwrap();
            assert_eq!(total(&polygons), region.measure(), "{kind}, depth {depth}");
            if !polygons.is_empty() {
                assert_eq!(
                    refusal(region.outline(0)).0,
                    edge_count(&polygons),
                    "{kind}, depth {depth}"
                );
            }
        }
    }
}

#[test]
fn a_huge_outline_is_counted_without_being_listed() {
    let bars = 10_000_u64;
    let rects = workloads::scene("trellis", 2 * bars as usize, 1);
    let limit = batch::DEFAULT_MAX_EDGES;
    assert_eq!(
        refusal(region(&rects, 2).outline(limit)),
        (4 * bars * bars, limit)
    );
    // The holes, the bar ends that stick out on two sides, and the L of the first two bars.
    let edges = 4 * (bars - 1) * (bars - 1) + 2 * 4 * (bars - 1) + 6;
    assert_eq!(refusal(batch::outline(&rects, limit)), (edges, limit));
}

#[test]
fn a_hole_finds_its_polygon_across_many_lines() {
    let mut rects = vec![
        rect(0, 0, 3, 50_000),
        rect(0, 0, 1, 50_002),
        rect(2, 0, 3, 50_002),
        rect(0, 50_001, 3, 50_002),
    ];
    rects.extend((0..10_000).map(|i| rect(-5, 4 * i - 100, -4, 4 * i - 99)));
    let polygons = batch::outline(&rects, u64::MAX).unwrap();
    let holes: Vec<usize> = polygons
        .iter()
        .map(|polygon| polygon.holes().len())
        .collect();
    assert_eq!(holes, [vec![0; 10_000], vec![1]].concat());
}
