//! What steps cost, forgetting them, and transactions.

use rectunion::RectId;
use rectunion::document::{Document, Shape};

use super::rect;

fn with_squares(count: i64) -> (Document, Vec<RectId>) {
    let mut document = Document::new().unwrap();
    let squares = (0..count).map(|at| rect(2 * at, 0, 2 * at + 1, 1));
    let ids = document
        .insert_all(document.scene().top_layer(), squares)
        .unwrap();
    (document, ids)
}

fn steps(document: &mut Document) -> usize {
    std::iter::from_fn(|| document.undo().unwrap().then_some(())).count()
}

fn set_width(document: &mut Document, id: RectId, width: i64) {
    document.set(id, rect(0, 0, width, 1)).unwrap();
}

fn width(document: &Document, id: RectId) -> u64 {
    document.scene().get(id).unwrap().rect().width()
}

#[test]
fn moving_everything_takes_no_room_for_each_rectangle() {
    let (mut document, _) = with_squares(20_000);
    document.set_history_limit(20_000);
    for _ in 0..20 {
        let scene = document.scene().clone();
        let moved = |it: &Shape| (it.id(), it.rect().translated(1, 2).unwrap());
        document.set_all(scene.iter().map(moved)).unwrap();
    }
    assert_eq!(document.forgotten_steps(), 0);
    assert_eq!(steps(&mut document), 21);
}

#[test]
fn forgetting_is_counted_keeps_the_last_step_and_frees_handles_for_good() {
    let (mut document, ids) = with_squares(100);
    document.set_history_limit(0);
    document.remove(ids.iter().copied()).unwrap();
    let layer = document.scene().top_layer();
    document.insert(layer, rect(0, 0, 1, 1)).unwrap();
    let later = document.insert_all(layer, [rect(0, 0, 2, 2); 150]).unwrap();
    assert_eq!(document.forgotten_steps(), 3);
    assert!(ids.iter().all(|&id| document.scene().get(id).is_none()));
    let mut notes = slotmap::SecondaryMap::new();
    notes.extend(later.iter().map(|&id| (id, ())));
    assert_eq!((notes.len(), document.scene().len()), (150, 151));
    assert!(
        later
            .iter()
            .all(|id| slotmap::Key::data(id).as_ffi() as u32 <= 151)
    );
    assert_eq!(steps(&mut document), 1);
}

#[test]
fn groups_within_a_transaction_neither_end_it_nor_make_steps() {
    let (mut document, ids) = with_squares(1);
    let transaction = document.begin();
    for width in 2..40 {
        document.begin_group();
        set_width(&mut document, ids[0], width);
    }
    document.cancel_group().unwrap();
    assert_eq!(width(&document, ids[0]), 38);
    document.commit(transaction);
    assert_eq!(steps(&mut document), 2);
}

#[test]
fn rolling_back_an_outer_transaction_leaves_an_inner_one_nothing_to_restore() {
    let (mut document, ids) = with_squares(1);
    let outer = document.begin();
    set_width(&mut document, ids[0], 2);
    let inner = document.begin();
    set_width(&mut document, ids[0], 3);
    document.roll_back(outer);
    document.roll_back(inner);
    assert_eq!(width(&document, ids[0]), 1);
    assert_eq!(steps(&mut document), 1);
}

#[test]
fn a_dropped_transaction_is_one_step_that_the_next_edit_does_not_join() {
    let (mut document, ids) = with_squares(1);
    let transaction = document.begin();
    set_width(&mut document, ids[0], 2);
    set_width(&mut document, ids[0], 3);
    drop(transaction);
    set_width(&mut document, ids[0], 4);
    document.undo().unwrap();
    assert_eq!(width(&document, ids[0]), 3);
    assert_eq!(steps(&mut document), 2);
}

#[test]
fn a_transaction_goes_on_after_an_undo_within_it() {
    let (mut document, ids) = with_squares(1);
    let transaction = document.begin();
    set_width(&mut document, ids[0], 2);
    document.undo().unwrap();
    (3..9).for_each(|width| set_width(&mut document, ids[0], width));
    document.commit(transaction);
    assert_eq!(steps(&mut document), 2);
}
