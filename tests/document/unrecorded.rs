//! Edits that cannot be undone, and limits on the history.

use std::collections::{BTreeMap, HashSet};

use rectunion::document::{Color, Document, Drawing, Layer, LayerStyle, Scene, Transaction};
use rectunion::{Error, Grid, Rect, RectId};

use super::rect;
use crate::counted::{cells, measure_of};

type Contents = BTreeMap<RectId, (Rect, String)>;

fn contents(scene: &Scene) -> Contents {
    let shapes = scene.iter();
    (shapes.map(|it| (it.id(), (it.rect(), it.name().unwrap_or("").to_owned())))).collect()
}

fn random_edit(document: &mut Document, random: &mut fastrand::Rng) -> Result<(), Error> {
    let [a, b, c, d] = [(); 4].map(|()| random.i64(0..6));
    let scene = document.scene().clone();
    let ids: Vec<_> = scene.iter().map(|it| it.id()).collect();
    match (random.u8(..6), random.choice(&ids)) {
        (0 | 1, _) | (_, None) => document
            .insert(scene.top_layer(), rect(a, b, c, d))
            .map(drop),
        (2, Some(&id)) => document.remove([id]),
        (3, Some(&id)) => document.rename(id, ["", "x", "y"][a as usize % 3]),
        (4, Some(&id)) => document.set(id, rect(a, b, c, d)),
        (_, Some(_)) => {
            let moved = scene.iter().filter(|_| random.bool());
            document.set_all(moved.map(|it| (it.id(), it.rect().translated(a - 2, 0).unwrap())))
        }
    }
}

/// Whole copies of every state, each of which an unrecorded edit changes too.
#[derive(Default)]
struct Model {
    past: Vec<Contents>,
    future: Vec<Contents>,
    open: Option<(Transaction, Contents)>,
}

impl Model {
    fn record(&mut self, before: Contents, now: &Contents) {
        if before != *now {
            self.past.push(before);
            self.future.clear();
        }
    }

    fn spread(&mut self, before: &Contents, now: &Contents) {
        let open = self.open.iter_mut().map(|(_, copy)| copy);
        for copy in self.past.iter_mut().chain(&mut self.future).chain(open) {
            copy.retain(|id, _| now.contains_key(id) || !before.contains_key(id));
            for (&id, new) in now {
                match (before.get(&id), copy.get_mut(&id)) {
                    (None, _) => drop(copy.insert(id, new.clone())),
                    (Some(old), Some(own)) => {
                        if old.0 != new.0 {
                            own.0 = new.0;
                        }
                        if old.1 != new.1 {
                            own.1 = new.1.clone();
                        }
                    }
                    (Some(_), None) => {}
                }
            }
        }
    }
}

/// Goes to the nearest copy that differs.
fn travel(from: &mut Vec<Contents>, to: &mut Vec<Contents>, now: Contents) -> Contents {
    while let Some(copy) = from.pop() {
        if copy != now {
            to.push(now);
            return copy;
        }
    }
    now
}

#[test]
fn it_is_as_if_unrecorded_edits_had_always_been_there() {
    for seed in 0..400 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let mut document = Document::new().unwrap();
        let mut model = Model::default();
        let mut issued = HashSet::new();
        let mut revisions = std::collections::HashMap::new();
        for _ in 0..80 {
            let before = contents(document.scene());
            match (random.u8(..10), model.open.take()) {
                (0, None) => model.open = Some((document.begin(), before.clone())),
                (0, Some((transaction, start))) => {
                    document.commit(transaction);
                    model.record(start, &before);
                }
                (1, Some((transaction, start))) => {
                    document.roll_back(transaction);
                    assert_eq!(contents(document.scene()), start, "seed {seed}");
                }
                (1 | 2, None) => {
                    document.undo().unwrap();
                    let expected = travel(&mut model.past, &mut model.future, before);
                    assert_eq!(contents(document.scene()), expected, "seed {seed}");
                }
                (3, None) => {
                    document.redo().unwrap();
                    let expected = travel(&mut model.future, &mut model.past, before);
                    assert_eq!(contents(document.scene()), expected, "seed {seed}");
                }
                (kind, open) => {
                    model.open = open;
                    if kind < 7 {
                        random_edit(&mut document, random).unwrap();
                    } else {
                        document.without_undo(|it| random_edit(it, random)).unwrap();
                    }
                    let now = contents(document.scene());
                    let mut added = now.keys().filter(|id| !before.contains_key(id));
                    assert!(added.all(|&id| issued.insert(id)), "seed {seed}");
                    if kind >= 7 {
                        model.spread(&before, &now);
                    } else if model.open.is_none() {
                        model.record(before, &now);
                    }
                }
            }
            let now = contents(document.scene());
            assert_eq!(
                revisions
                    .entry(document.scene().revision())
                    .or_insert(now.clone()),
                &now
            );
        }
        let rects = document.scene().iter().map(|it| it.rect());
        assert_eq!(document.measure().unwrap(), measure_of(&cells(rects)));
    }
}

