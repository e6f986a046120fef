//! Every kind of scene against the one-shot sweep.

use fastrand::Rng;
use rectunion::geometry::MAX_COORD;
use rectunion::{Measure, Rect, RectUnion, batch};

use crate::workloads::{self, MORE_SCENES, SCENES, Step};

const RECTANGLES: usize = 3_000;

/// Figures are sums of changes, so an error lasts, and checking now and then is enough.
const CHECK_EVERY: usize = 100;

#[test]
fn every_scene_under_every_edit_mode() {
    for kind in SCENES {
        let scene = workloads::scene(kind, RECTANGLES, 1);
        for mode in workloads::MODES {
            let mut union = RectUnion::new();
            let mut ids = union.insert_all(scene.clone());
            // A deleted rectangle is an empty one here.
            let mut rects = scene.clone();
            assert_eq!(union.measure(), batch::measure(&rects), "{kind}");
            for (count, step) in (1..=600).zip(workloads::edits(mode, &scene, 2)) {
                match step {
                    Step::Add(rect) => {
                        ids.push(union.insert(rect));
                        rects.push(rect);
                    }
                    Step::Set(at, rect) => {
                        assert_eq!(union.set(ids[at], rect), Ok(rects[at]));
                        rects[at] = rect;
                    }
                    Step::Delete(at) => {
                        assert_eq!(union.remove(ids[at]), Some(rects[at]));
                        rects[at] = Rect::default();
                    }
                }
                if count % CHECK_EVERY == 0 {
                    let swept = batch::measure(&rects);
                    assert_eq!(union.measure(), swept, "{kind}, {count} of {mode}");
                }
            }
        }
    }
}

#[test]
fn every_scene_built_up_from_empty_and_taken_down() {
    for kind in SCENES {
        let mut rects = workloads::scene(kind, RECTANGLES, 3);
        let (mut union, mut ids) = (RectUnion::new(), Vec::new());
        let check = |union: &RectUnion, rects: &[Rect]| {
            if rects.len().is_multiple_of(CHECK_EVERY) {
                let count = rects.len();
                assert_eq!(union.measure(), batch::measure(rects), "{count} of {kind}");
            }
        };
        for &rect in &rects {
            ids.push(union.insert(rect));
            check(&union, &rects[..ids.len()]);
        }
        let mut rng = Rng::with_seed(4);
        while !ids.is_empty() {
            let at = rng.usize(..ids.len());
            assert_eq!(
                union.remove(ids.swap_remove(at)),
                Some(rects.swap_remove(at))
            );
            check(&union, &rects);
        }
        assert_eq!(union.measure(), Measure::ZERO, "{kind}");
    }
}

#[test]
fn every_scene_stretched_to_the_ends_of_the_range() {
    let stretched = |rect: Rect| {
        let far = |at: i64| (at.clamp(0, 1 << 29) << 33) - MAX_COORD;
        Rect::try_from(<[i64; 4]>::from(rect).map(far)).unwrap()
    };
    let windows = Vec::from_iter(workloads::scene("dense", 30, 2).into_iter().map(stretched));
    for kind in SCENES.into_iter().chain(MORE_SCENES) {
        let mut rects = Vec::from_iter(workloads::scene(kind, 2_000, 1).into_iter().map(stretched));
        let mut union = RectUnion::from_iter(rects.iter().copied());
        for &window in &windows {
            let inside = batch::Region::new(&rects).measure_in(window);
            assert_eq!(union.measure_in(window), inside, "{kind}");
            let bar = Rect::new(window.x0(), -MAX_COORD, window.x0() / 2, window.y1()).unwrap();
            union.insert(bar);
            rects.push(bar);
        }
        assert_eq!(union.measure(), batch::measure(&rects), "{kind}");
    }
}

#[test]
fn every_scene_loaded_onto_the_ones_before() {
    let (mut union, mut rects) = (RectUnion::new(), Vec::new());
    for (kind, count) in [
        "scatter", "wires", "trellis", "tiles", "stacked", "dense", "nested",
    ]
    .into_iter()
    .zip([2_000, 1_000, 100, 3_000, 3, 20, 2_000])
    {
        let scene = workloads::scene(kind, count, 5);
        rects.extend(&scene);
        union.extend(scene);
        assert_eq!(union.measure(), batch::measure(&rects), "{kind}");
    }
}

/// Slabs, covers and ties come and go in bulk, on a grid that may be coarse enough for edges to meet.
#[test]
fn every_scene_turning_into_another() {
    let mut rng = Rng::with_seed(6);
    for from in SCENES {
        let (to, shift) = (SCENES[rng.usize(..SCENES.len())], rng.u32(..26));
        let [mut rects, mut goal] = [from, to].map(|kind| {
            let coarse = |rect: Rect| <[i64; 4]>::from(rect).map(|at| at >> shift).try_into();
            let scene = workloads::scene(kind, RECTANGLES, rng.u64(..));
            scene.into_iter().flat_map(coarse).collect::<Vec<Rect>>()
        });
        rng.shuffle(&mut goal);
        let mut union = RectUnion::new();
        let ids = union.insert_all(rects.clone());
        let mut held = (union.snapshot(), rects.clone());
        for at in (0..RECTANGLES).rev() {
            union.set(ids[at], goal[at]).unwrap();
            rects[at] = goal[at];
            if at.is_multiple_of(3 * CHECK_EVERY) {
                let (old, old_rects) =
                    std::mem::replace(&mut held, (union.snapshot(), rects.clone()));
                let window =
                    Rect::try_from([(); 4].map(|()| rng.i64(0..1 << (30 - shift)))).unwrap();
                let inside = batch::Region::new(&old_rects).measure_in(window);
                assert_eq!(union.measure(), batch::measure(&rects), "{from} to {to}");
                assert_eq!(old.measure_in(window), inside, "{from} to {to}");
            }
        }
    }
}
