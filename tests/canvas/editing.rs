//! Drawing, moving, resizing and snapping.

use egui::{CursorIcon, Event, Key, Modifiers, PointerButton, vec2};
use egui_kittest::kittest::Queryable;
use rectunion::canvas::Tool;

use super::rig::Rig;

const BOX: [i64; 4] = [40, 40, 80, 60];

fn drawing(rects: &[[i64; 4]]) -> Rig {
    let mut rig = Rig::new(rects);
    rig.harness.get_by_label("Rectangle").click();
    rig.step();
    rig
}

#[test]
fn the_figures_follow_every_frame_of_a_drawing() {
    let mut rig = drawing(&[[0, 0, 20, 20]]);
    rig.press([10, 10]).hover([30, 30]);
    assert_eq!(rig.cursor(), CursorIcon::Crosshair);
    assert_eq!(rig.readout(), ["Area 700 (+300)", "Perimeter 120 (+40)"]);
    rig.hover([60, 40]);
    assert_eq!(
        rig.readout(),
        ["Area 1,800 (+1,400)", "Perimeter 200 (+120)"]
    );
    rig.harness.get_by_label("50 × 30");
    rig.release();
    assert_eq!(rig.rects(), [[0, 0, 20, 20], [10, 10, 60, 40]]);
    rig.key(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.readout(), ["Area 400", "Perimeter 80"]);
}

#[test]
fn shift_draws_a_square_and_alt_draws_from_the_centre() {
    let mut rig = drawing(&[]);
    rig.hold(Modifiers::SHIFT).drag([50, 50], [20, 60]);
    rig.hold(Modifiers::ALT).drag([100, 100], [110, 120]);
    assert_eq!(rig.rects(), [[20, 50, 50, 80], [90, 80, 110, 120]]);
}

#[test]
fn a_click_or_a_line_draws_nothing() {
    let mut rig = drawing(&[]);
    rig.click([10, 10]).drag([10, 10], [50, 10]);
    assert!(rig.rects().is_empty() && !rig.host().document.can_undo());
}

#[test]
fn a_whole_drag_may_fall_within_one_frame() {
    let mut rig = drawing(&[]);
    let (from, to) = (rig.at([10, 10]), rig.at([40, 30]));
    let events = [
        Event::PointerMoved(from),
        rig.button_event(from, PointerButton::Primary, true),
        Event::PointerMoved(to),
        rig.button_event(to, PointerButton::Primary, false),
    ];
    rig.harness.input_mut().events.extend(events);
    assert_eq!(rig.step().rects(), [[10, 10, 40, 30]]);
}

#[test]
fn a_drag_moves_the_top_rectangle_as_one_step() {
    let mut rig = Rig::new(&[BOX, BOX]);
    assert_eq!(rig.hover([50, 50]).cursor(), CursorIcon::Move);
    rig.drag([50, 50], [70, 60]);
    assert_eq!(rig.rects(), [BOX, [60, 50, 100, 70]]);
    assert_eq!(rig.readout(), ["Area 1,400 (+600)", "Perimeter 180 (+60)"]);
    rig.drag([90, 60], [70, 50]);
    assert_eq!(rig.readout(), ["Area 800 (−600)", "Perimeter 120 (−60)"]);
    assert_eq!(
        rig.key(Modifiers::COMMAND, Key::Z).rects(),
        [BOX, [60, 50, 100, 70]]
    );
}

#[test]
fn a_drag_starts_only_after_four_points() {
    let mut rig = Rig::new(&[BOX]);
    let start = rig.press([50, 50]).at([50, 50]);
    assert_eq!(
        rig.send(Event::PointerMoved(start + vec2(3.5, 0.0)))
            .rects(),
        [BOX]
    );
    assert_eq!(rig.hover([52, 50]).rects(), [[42, 40, 82, 60]]);
}

#[test]
fn shift_locks_a_move_to_an_axis() {
    let mut rig = Rig::new(&[BOX]);
    rig.press([50, 50]).hover([80, 60]).hold(Modifiers::SHIFT);
    assert_eq!(rig.rects(), [[70, 40, 110, 60]]);
    assert_eq!(rig.hover([55, 20]).release().rects(), [[40, 10, 80, 30]]);
}

#[test]
fn alt_drags_a_copy() {
    let mut rig = Rig::new(&[BOX]);
    rig.hold(Modifiers::ALT)
        .drag([50, 50], [100, 50])
        .hold(Modifiers::NONE);
    assert_eq!(rig.rects(), [BOX, [90, 40, 130, 60]]);
    assert_eq!(rig.key(Modifiers::COMMAND, Key::Z).rects(), [BOX]);
}