fn with_steps(count: i64) -> Document {
    let mut document = Document::new().unwrap();
    let layer = document.scene().top_layer();
    (0..count).for_each(|at| drop(document.insert(layer, rect(at, 0, at + 1, 1))));
    document
}

fn undo_all(document: &mut Document) -> usize {
    (0..).take_while(|_| document.undo().unwrap()).count()
}

#[test]
fn a_failed_or_nested_unrecorded_edit_leaves_the_history_alone() {
    let mut document = with_steps(2);
    let before = document.scene().clone();
    let result = document.without_undo(|it| {
        it.without_undo(|it| it.insert(before.top_layer(), rect(0, 0, 9, 9)))?;
        assert!(!it.undo()?);
        it.clear_history();
        it.remove([RectId::default()])
    });
    assert_eq!(result, Err(Error::StaleHandle));
    assert_eq!(document.scene().revision(), before.revision());
    assert_eq!(undo_all(&mut document), 2);
}

#[test]
fn steps_that_would_spoil_an_unrecorded_edit_are_forgotten() {
    let style = LayerStyle::new("new", Color::for_layer(1));
    let refine = |it: &mut Document| {
        let mut settings = it.scene().settings().clone();
        settings.grid = Grid::new(1)?;
        it.set_settings(settings)
    };
    for (is_on_new_layer, left) in [(true, 1), (false, 4)] {
        let mut document = with_steps(2);
        let old = document.scene().top_layer();
        let new = document.add_layer(style.clone()).unwrap();
        document.insert(old, rect(0, 5, 1, 6)).unwrap();
        let layer = if is_on_new_layer { new } else { old };
        let id = document
            .without_undo(|it| it.insert(layer, rect(0, 0, 9, 9)))
            .unwrap();
        assert_eq!(undo_all(&mut document), left);
        assert!(document.scene().on_layer(layer).any(|it| it.id() == id));
        assert!(document.scene().layer(layer).is_some());
    }

    let mut document = with_steps(2);
    let layer = document.without_undo(|it| it.add_layer(style)).unwrap();
    assert_eq!(undo_all(&mut document), 2);
    assert!(document.scene().layer(layer).is_some());

    let mut document = with_steps(2);
    document.without_undo(refine).unwrap();
    assert!(!document.can_undo());

    let mut document = with_steps(2);
    let transaction = document.begin();
    refine(&mut document).unwrap();
    let layer = document.scene().top_layer();
    document
        .without_undo(|it| it.insert(layer, rect(0, 0, 5, 5)))
        .unwrap();
    document.roll_back(transaction);
    assert_eq!(undo_all(&mut document), 0);
    assert_eq!(document.scene().settings().grid.decimals(), 1);
}

#[test]
fn the_history_can_be_capped_and_cleared() {
    for most in [0, 1, 3] {
        let mut document = with_steps(5);
        document.set_max_undo_steps(most);
        document
            .insert(document.scene().top_layer(), rect(0, 0, 9, 9))
            .unwrap();
        assert_eq!(undo_all(&mut document), most);
        assert_eq!(document.forgotten_steps(), 0);
    }
    let mut document = with_steps(5);
    document.undo().unwrap();
    document.clear_history();
    assert!(!document.can_undo() && !document.can_redo());
    assert_eq!(document.scene().len(), 4);
}

#[test]
fn handles_come_in_the_drawings_order() {
    let random = &mut fastrand::Rng::with_seed(1);
    let layers = [300, 0, 50].map(|count| {
        let rects = (0..count).map(|at| rect(random.i64(0..900), random.i64(0..900), at, 0));
        Layer::new(LayerStyle::new("", Color::for_layer(0)), rects.collect())
    });
    let drawing = Drawing::new(Default::default(), layers.into());
    let mut document = Document::from_drawing(drawing.clone()).unwrap();
    let agrees = |scene: &Scene, drawing: &Drawing| {
        assert_eq!(scene.handles().len(), 3);
        for (ids, layer) in scene.handles().iter().zip(&drawing.layers) {
            let rects: Vec<_> = ids
                .iter()
                .map(|&id| scene.get(id).unwrap().rect())
                .collect();
            assert_eq!(rects, layer.rects);
        }
    };
    agrees(document.scene(), &drawing);
    document
        .send_to_back([document.scene().handles()[0][7]])
        .unwrap();
    agrees(document.scene(), &document.scene().to_drawing());
}
