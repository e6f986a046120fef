//! Connected pieces and disjoint rectangles, against flood fills over cells.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use proptest::prelude::*;
use rectunion::batch::{self, Pair, Piece, Polygon};
use rectunion::geometry::MAX_COORD;
use rectunion::{Error, Measure, Op, Rect, RectUnion, Set, UnionPair};

use super::cells::Cells;
use super::outline::edge_count;
use super::strategies::{config, crowds, dealt, rect, region, scene, two_sets};
use crate::workloads;

const NO_LIMIT: u64 = u64::MAX;

type Cell = (isize, isize);
/// A piece's bounds, figures and holes.
type Row = (Rect, Measure, usize);

fn rows(pieces: Result<Vec<Piece>, Error>) -> Vec<Row> {
    let row = |piece: &Piece| (piece.bounds(), piece.measure(), piece.holes());
    pieces.unwrap().iter().map(row).collect()
}

/// The rectangle from one cell to another, both included.
fn span(cells: &Cells, low: Cell, high: Cell) -> Rect {
    let (x, y) = (|i| cells.xs[i as usize], |j| cells.ys[j as usize]);
    rect(x(low.0), y(low.1), x(high.0 + 1), y(high.1 + 1))
}

fn flood_filled(cells: &Cells) -> Vec<Row> {
    let only = |covered| Cells {
        xs: cells.xs.clone(),
        ys: cells.ys.clone(),
        covered,
    };
    let row = |piece: BTreeSet<Cell>| {
        let (columns, rows): (BTreeSet<_>, BTreeSet<_>) = piece.iter().copied().unzip();
        let ends = |all: BTreeSet<isize>| [*all.first().unwrap(), *all.last().unwrap()];
        let ([left, right], [bottom, top]) = (ends(columns), ends(rows));
        // With a margin, what the piece leaves free is the outside and the holes.
        let frame =
            (left - 1..=right + 1).flat_map(|i| (bottom - 1..=top + 1).map(move |j| (i, j)));
        let free = only(frame.filter(|cell| !piece.contains(cell)).collect());
        let bounds = span(cells, (left, bottom), (right, top));
        (bounds, only(piece).measure(), free.pieces().len() - 1)
    };
    let mut rows: Vec<Row> = cells.pieces().into_iter().map(row).collect();
    rows.sort_by_key(|(_, measure, _)| Reverse(measure.area()));
    rows
}

/// Each column's runs of cells, joined to the same runs of the next columns.
fn slabs(cells: &Cells) -> Vec<Rect> {
    let is_covered = |i, j| cells.covered.contains(&(i, j));
    let top_of_run_from = |i, j| {
        let run = (j..).take_while(|&j| is_covered(i, j));
        (!is_covered(i, j - 1)).then(|| run.last()).flatten()
    };
    let slab = |&(i, j): &Cell| {
        let top = top_of_run_from(i, j)?;
        let is_alike = |&i: &isize| top_of_run_from(i, j) == Some(top);
        let right = (i..).take_while(is_alike).last()?;
        (!is_alike(&(i - 1))).then(|| span(cells, (i, j), (right, top)))
    };
    cells.covered.iter().filter_map(slab).collect()
}

