//! What each handle names, through removal, detaching and clearing.

use std::collections::HashSet;

use rectunion::{Error, Measure, Rect, RectId, RectUnion};
use slotmap::{KeyData, SecondaryMap};

use super::rect;
use crate::workloads;

#[track_caller]
fn assert_stale(union: &mut RectUnion, id: RectId) {
    let before = (union.measure(), union.len());
    assert_eq!(union.get(id), None);
    assert_eq!(union.set(id, Rect::EVERYTHING), Err(Error::StaleHandle));
    assert_eq!(union.remove(id), None);
    assert_eq!(union.detach(id), None);
    assert_eq!(union.restore(id, Rect::EVERYTHING), Err(Error::NotDetached));
    assert_eq!(union.release(id), Err(Error::NotDetached));
    assert_eq!((union.measure(), union.len()), before);
}

#[test]
fn a_removed_handle_never_names_a_later_rectangle() {
    let mut union = RectUnion::new();
    let mut removed = Vec::new();
    for x in 0..50 {
        let id = union.insert(rect(x, 0, x + 1, 1));
        removed
            .iter()
            .for_each(|&old| assert_stale(&mut union, old));
        assert_eq!(union.remove(id), Some(rect(x, 0, x + 1, 1)));
        removed.push(id);
    }
}

#[test]
fn handles_that_were_never_issued_are_stale() {
    let mut union = RectUnion::from_iter([rect(0, 0, 2, 2)]);
    assert_stale(&mut union, RectId::default());
    for bits in [u64::MAX, 1 << 32 | 7, 5 << 32, 1 << 31] {
        assert_stale(&mut union, KeyData::from_ffi(bits).into());
    }
}

#[test]
fn duplicates_count_once_and_each_has_a_handle() {
    let mut union = RectUnion::new();
    let ids = union.insert_all([rect(0, 0, 4, 3); 3]);
    for id in ids {
        assert_eq!(union.measure(), Measure::new(12, 14));
        assert!(union.remove(id).is_some());
    }
    assert_eq!(union.measure(), Measure::ZERO);
}

#[test]
fn a_detached_handle_is_kept_for_its_rectangle() {
    let mut union = RectUnion::new();
    let id = union.insert(rect(0, 0, 4, 3));
    assert_eq!(union.restore(id, Rect::EVERYTHING), Err(Error::NotDetached));
    assert_eq!(union.release(id), Err(Error::NotDetached));
    assert_eq!(union.detach(id), Some(rect(0, 0, 4, 3)));
    assert_eq!((union.len(), union.measure()), (0, Measure::ZERO));
    assert_eq!(union.set(id, Rect::EVERYTHING), Err(Error::StaleHandle));
    assert_eq!((union.remove(id), union.detach(id)), (None, None));

    assert!(!union.insert_all([rect(9, 9, 10, 10); 500]).contains(&id));
    assert_eq!(union.restore(id, rect(0, 0, 2, 2)), Ok(()));
    assert_eq!(union.get(id), Some(rect(0, 0, 2, 2)));
    assert_eq!(union.measure(), Measure::new(5, 12));

    union.detach(id);
    assert_eq!(union.release(id), Ok(()));
    union.insert(rect(0, 0, 1, 1));
    assert_stale(&mut union, id);
}

#[test]
fn clearing_makes_every_handle_stale() {
    let scene = workloads::scene("scatter", 300, 1);
    let mut union = RectUnion::new();
    let ids = union.insert_all(scene.clone());
    let full = union.measure();
    union.detach(ids[7]);
    union.clear();
    assert!(union.is_empty() && union.iter().next().is_none());
    assert_eq!(union.measure(), Measure::ZERO);
    assert_eq!(union.summed_area().to_u128(), Some(0));

    union.extend(scene);
    assert_eq!(union.measure(), full);
    ids.into_iter().for_each(|id| assert_stale(&mut union, id));
}

#[test]
fn iteration_gives_each_rectangle_once_under_its_handle() {
    let scene = workloads::scene("wires", 2_000, 2);
    let mut union = RectUnion::new();
    let ids = union.insert_all(scene.clone());
    let mut own: SecondaryMap<RectId, Rect> = ids.iter().copied().zip(scene).collect();
    for &id in ids[100..1_500].iter().chain(ids[1_500..].iter().step_by(3)) {
        assert_eq!(union.remove(id), own.remove(id));
    }
    assert_eq!((union.len(), union.iter().len()), (own.len(), own.len()));
    let listed: HashSet<_> = union.iter().collect();
    assert_eq!(listed, own.into_iter().collect());
}
