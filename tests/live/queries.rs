//! Window and point queries against painted cells, on unions and on their old snapshots.

use std::collections::HashSet;
use std::thread;

use fastrand::Rng;
use rectunion::geometry::{Amount, MAX_COORD};
use rectunion::live::{Edge, IntervalUnion, Iter};
use rectunion::{Error, Measure, Rect, RectId, RectUnion, Snapshot, batch};

use super::rect;
use crate::workloads;

const SIDE: i64 = 120;

/// The unit cells that some rectangle covers, by their low corners.
struct Cells(HashSet<(i64, i64)>);

fn cells_of(rect: Rect) -> impl Iterator<Item = (i64, i64)> {
    (rect.x0()..rect.x1()).flat_map(move |x| (rect.y0()..rect.y1()).map(move |y| (x, y)))
}

impl Cells {
    fn paint(rects: &[Rect]) -> Self {
        Self(rects.iter().copied().flat_map(cells_of).collect())
    }

    fn has(&self, x: i64, y: i64) -> bool {
        self.0.contains(&(x, y))
    }

    /// Each cell in the window owns its two low sides.
    fn measure_in(&self, window: Rect) -> Measure {
        let (mut area, mut perimeter) = (0, 0);
        for (x, y) in cells_of(window) {
            let here = self.has(x, y);
            area += u128::from(here);
            perimeter += u128::from(here != self.has(x - 1, y));
            perimeter += u128::from(here != self.has(x, y - 1));
        }
        Measure::new(area, perimeter)
    }

    fn covers(&self, x: i64, y: i64) -> bool {
        cells_of(rect(x - 1, y - 1, x + 1, y + 1)).any(|(x, y)| self.has(x, y))
    }
}

/// Specks, some of them empty, and a few long bars.
fn speck_or_bar(rng: &mut Rng) -> Rect {
    let (x, y) = (rng.i64(0..SIDE), rng.i64(0..SIDE));
    match rng.u8(0..20) {
        0 => rect(x, 0, x + 1, SIDE),
        1 => rect(rng.i64(0..SIDE), y, x, y + 1),
        _ => rect(x, y, x + rng.i64(0..5), y + rng.i64(0..5)),
    }
}

fn check(snapshot: &Snapshot, rects: &[Rect], rng: &mut Rng) {
    let cells = Cells::paint(rects);
    let whole = cells.measure_in(rect(-9, -9, SIDE + 9, SIDE + 9));
    assert_eq!(snapshot.measure(), whole);
    let summed: u128 = rects.iter().map(|rect| rect.area()).sum();
    assert_eq!(snapshot.summed_area(), Amount::from(summed));
    assert_eq!(snapshot.overlap(), Amount::from(summed - whole.area()));
    for _ in 0..40 {
        let window = Rect::try_from([(); 4].map(|()| rng.i64(-5..SIDE + 9))).unwrap();
        let inside = cells.measure_in(window);
        assert_eq!(snapshot.measure_in(window), inside, "{window:?}");
        let edges = snapshot.boundary_in(window, usize::MAX).unwrap();
        let length: u64 = edges.into_iter().map(Edge::length).sum();
        assert_eq!(u128::from(length), inside.perimeter(), "{window:?}");
    }
    for (x, y) in cells_of(rect(-2, -2, SIDE + 6, SIDE + 6)) {
        assert_eq!(snapshot.covers(x, y), cells.covers(x, y), "({x}, {y})");
    }
}

#[test]
fn old_snapshots_answer_every_query_as_they_did() {
    let rng = &mut Rng::with_seed(1);
    let mut rects: Vec<Rect> = (0..900).map(|_| speck_or_bar(rng)).collect();
    let mut union = RectUnion::new();
    let ids = union.insert_all(rects.clone());
    let mut kept = Vec::new();
    for round in 0..6 {
        kept.push((union.snapshot(), rects.clone()));
        for _ in 0..300 {
            let at = rng.usize(1..rects.len());
            rects[at] = speck_or_bar(rng);
            union.set(ids[at], rects[at]).unwrap();
        }
        // Every other round hides most of the scene.
        rects[0] = rect(5, 5, 5 + round % 2 * 100, 110);
        union.set(ids[0], rects[0]).unwrap();
    }
    union.clear();
    for (snapshot, rects) in kept {
        check(&snapshot, &rects, rng);
        assert!((ids.iter().zip(rects)).all(|(&id, rect)| snapshot.get(id) == Some(rect)));
    }
}

#[test]
fn other_threads_read_snapshots_while_edits_go_on() {
    let mut union = RectUnion::new();
    let ids = union.insert_all(workloads::scene("wires", 600, 1));
    thread::scope(|scope| {
        for seed in 2..6 {
            let snapshot = union.snapshot();
            scope.spawn(move || {
                let rects: Vec<Rect> = snapshot.iter().map(|(_, rect)| rect).collect();
                for window in workloads::scene("dense", 20, seed) {
                    let swept = batch::Region::new(&rects).measure_in(window);
                    assert_eq!(snapshot.measure_in(window), swept);
                }
            });
            for (&id, rect) in ids.iter().zip(workloads::scene("wires", 600, seed)) {
                union.set(id, rect).unwrap();
            }
        }
    });
}

#[test]
fn a_clone_is_edited_apart_from_its_original() {
    let scene = workloads::scene("dense", 500, 1);
    let mut unions = [RectUnion::new(), RectUnion::new()];
    let ids = unions[0].insert_all(scene.clone());
    unions[1] = unions[0].clone();
    for (index, &id) in ids.iter().enumerate() {
        unions[usize::from(index < 250)].remove(id).unwrap();
    }
    assert_eq!(unions[0].measure(), batch::measure(&scene[..250]));
    assert_eq!(unions[1].measure(), batch::measure(&scene[250..]));
}

#[test]
fn nothing_overflows_at_the_limits() {
    let union = RectUnion::from_iter([Rect::EVERYTHING; 32]);
    assert_eq!(union.measure(), Measure::new(1 << 124, 1 << 64));
    assert_eq!(union.summed_area().to_f64(), 2_f64.powi(129));
    assert_eq!(union.overlap().to_f64(), 31.0 * 2_f64.powi(124));
    let without_high_sides = Measure::new(1 << 124, 1 << 63);
    assert_eq!(union.measure_in(Rect::EVERYTHING), without_high_sides);
    assert_eq!(union.measure_in(Rect::default()), Measure::ZERO);
    assert!(union.covers(MAX_COORD, -MAX_COORD));
    assert!(!union.covers(MAX_COORD + 1, 0) && !union.covers(i64::MIN, i64::MAX));
}

#[test]
fn a_boundary_is_refused_only_beyond_its_limit() {
    let union = RectUnion::from_iter([rect(0, 0, 2, 2), rect(2, 0, 4, 2)]);
    let edges = |limit| {
        union
            .boundary_in(Rect::EVERYTHING, limit)
            .map(|edges| edges.len())
    };
    assert_eq!(edges(4), Ok(4));
    assert!(matches!(
        edges(3),
        Err(Error::CrowdedWindow { limit: 3, .. })
    ));
    assert!(matches!(
        edges(0),
        Err(Error::CrowdedWindow { limit: 0, .. })
    ));
}

const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(RectUnion, Snapshot, RectId, Iter<'_>, IntervalUnion, Error)>();
};
