//! Finding rectangles in the benchmark's scenes, against a look at each one.

use rectunion::service::Service;
use rectunion::{Rect, RectId, RectUnion, Set, Snapshot, UnionPair};

use super::rect;
use crate::workloads;

fn sorted(found: impl Iterator<Item = (RectId, Rect)>) -> Vec<(RectId, Rect)> {
    let mut found = Vec::from_iter(found);
    found.sort_unstable();
    found
}

fn assert_finds(union: &Snapshot, window: Rect) {
    let those = |test: &dyn Fn(Rect) -> bool| sorted(union.iter().filter(|it| test(it.1)));
    let (x, y) = (window.x1(), window.y0());
    assert_eq!(sorted(union.at(x, y)), those(&|it| it.contains_point(x, y)));
    assert_eq!(
        sorted(union.overlapping(window)),
        those(&|it| it.touches(window))
    );
    assert_eq!(
        sorted(union.within(window)),
        those(&|it| window.contains(it))
    );
    assert_eq!(
        union.bounds(),
        union.iter().map(|it| it.1).reduce(Rect::hull)
    );
}

#[test]
fn every_scene_is_searched_rightly_through_edits() {
    for kind in workloads::SCENES.into_iter().chain(workloads::MORE_SCENES) {
        let (scene, random) = (
            workloads::scene(kind, 2_000, 1),
            &mut fastrand::Rng::with_seed(1),
        );
        let mut union = RectUnion::new();
        let mut ids = union.insert_all(scene.clone());
        for _ in 0..30 {
            let [one, other] = [(); 2].map(|()| scene[random.usize(..scene.len())]);
            assert_finds(&union.snapshot(), one.hull(other));
            assert_finds(&union.snapshot(), one);
            random.shuffle(&mut ids);
            let selection = ids[..1 << random.u8(..10)].iter().copied();
            union
                .translate(selection, one.width() as i64 / 2, 1)
                .unwrap();
            union.remove(ids[0]);
            ids[0] = union.insert(other);
        }
    }
}

#[test]
fn a_point_beyond_the_plane_finds_nothing() {
    let union = RectUnion::from_iter([Rect::EVERYTHING]);
    assert_eq!(union.at(1 << 61, -1 << 61).count(), 1);
    assert_eq!(
        union.at(i64::MAX, 0).chain(union.at(0, i64::MIN)).count(),
        0
    );
    assert_eq!(RectUnion::new().bounds(), None);
}

#[test]
fn a_pair_tells_the_sets_and_can_keep_to_one() {
    let mut pair = UnionPair::new();
    let left = pair.insert(Set::A, rect(0, 0, 2, 2));
    let bridge = pair.insert(Set::B, rect(1, 0, 5, 1));
    let right = pair.insert(Set::A, rect(5, 0, 7, 2));
    assert!(pair.at(3, 1).eq([(bridge, Set::B, rect(1, 0, 5, 1))]));
    assert_eq!(pair.within(rect(0, 0, 5, 2)).count(), 2);
    assert_eq!(pair.connected(left), Ok(vec![left, bridge, right]));
    assert_eq!(pair.connected_through(Set::A, left), Ok(vec![left]));
    assert_eq!(pair.bounds(), Some(rect(0, 0, 7, 2)));
}

#[test]
fn a_service_goes_on_from_a_union_while_its_readers_search() {
    let scene = workloads::scene("scatter", 5_000, 1);
    let mut union = RectUnion::new();
    let ids = union.insert_all(scene.clone());
    let start = union.snapshot();
    let service = Service::from_union(union).unwrap();
    assert_eq!(service.latest().unwrap().measure(), start.measure());
    std::thread::scope(|scope| {
        scope.spawn(|| (0..2_000).for_each(|at| _ = service.set(ids[at], scene[at + 1]).unwrap()));
        for &window in &scene[..100] {
            assert_finds(service.latest().unwrap().snapshot(), window);
        }
    });
    assert!(!ids.contains(&service.insert(scene[0]).unwrap()));
    let changes = service
        .flush()
        .unwrap()
        .snapshot()
        .changes_since(&start)
        .unwrap();
    assert_eq!(
        (changes.added.len(), &changes.moved[..]),
        (1, &ids[..2_000])
    );
    assert_finds(&start, scene[0]);
}
