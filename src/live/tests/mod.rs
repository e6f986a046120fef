//! Random edit sequences against cell counting, with leaves so small that a few rectangles reach
//! every kind of node. These tests sit in the crate because they look inside the tree.

mod brute;
mod finding;
mod script;
mod shape;
mod subject;
mod work;
#[path = "../../../tests/common/workloads/mod.rs"]
mod workloads;

use std::cell::Cell;
use std::collections::{BTreeMap, VecDeque};

use fearless_simd::Level;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{RngSeed, TestRunner};

use super::edit::Action;
use super::handles::Standing;
use super::state::{State, Wrapper};
use super::store::Store;
use super::tree::Tuning;
use super::tree::invariants::Inventory;
use super::writer::Writer;
use crate::geometry::Coord;
use crate::{Error, Measure, Op, PairSnapshot, Rect, RectId, Set, Snapshot};
use brute::Cells;
use finding::{assert_changes, assert_finds};
use script::{Step, script};
use subject::Subject;

type Model = BTreeMap<RectId, (Set, Rect)>;

/// Branches are as narrow as leaves are small, and most rebuilds take several slices.
fn tuned<S: Wrapper>(flat_built: usize, simd: Level) -> Store<S> {
    let writer = Writer::with_tuning(Tuning {
        flat_built,
        flat_grown: flat_built + flat_built.div_ceil(2),
        branch_built: (2 * flat_built).min(16),
        ends_on_a_line: 2 * flat_built,
        slice: 40 * flat_built as u64,
        hidden_by_a_cover: 100 * flat_built as u64,
        dealt_from: 3,
        loaded_from: 30,
        simd,
    });
    let handles = Default::default();
    Store { handles, writer }
}

fn check<S: Wrapper>(store: &Store<S>) -> Inventory {
    let State { tree, table, .. } = store.writer.snapshot().state();
    tree.check(table)
}

/// Makes an edit, and checks that asking about it beforehand gave the same figures.
fn apply<S: Subject>(store: &mut Store<S>, model: &mut Model, step: Step, op: Op) {
    let pick = |index: Index| model.keys().nth(index.index(model.len().max(1))).copied();
    let figures = |store: &Store<S>, op| store.writer.snapshot().whole(op);
    let before = store.writer.snapshot();
    match step {
        Step::Insert(set, rect) => {
            let (own_set, set) = S::set_for(set);
            let foretold = before.if_inserted(op, set, rect);
            model.insert(store.insert(own_set, rect), (set, rect));
            assert_eq!(foretold, figures(store, op));
        }
        Step::InsertAll(rects) => {
            let ids = store.insert_all(
                rects
                    .iter()
                    .map(|&(set, r)| (S::set_for(set).0, r))
                    .collect(),
            );
            let rows = rects
                .into_iter()
                .map(|(set, rect)| (S::set_for(set).1, rect));
            model.extend(ids.into_iter().zip(rows));
        }
        Step::Set(index, rect) => {
            let Some(id) = pick(index) else { return };
            let foretold = before.if_set(op, id, rect);
            let (set, old) = model[&id];
            assert_eq!(store.set(id, rect), Ok(old));
            model.insert(id, (set, rect));
            assert_eq!(foretold, Ok(figures(store, op)));
        }
        Step::Resize(index, donor, side) => {
            let Some(id) = pick(index) else { return };
            let mut corners: [Coord; 4] = model[&id].1.into();
            corners[side] = <[Coord; 4]>::from(donor)[side];
            apply(
                store,
                model,
                Step::Set(index, corners.try_into().unwrap()),
                op,
            );
        }
        Step::Reassign(index, set) => {
            let Some(id) = pick(index) else { return };
            let (own_set, set) = S::set_for(set);
            let rect = store.take(id, Standing::Detached).unwrap().rect;
            store.restore(id, own_set, rect).unwrap();
            model.insert(id, (set, rect));
        }
        Step::Remove(index) => {
            let Some(id) = pick(index) else { return };
            let (set, rect) = model.remove(&id).unwrap();
            let foretold = before.if_removed(op, id);
            let area_left = before.whole(set.into()).area() - before.covered_only_by(id).unwrap();
            assert_eq!(store.take(id, Standing::Stale).unwrap().rect, rect);
            assert_eq!(foretold, Ok(figures(store, op)));
            assert_eq!(area_left, figures(store, set.into()).area());
            assert_eq!(
                store.writer.snapshot().if_removed(op, id),
                Err(Error::StaleHandle)
            );
        }
        Step::Batch(steps) => apply_batch(store, model, steps),
        Step::Clone | Step::Mark | Step::Revert(_) | Step::Search => {}
    }
}

fn apply_batch<S: Subject>(store: &mut Store<S>, model: &mut Model, steps: Vec<Step>) {
    let (mut actions, mut inserted) = (Vec::new(), Vec::new());
    for step in steps {
        let pick = |index: Index| model.keys().nth(index.index(model.len().max(1))).copied();
        match step {
            Step::Insert(set, rect) => {
                let (own_set, set) = S::set_for(set);
                actions.push(Action::Insert(own_set, rect));
                inserted.push((set, rect));
            }
            Step::Set(index, rect) => {
                let Some(id) = pick(index) else { continue };
                actions.push(Action::Set(id, rect));
                model.insert(id, (model[&id].0, rect));
            }
            Step::Reassign(index, set) => {
                let Some(id) = pick(index) else { continue };
                let ((own_set, set), rect) = (S::set_for(set), model[&id].1);
                actions.extend([Action::Detach(id), Action::Restore(id, own_set, rect)]);
                model.insert(id, (set, rect));
            }
            Step::Remove(index) => {
                let Some(id) = pick(index) else { continue };
                actions.push(Action::Remove(id));
                model.remove(&id);
            }
            _ => unreachable!(),
        }
    }
    let ids = store.apply(actions.into_iter()).unwrap();
    model.extend(ids.into_iter().zip(inserted));
}