#[test]
fn escape_rolls_a_gesture_back_and_keeps_what_can_be_redone() {
    let mut rig = Rig::new(&[BOX]);
    rig.drag([50, 50], [60, 50]).key(Modifiers::COMMAND, Key::Z);
    rig.press([50, 50])
        .hover([100, 100])
        .key(Modifiers::NONE, Key::Escape);
    assert_eq!(rig.hover([120, 100]).release().rects(), [BOX]);
    assert_eq!(rig.readout(), ["Area 800", "Perimeter 120"]);
    assert_eq!(
        rig.key(Modifiers::COMMAND, Key::Y).rects(),
        [[50, 40, 90, 60]]
    );
}

#[test]
fn each_of_the_eight_handles_moves_its_own_edges() {
    use CursorIcon::*;
    for (handle, cursor, expected) in [
        ([40, 40], ResizeNeSw, [45, 47, 80, 60]),
        ([60, 40], ResizeVertical, [40, 47, 80, 60]),
        ([80, 40], ResizeNwSe, [40, 47, 85, 60]),
        ([80, 50], ResizeHorizontal, [40, 40, 85, 60]),
        ([80, 60], ResizeNeSw, [40, 40, 85, 67]),
        ([60, 60], ResizeVertical, [40, 40, 80, 67]),
        ([40, 60], ResizeNwSe, [45, 40, 80, 67]),
        ([40, 50], ResizeHorizontal, [45, 40, 80, 60]),
    ] {
        let mut rig = Rig::new(&[BOX]);
        assert_eq!(rig.click([50, 50]).hover(handle).cursor(), cursor);
        assert_eq!(
            rig.drag(handle, [handle[0] + 5, handle[1] + 7]).rects(),
            [expected]
        );
    }
}

#[test]
fn a_resize_keeps_the_ratio_or_the_centre_and_can_flip() {
    for (modifiers, from, to, expected) in [
        (Modifiers::SHIFT, [80, 60], [120, 65], [40, 40, 120, 80]),
        (Modifiers::SHIFT, [80, 50], [120, 50], [40, 30, 120, 70]),
        (Modifiers::ALT, [80, 60], [90, 65], [30, 35, 90, 65]),
        (Modifiers::NONE, [80, 50], [10, 50], [10, 40, 40, 60]),
    ] {
        let mut rig = Rig::new(&[BOX]);
        assert_eq!(
            rig.click([50, 50]).hold(modifiers).drag(from, to).rects(),
            [expected]
        );
    }
}

#[test]
fn several_rectangles_resize_in_proportion_and_stay_joined() {
    let mut rig = Rig::new(&[[0, 0, 10, 20], [10, 0, 30, 20]]);
    rig.drag([-5, -5], [40, 30]).drag([30, 10], [70, 10]);
    assert_eq!(rig.rects(), [[0, 0, 23, 20], [23, 0, 70, 20]]);
    assert_eq!(rig.readout(), ["Area 1,400 (+800)", "Perimeter 180 (+80)"]);
}

#[test]
fn drags_snap_to_near_edges_or_else_the_grid_and_ctrl_inverts_that() {
    let other = [103, 7, 131, 22];
    for (snap, modifiers, expected) in [
        (true, Modifiers::NONE, [63, 75, 103, 95]),
        (false, Modifiers::COMMAND, [63, 75, 103, 95]),
        (true, Modifiers::COMMAND, [61, 74, 101, 94]),
    ] {
        let mut rig = Rig::new(&[other, BOX]);
        rig.host().canvas.options_mut().snap = snap;
        assert_eq!(
            rig.hold(modifiers).drag([50, 50], [71, 84]).rects(),
            [other, expected]
        );
    }
    let mut rig = drawing(&[other]);
    rig.host().canvas.options_mut().snap = true;
    assert_eq!(
        rig.drag([132, 21], [164, 51]).rects(),
        [other, [131, 22, 165, 50]]
    );
}

#[test]
fn a_locked_layer_takes_nothing_and_says_so() {
    let mut rig = Rig::new(&[BOX]);
    let document = &mut rig.host().document;
    let layer = document.scene().top_layer();
    let mut style = document.scene().layer(layer).unwrap().clone();
    style.locked = true;
    document.set_layer(layer, style).unwrap();
    assert!(rig.drag([50, 50], [90, 90]).selected().is_empty());
    rig.host().canvas.set_tool(Tool::Rectangle);
    assert_eq!(rig.drag([0, 0], [20, 20]).rects(), [BOX]);
    rig.harness.get_by_label("The layer “Layer 1” is locked");
}
