//! Two sets: their handles, and every kind of scene against the one-shot result.

use fastrand::Rng;
use rectunion::{Census, Error, Measure, Op, PairSnapshot, Rect, Set, UnionPair, batch};

use super::rect;
use crate::workloads::{self, SCENES, Step};

const RECTANGLES: usize = 3_000;

fn sets(pair: &PairSnapshot) -> [Vec<Rect>; 2] {
    Set::BOTH.map(|wanted| {
        let rows = pair.iter().filter(|&(_, set, _)| set == wanted);
        rows.map(|(.., rect)| rect).collect()
    })
}

fn one_shot(pair: &PairSnapshot) -> Census {
    let [a, b] = sets(pair);
    batch::Pair::new(&a, &b).census()
}

fn split(rects: &[Rect], rng: &mut Rng) -> Vec<(Set, Rect)> {
    rects
        .iter()
        .map(|&rect| (Set::BOTH[rng.usize(..2)], rect))
        .collect()
}

#[test]
fn every_scene_under_every_edit_mode() {
    let rng = &mut Rng::with_seed(1);
    for kind in SCENES {
        let scene = workloads::scene(kind, RECTANGLES, 1);
        for mode in workloads::MODES {
            let mut pair = UnionPair::new();
            let mut ids = pair.insert_all(split(&scene, rng));
            assert_eq!(pair.census(), one_shot(&pair), "{kind}");
            for (count, step) in (1..=600).zip(workloads::edits(mode, &scene, 2)) {
                let before = pair.snapshot();
                let foretold = match step {
                    Step::Add(rect) => {
                        let set = Set::BOTH[rng.usize(..2)];
                        ids.push(pair.insert(set, rect));
                        Ok(before.census_if_inserted(set, rect))
                    }
                    Step::Set(at, rect) => {
                        pair.set(ids[at], rect).unwrap();
                        before.census_if_set(ids[at], rect)
                    }
                    Step::Delete(at) => {
                        pair.remove(ids[at]).unwrap();
                        before.census_if_removed(ids[at])
                    }
                };
                assert_eq!(foretold, Ok(pair.census()), "{kind}, {count} of {mode}");
                if count % 200 == 0 {
                    assert_eq!(pair.census(), one_shot(&pair), "{kind}, {count} of {mode}");
                }
            }
        }
    }
}

/// Slabs, covers and ties come and go in bulk, on a grid that may be coarse enough for edges to meet.
#[test]
fn every_scene_built_up_turned_into_another_and_taken_down() {
    let rng = &mut Rng::with_seed(6);
    for (from, shift) in SCENES
        .into_iter()
        .flat_map(|kind| [0, 18, 24].map(|shift| (kind, shift)))
    {
        let to = SCENES[rng.usize(..SCENES.len())];
        let [rects, mut goal] = [from, to].map(|kind| {
            let coarse = |rect: Rect| <[i64; 4]>::from(rect).map(|at| at >> shift).try_into();
            let scene = workloads::scene(kind, RECTANGLES, rng.u64(..));
            scene.into_iter().flat_map(coarse).collect::<Vec<Rect>>()
        });
        rng.shuffle(&mut goal);
        let window = Rect::try_from([(); 4].map(|()| rng.i64(0..1 << (30 - shift)))).unwrap();
        let check = |pair: &UnionPair, done: usize| {
            if done.is_multiple_of(500) {
                let [a, b] = sets(pair);
                let fixed = batch::Pair::new(&a, &b);
                assert_eq!(pair.census(), fixed.census(), "{from} to {to}");
                assert_eq!(
                    pair.census_in(window),
                    fixed.census_in(window),
                    "{from} to {to}"
                );
            }
        };
        let mut pair = UnionPair::new();
        let mut ids = Vec::new();
        for (set, rect) in split(&rects, rng) {
            ids.push(pair.insert(set, rect));
            check(&pair, ids.len());
        }
        for (done, (&id, rect)) in ids.iter().zip(goal).enumerate() {
            pair.set(id, rect).unwrap();
            check(&pair, done);
        }
        rng.shuffle(&mut ids);
        for id in ids {
            pair.remove(id).unwrap();
            check(&pair, pair.len());
        }
    }
}

#[test]
fn a_detached_handle_is_restored_to_either_set() {
    let (room, shaft) = (rect(0, 0, 6, 4), rect(1, 1, 3, 3));
    let mut pair = UnionPair::new();
    let ids = pair.insert_all([(Set::A, room), (Set::A, shaft)]);
    let before = pair.snapshot();
    assert_eq!(pair.restore(ids[1], Set::B, shaft), Err(Error::NotDetached));
    assert_eq!(pair.detach(ids[1]), Some((Set::A, shaft)));
    assert_eq!(pair.set(ids[1], room), Err(Error::StaleHandle));
    assert_eq!(pair.restore(ids[1], Set::B, shaft), Ok(()));
    assert_eq!(pair.measure(Op::AMinusB), Measure::new(20, 28));
    assert_eq!(before.measure(Op::AMinusB), Measure::new(24, 20));
    assert_eq!(
        (before.sole_area(ids[0]), pair.sole_area(ids[0])),
        (Ok(20), Ok(24))
    );

    pair.detach(ids[1]);
    assert_eq!(pair.release(ids[1]), Ok(()));
    assert_eq!(pair.restore(ids[1], Set::B, shaft), Err(Error::NotDetached));
    pair.clear();
    assert_eq!((pair.get(ids[0]), pair.census().iou()), (None, None));
}
