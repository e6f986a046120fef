//! Edits that are worked out on another thread.

use std::sync::{Arc, Barrier};

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use rectunion::Error;
use rectunion::canvas::Action;

use super::rig::{Host, Rig, rect};

const BOX: [i64; 4] = [40, 40, 80, 60];

fn crowd() -> Vec<[i64; 4]> {
    (0..12_000)
        .map(|at| [at % 120, at / 120, at % 120 + 1, at / 120 + 1])
        .collect()
}

/// Makes the canvas busy with an insert that ends once the barrier has been passed.
fn start_insert(rig: &mut Rig) -> Arc<Barrier> {
    let ctx = rig.harness.ctx.clone();
    let Host {
        document, canvas, ..
    } = rig.host();
    let barrier = Arc::new(Barrier::new(2));
    let first_try = std::sync::Mutex::new(Some(Arc::clone(&barrier)));
    canvas.edit(&ctx, document, usize::MAX, move |draft| {
        first_try.lock().unwrap().take().map(|it| it.wait());
        let layer = draft.document.scene().top_layer();
        draft.document.insert(layer, rect([0, 0, 1, 1])).map(drop)
    });
    barrier
}

#[test]
fn a_busy_canvas_says_so_and_takes_keys_and_clicks_in_their_turn() {
    let mut rig = Rig::new(&[BOX]);
    let barrier = start_insert(&mut rig);
    rig.click([50, 50]).key(Modifiers::NONE, Key::ArrowRight);
    rig.key(Modifiers::NONE, Key::ArrowRight)
        .key(Modifiers::COMMAND, Key::Z);
    rig.harness.get_by_label("Working…");
    assert_eq!(rig.rects(), [BOX]);
    barrier.wait();
    assert_eq!(rig.settle().rects(), [[41, 40, 81, 60], [0, 0, 1, 1]]);
    assert!(rig.harness.query_by_label("Working…").is_none());
}

#[test]
fn what_the_host_edits_and_selects_meanwhile_is_kept() {
    let mut rig = Rig::new(&[BOX]);
    let barrier = start_insert(&mut rig);
    let id = rig.ids[0];
    let Host {
        document, canvas, ..
    } = rig.host();
    document.set(id, rect([5, 5, 9, 9])).unwrap();
    canvas.select(document, [id]);
    barrier.wait();
    assert_eq!(rig.settle().rects(), [[5, 5, 9, 9], [0, 0, 1, 1]]);
    assert_eq!(rig.selected(), [id]);
}

#[test]
fn keys_typed_at_once_on_everything_are_each_a_step() {
    let mut rig = Rig::new(&crowd());
    rig.click([190, 140]).key(Modifiers::COMMAND, Key::A);
    rig.key(Modifiers::NONE, Key::ArrowRight)
        .key(Modifiers::NONE, Key::ArrowRight);
    rig.key(Modifiers::COMMAND, Key::Z)
        .key(Modifiers::NONE, Key::Delete);
    assert!(rig.settle().rects().is_empty());
    assert_eq!(
        rig.key(Modifiers::COMMAND, Key::Z).settle().rects()[0],
        [1, 0, 2, 1]
    );
    assert_eq!(
        rig.key(Modifiers::COMMAND, Key::Z).settle().rects(),
        crowd()
    );
}

#[test]
fn perform_has_finished_on_return_however_large() {
    let mut rig = Rig::new(&crowd());
    let ctx = rig.harness.ctx.clone();
    let Host {
        document, canvas, ..
    } = rig.host();
    canvas.request(&ctx, Action::SelectAll, document);
    canvas.perform(&ctx, Action::Delete, document);
    assert!(document.scene().is_empty() && !canvas.is_busy());
}

#[test]
fn a_failed_edit_changes_nothing_and_says_why() {
    for size in [0, usize::MAX] {
        let mut rig = Rig::new(&[BOX]);
        let ctx = rig.harness.ctx.clone();
        let id = rig.ids[0];
        let Host {
            document, canvas, ..
        } = rig.host();
        canvas.edit(&ctx, document, size, move |draft| {
            draft.document.remove([id])?;
            Err(Error::LayerLocked)
        });
        assert_eq!(rig.settle().rects(), [BOX]);
        rig.harness.get_by_label_contains("Not done");
    }
}

#[test]
fn forgotten_history_is_announced() {
    let mut rig = Rig::new(&[BOX]);
    rig.host().document.set_history_limit(0);
    rig.click([50, 50]).key(Modifiers::NONE, Key::Delete);
    rig.harness.get_by_label_contains("can no longer be undone");
}
