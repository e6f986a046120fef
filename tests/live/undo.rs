//! Going back to snapshots, against a plain record of what every handle meant.

use std::collections::BTreeMap;

use rectunion::live::{Edit, PairEdit};
use rectunion::{Error, Op, Rect, RectId, RectUnion, Set, Snapshot, UnionPair, batch};

use super::rect;
use crate::workloads;

/// The handles that are not stale. A detached one has no rectangle.
type Meanings = BTreeMap<RectId, Option<Rect>>;

fn assert_means(union: &RectUnion, meanings: &Meanings, issued: &[RectId]) {
    let rects: Vec<_> = meanings.values().flatten().copied().collect();
    assert_eq!(
        (union.len(), union.measure()),
        (rects.len(), batch::measure(&rects))
    );
    assert_eq!(union.overlapping(Rect::EVERYTHING).count(), rects.len());
    let mut copy = union.clone();
    for id in issued {
        let meaning = meanings.get(id).copied();
        assert_eq!(union.get(*id), meaning.flatten());
        let is_attached = copy.apply([Edit::Set(*id, Rect::default())]).is_ok();
        assert_eq!(is_attached, meaning.flatten().is_some());
        assert_eq!(copy.release(*id).is_ok(), meaning == Some(None));
    }
}

#[test]
fn every_handle_means_what_it_meant_and_none_is_issued_twice() {
    for seed in 0..20 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let (mut union, mut meanings, mut issued) = (RectUnion::new(), Meanings::new(), Vec::new());
        let mut history = vec![(union.snapshot(), Meanings::new())];
        for _ in 0..400 {
            let new = Rect::try_from([(); 4].map(|()| random.i64(0..40))).unwrap();
            let chosen = meanings.iter().nth(random.usize(..meanings.len().max(1)));
            let edit = match (random.u8(..40), chosen) {
                (0..4, _) => {
                    history.push((union.snapshot(), meanings.clone()));
                    continue;
                }
                (4..8, _) => {
                    let (snapshot, earlier) = &history[random.usize(..history.len())];
                    union.revert(snapshot).unwrap();
                    meanings = earlier.clone();
                    assert!(union.changes_since(snapshot).unwrap().is_empty());
                    assert_means(&union, &meanings, &issued);
                    continue;
                }
                (8, _) => Edit::Clear,
                (9..24, _) | (_, None) => Edit::Insert(new),
                (24..29, Some((&id, Some(_)))) => Edit::Set(id, new),
                (29..34, Some((&id, Some(_)))) => Edit::Detach(id),
                (_, Some((&id, Some(_)))) => Edit::Remove(id),
                (..34, Some((&id, None))) => Edit::Restore(id, new),
                (_, Some((&id, None))) => Edit::Release(id),
            };
            let inserted = match edit {
                _ if random.bool() => union.apply([edit]).unwrap(),
                Edit::Detach(id) => union.detach(id).map(|_| Vec::new()).unwrap(),
                Edit::Restore(id, _) => union.restore(id, new).map(|()| Vec::new()).unwrap(),
                Edit::Release(id) => union.release(id).map(|()| Vec::new()).unwrap(),
                _ => union.apply([edit]).unwrap(),
            };
            match edit {
                Edit::Clear => meanings.clear(),
                Edit::Set(id, _) | Edit::Restore(id, _) => _ = meanings.insert(id, Some(new)),
                Edit::Detach(id) => _ = meanings.insert(id, None),
                Edit::Remove(id) | Edit::Release(id) => _ = meanings.remove(&id),
                _ => {
                    assert!(!issued.contains(&inserted[0]));
                    issued.push(inserted[0]);
                    meanings.insert(inserted[0], Some(new));
                }
            }
        }
    }
}

#[test]
fn changes_are_found_among_many_whichever_snapshots_are_held() {
    let scene = workloads::scene("scatter", 20_000, 1);
    let mut union = RectUnion::new();
    let empty = union.snapshot();
    let ids = union.insert_all(scene);
    assert_eq!(union.changes_since(&empty).unwrap().added, ids);
    assert_eq!(empty.changes_since(&union.snapshot()).unwrap().removed, ids);

    // With one snapshot held at a time, two versions take turns, and have their own branches.
    let first = union.snapshot();
    let moved: Vec<_> = ids.iter().copied().step_by(97).collect();
    for &id in &moved {
        let before = union.snapshot();
        union
            .set(id, union.get(id).unwrap().translated(1, 0).unwrap())
            .unwrap();
        assert_eq!(union.changes_since(&before).unwrap().moved, [id]);
    }
    assert_eq!(union.changes_since(&first).unwrap().moved, moved);
    union.translate(moved, -1, 0).unwrap();
    assert!(union.changes_since(&first).unwrap().is_empty());
}

#[test]
fn two_futures_of_one_snapshot_differ() {
    let mut union = RectUnion::new();
    let ids = union.insert_all(workloads::scene("scatter", 1_000, 1));
    let start = union.snapshot();
    let futures = [1, 2].map(|side| {
        union.revert(&start).unwrap();
        union.set(ids[500], rect(0, 0, side, side)).unwrap();
        union.snapshot()
    });
    assert_eq!(
        futures[1].changes_since(&futures[0]).unwrap().moved,
        [ids[500]]
    );
}

#[test]
fn a_snapshot_of_another_union_is_refused() {
    let mut union = RectUnion::from_iter([rect(0, 0, 2, 3)]);
    for other in [Snapshot::default(), union.clone().snapshot()] {
        assert_eq!(union.revert(&other), Err(Error::ForeignSnapshot));
        assert_eq!(union.changes_since(&other), Err(Error::ForeignSnapshot));
        assert_eq!(union.area(), 6);
    }
}

#[test]
fn a_pair_goes_back_to_its_sets() {
    let mut pair = UnionPair::new();
    let id = pair.insert(Set::A, rect(0, 0, 2, 3));
    let before = pair.snapshot();
    pair.detach(id);
    pair.restore(id, Set::B, rect(0, 0, 2, 3)).unwrap();
    assert_eq!(pair.changes_since(&before).unwrap().moved, [id]);
    pair.revert(&before).unwrap();
    pair.apply([PairEdit::Set(id, rect(0, 0, 5, 3))]).unwrap();
    assert_eq!(
        (pair.measure(Op::A).area(), pair.measure(Op::B).area()),
        (15, 0)
    );
}

#[test]
fn a_selection_moves_whole_or_not_at_all() {
    let mut union = RectUnion::new();
    let ids = union.insert_all([rect(0, 0, 1, 1), rect(5, 0, 6, 1), rect(0, 0, 1 << 61, 1)]);
    let before = union.snapshot();
    assert!(matches!(
        union.translate(ids.clone(), 1, 0),
        Err(Error::OutOfRange(_))
    ));
    assert!(matches!(
        union.translate([ids[1]], i64::MAX, 0),
        Err(Error::OutOfRange(_))
    ));
    assert_eq!(
        union.translate([ids[0], RectId::default()], 1, 0),
        Err(Error::StaleHandle)
    );
    assert!(union.changes_since(&before).unwrap().is_empty());
    union.translate([ids[0], ids[1], ids[0]], 2, 7).unwrap();
    assert_eq!(union.get(ids[0]), Some(rect(2, 7, 3, 8)));
    assert_eq!(union.get(ids[1]), Some(rect(7, 7, 8, 8)));
}
