use egui::{Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use rectunion::Rect;

use super::app::App;
use super::slide::{self, Class};

fn open() -> Harness<'static, App> {
    Harness::builder()
        .with_size([1310.0, 820.0])
        .build_ui_state(|ui, app: &mut App| app.show(ui), App::new().unwrap())
}

fn drag(harness: &mut Harness<'_, App>, from: [i64; 2], to: [i64; 2]) {
    let [from, to] = [from, to].map(|[x, y]| harness.state().canvas.to_screen(x, y));
    harness.drag_at(from);
    harness.hover_at(to);
    harness.drop_at(to);
    harness.step();
}

fn selected(harness: &Harness<'_, App>) -> Option<Rect> {
    harness.state().canvas.selection().bounds()
}

#[test]
fn a_box_stays_on_the_picture_and_a_confirmed_one_stays_put() {
    let mut harness = open();
    drag(&mut harness, [790, 150], [990, -30]);
    let in_the_corner = Rect::new(832, 0, 960, 128).ok();
    assert_eq!(selected(&harness), in_the_corner);

    let id = harness.state().canvas.selection().ids()[0];
    harness.state_mut().annotations[id].is_confirmed = true;
    drag(&mut harness, [900, 60], [700, 300]);
    harness.key_press(Key::Delete);
    harness.step();
    assert_eq!(selected(&harness), in_the_corner);
}

#[test]
fn undo_takes_back_a_drawn_box_and_not_the_detectors() {
    let mut harness = open();
    drag(&mut harness, [400, 600], [400, 600]);
    harness.key_press(Key::B);
    drag(&mut harness, [120, 410], [260, 550]);
    let id = harness.state().canvas.selection().ids()[0];
    assert_eq!(harness.state().annotations[id].class, Class::RedCell);

    harness.get_by_label("Find specks").click();
    harness.step();
    drag(&mut harness, [-20, -20], [-20, -20]);
    harness.key_press_modifiers(Modifiers::COMMAND, Key::Z);
    harness.step();
    let scene = harness.state().document.scene();
    assert!(scene.get(id).is_none());
    assert_eq!(scene.len(), 5 + slide::specks().unwrap().len());
}
