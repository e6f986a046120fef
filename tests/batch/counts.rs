//! Crossings and range counts against looking at every pair.

use proptest::collection::vec;
use proptest::prelude::*;
use rectunion::batch::{PointIndex, Segment, crossings};
use rectunion::geometry::MAX_COORD;
use rectunion::{Error, Rect};

use super::strategies::{config, extreme, rects_over};

fn coords() -> impl Strategy<Value = BoxedStrategy<i64>> {
    prop::sample::select(vec![(-2..3_i64).boxed(), (0..100_i64).boxed(), extreme()])
}

fn segments(coord: BoxedStrategy<i64>) -> impl Strategy<Value = Vec<Segment>> {
    let segment = |([line, from, to], flat): ([i64; 3], bool)| match flat {
        true => Segment::new(from, line, to, line).unwrap(),
        false => Segment::new(line, from, line, to).unwrap(),
    };
    vec(
        (prop::array::uniform3(coord), any::<bool>()).prop_map(segment),
        0..60,
    )
}

fn points_and_windows(
    coord: BoxedStrategy<i64>,
) -> impl Strategy<Value = (Vec<[i64; 2]>, Vec<Rect>)> {
    (
        vec(prop::array::uniform2(coord.clone()), 0..200),
        vec(rects_over(coord), 20),
    )
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn crossings_match_all_pairs(segments in coords().prop_flat_map(segments)) {
        let meet = |a: &Segment, b: &Segment| {
            (0..2).all(|axis| a.start()[axis] <= b.end()[axis] && b.start()[axis] <= a.end()[axis])
        };
        let earlier = |(i, a)| segments[..i].iter().filter(|b| meet(a, b)).count() as u64;
        prop_assert_eq!(crossings(&segments), segments.iter().enumerate().map(earlier).sum::<u64>());
    }

    #[test]
    fn range_counts_match_a_scan((points, windows) in coords().prop_flat_map(points_and_windows)) {
        let index = PointIndex::new(&points);
        prop_assert_eq!((index.len(), index.is_empty()), (points.len(), points.is_empty()));
        for window in windows {
            let inside = points.iter().filter(|&&[x, y]| window.contains_point(x, y));
            prop_assert_eq!(index.count(window), inside.count());
        }
    }
}

#[test]
fn crossings_are_counted_past_32_bits() {
    let n = 70_000;
    let bars = (0..n).flat_map(|i| [Segment::new(0, i, n, i), Segment::new(i, 0, i, n)]);
    assert_eq!(
        crossings(&bars.collect::<Result<Vec<_>, _>>().unwrap()),
        (n * n) as u64
    );
}

#[test]
fn a_bad_segment_is_refused() {
    assert_eq!(Segment::new(0, 0, 1, 1), Err(Error::SlantedSegment));
    assert!(matches!(
        Segment::new(0, 0, MAX_COORD + 1, 0),
        Err(Error::OutOfRange(_))
    ));
}

#[test]
fn points_beyond_the_limits_are_in_no_window() {
    let index = PointIndex::new(&[[i64::MIN, i64::MAX], [i64::MAX, 0], [0, i64::MIN], [0, 0]]);
    assert_eq!(index.count(Rect::EVERYTHING), 1);
    assert_eq!(PointIndex::default().count(Rect::EVERYTHING), 0);
}
