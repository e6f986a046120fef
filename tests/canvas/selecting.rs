//! Clicks, the marquee, and reaching what lies underneath.

use egui::{Key, Modifiers, PointerButton};
use egui_kittest::kittest::Queryable;

use super::rig::Rig;

const THREE: [[i64; 4]; 3] = [[0, 0, 60, 60], [20, 20, 70, 50], [100, 0, 120, 20]];

#[test]
fn a_click_selects_the_top_one_and_shift_toggles() {
    let mut rig = Rig::new(&THREE);
    let [a, b, c] = rig.ids[..] else { panic!() };
    assert_eq!(rig.click([30, 30]).selected(), [b]);
    assert_eq!(rig.click([5, 5]).selected(), [a]);
    assert_eq!(
        rig.hold(Modifiers::SHIFT).click([110, 10]).selected(),
        [a, c]
    );
    assert_eq!(rig.click([5, 5]).selected(), [c]);
    assert_eq!(rig.hold(Modifiers::NONE).click([150, 100]).selected(), []);
    assert_eq!(rig.key(Modifiers::COMMAND, Key::A).selected(), [a, b, c]);
    assert_eq!(rig.key(Modifiers::NONE, Key::Escape).selected(), []);
}

#[test]
fn a_marquee_takes_what_is_wholly_inside_and_shift_adds() {
    let mut rig = Rig::new(&THREE);
    let [_, b, c] = rig.ids[..] else { panic!() };
    assert_eq!(rig.drag([130, 30], [50, -10]).selected(), [c]);
    assert_eq!(
        rig.hold(Modifiers::SHIFT)
            .drag([10, 10], [80, 55])
            .selected(),
        [b, c]
    );
    assert_eq!(rig.rects(), THREE);
}

#[test]
fn alt_click_goes_down_the_stack_and_the_one_underneath_can_be_dragged() {
    let mut rig = Rig::new(&THREE);
    let [a, b, _] = rig.ids[..] else { panic!() };
    rig.hold(Modifiers::ALT);
    for expected in [b, a, b, a] {
        assert_eq!(rig.click([30, 30]).selected(), [expected]);
    }
    rig.hold(Modifiers::NONE).drag([30, 30], [30, 100]);
    assert_eq!(rig.rects(), [[0, 70, 60, 130], THREE[1], THREE[2]]);
}

#[test]
fn the_context_menu_lists_what_is_under_the_pointer() {
    let mut rig = Rig::new(&THREE);
    let cellar = rig.ids[0];
    rig.host().document.rename(cellar, "Cellar").unwrap();
    rig.hover([30, 30])
        .button(PointerButton::Secondary, true)
        .button(PointerButton::Secondary, false);
    rig.step()
        .step()
        .harness
        .get_by_label_contains("Cellar")
        .click();
    assert_eq!(rig.step().selected(), [cellar]);
    rig.step().step().key(Modifiers::NONE, Key::Delete);
    assert_eq!(rig.rects(), THREE[1..]);
}

#[test]
fn a_rectangle_with_no_width_can_still_be_picked() {
    let mut rig = Rig::new(&[[50, 0, 50, 40]]);
    let beside = rig.at([50, 20]) + egui::vec2(2.0, 0.0);
    rig.send(egui::Event::PointerMoved(beside))
        .button(PointerButton::Primary, true)
        .release();
    assert_eq!(rig.selected(), rig.ids);
}
