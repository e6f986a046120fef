//! Small scenes that trip up naive methods, with answers from exact cell counting.

use rectunion::geometry::MAX_COORD as MAX;
use rectunion::{Grid, Measure, Rect, batch};

use super::outline::total;

/// `expected` is the area, the perimeter, and the numbers of polygons and holes.
fn check(corners: &[[i64; 4]], expected: (u128, u128, usize, usize)) {
    let rects: Vec<Rect> = corners.iter().map(|&c| c.try_into().unwrap()).collect();
    let measure = Measure::new(expected.0, expected.1);
    let polygons = batch::outline(&rects, u64::MAX).unwrap();
    let holes = polygons.iter().map(|polygon| polygon.holes().len()).sum();
    assert_eq!(
        (batch::measure(&rects), total(&polygons)),
        (measure, measure)
    );
    assert_eq!((polygons.len(), holes), (expected.2, expected.3));
}

#[test]
fn shared_edge() {
    let rects = [[0, 0, 3, 3], [-2, 0, 0, 1]];
    check(&rects, (11, 16, 1, 0));
}

#[test]
fn corner_contact() {
    let rects = [[0, 0, 1, 1], [1, 1, 2, 2]];
    check(&rects, (2, 8, 2, 0));
}

#[test]
fn hole_touches_outside() {
    let rects = [[0, 0, 3, 1], [0, 1, 1, 3], [2, 1, 3, 2], [1, 2, 2, 3]];
    check(&rects, (7, 16, 1, 1));
}

#[test]
fn diagonal_cuts_frame() {
    let rects = [
        [0, 0, 5, 1],
        [0, 4, 5, 5],
        [0, 1, 1, 4],
        [4, 1, 5, 4],
        [1, 1, 2, 2],
        [2, 2, 3, 3],
        [3, 3, 4, 4],
    ];
    check(&rects, (19, 36, 2, 1));
}

#[test]
fn ring_twice() {
    let rects = [
        [0, 0, 3, 1],
        [0, 2, 3, 3],
        [0, 0, 1, 3],
        [2, 0, 3, 3],
        [0, 0, 3, 1],
        [0, 2, 3, 3],
        [0, 0, 1, 3],
        [2, 0, 3, 3],
    ];
    check(&rects, (8, 16, 1, 1));
}

#[test]
fn island_in_hole() {
    let rects = [
        [0, 0, 7, 1],
        [0, 6, 7, 7],
        [0, 0, 1, 7],
        [6, 0, 7, 7],
        [3, 3, 4, 4],
    ];
    check(&rects, (25, 52, 2, 1));
}

#[test]
fn abutting_grid() {
    let rects = [
        [0, 0, 1, 1],
        [0, 1, 1, 2],
        [0, 2, 1, 3],
        [1, 0, 2, 1],
        [1, 1, 2, 2],
        [1, 2, 2, 3],
        [2, 0, 3, 1],
        [2, 1, 3, 2],
        [2, 2, 3, 3],
    ];
    check(&rects, (9, 12, 1, 0));
}

#[test]
fn halves_cover_whole() {
    let rects = [[0, 0, 2, 4], [2, 0, 4, 4], [1, 1, 3, 3]];
    check(&rects, (16, 16, 1, 0));
}

#[test]
fn wide_frame() {
    let rects = [
        [
            -2_000_000_000,
            -2_000_000_000,
            2_000_000_000,
            -1_999_999_999,
        ],
        [-2_000_000_000, 1_999_999_999, 2_000_000_000, 2_000_000_000],
        [
            -2_000_000_000,
            -2_000_000_000,
            -1_999_999_999,
            2_000_000_000,
        ],
        [1_999_999_999, -2_000_000_000, 2_000_000_000, 2_000_000_000],
    ];
    check(&rects, (15_999_999_996, 31_999_999_992, 1, 1));
}

#[test]
fn huge_coordinates() {
    let rects = [[-MAX, -MAX, MAX - 1, MAX - 3], [0, 0, MAX, MAX]];
    check(
        &rects,
        (
            21_267_647_932_558_653_957_237_540_927_630_737_408,
            18_446_744_073_709_551_616,
            1,
            0,
        ),
    );
}

#[test]
fn float_noise_leaves_no_gap() {
    let grid = Grid::new(12).unwrap();
    let rects = [
        grid.rect(0.0, 0.0, 0.3, 1.0),
        grid.rect(0.1 + 0.2, 0.0, 1.0, 1.0),
    ];
    let unit = 10_u128.pow(12);
    check(
        &rects.map(|rect| rect.unwrap().into()),
        (unit * unit, 4 * unit, 1, 0),
    );
}

#[test]
fn filling_the_holes_keeps_the_outer_ring() {
    let frame = [[0, 0, 3, 1], [0, 2, 3, 3], [0, 0, 1, 3], [2, 0, 3, 3]]
        .map(|c| Rect::try_from(c).unwrap());
    let polygon = batch::outline(&frame, 8).unwrap().remove(0);
    assert_eq!(
        polygon.holes()[0].vertices(),
        [[1, 1], [1, 2], [2, 2], [2, 1]]
    );
    assert_eq!(polygon.without_holes().measure(), Measure::new(9, 12));
}
