//! Random sessions, against cell counting and against copies of every earlier state.

use std::collections::{BTreeMap, HashSet};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rectunion::document::{
    Change, Color, Document, Drawing, LayerId, LayerStyle, Scene, Shape, YAxis,
};
use rectunion::{Error, Grid, Measure, Rect, RectId};

use super::rect;
use crate::counted::{cells, measure_of};

#[derive(Clone, Debug)]
enum Op {
    Insert(usize, Rect),
    Set(usize, Rect),
    Remove(usize),
    Rename(usize),
    Relayer(usize, usize),
    Raise(usize),
    Lower(usize),
    AddLayer,
    RemoveLayer(usize),
    Reorder(usize, usize),
    Switch(usize, bool, bool),
    CutOut(usize),
    Settings(u32, bool),
    Begin,
    End,
    Cancel,
    Undo,
    Redo,
}

fn op() -> impl Strategy<Value = Op> {
    let rects = || [0..9_i64, 0..9, 0..9, 0..9].prop_map(|[a, b, c, d]| rect(a, b, c, d));
    let at = || 0..64_usize;
    prop_oneof![
        8 => (at(), rects()).prop_map(|(layer, rect)| Op::Insert(layer, rect)),
        4 => (at(), rects()).prop_map(|(shape, rect)| Op::Set(shape, rect)),
        2 => at().prop_map(Op::Remove),
        1 => at().prop_map(Op::Rename),
        2 => (at(), at()).prop_map(|(shape, layer)| Op::Relayer(shape, layer)),
        1 => at().prop_map(Op::Raise),
        1 => at().prop_map(Op::Lower),
        2 => Just(Op::AddLayer),
        1 => at().prop_map(Op::RemoveLayer),
        1 => (at(), 0..4_usize).prop_map(|(layer, rank)| Op::Reorder(layer, rank)),
        3 => (at(), any::<bool>(), prop::bool::weighted(0.2)).prop_map(|(l, v, k)| Op::Switch(l, v, k)),
        1 => (0..2_u32, any::<bool>()).prop_map(|(decimals, down)| Op::Settings(decimals, down)),
        1 => at().prop_map(Op::CutOut),
        2 => Just(Op::Begin),
        1 => Just(Op::End),
        1 => Just(Op::Cancel),
        3 => Just(Op::Undo),
        2 => Just(Op::Redo),
    ]
}

/// Everything that undo must restore, handles included, sharing nothing with the document.
type State = (Drawing, BTreeMap<RectId, Shape>, Vec<LayerId>);

fn state(scene: &Scene) -> State {
    (
        scene.to_drawing(),
        scene
            .iter()
            .map(|shape| (shape.id(), shape.clone()))
            .collect(),
        scene.layers().map(|(layer, _)| layer).collect(),
    )
}

fn apply(document: &mut Document, op: &Op) -> Result<(), Error> {
    let scene = document.scene().clone();
    let layer = |at: usize| scene.layers().nth(at % scene.layers().len()).unwrap().0;
    let id = |at: usize| {
        scene
            .iter()
            .nth(at % scene.len().max(1))
            .map_or(RectId::default(), Shape::id)
    };
    match *op {
        Op::Insert(at, rect) => document.insert(layer(at), rect).map(drop),
        Op::Set(at, rect) => document.set(id(at), rect),
        Op::Remove(at) => document.remove([id(at), id(at + 1)]),
        Op::Rename(at) => document.rename(id(at), ["", "a", "b"][at % 3]),
        Op::Relayer(at, to) => document.move_to_layer([id(at)], layer(to)),
        Op::Raise(at) => document.bring_to_front([id(at)]),
        Op::Lower(at) => document.send_to_back([id(at)]),
        Op::AddLayer => document
            .add_layer(LayerStyle::new("new", Color::for_layer(1)))
            .map(drop),
        Op::RemoveLayer(at) => document.remove_layer(layer(at)),
        Op::Reorder(at, rank) => document.reorder_layer(layer(at), rank),
        Op::Switch(at, visible, locked) => {
            let mut style = scene.layer(layer(at)).unwrap().clone();
            (style.visible, style.locked) = (visible, locked);
            document.set_layer(layer(at), style)
        }
        Op::CutOut(at) => {
            let mut style = scene.layer(layer(at)).unwrap().clone();
            style.cut_out = !style.cut_out;
            document.set_layer(layer(at), style)
        }
        Op::Settings(decimals, down) => {
            let mut settings = scene.settings().clone();
            settings.grid = Grid::new(decimals)?;
            settings.y_axis = if down { YAxis::Down } else { YAxis::Up };
            document.set_settings(settings).map(drop)
        }
        Op::Begin | Op::End | Op::Cancel | Op::Undo | Op::Redo => unreachable!(),
    }
}