fn assert_answers<S: Subject>(state: &S, model: &Model, window: Rect) {
    assert_eq!(&Model::from_iter(state.rows()), model);
    let rects: Vec<_> = model.values().copied().collect();
    for &op in S::OPS {
        let cells = Cells::new(&rects, op, window);
        assert_eq!(state.whole(op), cells.measure(), "{op:?}");
        assert_eq!(state.inside(op, window), cells.measure_in(window), "{op:?}");
        let Rect { x0, y0, x1, y1 } = window;
        for (x, y) in [(x0, y0), (x1, y1), (x0 + 1, y1 - 1)] {
            assert_eq!(state.has_point(op, x, y), cells.has_point([x, y]), "{op:?}");
        }

        let expected = cells.edges_in(window);
        let edges = state.edges(op, window, expected.len()).unwrap();
        let mut edges: Vec<_> = edges
            .iter()
            .map(|edge| [edge.start(), edge.end()])
            .collect();
        edges.sort_unstable();
        assert_eq!(edges, expected, "{op:?}");
        if let Some(limit) = expected.len().checked_sub(1) {
            assert_eq!(
                state.edges(op, window, limit),
                Err(Error::CrowdedWindow { limit })
            );
        }
    }
}

fn assert_empties<S: Subject>(mut store: Store<S>, model: &Model) {
    for &id in model.keys() {
        assert!(store.take(id, Standing::Stale).is_some());
        check(&store);
    }
    let state = store.writer.snapshot();
    assert!(state.rows().is_empty());
    assert!(S::OPS.iter().all(|&op| state.whole(op) == Measure::ZERO));
}

/// Returns whether it met half-done rebuilds, and branch, trellis, hidden, partly hidden and line nodes.
fn play_scripts<S: Subject>() -> [bool; 6] {
    let met = Cell::new([false; 6]);
    let play =
        |(script, flat_built, is_portable, held): (Vec<(Step, Rect)>, usize, bool, usize)| {
            let simd = if is_portable {
                Level::baseline()
            } else {
                Level::new()
            };
            let mut store = tuned::<S>(flat_built, simd);
            let mut model = Model::new();
            let (mut clones, mut snapshots) = (Vec::new(), VecDeque::new());
            let (mut marks, mut is_searched) = (Vec::new(), false);
            for ((step, window), &op) in script.into_iter().zip(S::OPS.iter().cycle()) {
                match step {
                    Step::Clone => clones.push((store.clone(), model.clone(), window)),
                    Step::Mark => marks.push((store.writer.snapshot().clone(), model.clone())),
                    Step::Revert(index) if !marks.is_empty() => {
                        let (snapshot, earlier) = index.get(&marks);
                        store.revert(snapshot).unwrap();
                        model = earlier.clone();
                    }
                    Step::Search => is_searched = true,
                    _ => {}
                }
                snapshots.push_front((store.writer.snapshot().clone(), model.clone()));
                snapshots.truncate(held);
                apply(&mut store, &mut model, step, op);
                let present = store.writer.snapshot().state();
                for (older, earlier) in snapshots.back().into_iter().chain(marks.last()) {
                    let State { tree, table, .. } = older.state();
                    tree.check(table);
                    assert_eq!(&Model::from_iter(older.rows()), earlier);
                    assert_changes([(older.state(), earlier), (present, &model)]);
                    if is_searched {
                        assert_finds(older.state(), earlier, window);
                    }
                }
                if is_searched {
                    assert_finds(present, &model, window);
                }
                let found = check(&store);
                let counts = [
                    found.is_rebuilding.into(),
                    found.branches,
                    found.trellises,
                    found.hidden,
                    found.partly_hidden,
                    found.lines,
                ];
                met.update(|met| std::array::from_fn(|kind| met[kind] || counts[kind] > 0));
                assert_answers(store.writer.snapshot(), &model, window);
            }
            assert_empties(store, &model);
            for (clone, model, window) in clones {
                assert_answers(clone.writer.snapshot(), &model, window);
                assert_empties(clone, &model);
            }
            Ok(())
        };
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(1988),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let cases = (
        script(),
        select(vec![1, 2, 3, 6, 40]),
        any::<bool>(),
        select(vec![0, 0, 1, 1, 2]),
    );
    TestRunner::new(config).run(&cases, play).unwrap();
    met.get()
}

#[test]
fn every_query_on_one_set_matches_cell_counting_after_every_edit() {
    assert_eq!(
        play_scripts::<Snapshot>(),
        [true, true, true, true, false, true]
    );
}

#[test]
fn every_query_on_two_sets_matches_cell_counting_after_every_edit() {
    assert_eq!(play_scripts::<PairSnapshot>(), [true; 6]);
}
