//! Many edits in one call.

use rectunion::live::{Edit, PairEdit};
use rectunion::{Error, Op, RectUnion, Set, UnionPair};

use super::rect;
use crate::workloads::{self, MODES, SCENES, Step};

#[test]
fn a_batch_ends_where_its_edits_do_one_by_one() {
    for (kind, mode) in SCENES
        .into_iter()
        .flat_map(|kind| MODES.map(|mode| (kind, mode)))
    {
        let scene = workloads::scene(kind, 5_000, 1);
        let mut alone = RectUnion::new();
        let mut ids = alone.insert_all(scene.clone());
        let mut together = alone.clone();
        let mut steps = workloads::edits(mode, &scene, 2);
        for length in [1, 0, 400, 30, 2] {
            let known = ids.len();
            let mut make = |step| match step {
                Step::Add(rect) => {
                    ids.push(alone.insert(rect));
                    Edit::Insert(rect)
                }
                Step::Set(at, rect) => alone
                    .set(ids[at], rect)
                    .map(|_| Edit::Set(ids[at], rect))
                    .unwrap(),
                Step::Delete(at) => alone
                    .remove(ids[at])
                    .map(|_| Edit::Remove(ids[at]))
                    .unwrap(),
            };
            // A batch cannot name what it inserts itself.
            let is_known = |step: &Step| !matches!(step, Step::Delete(at) if *at >= known);
            let edits: Vec<_> = steps
                .by_ref()
                .take(length)
                .filter(is_known)
                .map(&mut make)
                .collect();
            assert_eq!(together.apply(edits).unwrap(), ids[known..]);
            assert_eq!(together.measure(), alone.measure(), "{kind}, {mode}");
            assert_eq!(together.summed_area(), alone.summed_area());
            assert!(together.iter().eq(alone.iter()));
        }
    }
}

#[test]
fn a_batch_with_a_bad_edit_changes_nothing() {
    let mut union = RectUnion::new();
    let id = union.insert(rect(0, 0, 2, 2));
    let start = [Edit::Insert(rect(5, 5, 6, 6)), Edit::Detach(id)];
    for (last, error) in [
        (Edit::Set(id, rect(0, 0, 1, 1)), Error::StaleHandle),
        (Edit::Release(Default::default()), Error::NotDetached),
    ] {
        assert_eq!(union.apply(start.into_iter().chain([last])), Err(error));
        assert!(union.iter().eq([(id, rect(0, 0, 2, 2))]) && union.area() == 4);
    }
}

#[test]
fn a_batch_can_clear_and_move_between_sets() {
    let mut pair = UnionPair::new();
    let old = pair.insert(Set::A, rect(0, 0, 9, 9));
    let (room, hole) = (rect(0, 0, 4, 4), rect(1, 1, 2, 2));
    let edits = [
        PairEdit::Clear,
        PairEdit::Insert(Set::A, room),
        PairEdit::Insert(Set::A, hole),
    ];
    let ids = pair.apply(edits).unwrap();
    assert_eq!(
        (pair.get(old), pair.measure(Op::AMinusB).area()),
        (None, 16)
    );
    let edits = [
        PairEdit::Detach(ids[1]),
        PairEdit::Restore(ids[1], Set::B, hole),
    ];
    assert_eq!(pair.apply(edits), Ok(Vec::new()));
    assert_eq!(pair.measure(Op::AMinusB).area(), 15);
}