fn rows_of_polygons(polygons: &[Polygon]) -> Vec<Row> {
    let row = |polygon: &Polygon| {
        let corners = polygon.exterior().vertices().iter();
        let bounds = corners.map(|&[x, y]| rect(x, y, x, y)).reduce(Rect::hull);
        (bounds.unwrap(), polygon.measure(), polygon.holes().len())
    };
    let mut rows: Vec<Row> = polygons.iter().map(row).collect();
    rows.sort_by_key(|(_, measure, _)| Reverse(measure.area()));
    rows
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_region_matches_its_cells(rects in scene(), depth in prop_oneof![Just(1), 2..5_usize]) {
        let (region, cells) = (region(&rects, depth), Cells::new(&rects, depth, None));
        prop_assert_eq!(rows(region.pieces(NO_LIMIT)), flood_filled(&cells));
        prop_assert_eq!(region.disjoint(NO_LIMIT).unwrap(), slabs(&cells));
    }

    #[test]
    fn polygons_give_the_same(rects in scene(), depth in 1..3_usize) {
        let region = region(&rects, depth);
        let polygons = region.outline(NO_LIMIT).unwrap();
        prop_assert_eq!(rows(region.pieces(NO_LIMIT)), rows_of_polygons(&polygons));
        let mut rects: Vec<Rect> = polygons.iter().flat_map(Polygon::disjoint).collect();
        rects.sort();
        prop_assert!(rects.len() as u64 <= edge_count(&polygons) * 3 / 4);
        prop_assert_eq!(region.disjoint(NO_LIMIT).unwrap(), rects);
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn every_operation_matches_its_cells([a, b] in two_sets()) {
        let pair = Pair::new(&a, &b);
        for &op in Op::ALL {
            let cells = Cells::of_pair(&a, &b, op, None);
            prop_assert_eq!(rows(pair.pieces(op, NO_LIMIT)), flood_filled(&cells));
            prop_assert_eq!(pair.disjoint(op, NO_LIMIT).unwrap(), slabs(&cells));
        }
    }
}

/// A unit square for each `#`, with the first line at the bottom.
fn drawn(lines: &[&str]) -> Vec<Rect> {
    let mut squares = Vec::new();
    for (line, y) in lines.iter().zip(0..) {
        let marks = line.chars().zip(0..).filter(|&(mark, _)| mark == '#');
        squares.extend(marks.map(|(_, x)| rect(x, y, x + 1, y + 1)));
    }
    squares
}

#[test]
fn corners_part_pieces_and_close_holes() {
    let areas_and_holes = |lines: &[&str]| {
        let pieces = region(&drawn(lines), 1).pieces(NO_LIMIT).unwrap();
        Vec::from_iter(pieces.iter().map(|piece| (piece.area(), piece.holes())))
    };
    assert_eq!(areas_and_holes(&[".#.", "#.#", ".#."]), [(1, 0); 4]);
    assert_eq!(areas_and_holes(&["##.", "#.#", "###"]), [(7, 1)]);
    assert_eq!(areas_and_holes(&["##.", "#.#", ".##"]), [(3, 0); 2]);
    assert_eq!(
        areas_and_holes(&["####", "#.##", "##.#", "####"]),
        [(14, 2)]
    );
    let island = ["#####", "#...#", "#.#.#", "#...#", "#####"];
    assert_eq!(areas_and_holes(&island), [(16, 1), (1, 0)]);
}

#[test]
fn a_filled_block_is_one_rectangle() {
    let block = drawn(&["###", "###"]);
    assert_eq!(region(&block, 1).disjoint(4), Ok(vec![rect(0, 0, 3, 2)]));
    let plane = rect(-MAX_COORD, -MAX_COORD, MAX_COORD, MAX_COORD);
    assert_eq!(region(&[plane], 1).disjoint(4), Ok(vec![plane]));
    let whole = (plane, Measure::new(1 << 124, 1 << 64), 0);
    assert_eq!(rows(region(&[plane; 2], 2).pieces(4)), [whole]);
}

#[test]
fn columns_and_tiles_join_without_seams() {
    for ((name, rects), &op) in crowds().iter().zip(Op::ALL.iter().cycle()) {
        let (union, cells) = (region(rects, 1), Cells::new(rects, 1, None));
        assert_eq!(rows(union.pieces(NO_LIMIT)), flood_filled(&cells), "{name}");
        assert_eq!(union.disjoint(NO_LIMIT), Ok(slabs(&cells)), "{name}");
        let [a, b] = dealt(rects);
        let (pair, cells) = (Pair::new(&a, &b), Cells::of_pair(&a, &b, op, None));
        assert_eq!(
            rows(pair.pieces(op, NO_LIMIT)),
            flood_filled(&cells),
            "{name}"
        );
        assert_eq!(pair.disjoint(op, NO_LIMIT), Ok(slabs(&cells)), "{name}");
    }
}

#[test]
fn every_scene_agrees_with_its_outline() {
    for kind in workloads::SCENES {
        let is_quadratic = ["wires", "trellis"].contains(&kind);
        let rects = workloads::scene(kind, if is_quadratic { 300 } else { 3000 }, 3);
        for region in [1, 2].map(|depth| region(&rects, depth)) {
            let expected = rows_of_polygons(&region.outline(NO_LIMIT).unwrap());
            assert_eq!(rows(region.pieces(NO_LIMIT)), expected, "{kind}");
            let disjoint = region.disjoint(NO_LIMIT).unwrap();
            assert_eq!(batch::measure(&disjoint), region.measure(), "{kind}");
            let area: u128 = disjoint.iter().map(|rect| rect.area()).sum();
            assert_eq!(area, region.measure().area(), "{kind}");
        }
    }
}

#[test]
fn crossing_bars_are_refused_as_their_outline_is() {
    let rects = workloads::scene("trellis", 20_000, 1);
    let (union, limit) = (region(&rects, 1), batch::DEFAULT_MAX_EDGES);
    let refusal = union.outline(limit).unwrap_err();
    assert_eq!(union.pieces(limit), Err(refusal.clone()));
    assert_eq!(union.disjoint(limit), Err(refusal));

    let [a, b] = dealt(&rects);
    let pair = Pair::new(&a, &b);
    let refusal = pair.outline(Op::Xor, limit).unwrap_err();
    assert_eq!(pair.pieces(Op::Xor, limit), Err(refusal.clone()));
    assert_eq!(pair.disjoint(Op::Xor, limit), Err(refusal));
}

#[test]
fn a_union_and_its_snapshot_each_answer_for_their_own_rectangles() {
    let (left, right, bridge) = (rect(0, 0, 2, 2), rect(4, 0, 7, 2), rect(1, 0, 5, 2));
    let mut union = RectUnion::from_iter([left, right]);
    let id = union.insert(bridge);
    let joined = union.snapshot();
    union.detach(id).unwrap();

    let alone = |rect| (rect, batch::measure(&[rect]), 0);
    assert_eq!(union.disjoint(NO_LIMIT), Ok(vec![left, right]));
    assert_eq!(rows(union.pieces(NO_LIMIT)), [right, left].map(alone));
    assert_eq!(joined.disjoint(NO_LIMIT), Ok(vec![left.hull(right)]));
    assert_eq!(rows(joined.pieces(NO_LIMIT)), [alone(left.hull(right))]);
    assert!(matches!(union.pieces(7), Err(Error::TooManyEdges { .. })));
}

#[test]
fn a_live_pair_keeps_its_sets_apart() {
    let [a, b] = dealt(&workloads::scene("dense", 40, 2));
    let mut live = UnionPair::new();
    live.extend(a.iter().map(|&rect| (Set::A, rect)));
    live.extend(b.iter().map(|&rect| (Set::B, rect)));
    for &op in Op::ALL {
        let cells = Cells::of_pair(&a, &b, op, None);
        assert_eq!(rows(live.pieces(op, NO_LIMIT)), flood_filled(&cells));
        assert_eq!(live.disjoint(op, NO_LIMIT), Ok(slabs(&cells)));
    }
}