fn counted(drawing: &Drawing) -> Measure {
    let [solid, holes] = [false, true].map(|cut_out| {
        let layers = drawing
            .layers
            .iter()
            .filter(|it| it.style.visible && it.style.cut_out == cut_out);
        cells(layers.flat_map(|layer| layer.rects.iter().copied()))
    });
    measure_of(&(&solid - &holes))
}

/// Undo and redo as two stacks of whole copies.
#[derive(Default)]
struct Model {
    past: Vec<State>,
    future: Vec<State>,
    group: Option<State>,
}

impl Model {
    fn step(&mut self, before: Option<State>, now: &State) {
        if let Some(before) = before.filter(|before| before != now) {
            self.past.push(before);
            self.future.clear();
        }
    }

    /// Applies the operation to both, and returns the state that the document must now be in.
    fn run(&mut self, document: &mut Document, op: &Op) -> State {
        let before = state(document.scene());
        if matches!(op, Op::Begin | Op::End | Op::Undo | Op::Redo) {
            let group = self.group.take();
            self.step(group, &before);
        }
        match op {
            Op::Begin => {
                document.begin_group();
                self.group.insert(before).clone()
            }
            Op::End => {
                document.end_group();
                before
            }
            Op::Cancel => {
                document.cancel_group().unwrap();
                self.group.take().unwrap_or(before)
            }
            Op::Undo | Op::Redo => {
                let (moved, from, to) = match op {
                    Op::Undo => (document.undo(), &mut self.past, &mut self.future),
                    _ => (document.redo(), &mut self.future, &mut self.past),
                };
                assert_eq!(moved, Ok(!from.is_empty()));
                from.pop()
                    .inspect(|_| to.push(before.clone()))
                    .unwrap_or(before)
            }
            _ if apply(document, op).is_err() => before,
            _ => {
                let now = state(document.scene());
                self.step(self.group.is_none().then_some(before), &now);
                now
            }
        }
    }
}

fn expected_changes(old: &State, new: &State) -> HashSet<Change> {
    let change = |&id| match (old.1.get(&id), new.1.get(&id)) {
        (None, _) => Some(Change::Added(id)),
        (_, None) => Some(Change::Removed(id)),
        (Some(a), Some(b)) if a.rect() != b.rect() => Some(Change::Moved(id)),
        (a, b) => (a != b).then_some(Change::Altered(id)),
    };
    old.1
        .keys()
        .chain(new.1.keys())
        .filter_map(change)
        .collect()
}

proptest! {
    #![proptest_config(Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn undoing_everything_restores_the_document(ops in prop::collection::vec(op(), 1..60)) {
        let mut document = Document::new().unwrap();
        let first = document.scene().clone();
        let (mut model, mut seen) = (Model::default(), vec![(first.clone(), state(&first))]);
        for op in ops.iter().chain([&Op::End]) {
            let expected = model.run(&mut document, op);
            let scene = document.scene().clone();
            prop_assert_eq!(&state(&scene), &expected);
            prop_assert_eq!(scene.len(), expected.1.len());
            prop_assert_eq!(document.measure().unwrap(), counted(&expected.0));
            let (older, then) = &seen[seen.len() / 2];
            let changes: HashSet<_> = scene.changes_since(older).collect();
            prop_assert_eq!(changes, expected_changes(then, &expected));
            seen.push((scene, expected));
        }
        let (last, steps) = (state(document.scene()), model.past.len());
        while document.undo().unwrap() {}
        prop_assert_eq!(&state(document.scene()), &seen[0].1);
        prop_assert_eq!(document.scene().revision(), first.revision());
        prop_assert_eq!(document.measure().unwrap(), Measure::ZERO);
        for _ in 0..steps {
            prop_assert!(document.redo().unwrap());
        }
        prop_assert_eq!(document.measure().unwrap(), counted(&last.0));
        prop_assert_eq!(state(document.scene()), last);
        for (scene, then) in seen {
            prop_assert_eq!(state(&scene), then);
        }
    }
}
