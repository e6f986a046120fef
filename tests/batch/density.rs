//! Stepped windows: where they lie, and the area in each.

use proptest::prelude::*;
use rectunion::batch::{Pair, Windows};
use rectunion::{Error, Op, Rect};

use super::cells::Cells;
use super::strategies::{config, crowds, dealt, rect, region, two_sets, window};

/// Bounds, with up to about eight windows each way that overlap, abut or leave gaps.
fn windows() -> impl Strategy<Value = Windows> {
    let parts = || prop::array::uniform2(1..9_u64);
    (window(), parts(), parts()).prop_map(|(bounds, sizes, steps)| {
        let lengths = [
            bounds.x1().abs_diff(bounds.x0()),
            bounds.y1().abs_diff(bounds.y0()),
        ];
        let [size, step] =
            [sizes, steps].map(|parts| [0, 1].map(|axis| lengths[axis] / parts[axis] + 1));
        Windows::new(bounds, size, step).unwrap()
    })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn each_window_matches_cell_counting(
        [a, b] in two_sets(),
        windows in windows(),
        depth in 1..4_usize,
        op in prop::sample::select(Op::ALL),
    ) {
        let of_one = |window| Cells::new(&a, depth, Some(window)).measure_in(window).area();
        let of_two = |window| Cells::of_pair(&a, &b, op, Some(window)).measure_in(window).area();
        prop_assert_eq!(region(&a, depth).areas_in(&windows), Vec::from_iter(windows.iter().map(of_one)));
        prop_assert_eq!(Pair::new(&a, &b).areas_in(op, &windows), Vec::from_iter(windows.iter().map(of_two)));
    }
}

#[test]
fn many_windows_match_one_at_a_time() {
    for ((name, rects), &op) in crowds().iter().zip(Op::ALL.iter().cycle()) {
        let bounds = rects[10..20].iter().copied().reduce(Rect::hull).unwrap();
        let step = [
            bounds.x1().abs_diff(bounds.x0()) / 40 + 1,
            bounds.y1().abs_diff(bounds.y0()) / 20 + 1,
        ];
        let windows = Windows::new(bounds, step.map(|step| 3 * step + 1), step).unwrap();
        let [a, b] = dealt(rects);
        let (union, pair) = (region(rects, 1), Pair::new(&a, &b));
        let areas = union
            .areas_in(&windows)
            .into_iter()
            .zip(pair.areas_in(op, &windows));
        let one_at_a_time = |window| {
            (
                union.measure_in(window).area(),
                pair.measure_in(op, window).area(),
            )
        };
        assert!(areas.eq(windows.iter().map(one_at_a_time)), "{name}");
    }
}

fn extents(length: i64, size: u64, step: u64) -> Vec<[i64; 2]> {
    let windows = Windows::new(rect(0, 0, length, 1), [size, 1], [step, 1]).unwrap();
    windows
        .iter()
        .map(|window| [window.x0(), window.x1()])
        .collect()
}

#[test]
fn the_last_window_is_cut_off_at_the_bounds() {
    assert_eq!(extents(8, 4, 2), [[0, 4], [2, 6], [4, 8]]);
    assert_eq!(extents(9, 4, 2), [[0, 4], [2, 6], [4, 8], [6, 9]]);
    assert_eq!(extents(3, u64::MAX, u64::MAX), [[0, 3]]);
    assert_eq!(extents(10, 1, 5), [[0, 1], [5, 6]]);
    assert!(extents(0, 4, 2).is_empty());
}

#[test]
fn a_zero_step_or_too_many_windows_is_refused() {
    let bounds = rect(0, 0, 2000, 2001);
    assert_eq!(Windows::new(bounds, [1, 1], [1, 0]), Err(Error::ZeroStep));
    assert_eq!(Windows::new(bounds, [0, 1], [1, 1]), Err(Error::ZeroStep));
    assert_eq!(
        Windows::new(bounds, [1, 2], [1, 1]).unwrap().iter().len() as u64,
        Windows::MAX
    );
    for (bounds, count) in [(bounds, 4_002_000), (Rect::EVERYTHING, 1 << 124)] {
        let refusal = Windows::new(bounds, [1, 1], [1, 1]);
        assert!(matches!(refusal, Err(Error::TooManyWindows { windows, .. }) if windows == count));
    }
}
