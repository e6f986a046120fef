//! Seeded inputs on small grids, where ties abound, and at the coordinate limits.

use std::num::NonZeroUsize;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rectunion::Rect;
use rectunion::batch::Region;
use rectunion::geometry::MAX_COORD;

pub fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn region(rects: &[Rect], depth: usize) -> Region<'_> {
    Region::new(rects).at_depth(NonZeroUsize::new(depth).unwrap())
}

pub fn rect(x0: i64, y0: i64, x1: i64, y1: i64) -> Rect {
    Rect::new(x0, y0, x1, y1).unwrap()
}

/// The ends of the range, and both sides of the largest width that fits 32 bits.
pub fn extreme() -> BoxedStrategy<i64> {
    let wide = i64::from(i32::MAX);
    let values = vec![
        -MAX_COORD,
        1 - MAX_COORD,
        -1,
        0,
        1,
        wide,
        wide + 1,
        MAX_COORD - 1,
        MAX_COORD,
    ];
    prop::sample::select(values).boxed()
}

pub fn rects_over(coord: BoxedStrategy<i64>) -> impl Strategy<Value = Rect> {
    prop::array::uniform4(coord).prop_map(|corners| Rect::try_from(corners).unwrap())
}

/// Rectangles at most `size` across, which make many corner contacts and holes.
pub fn specks(grid: i64, size: i64) -> impl Strategy<Value = Rect> {
    (0..grid, 0..grid, 1..=size, 1..=size).prop_map(|(x, y, w, h)| rect(x, y, x + w, y + h))
}

/// A thin bar from limit to limit, close to one of them. Many such make the largest sums.
fn far_bar() -> impl Strategy<Value = Rect> {
    let place = prop_oneof![9 => 0..60_i64, 1 => MAX_COORD - 2..MAX_COORD];
    (place, prop::bool::weighted(0.9)).prop_map(|(place, is_upright)| {
        let at = 2 * place - MAX_COORD;
        match is_upright {
            true => rect(at, -MAX_COORD, at + 1, MAX_COORD),
            false => rect(-MAX_COORD, at, MAX_COORD, at + 1),
        }
    })
}

pub fn scene() -> impl Strategy<Value = Vec<Rect>> {
    use prop::collection::vec;
    prop_oneof![
        vec(rects_over((-3..4_i64).boxed()), 0..12),
        vec(rects_over((0..40_i64).boxed()), 0..40),
        vec(rects_over(extreme()), 0..10),
        vec(far_bar(), 0..70),
        vec(specks(8, 1), 0..90),
        vec(specks(14, 3), 0..120),
    ]
}

/// Every third rectangle in B, and the others in A.
pub fn dealt(rects: &[Rect]) -> [Vec<Rect>; 2] {
    [false, true].map(|is_b| {
        let chosen = rects
            .iter()
            .enumerate()
            .filter(|(i, _)| (i % 3 == 2) == is_b);
        chosen.map(|(_, &rect)| rect).collect()
    })
}

pub fn two_sets() -> impl Strategy<Value = [Vec<Rect>; 2]> {
    prop_oneof![3 => scene().prop_map(|rects| dealt(&rects)), 1 => [scene(), scene()]]
}

pub fn window() -> impl Strategy<Value = Rect> {
    prop_oneof![3 => rects_over((-3..12_i64).boxed()), 1 => rects_over(extreme())]
}

/// Enough small rectangles for many tiles, on a grid so coarse that many end on a tile's side.
fn crowd(seed: u64, scale: i64, offset: i64) -> Vec<Rect> {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let one = |_| {
        let (x, y) = (rng.i64(0..125), rng.i64(0..125));
        let corners = [x, y, x + rng.i64(0..4), y + rng.i64(0..4)];
        Rect::try_from(corners.map(|at| at * scale + offset)).unwrap()
    };
    (0..5000).map(one).collect()
}

pub fn crowds() -> [(&'static str, Vec<Rect>); 8] {
    let far = rect(MAX_COORD - 1, MAX_COORD - 1, MAX_COORD, MAX_COORD);
    let bars = (0..40).flat_map(|i| {
        [
            rect(-5, 3 * i, 140, 3 * i + 1),
            rect(3 * i, -5, 3 * i + 1, 140),
        ]
    });
    [
        ("small", crowd(1, 1, -60)),
        ("at the low limit", crowd(2, 1, -MAX_COORD)),
        ("from limit to limit", crowd(3, MAX_COORD / 64, -MAX_COORD)),
        ("with an outlier", [crowd(4, 1, 0), vec![far]].concat()),
        (
            "in clusters",
            [crowd(5, 1, 0), crowd(6, 1 << 20, 0), vec![far]].concat(),
        ),
        (
            "with a large cover",
            [crowd(7, 1, 0), vec![rect(16, 16, 96, 64)]].concat(),
        ),
        (
            "with long bars",
            crowd(8, 1, 0).into_iter().chain(bars).collect(),
        ),
        (
            "in one row",
            crowd(9, 1, 0)
                .iter()
                .map(|r| rect(r.x0(), 0, r.x1(), 1))
                .collect(),
        ),
    ]
}
